// The examples run against the built package, which they import by its name.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const node = (args, input = '') =>
  execFileSync(process.execPath, args, { cwd: ROOT, input, encoding: 'utf8', env: { NO_COLOR: '1' } })
    .trimEnd()
    .split('\n');

const examples = ['docs/embedding.md', 'docs/workers.md'].flatMap((page) => {
  const guide = readFileSync(`${ROOT}${page}`, 'utf8');
  return [...guide.matchAll(/^```[jt]s\n(.*?)^```/gms)].map(({ 1: code, index }) => ({
    code,
    page,
    line: guide.slice(0, index).split('\n').length,
  }));
});

test.each(examples)('the example at line $line of $page', ({ code }) => {
  const expected = [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line);
  expect(node(['--input-type=module'], transformSync(code, { loader: 'ts' }).code)).toEqual(expected);
});
