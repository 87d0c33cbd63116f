import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { describeWays } from '../support/extent.js';
import { runProgram, TIERS } from '../support/run.js';
import { linesOf, NUMBERS, portsOf } from './support.js';

describeWays([...TIERS.map((tier) => ({ tier })), { stress: true }, { iso: true }], '%j', (options) => {
  it('numbers the boxes, and marks an Exit that leaves a choice point', () => {
    const run = runProgram(NUMBERS, { goal: 'leash(-all), trace, p(X)', ...options });
    expect(run).toMatchObject({ stdout: '', status: 0 });
    expect(linesOf(run.stderr)).toEqual([
      '1 1 Call: p(_1)',
      '2 2 Call: q(_1)',
      '? 2 2 Exit: q(1)',
      '3 2 Call: 1>2',
      '3 2 Fail: 1>2',
      '2 2 Redo: q(1)',
      '? 2 2 Exit: q(2)',
      '4 2 Call: 2>2',
      '4 2 Fail: 2>2',
      '2 2 Redo: q(2)',
      '2 2 Exit: q(3)',
      '5 2 Call: 3>2',
      '5 2 Exit: 3>2',
      '1 1 Exit: p(3)',
    ]);
  });

  it('starts and stops in the middle of a clause, after the code has run hot', () => {
    const source = `${NUMBERS}main :- forall(between(1, 3000, _), p(_)), trace, q(3), 2 < 3, notrace, p(_).`;
    const { stderr } = runProgram(source, { goal: 'leash(-all), main', ...options });
    expect(linesOf(stderr)).toEqual(['1 1 Call: q(3)', '1 1 Exit: q(3)', '2 1 Call: 2<3', '2 1 Exit: 2<3']);
  });
});

it.each([
  ['a cut', 't :- q(X), !, X > 1.\nt.', 'Call: t|Call: q(_1)|Exit: q(1)|Call: 1>1|Fail: 1>1|Fail: t'],
  ['a local cut', 't :- call((q(_), !)), fail.\nt.', 'Call: t|Call: q(_1)|Exit: q(1)|Call: fail|Fail: fail|Exit: t'],
  ['if-then-else', 't :- ( 1 > 2 -> a ; q(3) ).', 'Call: t|Call: 1>2|Fail: 1>2|Call: q(3)|Exit: q(3)|Exit: t'],
  [
    'a soft cut',
    't :- ( member(X, [a,b]) *-> X == b ; true ).',
    'Call: t|Call: member(_1,[a,b])|Exit: member(a,[a,b])|Call: a==b|Fail: a==b|Redo: member(a,[a,b])|' +
      'Exit: member(b,[a,b])|Call: b==b|Exit: b==b|Exit: t',
  ],
  ['negation', 't :- \\+ q(4).', 'Call: t|Call: \\+q(4)|Call: q(4)|Fail: q(4)|Exit: \\+q(4)|Exit: t'],
  [
    'an exception',
    't :- catch(u, b, q(3)).\nu :- throw(b).',
    'Call: t|Call: catch(u,b,q(3))|Call: u|Call: throw(b)|% Raised b|Exception: throw(b)|Exception: u|Call: q(3)|' +
      'Exit: q(3)|Exit: catch(u,b,q(3))|Exit: t',
  ],
  [
    'the goals that a library calls back',
    't :- maplist(q, [3]).',
    'Call: t|Call: maplist(q,[3])|Call: q(3)|Exit: q(3)|Exit: maplist(q,[3])|Exit: t',
  ],
  [
    'a conjunction under findall/3',
    't :- findall(x, (q(3), 1 < 2), _).',
    'Call: t|Call: findall(x,(q(3),1<2),_1)|Call: q(3)|Exit: q(3)|Call: 1<2|Exit: 1<2|' +
      'Exit: findall(x,(q(3),1<2),[x])|Exit: t',
  ],
  [
    'a woken goal',
    't :- freeze(X, q(X)), X = 3.',
    'Call: t|Call: freeze(_1,q(_1))|Exit: freeze(_1,q(_1))|Call: _1=3|Call: q(3)|Exit: q(3)|Exit: 3=3|Exit: t',
  ],
  [
    'modules',
    'm:u(X) :- lists:last([X], 1).\nt :- m:u(_).',
    'Call: t|Call: m:u(_1)|Call: lists:last([_1],1)|Exit: lists:last([1],1)|Exit: m:u(1)|Exit: t',
  ],
  [
    '=> rules',
    't :- u(f(0)).\nu(f(X)), X > 0 => fail.\nu(f(_)) => q(3).',
    'Call: t|Call: u(f(0))|Call: 0>0|Fail: 0>0|Call: q(3)|Exit: q(3)|Exit: u(f(0))|Exit: t',
  ],
  [
    'a dynamic rule with a cut',
    ':- dynamic t/0.\nt :- 1 < 2, !, fail.\nt.',
    'Call: t|Call: 1<2|Exit: 1<2|Call: fail|Fail: fail|Fail: t',
  ],
  [
    'a table, which is filled once',
    ':- table u/0.\nu :- q(3).\nt :- u, u.',
    'Call: t|Call: u|Call: q(3)|Exit: q(3)|Exit: u|Call: u|Exit: u|Exit: t',
  ],
  [
    'variables that are unified, or beyond the print depth',
    't :- X = Y, length(L, 20), var(Y-_) ; true.',
    'Call: t|Call: _1=_2|Exit: _1=_1|Call: length(_3,20)|Exit: length([_4,_5,_6,_7,_8,_9,_10,_11|...],20)|' +
      'Call: var(_1-_12)|Fail: var(_1-_12)|Call: true|Exit: true|Exit: t',
  ],
])('shows %s', (_what, clauses, ports) => {
  const shown = portsOf(`${NUMBERS}${clauses}`, 't').filter((line) => /^(\w+: |% )/.test(line) && !/^Warn/.test(line));
  expect(shown.join('|')).toBe(ports);
});

