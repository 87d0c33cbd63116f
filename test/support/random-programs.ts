// Random programs with cuts, if-then-else, negation, arithmetic and exceptions.
import fc from 'fast-check';
import { Compound, Float, Variable } from '../../vm/code/term.js';

const make = (name, ...args) => new Compound(name, args);
const of = (names, ...args) => fc.tuple(fc.constantFrom(...names), ...args).map((parts) => make(...parts));
const weighted = (depthIdentifier, maxDepth, ...choices) =>
  fc.oneof({ depthIdentifier, maxDepth }, ...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));

const ARITIES = [1, 2, 3, 5];
const variable = fc.constantFrom(...[...'ABCDEF'].map((name) => new Variable(name)));
const small = fc.constantFrom(0n, 1n, 2n, 3n, -1n);
const awkward = fc.constantFrom(
  2n ** 30n - 1n,
  -(2n ** 30n),
  2n ** 30n,
  2n ** 62n,
  -(2n ** 63n),
  2n ** 70n,
  new Float(1.5),
);
const atom = fc.constantFrom('a', 'b', 'f', '[]');

const { term, expression } = fc.letrec((tie) => ({
  term: weighted(
    'term',
    3,
    [9, variable],
    [4, small],
    [3, atom],
    [0, awkward],
    [3, of(['.', 'f'], tie('term'), tie('term'))],
    [1, of(['g'], tie('term'))],
  ),
  expression: weighted(
    'expression',
    2,
    [4, small],
    [3, variable],
    [2, awkward],
    [4, of(['+', '-', '*', '//', 'mod', 'rem', 'div', '/\\', 'xor'], tie('expression'), tie('expression'))],
  ),
}));
const argument = weighted('argument', 1, [30, term], [1, awkward]);
const atomOf = (predicate, args) => of([`p${predicate}`], ...Array(ARITIES[predicate]).fill(args));

/** A body calls only earlier predicates, so every program ends. */
function bodyOf(predicate) {
  const calls = ARITIES.slice(0, predicate).map((_, callee) => [
    3,
    atomOf(callee, weighted('call', 1, [2, variable], [1, term])),
  ]);
  return fc.letrec((tie) => ({
    simple: weighted(
      'simple',
      9,
      [4, of(['='], variable, argument)],
      [2, of(['\\=', '==', '\\=='], variable, term)],
      [2, of(['var', 'nonvar', 'atom', 'integer', 'number', 'compound'], variable)],
      [2, of(['is'], variable, expression)],
      [2, of(['<', '>=', '=:=', '=\\='], fc.oneof(variable, small), expression)],
      [3, fc.constantFrom('!', '!', 'true')],
      [1, of(['arg'], fc.constantFrom(1n, 2n), variable, term)],
      [1, of(['functor'], variable, fc.oneof(variable, fc.constant('f')), fc.oneof(variable, fc.constant(2n)))],
      ...calls,
    ),
    body: weighted(
      'body',
      4,
      [16, tie('simple')],
      [20, of([','], tie('body'), tie('body'))],
      [4, of([';'], tie('body'), tie('body'))],
      [8, of([';'], of(['->', '->', '->', '*->'], tie('body'), tie('body')), tie('body'))],
      [3, of(['\\+', '\\+', 'call'], tie('body'))],
      [
        2,
        of(
          ['catch'],
          tie('body'),
          fc.oneof(
            of(['ball'], term),
            fc.constant(0).map(() => make('error', new Variable(), new Variable())),
          ),
          tie('body'),
        ),
      ],
      [1, of(['throw'], of(['ball'], term))],
    ),
  })).body;
}

const clausesOf = (predicate) =>
  fc.array(
    fc.record({
      head: atomOf(predicate, argument),
      body: fc.oneof(fc.constant('true'), bodyOf(predicate), bodyOf(predicate)),
    }),
    { minLength: 1, maxLength: 8, size: 'max' },
  );

export const randomProgram = fc.record({
  clauses: fc.tuple(...ARITIES.map((_, predicate) => clausesOf(predicate))).map((lists) => lists.flat()),
  goals: fc.array(fc.oneof(...ARITIES.map((_, predicate) => atomOf(predicate, argument))), {
    minLength: 16,
    maxLength: 16,
  }),
});

/** In canonical form. With `numbering`, variables are named by their first occurrence. */
export function show(term, numbering = undefined) {
  if (term instanceof Variable)
    return numbering ? `_${numbering.get(term) ?? numbering.set(term, numbering.size).get(term)}` : term.name;
  if (term instanceof Compound) return `${show(term.name)}(${term.args.map((arg) => show(arg, numbering))})`;
  if (term instanceof Float)
    return Object.is(term.value, -0) ? '-0.0' : term.value.toExponential().replace(/^(-?\d)e/, '$1.0e');
  return typeof term === 'string' ? `'${term.replaceAll('\\', '\\\\')}'` : `${term}`;
}
