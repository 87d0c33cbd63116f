import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, directoryWith } from './support.js';

/** A copy of the built command, with the cache that the build made. */
function installation() {
  const root = directoryWith({ 'empty.pl': '' });
  const dist = join(root, 'dist');
  cpSync(dirname(CLI), dist, { recursive: true, filter: (path) => !path.endsWith('types') });
  const run = (env = {}, ...files: string[]) => {
    const args = [join(dist, 'cli.cjs'), 'query', 'append(X, [b], [a,b])', ...files];
    const options = { encoding: 'utf8', cwd: root, env: { XDG_CACHE_HOME: join(root, 'caches'), ...env } };
    const { stdout, stderr, status } = spawnSync(process.execPath, args, options);
    expect({ stdout, stderr, status }).toEqual({ stdout: 'X = [a]\n', stderr: '', status: 0 });
  };
  const caches = () => readdirSync(dist).filter((name) => name.endsWith('.cache'));
  for (const name of caches()) rmSync(join(dist, name));
  run();
  return { dist, run, caches, file: join(dist, caches()[0]) };
}

test.each([
  ['empty', () => ''],
  ['truncated', (bytes) => bytes.subarray(0, bytes.length - 4096)],
  ['damaged', (bytes) => bytes.map((byte, i) => (i > 4096 && i < 40_000 ? byte ^ 0x55 : byte))],
  [
    'of another Node',
    (bytes) =>
      Buffer.from(bytes.toString('latin1').replace(process.version, 'v0'.padEnd(process.version.length)), 'latin1'),
  ],
])('a cache that is %s is not used, and is made anew', (_, spoil) => {
  const { run, file } = installation();
  const spoilt = Buffer.from(spoil(readFileSync(file)));
  writeFileSync(file, spoilt);
  run();
  expect(readFileSync(file).equals(spoilt)).toBe(false);
});

test('a cache that cannot be read or replaced costs only time', () => {
  const { dist, run, file } = installation();
  rmSync(file);
  mkdirSync(join(file, 'in the way'), { recursive: true });
  run();
  expect(readdirSync(dist).filter((name) => name.endsWith('.tmp'))).toEqual([]);
});

test('it stops changing after a few runs, and other flags get a cache of their own', () => {
  const { run, file, caches } = installation();
  run();
  run();
  const settled = readFileSync(file);
  run();
  run({ NODE_OPTIONS: '--max-old-space-size=500' });
  expect(readFileSync(file).equals(settled)).toBe(true);
  expect(caches()).toHaveLength(2);
});

test.runIf(/^v2[024]\./.test(process.version))("the kernel's code is kept once, and again if it is damaged", () => {
  const { dist, run, caches } = installation();
  for (let i = 0; i < 3; i++) run({}, 'empty.pl');
  const file = join(dist, caches().find((name) => name.startsWith('kernel.')) as string);
  const { ino } = statSync(file);
  run({}, 'empty.pl');
  expect(statSync(file).ino).toBe(ino);

  const damaged = readFileSync(file).fill(0x55, 4096, 40_000);
  writeFileSync(file, damaged);
  run({}, 'empty.pl');
  expect(readFileSync(file).equals(damaged)).toBe(false);
});
