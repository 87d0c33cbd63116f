import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Prolog } from '../../runtime/index.js';
import { runProgram } from '../support/run.js';

const prolog = new Prolog();
prolog.consult(':- use_module(library(explain/unify)).');

const { term } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('X', 'Y', 'Z', 'W', 'a'),
    tie('term').map((inner) => `g(${inner})`),
    fc.tuple(tie('term'), tie('term')).map(([left, right]) => `f(${left}, ${right})`),
  ),
}));

it('finds the unifier that unify_with_occurs_check/2 finds', () => {
  const seen = new Set();
  fc.assert(
    fc.property(term, term, (left, right) => {
      const answer =
        prolog.once(`L = ${left}, R = ${right}, unification_steps(L, R, _, Result), functor(Result, Kind, _),
        (   Result = mgu(Mgu)
        ->  apply_substitution(Mgu, L-R, Applied), copy_term(L-R, A-B), unify_with_occurs_check(A, B), Applied =@= A-B
        ;   \\+ unify_with_occurs_check(L, R)
        )`);
      expect(answer).toBeDefined();
      seen.add(answer.Kind);
    }),
    { seed: 7, numRuns: 300 },
  );
  expect([...seen].sort()).toEqual(['clash', 'mgu', 'occurs']);
});

it('composes substitutions so that applying both is applying their composition', () => {
  fc.assert(
    fc.property(term, term, term, term, (a, b, c, d) => {
      const query = `First = [X = ${a}, Y = ${b}], Second = [Y = ${c}, Z = ${d}], T = t(X, Y, Z, W),
        apply_substitution(First, T, Half), apply_substitution(Second, Half, Stepwise),
        compose_substitutions(First, Second, Both), apply_substitution(Both, T, AtOnce), AtOnce == Stepwise`;
      expect(prolog.once(query)).toBeDefined();
    }),
    { seed: 7 },
  );
});

it('library(explain/report) gives its reports as text', () => {
  const goal = `explain_unify_report(f(X), ['X'=X], f(a), [], unify(_, _, _, Mgu)), print(Mgu),
    explain_model_report([], model(Rounds, _)), print(Rounds),
    explain_tree_report(p(Y), [variable_names(['Y'=Y])], tree(_, Answers, _, _, _)), print(Answers)`;
  const program = ':- use_module(library(explain/report)).\np(1).';
  expect(runProgram(program, { goal })).toMatchObject({ stderr: '', stdout: "['X = a'][['p(1)']][['Y = 1']]" });
});
