import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { disassemble } from '../../tools/index.js';
import { PASSES } from '../../vm/wasm/passes/index.js';
import { CLI, directoryWith, wambat } from './support.js';

const PROGRAM = `:- write(loading), nl.
:- dynamic empty/1.
:- table reach/1.
len([], N, N).
len([_|T], N0, N) :- N1 is N0 + 1, len(T, N1, N).
doubles(L, R) :- maplist([X, Y]>>(Y is 2 * X), L, R).
reach(start).
make(X, point(X, 300, 'a b', [1000, "s"])).
${Array.from({ length: 201 }, (_, i) => `row(${i}).`).join('\n')}
long(X) :- ${Array.from({ length: 800 }, () => 'reach(X)').join(', ')}.
`;
const disasm = (...args: string[]) => wambat(['disasm', 'p.pl', ...args], { cwd: directoryWith({ 'p.pl': PROGRAM }) });
const headings = (text: string): string[] => text.match(/^\S.*/gm) ?? [];

test('the IR of source and bytecode lists their own predicates, and nothing runs', () => {
  const cwd = directoryWith({ 'p.pl': PROGRAM });
  wambat(['compile', 'p.pl'], { cwd });
  for (const file of ['p.pl', 'p.wamb']) {
    const { stdout, stderr, status } = wambat(['disasm', file, '--stage', 'ir'], { cwd });
    expect([stderr, status]).toEqual(['', 0]);
    expect(headings(stdout)).toEqual(
      expect.arrayContaining([
        ...['len/3', 'doubles/2', 'reach/1', 'make/2'].map((name) => `predicate ${name}`),
        expect.stringMatching(/^predicate \$doubles\/2/),
        '% empty/1 is not translated: it has no clauses',
        expect.stringMatching(/^% row\/1 is not translated: it is a table of more than 200 facts/),
        '% long/1 is not translated: it is too large',
      ]),
    );
    expect(headings(stdout).join()).not.toContain('maplist');
  }
});

test('-g specialises the code, and the output of the program goes to stderr', () => {
  const { stdout, stderr, status } = disasm('len/3', '--stage', 'ir', '-g', 'len([a], 0, N), write(N), halt');
  expect([stderr, status]).toEqual(['loading\n1', 0]);
  expect(stdout).toMatch(/^predicate len\/3\n.*^function len\/3.*tailCall len\/3/ms);
  expect(disasm('len/3', '--stage=ir', '-g', 'len([a], 0, _)', '--without=functions').stdout).not.toContain('function');
});

test.each([
  ['fail', 1],
  ['throw(oops)', 2],
])('after -g %s there is still a listing', (goal, status) => {
  const stdout = expect.stringMatching(/^\(func \$".*len\/3.*i32\.load/s);
  expect(disasm('len', '--stage', 'wasm', '-g', goal)).toMatchObject({ stdout, status });
});

test.each([
  ['row/1 --stage ir', 'row/1 is not translated: it is a table'],
  ['long/1 --stage wasm', 'long/1 is not translated: it is too large'],
  ['len/2 --stage ir', 'p.pl does not define len/2'],
  ['--stage ssa', 'wam, ir, wasm'],
  ['-g true', '-g has no effect on WAM code'],
  ['--without fold', '--without has no effect on WAM code'],
  ['--stage ir --no-jit', '--no-jit translates nothing'],
])('disasm %s is refused', (args, message) => {
  expect(disasm(...args.split(' '))).toEqual({ stdout: '', stderr: expect.stringContaining(message), status: 2 });
});

test('without WebAssembly there is no later stage', () => {
  const args = ['--jitless', CLI, 'disasm', 'examples/family.pl', '--stage', 'ir'];
  const stderr = expect.stringContaining('lacks the WebAssembly');
  expect(spawnSync(process.execPath, args, { encoding: 'utf8' })).toMatchObject({ stdout: '', stderr, status: 2 });
});

test('--without takes the names of passes, before or after the command', () => {
  const query = ['query', 'X = 1'];
  expect(wambat(['--without', 'fold', ...query, '--without', 'sink,inline'])).toMatchObject({
    stdout: 'X = 1\n',
    status: 0,
  });
  const stderr = expect.stringContaining(`There is no pass 'folds'. The passes are ${PASSES.join(', ')}.`);
  expect(wambat([...query, '--without', 'sink,folds'])).toEqual({ stdout: '', stderr, status: 2 });
  expect(wambat(['--no-jit', ...query, '--without', 'fold'])).toMatchObject({ stdout: '', status: 2 });
});

test('a text is listed without the command, with its constants as terms', () => {
  const { text, problems } = disassemble(PROGRAM, 'ir', { predicate: 'make/2' });
  expect(problems).toEqual([]);
  expect(text).toContain('<"s">');
  for (const term of ['point/4', '300', "'a b'", '1000', '[]'])
    expect(text).toMatch(new RegExp(`store .*, <${term.replace('[', '\\[')}>`));
});

test('a library predicate is listed by name, and errors are problems', () => {
  const { text } = disassemble(PROGRAM, 'ir', { predicate: 'maplist/3', goal: 'doubles([1], _)' });
  expect(text).toMatch(/^predicate \S*maplist\/3/);
  expect(disassemble('p(.', 'wasm', { predicate: 'p' }).problems).toEqual([
    expect.stringContaining('syntax error'),
    'The program does not define p',
  ]);
});
