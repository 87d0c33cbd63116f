import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { nodeFiles } from '../../runtime/node-host.js';
import { check, findingText, ToolError } from '../../tools/index.js';
import { runProgram } from '../support/run.js';

/** Each finding as its kind and the text that it marks. */
function marked(text, options = {}) {
  return check(text, options).map(({ kind, line, column, endColumn }) => {
    return `${kind} ${[...text.split('\n')[line - 1]].slice(column - 1, endColumn - 1).join('')}`;
  });
}

test('a finding has its place, in characters, and the nearest name', () => {
  expect(check("p :-\r\n  write('😀'), apend([],\n [], _).")).toEqual([
    {
      ...{ file: 'program.pl', line: 2, column: 15, endLine: 3, endColumn: 8, severity: 'warning', kind: 'undefined' },
      message: 'Undefined predicate apend/3. Did you mean append/3?',
    },
  ]);
  expect(check('age(a, 1).\np :- age(a).').map(findingText)).toEqual([
    'program.pl:2:6: warning: Undefined predicate age/1. Did you mean age/2?',
  ]);
});

test.each([
  ['p(a b).\nq :- p(1).\nr(1.\ns :- t.', ['syntax b', 'syntax .', 'undefined t']],
  ['p :- true\nq :- p.\nr :- p, q, s.', ['syntax ', 'undefined s']],
  [':- if(true).\np.', ['load if(true)']],
  ['m:p :- !.\nm:p.', ['unreachable m:p']],
  ['p :- write(x), ( true -> x ; \\+ y ).', ['undefined x', 'undefined y']],
  ['p :- findall(X, q(X), _), setof(X, Y^r(X, Y), _).', ['undefined q(X)', 'undefined r(X, Y)']],
  ['p :- maplist(succ, [1]), foldl([X]>>q(X), [], 0, _).', ['undefined succ', 'undefined q(X)']],
  ['p :- maplist(\\X^q(X), []), call(call(r), 1).', ['undefined q(X)', 'undefined r']],
  ['a --> [x], "y", b, {c}, call(d, 1), \\+ a, !.', ['undefined b', 'undefined c', 'undefined d']],
  ['p :- phrase(([a], b), _).', ['undefined b']],
  ['p(X), q(X) => r(X).', ['undefined q(X)', 'undefined r(X)']],
  [':- initialization(mian).\n:- x.', ['undefined mian', 'undefined x']],
  ['m:a.\np :- m:(a, b), lists:append([], [], _), a.', ['undefined b', 'undefined a']],
  [':- meta_predicate twice(1).\ntwice(_).\np :- twice(q).', ['undefined q']],
  ['p :- assertz((q :- r)), q.', ['undefined r']],
  ['note(F) :- assertz(F).\np :- note(seen(1)), seen(_), other.', ['undefined other']],
  ['item(1).\np(F) :- consult(F), fact(_), iten(_).', ['undefined iten(_)']],
  [':- module(m, [p/0, q/1]).\np.', ['undefined q/1']],
  [':- use_module(library(chr)).\n:- chr_constraint c/0.\nc <=> gone(1).', ['undefined gone(1)']],
  ['p(D) :- q(D.key).', ['undefined q(D.key)']],
  ['p(X, _Y, [a, Z|T]).', ['singleton X', 'singleton Z', 'singleton T']],
  ['p(1).\nq.\np(2).', ['discontiguous p(2)']],
  ['p(_) :- write(a), !, fail.\np(1).', ['unreachable p(1)']],
  ['p(X, X) :- !.\np(f(A), f(A)).\np(a, b).\np(_, _).', ['unreachable p(f(A), f(A))']],
  ['p(X) :- X = [_|_], !.\np([a]).\np([]).', ['unreachable p([a])']],
  ['a --> [x], !.\na --> [x, y].\na --> [y].', ['unreachable a']],
  ['p(_) => true.\np(1) => true.', ['unreachable p(1)']],
  ['atom_length(a, 1).\n:- use_module(nowhere).', ['load atom_length(a, 1)', 'load use_module(nowhere)']],
  [':- expects_dialect(sicstus).\np(L) :- ( foreach(X, L) do q(X) ).', ['undefined q(X)']],
])('%j', (text, expected) => expect(marked(text)).toEqual(expected));

