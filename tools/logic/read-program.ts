/** Reads a Prolog program as Horn clauses, and its `?-` goal as the claim. Nothing of it runs. */
import { TermReader } from '../../compiler/syntax/reader.js';
import type { Engine } from '../../runtime/core/engine.js';
import { Compound, compound, hasFunctor, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { argsOf, holds, nameOf } from '../engine/library.js';
import { ToolError } from '../engine/tool-error.js';
import { freeVariables, joined, quantify, subterms, variableTerm } from './formula.js';
import { SYMBOLS } from './notation.js';
import { clauseEntry, mapLeaves } from './problem.js';
import type { Entry, Problem } from './problem.js';

/** Of one clause, which bounds its depth. */
const MAX_SYMBOLS = 2000;
const DECLARATIONS = ['dynamic', 'discontiguous', 'table', 'use_module', 'module'];
const NOT_HORN = /^(?:[;|,:!]|->|\*->|\\\+|not|-->|:-|\?-|=>|\.|\$VAR)$/;

const indicatorOf = (atom: Term): string => `${nameOf(atom)}/${argsOf(atom).length}`;

function conjuncts(body: Term): Term[] {
  if (hasFunctor(body, ',', 2)) return body.args.flatMap(conjuncts);
  return body === 'true' ? [] : [body];
}

export function readProgram(engine: Engine, text: string, name: string): Problem {
  const reader = new TermReader(text, name);
  const options = engine.readOptions();
  const clauses: Entry[] = [];
  let goal: Entry | undefined;
  const defined = new Set(['=/2', 'fail/0', 'false/0']);
  const called = new Map<string, { atom: Term; line: number }>();
  const refuse = (line: number, detail: string): never => {
    throw new ToolError(`${name}:${line}: ${detail}`);
  };

  for (let read = reader.read(options); read !== undefined; read = reader.read(options)) {
    const { line, variables } = read;
    const parts = subterms(read.term);
    if (parts.length > MAX_SYMBOLS) refuse(line, `this clause has more than ${MAX_SYMBOLS} symbols`);
    if (parts.some((part) => nameOf(part) === '$VAR')) refuse(line, "the name '$VAR' is reserved");
    const taken = new Set(variables.map((variable) => variable.name));
    let anonymous = 0;
    const term = mapLeaves(read.term, (leaf) => {
      if (!(leaf instanceof Variable)) return leaf;
      if (variables.includes(leaf)) return variableTerm(leaf.name);
      do anonymous++;
      while (taken.has(`_${anonymous}`));
      return variableTerm(`_${anonymous}`);
    });

    const isQuery = hasFunctor(term, '?-', 1);
    const isHeadless = isQuery || hasFunctor(term, ':-', 1);
    if (isHeadless && !isQuery && DECLARATIONS.includes(nameOf(argsOf(term)[0]))) continue;
    const heads = isHeadless ? [] : [hasFunctor(term, ':-', 2) ? term.args[0] : term];
    const body = isHeadless || hasFunctor(term, ':-', 2) ? conjuncts(argsOf(term).at(-1) as Term) : [];
    for (const atom of [...heads, ...body]) {
      if (hasFunctor(atom, '$VAR', 1) || !(typeof atom === 'string' || atom instanceof Compound)) {
        refuse(line, 'a Horn clause has only atomic formulas, and no variable or number in place of one');
      }
      if (NOT_HORN.test(nameOf(atom))) refuse(line, `${indicatorOf(atom)} has no place in a Horn clause`);
    }
    for (const head of heads) defined.add(indicatorOf(head));
    for (const atom of body) if (!called.has(indicatorOf(atom))) called.set(indicatorOf(atom), { atom, line });

    const literals = [...heads.map((atom) => compound('+', atom)), ...body.map((atom) => compound('-', atom))];
    if (!isQuery) clauses.push(clauseEntry(`clause ${clauses.length + 1}`, literals));
    else if (goal !== undefined)
      refuse(line, 'ambiguous: two goals could be two questions or one: keep one, or join them with ","');
    else {
      const all = joined(
        'and',
        body.map((atom) => compound('atom', atom)),
      );
      goal = { name: 'goal', role: 'conjecture', formula: quantify('exists', freeVariables(all), all), literals };
    }
  }

  const notes: string[] = [];
  for (const [indicator, { atom, line }] of called) {
    if (defined.has(indicator)) continue;
    const general =
      argsOf(atom).length === 0
        ? atom
        : new Compound(
            nameOf(atom),
            argsOf(atom).map(() => new Variable()),
          );
    if (holds(engine, 'clauses', 'predicate_property', general, 'built_in')) {
      refuse(line, `${indicator} is built in, and resolution knows only the clauses that are given`);
    }
    notes.push(`No clause defines ${indicator}, so it cannot be proved.`);
  }
  const entries = goal === undefined ? clauses : [...clauses, goal];
  return {
    notation: 'Prolog program',
    entries,
    style: { ...SYMBOLS, clauses: 'rule', operators: options.operators },
    notes,
  };
}
