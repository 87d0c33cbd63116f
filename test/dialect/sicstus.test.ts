import { expect, test } from 'vitest';
import { directoryWith, wambat } from '../cli/support.js';
import { dialogue } from '../debugger/support.js';
import { runProgram } from '../support/run.js';

const HEADER = ':- expects_dialect(sicstus).\n';

function valueOf(program, goal) {
  const { stdout, stderr } = runProgram(HEADER + program, { goal: `${goal}, print(R)` });
  return stdout + stderr;
}

test.each([
  ['( for(I, 1, 1 + 2), foreach(J, R) do J is I * I )', '[1,4,9]'],
  ['( for(I, 3, 1), foreach(I, R) do true )', '[]'],
  ['( foreach(_, "abc"), count(_, 1, R) do true )', '3'],
  ['( foreach(X, [a,b]), fromto([], In, [X|In], R) do true )', '[b,a]'],
  ['( foreacharg(X, f(a,b), I), foreach(I-X, R) do true )', '[1-a,2-b]'],
  ['( foreach(X, [a,b]) do Local = X ), ( var(Local) -> R = local ; R = shared )', 'local'],
  ['( foreach(X, [a,a]), param(R) do R = X )', 'a'],
  [
    '( for(I, 1, 2), foreach(Row, R) do ( for(J, 1, 2), foreach(I-J, Row), param(I) do true ) )',
    '[[1-1,1-2],[2-1,2-2]]',
  ],
  ['findall(L, ( for(_, 1, 2), foreach(X, L) do member(X, [0,1]) ), R)', '[[0,0],[0,1],[1,0],[1,1]]'],
  ['findall(L, ( for(_, 1, 2), foreach(X, L) do member(X, [0,1]), ! ), R)', '[[0,0]]'],
  ['phrase(( foreach(X, [a,b]) do [X, X] ), R)', '[a,a,b,b]'],
  ['findall(X, if(member(X, [1,2]), true, X = 0), A), if(fail, B = 1, B = 2), R = A-B', '[1,2]-2'],
])('%s means the same in a clause and when called', (goal, expected) => {
  expect(valueOf(`p(R) :- ${goal}.`, 'p(R)')).toBe(expected);
  expect(valueOf('', goal)).toBe(expected);
});

const SUM = ':- block sum(-,-,?), sum(-,?,-).\n:- block sum(?,-,-).\nother.\nsum(X, Y, Z) :- plus(X, Y, Z).';

test.each([
  ['p(R) :- Y = 1, ( foreach(X, [a,b]) do Y = X ), R = Y.', 'p(R)', '1'],
  ['p(X) :- if(member(X, [1,2]), !, true).\np(3).', 'findall(X, p(X), R)', '[1]'],
  ['s(L) --> ( foreach(X, L) do [X], "," ), if("a", "b", []).', 'phrase(s("x"), C), atom_codes(R, C)', "'x,ab'"],
  [SUM, 'sum(R, Y, Z), Y = 2, var(R), Z = 5', '3'],
  [SUM, 'sum(X, Y, 4), X = Y, copy_term(X, a, R)', '[user:sum(a,a,4)]'],
  [SUM, 'sum(X, 1, Z), frozen(X, R), Z = 3', 'user:sum(2,1,3)'],
  [SUM, 'sum(X, Y, Z), [X,Y] = [1,2], term_attvars(Z, R)', '[]'],
  [':- use_module(library(lists)).', 'findall(P, prefix([a], P), R)', '[[],[a]]'],
  [':- use_module(library(lists), [rev/2, append/3]).', 'rev([1,2], A), append(A, A, R)', '[2,1,2,1]'],
  [':- use_module(library(clpfd)).\np(X) :- X #= 7 / 2.', 'p(R)', '3'],
  [':- use_module(library(clpfd)).', 'domain([X,R], 0, 1), (X #= 1 #=> R #= 0) #/\\ X #= 1', '0'],
  ['do(a, b).\nif(1, 2, 3).\np(X-Y) :- do(a, X), if(1, 2, Y).', 'p(R)', 'b-3'],
])('%j, %s', (program, goal, expected) => expect(valueOf(program, goal)).toBe(expected));

test.each([
  [`${HEADER}p(1).\n:- block p(-).`, /must come before the clauses/],
  [`${HEADER}:- block p(?).`, /block condition/],
  [`${HEADER}p :- ( each(_) do true ).`, /expected an iterator/],
  [':- expects_dialect(yap).', /yap is not emulated; only swi and sicstus/],
  [`${HEADER}:- rev([], _).`, /add :- use_module\(library\(lists\)\)/],
])('%j is refused', (program, words) => expect(runProgram(program).stderr).toMatch(words));

test.each([
  ':- block p(-).',
  ':- block(p(-)).',
  'p :- ( foreach(_, [])\n do true ).',
  ':- if(true, true, true).',
  ':- zip.',
  ':- use_module(library(samsort)).',
  ':- use_module(library(clpfd)).\n:- domain([_], 1, 2).',
])('without the dialect, %j gets a hint', (program) =>
  expect(runProgram(program).stderr).toMatch(/:- expects_dialect\(sicstus\).*--dialect sicstus/),
);

test('zip runs unseen up to a spy point', () => {
  const lines = dialogue(`${HEADER}p :- q, r.\nq.\nr.`, 'spy(r), zip, p, nozip, r', ['z', 'z']);
  expect(lines.slice(1).map((line) => line.replace(/.*\d /, ''))).toEqual(['Call: r ? zip', 'Exit: r ? zip']);
});

test('a .wamb file keeps the dialect of the option', () => {
  const cwd = directoryWith({
    'm.pl': ':- module(m, [w/2]).\n:- use_module(library(lists)).\n:- block w(-, ?).\nw(X, Y) :- rev(X, Y).',
    'p.pl': ':- use_module(m).\np(L) :- ( foreach(X, "ab"), foreach(X, L) do true ).',
  });
  expect(wambat(['compile', '--dialect', 'sicstus', 'p.pl'], { cwd })).toMatchObject({ stderr: '', status: 0 });
  // A search for a second answer would reverse ever longer lists, until the memory is full.
  expect(wambat(['query', '--limit', '1', 'w(A, B), p(A), w(C, "c")', 'p.wamb'], { cwd })).toMatchObject({
    stdout: 'A = [97,98], B = [98,97], w(C,[99])\n',
    stderr: '',
  });
});

test('the directive holds for its file and for queries, also after loading it again', () => {
  const cwd = directoryWith({
    'a.pl': `${HEADER}:- block a(-).\na(X) :- ( foreach(Y, "a"), param(X) do X = [Y] ).`,
    'b.pl': 'b("b").',
  });
  expect(wambat(['query', 'consult(a), a([A]), b(B), C = "c"', 'a.pl', 'b.pl'], { cwd })).toMatchObject({
    stdout: 'A = 97, B = "b", C = [99]\n',
    stderr: '',
  });
});
