import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI, converse, directoryWith, wambat } from './support.js';

const [CONTROL_C, CONTROL_D, UP] = ['\x03', '\x04', '\x1b[A'];
const MENU = '(h)elp? ';

describe('from a pipe', () => {
  test.each([
    ['member(X, [1,2]).\n;\n', 'X = 1 ;\nX = 2.\n\n'],
    ['member(X, [1,2]).\nfail.\n', 'X = 1 .\n\nfalse.\n\n'],
    ['X = (a:-b),\n  Y = [1,2]. % comment\n', 'X = (a:-b),\nY = [1, 2].\n\n'],
    ['read(X).\nterm.\nread_line_to_string(user_input, S).\nline\n', 'X = term.\n\nS = "line".\n\n'],
    ['[user].\np(1).\nend_of_file.\np(X).\n', 'true.\n\nX = 1.\n\n'],
    ['p(.\nthrow(a).\ntrue', '\n\ntrue.\n\n'],
    ['get_single_char(C).\nx', 'C = 120.\n\n'],
    ['halt.\ntrue.\n', ''],
  ])('%j', (input, stdout) => {
    expect(wambat([], { input })).toMatchObject({ stdout, status: 0 });
  });

  test('a long answer is whole', () => {
    expect(wambat([], { input: 'numlist(1, 5000, L).' }).stdout).toContain('4999, 5000].');
  });

  test.each([
    ['a :- b.', 'This is a rule'],
    ['a --> b.', 'This is a grammar rule'],
    [':- dynamic p/1.', 'leave out the :-'],
    ['likes(ann, tea).', 'meant as a fact'],
  ])('%s gets a hint', (input, hint) => {
    expect(wambat([], { input }).stderr).toContain(hint);
  });

  test('other unknown procedures get none', () => {
    const { stderr } = wambat([], { input: 'likes(ann, X).\nonce(likes(ann, tea)).\n' });
    expect(stderr).toBe('Error: Unknown procedure: likes/2\n'.repeat(2));
  });

  test('a script with a main goal opens no toplevel', () => {
    const cwd = directoryWith({
      script: '#!/usr/bin/env wambat\n:- initialization(main, main).\nmain(A) :- write(A).',
    });
    expect(wambat(['script', '--', 'a'], { cwd, input: 'true.\n' })).toEqual({ stdout: '[a]', stderr: '', status: 0 });
    chmodSync(join(cwd, 'script'), 0o755);
    expect(wambat(['./script', 'a', '--iso'], { cwd })).toEqual({ stdout: '[a,--iso]', stderr: '', status: 0 });
  });
});

