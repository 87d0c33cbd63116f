import { readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { directoryWith, wambat } from './support.js';

const PROGRAM = {
  'src/main.pl': ':- use_module(lib/m).\n:- include(part).\n:- write(loading).\n:- initialization(go).\n',
  'src/part.pl': 'go :- size([a], N), write(N).\n',
  'src/lib/m.pl': ':- module(m, [size/2]).\nsize([], 0).\nsize([_|T], s(N)) :- size(T, N).\n',
};

test('compiling runs nothing, and the result runs without the sources', () => {
  const cwd = directoryWith(PROGRAM);
  expect(wambat(['compile', 'src/main.pl', '-o', 'out.wamb'], { cwd })).toEqual({ stdout: '', stderr: '', status: 0 });
  rmSync(join(cwd, 'src'), { recursive: true });
  expect(wambat(['run', 'out.wamb'], { cwd })).toEqual({ stdout: 'loadings(0)', stderr: '', status: 0 });
});

test('the same source gives the same bytes, beside the first file', () => {
  const [one, other] = [directoryWith(PROGRAM), directoryWith(PROGRAM)];
  wambat(['compile', 'src/main'], { cwd: one });
  wambat(['compile', join(other, 'src/main.pl')]);
  expect(readFileSync(join(one, 'src/main.wamb'))).toEqual(readFileSync(join(other, 'src/main.wamb')));
});

test('reports every error and writes nothing', () => {
  const cwd = directoryWith({ 'a.pl': 'p(.\nq :- 1.\n', 'b.pl': 'r).\n', 'a.wamb': 'old' });
  const { status, stderr } = wambat(['compile', 'a.pl', 'absent.pl', 'b.pl'], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/a\.pl:1:.*a\.pl:2:.*absent\.pl.*b\.pl:1:/s)]);
  expect([readdirSync(cwd).length, readFileSync(join(cwd, 'a.wamb'), 'utf8')]).toEqual([3, 'old']);
});

test.each(['src/main.pl', 'src/part.pl', 'src/lib/m.pl', 'link'])('will not overwrite %s', (output) => {
  const cwd = directoryWith(PROGRAM);
  symlinkSync('src/main.pl', join(cwd, 'link'));
  expect(wambat(['compile', 'src/main.pl', '-o', output], { cwd }).status).toBe(2);
  for (const [name, text] of Object.entries(PROGRAM)) expect(readFileSync(join(cwd, name), 'utf8')).toBe(text);
});

test('an output that cannot be written', () => {
  const { stderr, status } = wambat(['compile', 'src/main.pl', '-o', 'no/out.wamb'], { cwd: directoryWith(PROGRAM) });
  expect([status, stderr]).toEqual([2, 'Error: Cannot write no/out.wamb: no such file or directory\n']);
});

test.each([
  ['truncated', (bytes) => bytes.subarray(0, 40)],
  ['damaged', (bytes) => bytes.map((byte, i) => (i === 40 ? ~byte : byte))],
  ['newer', (bytes) => bytes.map((byte, i) => (i === 6 ? 99 : byte))],
  ['not a wambat', () => 'p(1).\n'],
])('a refusal is one line: %s', (word, spoil) => {
  const cwd = directoryWith(PROGRAM);
  wambat(['compile', 'src/main.pl', '-o', 'p.wamb'], { cwd });
  writeFileSync(join(cwd, 'p.wamb'), spoil(readFileSync(join(cwd, 'p.wamb'))));
  const stderr = expect.stringMatching(new RegExp(`^Error: p.wamb: ${word} bytecode file.*\n$`));
  for (const command of ['run', 'disasm']) {
    expect(wambat([command, 'p.wamb'], { cwd })).toEqual({ stdout: '', stderr, status: 2 });
  }
});

test('disasm shows the same code for source and bytecode', () => {
  const cwd = directoryWith(PROGRAM);
  wambat(['compile', 'src/main.pl'], { cwd });
  const { stdout } = wambat(['disasm', 'src/main.pl'], { cwd });
  expect(stdout).toMatch(/^go\/0:.*% module m\nsize\/2:\n +switch_on_term.*get_list.*execute size\/2/s);
  expect(wambat(['disasm', 'src/main.wamb'], { cwd }).stdout).toBe(stdout);
  expect(wambat(['disasm', 'src/main.wamb', 'size/2'], { cwd }).stdout).toBe(stdout.slice(stdout.indexOf('%')));
  expect(wambat(['disasm', 'src/main.wamb', 'size/3'], { cwd })).toMatchObject({ stdout: '', status: 2 });
});
