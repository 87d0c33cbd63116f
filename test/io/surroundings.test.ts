import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Prolog } from '../../runtime/index.js';
import { nodeFiles } from '../../runtime/node-host.js';
import { directoryWith } from '../cli/support.js';
import { memoryFiles, run } from './support.js';

it('gives each engine a working directory of its own', () => {
  const Directory = directoryWith({ 'p.pl': 'p(1).' });
  const before = process.cwd();
  const [moved, other] = [new Prolog({ files: nodeFiles }), new Prolog({ files: nodeFiles })];
  expect(moved.once('chdir(Directory), consult(p), p(X), tell(out), write(X), told', { Directory }).X).toBe(1);
  expect(readFileSync(join(Directory, 'out'), 'utf8')).toBe('1');
  expect(other.once('working_directory(D, D)')).toEqual({ D: `${before}/` });
  expect(process.cwd()).toBe(before);
});

it('keeps what a program sets in the environment to its engine', () => {
  const env = { HOME: '/home/ann', MODE: 'test' };
  const [changed, other] = [new Prolog({ env, files: nodeFiles }), new Prolog({ env })];
  const goal = "setenv(n, 1), unsetenv('MODE'), \\+ getenv('MODE', _), expand_file_name('~/$n', Files)";
  expect(changed.once(goal)).toEqual({ Files: ['/home/ann/1'] });
  expect(other.once("\\+ getenv(n, _), getenv('MODE', Mode)")).toEqual({ Mode: 'test' });
  expect(env).toEqual({ HOME: '/home/ann', MODE: 'test' });
});

it('makes temporary files where the flag tmp_dir says', () => {
  const Directory = directoryWith();
  const goal = 'set_prolog_flag(tmp_dir, Directory), tmp_file(a, _File), file_directory_name(_File, Found)';
  expect(new Prolog({ files: nodeFiles }).once(goal, { Directory }).Found).toBe(Directory);
});

it('does with the methods that a file system has, and refuses the rest', () => {
  const files = memoryFiles({ a: '' });
  expect(run('same_file(a, b)', { files }).output).toBe('failed');
  expect(run('chmod(a, 0)', { files }).output).toBe('permission_error(modify,file,a)');
});

it.each(['link_file(f, l, symbolic)', 'chmod(f, 0o600)', 'set_time_file(f, _, [modified(0)])'])(
  'lets no guarded copy of nodeFiles be gone round by %s',
  (change) => {
    const goal = `chdir('${directoryWith({ f: '' })}'), ${change}`;
    expect(run(goal, { files: { ...nodeFiles, open: undefined } }).output).toMatch(/^permission_error/);
    expect(run(goal, { files: { ...nodeFiles } }).output).toBe('');
  },
);