it('shows the Exception port of an unknown procedure, and then the usual message', () => {
  const source = 't :- u.\nu :- missing(1).';
  const ports = portsOf(source, 't');
  const message = linesOf(runProgram(source, { goal: 't' }).stderr);
  expect(ports.slice(4)).toEqual(['Exception: missing(1)', 'Exception: u', 'Exception: t', ...message]);
});

it('calls a library that is not loaded yet by its name', () => {
  expect(runProgram('', { goal: 'debug, call(lists:append, [a], [b], L), write(L)' }).stdout).toBe('[a,b]');
});

it('keeps the tables when a tabled recursion switches the debugger', () => {
  const source = `:- table path/2.
    path(X, Y) :- trace, notrace, path(X, Z), edge(Z, Y).
    path(X, Y) :- edge(X, Y).
    edge(a, b). edge(b, c). edge(b, a).`;
  for (const mode of ['nodebug', 'debug']) {
    const goal = `leash(-all), ${mode}, setof(Y, path(a, Y), L), write(L)`;
    expect(runProgram(source, { goal }).stdout).toBe('[a,b,c]');
  }
});

it('lets a program catch the end of memory under any number of boxes', () => {
  const goal = 'debug, catch(loop, error(resource_error(R), _), write(R))';
  expect(runProgram('loop :- loop, loop.', { goal, memoryLimit: 16 << 20 }).stdout).toBe('memory');
});

const REAL = 'test/programs/real';
it.each(readdirSync(REAL).filter((file) => file.endsWith('.pl')))('%s prints the same in debug mode', (file) => {
  const stdout = readFileSync(`${REAL}/${file.replace('.pl', '.out')}`, 'utf8');
  const source = `:- debug.\n${readFileSync(`${REAL}/${file}`, 'utf8')}`;
  expect(runProgram(source)).toEqual({ stdout, stderr: '', status: 0 });
});
