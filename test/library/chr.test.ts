// What the cases of library(chr) and library(clpb) cannot show: answers, separate loads, and the limits.
import { expect, test } from 'vitest';
import { Prolog, residualGoals } from '../../runtime/index.js';
import { formalOf, term } from '../api/support.js';
import { directoryWith, wambat } from '../cli/support.js';

const CHR = ':- use_module(library(chr)).';

function engineWith(text: string, options = {}): Prolog {
  const prolog = new Prolog(options);
  prolog.consult(text);
  return prolog;
}

test('an answer of the API has the store, which the next query starts without', () => {
  const prolog = engineWith(`${CHR} :- chr_constraint a/1. a(X) \\ a(X) <=> true.`);
  expect(residualGoals(prolog.once('a(1), a(2), a(1)'))).toEqual([term('a', 2), term('a', 1)]);
  const answer = prolog.once('a(X)');
  expect(residualGoals(answer)[0].args[0]).toBe(answer.X);
  expect(residualGoals(prolog.once('true'))).toEqual([]);
  prolog.consult(':- chr_constraint b/1. b(X) ==> a(X).');
  expect(residualGoals(prolog.once('b(1)'))).toEqual([term('a', 1), term('b', 1)]);
});

test('the toplevel shows the store of each module until the flag says otherwise', () => {
  const cwd = directoryWith({ 'm.pl': `:- module(m, [a/1]). ${CHR} :- chr_constraint a/1, b/1. a(X) ==> b(X).` });
  const input = '[m].\na(X).\nset_prolog_flag(chr_toplevel_show_store, false).\na(1).\n';
  const { stdout, stderr } = wambat([], { cwd, input });
  expect([stdout.trimEnd(), stderr]).toEqual(['true.\n\na(X),\nm:b(X).\n\ntrue.\n\ntrue.', '']);
});

test('an undeclared constraint is an error of compiling, with the line of its rule', () => {
  const cwd = directoryWith({ 'p.pl': `${CHR}\n:- chr_constraint a/1.\na(X), b(X) <=> true.\n` });
  const { status, stderr } = wambat(['compile', 'p.pl'], { cwd });
  expect(stderr).toContain('Undeclared constraint b/1 in a head of the rule at p.pl:3');
  expect(status).not.toBe(0);
});

test('chr_trace/0 warns by name', () => {
  expect(wambat(['query', 'use_module(library(chr)), chr_trace']).stderr).toContain('chr_trace/0 is not supported');
});

test('a long chain of firings that store, index, attach and remove runs in bounded memory', () => {
  const program = `${CHR}
    :- chr_constraint count/2, cell/3, done/0.
    count(0, _) <=> done.
    count(N, V), cell(K, V, Sum) <=> K =:= N mod 20 | M is N - 1, New is Sum + 1, cell(K, V, New), count(M, V).
    cell(K, _, _) \\ cell(K, _, _) <=> true.
    done, cell(7, _, Sum) ==> nb_setval(sum, Sum).
    cells(V) :- numlist(0, 19, Keys), foldl([K, V0, V0]>>cell(K, V0, 0), Keys, V, _).`;
  const prolog = engineWith(program, { memoryLimit: 8 * 2 ** 20 });
  expect(prolog.once('cells(_V), count(200000, _V), nb_getval(sum, Sum)')).toEqual({ Sum: 10000 });
});

test.each([
  ['without modes', ':- chr_constraint link/2, root/2, arrow/2, find/2.'],
  ['with modes', ':- chr_option(optimize, full). :- chr_constraint link(+,?), root(+,+), arrow(+,+), find(+,?).'],
])('union-find takes a linear number of steps %s', (_, declarations) => {
  const prolog = engineWith(`${CHR} ${declarations}
    arrow(A, B), find(A, X) <=> find(B, X), arrow(A, X).
    root(B, _) \\ find(B, X) <=> X = B.
    link(A, A) <=> true.
    link(A, B), root(A, N), root(B, M) <=> N >= M | arrow(B, A), K is max(N, M + 1), root(A, K).
    link(B, A), root(A, N), root(B, M) <=> N >= M | arrow(B, A), K is max(N, M + 1), root(A, K).
    make(I) :- root(n(I), 0).
    join(I) :- J is I // 2, find(n(I), X), find(n(J), Y), link(X, Y).
    run(N) :- numlist(0, N, Is), maplist(make, Is), maplist(join, Is).`);
  const goal = 'call_with_inference_limit(run(2000), 1000000, _R), _R \\== inference_limit_exceeded';
  expect(prolog.once(`${goal}, aggregate_all(count, find_chr_constraint(root(_, _)), Roots)`)).toEqual({ Roots: 1 });
});

test('a decision diagram that explodes meets the limits', () => {
  const program = `:- use_module(library(clpb)).
    same(X, Y, X =:= Y).
    explode :- length(Xs, 40), length(Ys, 40), sat(+[1|Xs]), maplist(same, Xs, Ys, Fs), sat(*(Fs)).`;
  const small = engineWith(program, { memoryLimit: 16 * 2 ** 20 });
  expect(formalOf(() => small.once('explode'))).toEqual(term('resource_error', 'memory'));
  expect(engineWith(program).once('catch(call_with_time_limit(0.05, explode), Ball, true)')).toEqual({
    Ball: 'time_limit_exceeded',
  });
});

test('a diagram may be deeper than the stack of the host', () => {
  const prolog = engineWith(':- use_module(library(clpb)).');
  expect(prolog.once('length(_Vs, 20000), sat_count(+_Vs =< *(_Vs), Count)')).toEqual({ Count: 2 });
});
