import fc from 'fast-check';
import { expect, it } from 'vitest';
import { describeWays, runs } from '../support/extent.js';
import { printed, WAYS } from './support.js';

const rules = (prefix: string): string =>
  `@path(X, Y) :- edge(X, Y).
   @path(X, Y) :- @path(X, Z), edge(Z, Y).
   @back(X, Y) :- edge(Y, X).
   @back(X, Y) :- edge(Z, X), @back(Z, Y).
   @apart(X, Y) :- member(X, [a,b,c,d]), member(Y, [a,b,c,d]), \\+ @path(X, Y), \\+ @back(X, Y).
   @near(X, Y) :- edge(X, Y).
   @near(X, Y) :- @near(Y, X).
   @near(X, Y) :- @near(X, Z), @near(Z, Y).
   @leaves(X, Y) :- member(X, [a,b,c,d]), once(@path(X, _)), @near(X, Y), tnot(@back(X, Y)).
   @cost(X, Y, 1) :- edge(X, Y).
   @cost(X, Y, N) :- edge(X, Z), @cost(Z, Y, M), N is M + 1.`.replaceAll('@', prefix);
const tables = (prefix: string): string =>
  `(@path/2, @back/2, @apart/2, @near/2, @leaves/2, @cost(_,_,min))`.replaceAll('@', prefix);

/** The same rules twice: the tables of the second copy are made afresh for each question. */
const program = (options: string): string => `
  :- table ${tables('')} as (${options}).
  :- table ${tables('fresh_')}.
  :- dynamic edge/2 as ${options.split(',')[0]}.
  ${rules('')}
  ${rules('fresh_')}
  agree(Goal) :-
      Goal =.. [Name|Args], atom_concat(fresh_, Name, FreshName), Fresh =.. [FreshName|Args],
      abolish_nonincremental_tables,
      aggregate_all(set(Args), Goal, Found), aggregate_all(set(Args), Fresh, Wanted),
      ( Found == Wanted -> write(+) ; print(Goal-Found-Wanted) ).`;

const node = fc.constantFrom('a', 'b', 'c', 'd');
const pattern = fc.oneof(node, fc.constant('_'));
const step = fc.oneof(
  fc.tuple(node, node).map((edge) => `assertz(edge(${edge}))`),
  fc.tuple(pattern, pattern).map((edge) => `ignore(retract(edge(${edge})))`),
  fc
    .tuple(fc.constantFrom('path', 'back', 'apart', 'near', 'leaves'), pattern, pattern)
    .map(([name, ...args]) => `agree(${name}(${args}))`),
  fc.tuple(pattern, pattern).map((args) => `agree(cost(${args},_))`),
  fc.tuple(node, node).map((edge) => `asserta(edge(${edge}))`),
);

describeWays(WAYS, 'tracked tables, in $tier with stress $stress', (way) => {
  it.each(['incremental', 'monotonic', 'monotonic,lazy'])(
    'as %s agree with fresh ones after any changes',
    (options) => {
      const agrees = (steps: string[]): void => {
        const questions = steps.filter((goal) => goal.startsWith('agree')).length;
        expect(printed(program(options), steps.join(', '), way)).toBe('+'.repeat(questions));
      };
      const steps = fc.array(step, { minLength: 40, maxLength: 80 });
      fc.assert(fc.property(steps, agrees), { seed: 1 + WAYS.indexOf(way), numRuns: way.stress ? 1 : runs(8, 2) });
    },
    120_000,
  );
});

const TRACKED = ':- table t/1 as incremental. :- dynamic e/1 as incremental.';

it('discards a long chain of tables', () => {
  const chain = `${TRACKED} t(0) :- e(_). t(N) :- N > 0, M is N - 1, t(M).`;
  expect(printed(chain, '\\+ t(50000), assertz(e(1)), t(50000), write(yes)')).toBe('yes');
});

