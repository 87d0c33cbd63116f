import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { runs } from '../support/extent.js';
import { printed, WAYS } from './support.js';

const CONSTANTS = ['a', 'b', 'c'];
const VARIABLES = ['_X', '_Y', '_Z'];
/** A rule may use its own stratum and those below, and negate only those below. */
const PREDICATES = [
  { name: 'p', arity: 2, stratum: 0 },
  { name: 'q', arity: 2, stratum: 0 },
  { name: 'r', arity: 1, stratum: 0 },
  { name: 's', arity: 0, stratum: 0 },
  { name: 't', arity: 2, stratum: 1 },
  { name: 'u', arity: 1, stratum: 1 },
];

const argument = fc.constantFrom(...VARIABLES, ...VARIABLES, ...CONSTANTS);
const atomOf = (predicates, item = argument) =>
  fc
    .tuple(fc.constantFrom(...predicates), item, item)
    .map(([predicate, ...args]) => ({ ...predicate, args: args.slice(0, predicate.arity) }));
const LOWER = PREDICATES.filter(({ stratum }) => stratum === 0);

/** A variable that no positive goal binds becomes a constant, so every answer is ground. */
function safeRule([head, goals, negated, throughCall]) {
  const positive = goals.filter(({ stratum }) => stratum <= head.stratum);
  const bound = new Set([...CONSTANTS, ...positive.flatMap(({ args }) => args)]);
  const safe = (atom) => ({ ...atom, args: atom.args.map((arg) => (bound.has(arg) ? arg : 'a')) });
  return { head: safe(head), positive, negative: head.stratum > 0 ? negated.map(safe) : [], throughCall };
}

const rule = fc
  .tuple(
    atomOf(PREDICATES),
    fc.array(atomOf(PREDICATES), { minLength: 1, maxLength: 3 }),
    fc.array(atomOf(LOWER), { maxLength: 1 }),
    fc.boolean(),
  )
  .map(safeRule);
const fact = atomOf(PREDICATES, fc.constantFrom(...CONSTANTS)).map((head) => ({ head, positive: [], negative: [] }));
const program = fc.array(fc.oneof(rule, fact), { minLength: 8, maxLength: 30, size: 'max' });
const queries = fc.array(atomOf(PREDICATES), { minLength: 3, maxLength: 6 });

const text = ({ name, args }, values = {}) =>
  args.length === 0 ? name : `${name}(${args.map((arg) => values[arg] ?? arg)})`;
const ASSIGNMENTS = CONSTANTS.flatMap((_X) => CONSTANTS.flatMap((_Y) => CONSTANTS.map((_Z) => ({ _X, _Y, _Z }))));

function bottomUp(rules) {
  const model = new Set();
  for (const stratum of [0, 1]) {
    for (let size = -1; size < model.size;) {
      size = model.size;
      for (const { head, positive, negative } of rules.filter((each) => each.head.stratum === stratum)) {
        for (const values of ASSIGNMENTS) {
          const holds = (atom) => model.has(text(atom, values));
          if (positive.every(holds) && !negative.some(holds)) model.add(text(head, values));
        }
      }
    }
  }
  return model;
}

function source(rules) {
  const clauses = rules.map(({ head, positive, negative, throughCall }) => {
    const body = ['true', ...positive.map((atom) => text(atom)), ...negative.map((atom) => `\\+ ${text(atom)}`)];
    return `${text(head)} :- ${throughCall ? `catch((${body.join(', ')}), none, true)` : body.join(', ')}.`;
  });
  const indicators = PREDICATES.map(({ name, arity }) => `${name}/${arity}`);
  const show = 'show(Goal) :- findall(Goal, Goal, Answers), msort(Answers, Sorted), write(Sorted), nl.';
  return [`:- table ${indicators}.`, `:- discontiguous ${indicators}.`, show, ...clauses].join('\n');
}

describe.each(WAYS)('tabling, in $tier with stress $stress', (way) => {
  it('finds each answer of the least model once', { timeout: 120_000 }, () => {
    const agrees = (rules, goals) => {
      const model = bottomUp(rules);
      const answers = (goal) =>
        [...new Set(ASSIGNMENTS.map((values) => text(goal, values)))].filter((atom) => model.has(atom)).sort();
      expect(printed(source(rules), goals.map((goal) => `show(${text(goal)})`).join(', '), way)).toBe(
        goals.map((goal) => `[${answers(goal)}]\n`).join(''),
      );
    };
    fc.assert(fc.property(program, queries, agrees), {
      seed: 1 + WAYS.indexOf(way),
      numRuns: way.stress ? runs(8, 1) : runs(40, 5),
    });
  });
});