// The options are those of util-linux `script`.
describe.runIf(process.platform === 'linux')('on a terminal', () => {
  function onTerminal(args, cwd) {
    const env = { ...process.env, TERM: 'xterm', WAMBAT_HISTORY: join(cwd, 'history'), NODE: process.execPath, CLI };
    return converse('script', ['-qec', `exec "$NODE" "$CLI" ${args}`, '/dev/null'], { cwd, env });
  }

  async function open(files = {}) {
    const cwd = directoryWith({ 'p.pl': 'colour(red).\ncolour(green).\n', ...files });
    const user = onTerminal('p.pl', cwd);
    await user.see('?- ');
    const ask = (keys, awaited) => (user.type(keys), user.see(awaited));
    return { ...user, cwd, ask };
  }

  test('; asks for more, Enter stops, the last answer has no prompt, and Ctrl-D leaves', async () => {
    const { ask, exited } = await open();
    await ask('colour(X).\r', 'X = red ');
    expect(await ask(';', '?- ')).toMatch(/^;\nX = green\.\n\n/);
    await ask('colour(X).\r', 'X = red ');
    expect(await ask('\r', '?- ')).toMatch(/^\.\n\n/);
    await ask('throw(a).\r', 'Unhandled exception: a');
    await ask(CONTROL_D, '\n');
    expect(await exited).toBe(0);
  });

  test('a query of several lines is one entry of the history, which is kept', async () => {
    const { ask, cwd } = await open({ history: 'Y = earlier.\n' });
    await ask('X is 6 * % half\r', '|    ');
    await ask('7.\r', 'X = 42.');
    await ask(`${UP}\r`, 'X = 42.');
    await ask(`${UP}${UP}\r`, '\nY = earlier.\n');
    expect(readFileSync(join(cwd, 'history'), 'utf8')).toBe('Y = earlier.\nX is 6 * 7.\nY = earlier.\n');
  });

  test('Tab completes the names of predicates', async () => {
    const { ask } = await open();
    expect(await ask('colo\t(green), atom_len\t(ab, N).\r', 'N = 2.')).toContain('colour');
  });

  test('read/1 and get_single_char/1 use the keyboard', async () => {
    const { ask } = await open();
    await ask('read(X), get_single_char(C).\r', '|: ');
    expect(await ask('f(\r1).\rk', '?- ')).toContain('X = f(1),\nC = 107.');
  });

  test.each([
    ['a loop', 'writeln(1+1), repeat, catch(fail, _, true).'],
    ['a directive', '[loop].'],
    ['a wait for input', 'writeln(1+1), read(_).'],
    ['a sleep', 'writeln(1+1), sleep(1000).'],
  ])('Ctrl-C stops %s and keeps the program', async (_name, query) => {
    const { ask } = await open({ 'loop.pl': ':- writeln(1+1), repeat, fail.' });
    await ask(`${query}\r`, '\n1+1\n');
    await ask(CONTROL_C, MENU);
    await ask('a', 'Execution aborted');
    expect(await ask('colour(green).\r', 'true.')).not.toContain('Error');
  });

  test('the menu has help, aborts at another Ctrl-C, and exits', async () => {
    const { ask, type, exited } = await open();
    await ask('writeln(1+1), repeat, fail.\r', '\n1+1\n');
    await ask(CONTROL_C, MENU);
    expect(await ask('h', MENU)).toContain('go on with the query');
    await ask(CONTROL_C, 'Execution aborted');
    await ask('writeln(1+1), repeat, fail.\r', '\n1+1\n');
    await ask(CONTROL_C, MENU);
    type('e');
    expect(await exited).toBe(0);
  });

  test('a read that is continued keeps what had been typed', async () => {
    const { ask } = await open();
    await ask('read(X).\r', '|: ');
    await ask('f(ab', 'ab');
    await ask(CONTROL_C, MENU);
    await ask('c', '|: ');
    expect(await ask('c).\r', '?- ')).toContain('X = f(abc).');
  });

  test('a hot loop goes on, and is then traced for that query', async () => {
    const { ask } = await open({
      'p.pl': 'count(N) :- ( N =:= 30000000 -> writeln(hot) ; true ), M is N + 1, count(M).\n',
    });
    await ask('count(0).\r', 'hot\n');
    await ask(CONTROL_C, MENU);
    await ask('c', 'continue\n');
    await ask(CONTROL_C, MENU);
    expect(await ask('t', ' ? ')).toMatch(/Call: count\(\d{8,}\)/);
    expect(await ask('c', ' ? ')).toMatch(/Call: \d+=:=30000000/);
    expect(await ask('a', '?- ')).not.toContain('[trace]');
  });

  test('tracing starts after the read that was interrupted', async () => {
    const { ask } = await open();
    await ask('read(X), colour(X).\r', '|: ');
    await ask(CONTROL_C, MENU);
    await ask('t', '|: ');
    expect(await ask('green.\r', ' ? ')).toContain('Call: colour(green)');
  });

  test.each([
    ['numlist(1, 100000, X)', /X = \[1, 2, 3, [\d, ]+\|\.\.\.\]\./, '99999, 100000].'],
    ['X is 10**5000 + 7', /X = 10+\.\.\.\(5001 digits\)\.\.\.0+7\./, `${'0'.repeat(4999)}7.`],
    ['format(string(X), "~*cz", [9000, 0\'a])', /X = "a+\.\.\."\./, 'az".'],
    ['length(_L, 900), foldl([_, A, s(A)]>>true, _L, z, X)', /X = (s\()+\.\.\.\)+\./, 's(z)'],
    ['length(X, 50), maplist(dif(a), X)', /\.\.\. \(40 more goals\)\./, 'dif(_X1, a).'],
  ])('%s is abbreviated, and w shows all', async (query, brief, end) => {
    const { ask } = await open();
    const shown = await ask(`${query}.\r`, 'w shows all');
    expect(shown).toMatch(brief);
    expect(shown.length).toBeLessThan(1500);
    await ask('w', end);
  });

  test('after an abbreviated answer come the next answer or the next query', async () => {
    const { ask } = await open();
    await ask('member(N, [2000, 3000]), numlist(1, N, L).\r', '|...] [w shows all] ');
    await ask('w', '2000] ');
    expect(await ask(';', 'Enter goes on')).toContain('N = 3000');
    expect(await ask('colour(green).\r', 'true.')).not.toContain('Error');
    await ask('set_prolog_flag(answer_write_options, [quoted(true)]), numlist(1, 3000, L).\r', '2999,3000].');
  });

  test('Ctrl-C drops a query that is being typed', async () => {
    const { ask } = await open();
    await ask('colour(\r', '|    ');
    await ask(CONTROL_C, '?- ');
    expect(await ask('colour(green).\r', 'true.')).not.toContain('Error');
  });

  test('make/0, and the status of halt/1', async () => {
    const { ask, cwd, type, exited } = await open();
    writeFileSync(join(cwd, 'p.pl'), 'colour(blue).\n');
    await ask('make, colour(X).\r', 'X = blue.');
    type('halt(3).\r');
    expect(await exited).toBe(3);
  });

  test('run takes a single key without Enter', async () => {
    const user = onTerminal(`run -g 'writeln(ready), get_single_char(C), writeln(key(C))'`, directoryWith());
    await user.see('ready');
    user.type('k');
    expect(await user.see(')')).toContain('key(107)');
  });

  test('a long load shows progress', async () => {
    const facts = 'f(1).\n'.repeat(10_000);
    const user = onTerminal('run slow.pl', directoryWith({ 'slow.pl': `${facts}:- sleep(0.4).\n${facts}` }));
    expect(await user.see('%')).toMatch(/Loading slow\.pl: \d+%/);
  });
});