it('evaluates nothing above a table whose answers have stayed the same', () => {
  const chain = `${TRACKED} t(0) :- write(bottom), e(_). t(N) :- N > 0, M is N - 1, t(M), flag(runs, R, R + 1). e(1).`;
  expect(printed(chain, 't(20000), assertz(e(2)), t(20000), flag(runs, R, R), write(R)')).toBe('bottombottom20000');
});

describeWays(WAYS, 'monotonic tables, in $tier with stress $stress', (way) => {
  const PATHS = `:- table path/2 as monotonic. :- dynamic edge/2 as monotonic.
    path(X, Y) :- write(start), edge(X, Y).
    path(X, Z) :- path(X, Y), edge(Y, Z), check(Z).
    check(bad) :- retract(armed), throw(oops).
    check(drop) :- abolish_all_tables, garbage_collect_atoms.
    check(Z) :- Z \\== drop.
    :- dynamic armed/0. armed.
    show :- findall(Y, path(a, Y), Ys), sort(Ys, Sorted), write(Sorted).`;

  it.each([
    ['grow without being evaluated again', 'assertz(edge(a, b)), assertz(edge(c, d)), assertz(edge(b, c))', '[b,c,d]'],
    ['are whole after an exception', 'assertz(edge(b, bad)), catch(assertz(edge(a, b)), oops, true)', 'start[b,bad]'],
    [
      'may be abolished while they grow',
      'assertz(edge(b, drop)), assertz(edge(b, c)), assertz(edge(a, b))',
      'start[b,c,drop]',
    ],
    [
      'keep what they gain from a call that is reading',
      'assertz(edge(a, 1)), assertz(edge(a, 2)), forall(path(a, N), (M is N + 2, assertz(edge(a, M))))',
      '[1,2,3,4]',
    ],
  ])('%s', (_name, changes, expected) => {
    expect(printed(PATHS, `show, ${changes}, show`, way)).toBe(`start[]${expected}`);
  });
});

it('gives back the memory of followers', () => {
  const program = ':- table t/1 as monotonic. :- dynamic e/1 as monotonic. t(X) :- e(X).';
  const goal = 'forall(between(1, 30000, I), (\\+ t(_), assertz(e(I)), t(I), retract(e(I)))), write(done)';
  expect(printed(program, goal, { memoryLimit: 8 << 20 })).toBe('done');
});

it('notices a change under an atom that only a past search named', () => {
  const named = `${TRACKED} t(N) :- atom_concat(rare, N, A), e(A).`;
  const goal = `\\+ t(1), '$collect_symbols', forall(between(1, 99, I), atom_concat(other, I, _)),
    atom_concat(rare, 1, A), assertz(e(A)), t(1), write(yes)`;
  expect(printed(named, goal)).toBe('yes');
});

it('gives back the memory of discarded tables', () => {
  const goal = 'forall(between(1, 50000, I), (\\+ t(I), assertz(e(I)), retract(e(I)))), write(done)';
  expect(printed(`${TRACKED} t(X) :- e(X).`, goal, { memoryLimit: 8 << 20 })).toBe('done');
});

it('answers a specific call from a general table that it then depends on', () => {
  const general = `:- table (g/1, t/1) as (incremental, subsumptive). :- dynamic e/1 as incremental.
    g(X) :- e(X). t(X) :- g(X).`;
  expect(printed(general, '\\+ g(_), \\+ t(1), assertz(e(1)), t(1), write(yes)')).toBe('yes');
});

it.each([
  [':- table p/1 as incremntal.', 'table/1: the option incremntal'],
  [':- table p/1 as max_answers(many).', 'max_answers(many)'],
  [':- table p(max) as max_answers(1).', 'max_answers(1) on a moded table'],
  [':- dynamic p/1 as subsumptive.', 'dynamic/1: the option subsumptive'],
])('warns of `%s`', (declaration, warning) => {
  expect(printed(`${declaration}\np(1).`, 'p(X), write(X)')).toMatch(/^1\n/);
  expect(printed(`${declaration}\np(1).`, 'true')).toContain(warning);
});