test.each([
  ':- dynamic p/1.\n:- thread_local t/0.\n:- multifile m/0.\nq :- p(_), t, m.',
  'p :- assertz(q(1)), q(_), retractall(r(_)), r(_), dynamic(s/0), s.',
  'p :- ( current_predicate(q/0) -> q ; true ), catch(r, error(existence_error(procedure, _), _), true).',
  ':- require([supplied/1]).\np :- supplied(_).',
  ':- op(700, xfx, likes).\n:- table (likes)/2.\na likes b.\np :- a likes _, sumlist([], _).',
  ':- catch(use_module(library(clpfd)), _, true).\np(X) :- X #> 1.',
  ':- if(fail).\np :- q(X Y).\n:- else.\np.\n:- endif.',
  ':- create_prolog_flag(fast, true, []).\n:- if(current_prolog_flag(fast, true)).\np.\n:- endif.\nq :- p.',
  'term_expansion(fact(N), [H]) :- H =.. [N, 1].\nfact(f).\np :- f(_).',
  'setup :- nb_setval(n, 0).\n:- setup.\nterm_expansion(made, q(N)) :- nb_getval(n, N).\nmade.\np :- q(_).',
  ':- use_module(library(record)).\n:- record point(x, y).\np(P, X) :- point_x(P, X).',
  ':- use_module(library(chr)).\n:- chr_constraint c/1.\nc(X) \\ c(X) <=> true.\np :- c(1).',
  ':- begin_tests(t).\ntest(a) :- true.\ntest(b, X == 1) :- X = 1.\n:- end_tests(t).',
  ':- style_check(-singleton).\n:- discontiguous p/1.\np(X).\nq.\np(2).',
  'p(X) :- X > 0, !.\np(_).\nq(1) :- !.\nq(_).\nr(1.0) :- !.\nr(1).\ns(X), X > 1 => true.\ns(_) => true.',
  ':- dynamic p/0.\np :- !.\np.',
  ':- set_prolog_flag(unknown, fail).\np :- q.',
  '',
])('says nothing of %j', (text) => expect(check(text)).toEqual([]));

test('the files of a program see one another, in any order', () => {
  const main = { name: 'a/main.pl', text: ':- op(200, xfy, &).\n:- include(part).\n:- use_module(m).\np :- q, r, s.' };
  const others = [
    { name: 'a/part.pl', text: 'q :- _ = a & b, nope.' },
    { name: 'a/m.pl', text: ':- module(m, [r/0]).\nr.' },
    { name: 'b.pl', text: 's :- p.' },
  ];
  for (const files of [
    [main, ...others],
    [...others, main],
  ])
    expect(check(files).map(findingText)).toEqual(['a/part.pl:1:17: warning: Undefined predicate nope/0.']);
});

test('a hook that loops or halts ends the check with an error', () => {
  const looping = check('term_expansion(a, _) :- repeat, fail.\na.', { timeout: 2000 });
  expect(looping).toMatchObject([{ severity: 'error', message: 'Time limit exceeded' }]);
  expect(check(':- if(halt).\n:- endif.')).toMatchObject([{ severity: 'error', line: 1 }]);
});

test('bad input is refused', () => {
  expect(() => check(3)).toThrow(ToolError);
  expect(() => check('', { dialect: 'yap' })).toThrow(/no dialect 'yap'/);
});

describe.each(['test/programs/real', 'test/programs/layered', 'bench/programs/applications'])('%s', (directory) => {
  const names = readdirSync(directory, { recursive: true }).filter((name) => /^([^/]*|.*\/main)\.pl$/.test(name));
  test.each(names.slice(0, 8))('%s has no findings', (name) => {
    const file = { name: `${directory}/${name}`, text: readFileSync(`${directory}/${name}`) };
    expect(check([file], { files: nodeFiles, timeout: 100_000 })).toEqual([]);
  });
});

test('list_undefined/0 names each predicate once, with its callers', () => {
  const program = 'p :- apend(_, _, _), assertz(r), r.\nq --> {maplist(apend([]), _, _)}.';
  expect(runProgram(program, { goal: 'list_undefined' }).stderr).toBe(
    'Warning: Undefined predicate apend/3, called from p/0 (program.pl:1), q/2 (program.pl:2). Did you mean append/3?\n',
  );
  expect(runProgram(':- use_module(library(check)).\np.', { goal: 'list_undefined' })).toMatchObject({ stderr: '' });
});

test.each([
  ['list_trivial_fails', 'p/1 calls q(b, _), which matches no clause'],
  ['list_redefined', 'm:q/2 hides the one of user'],
  ['list_void_declarations', 'empty/1 is declared, but has no clauses'],
  ['list_strings', 'q/2 has the string "text"'],
  ['list_rationals', 'p/1 has the rational number 1r3'],
])('%s/0', (goal, warning) => {
  const program = `:- discontiguous empty/1. :- dynamic d/1.
    p(1r3) :- q(a, 1), ( d(1) -> \\+ q(b, _) ; true ).
    q(a, 1). q(c, "text"). m:q(1, 2).`;
  expect(runProgram(program, { goal }).stderr).toBe(`Warning: ${warning}\n`);
});
