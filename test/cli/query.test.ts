import { expect, test } from 'vitest';
import { CLI, converse, wambat } from './support.js';

test.each([
  ['append(X, Y, [a])', 'X = [], Y = [a]\nX = [a], Y = []\n'],
  ['X = f(\'A b\', "s", 1.0).', 'X = f(\'A b\',"s",1.0)\n'],
  ['_X = 1, var(Y)', 'true\n'],
  ['X = Y', 'X = Y\n'],
  ['X = f(Y, _, _A, _)', 'X = f(Y,_B,_A,_C)\n'],
  ['X = [a|X]', 'X = [a|X]\n'],
  ['_C = g(_C), X = f(_C)', 'X = f(_A), _A = g(_A)\n'],
  ['dif(X, a), Y = X', 'X = Y, dif(Y,a)\n'],
  ['X = _{b: 2}.put(a, _{})', 'X = _{a:_{},b:2}\n'],
  ['X = _{}, Y = X.put(a, 1)', 'X = _A{}, Y = _A{a:1}\n'],
  ['write(open)', 'open\ntrue\n'],
  ['X = 1, undefined ; X = 2', 'X = 1, undefined\nX = 2\n'],
  [
    'table(p/1), assertz((p(f(_)) :- undefined)), p(X), X = f(Y), dif(Y, a)',
    '% WFS residual program\n    p(f(_)) :-\n        undefined.\nX = f(Y), dif(Y,a), p(f(Y))\n',
  ],
  ['set_prolog_flag(toplevel_list_wfs_residual_program, false), radial_restraint', 'undefined\n'],
])('%s', (goal, stdout) => {
  expect(wambat(['query', goal])).toEqual({ stdout, stderr: '', status: 0 });
});

test.each([
  [['query', '--', '-1<0'], 'true\n'],
  [['--iso', 'query', '--', '-1<0'], 'true\n'],
  [['query', '--timeout', '9', '--limit', '1', '--', '-1<0'], 'true\n'],
  [['query', '--', '-1<0, current_prolog_flag(argv, A)', '--', '-x'], "A = ['-x']\n"],
  [['query', '--limit', '1', 'current_prolog_flag(argv, A)', '--', '-x'], "A = ['-x']\n"],
])('a goal after --: %j', (args, stdout) => {
  expect(wambat(args)).toEqual({ stdout, stderr: '', status: 0 });
});

test('a dict is an object in JSON', () => {
  const { stdout } = wambat(['query', '--json', "X = t{'a\"': [_{}], 1: f(x)}"]);
  expect(JSON.parse(stdout)).toEqual({ X: { 'a"': [{}], 1: { name: 'f', args: ['x'] } } });
});

test('no answer', () => {
  expect(wambat(['query', 'fail'])).toEqual({ stdout: 'false\n', stderr: '', status: 1 });
  expect(wambat(['query', 'fail', '--json'])).toEqual({ stdout: '', stderr: '', status: 1 });
});

test('--limit looks for no further answer', () => {
  expect(wambat(['query', 'member(X, [1,2]) ; throw(late)', '--limit', '2'])).toMatchObject({
    stdout: 'X = 1\nX = 2\n',
    status: 0,
  });
});

test('an error comes after the answers before it', () => {
  expect(wambat(['query', 'X = 1 ; throw(late)'])).toMatchObject({ stdout: 'X = 1\n', status: 2 });
});

test('an answer is printed while the search goes on', async () => {
  expect(await converse(process.execPath, [CLI, 'query', 'X = 1 ; repeat, fail']).see('\n')).toBe('X = 1\n');
});

test('--json', () => {
  expect(JSON.parse(wambat(['query', '--json', 'X = f(a, [], [1, -2.5, "s"], [b|T]), dif(T, c)']).stdout)).toEqual({
    X: { name: 'f', args: ['a', [], [1, -2.5, 's'], { items: ['b'], tail: { variable: 'T' } }] },
    T: { variable: 'T' },
    residual: ['dif(T,c)'],
  });
  expect(wambat(['query', '--json', 'X is 2**70']).stdout).toBe('{"X":1180591620717411303424}\n');
  expect(wambat(['query', '--json', 'X = -1r3']).stdout).toBe('{"X":{"numerator":-1,"denominator":3}}\n');
});

test.each([[[]], [['--json']]])('a deep answer %j', (options) => {
  const { stdout } = wambat(['query', 'numlist(1, 100000, _L), foldl([_,A,s(A)]>>true, _L, z, X)', ...options]);
  expect(stdout.match(/s[("],?/g).length).toBeGreaterThanOrEqual(100_000);
});
