import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { CLI, converse, directoryWith, wambat } from '../cli/support.js';
import { linesOf, NUMBERS } from './support.js';

const tutorial = readFileSync('docs/tutorial.md', 'utf8').split('\n## The debugger\n')[1];
const examples = [...tutorial.matchAll(/^\$ (?:printf '(.*)' \| )?wambat (.*)\n([^`]*)```/gm)];

it.each(examples.map(([, input = '', line, printed]) => [line, input, printed]))(
  'the tutorial shows what `%s` prints',
  (line, input, printed) => {
    const args = line.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ''));
    const { stdout, stderr } = wambat(args, { cwd: 'examples/explain', input: input.replaceAll('\\n', '\n') });
    expect(stderr + stdout).toBe(printed);
  },
);

it('traces a bytecode file as it does the source', () => {
  const cwd = directoryWith({ 'p.pl': `${NUMBERS}main :- leash(-all), trace, p(X), X < 4.\n` });
  wambat(['compile', 'p.pl'], { cwd });
  const run = wambat(['run', 'p.wamb', '-g', 'main'], { cwd });
  expect(run).toEqual(wambat(['run', 'p.pl', '-g', 'main'], { cwd }));
  expect(run.stderr).toMatch(/Fail: 2>2\n[^]*Exit: 3<4\n$/);
});

it('takes commands and queries from one pipe, and numbers each query afresh', () => {
  const cwd = directoryWith({ 'p.pl': NUMBERS });
  const { stdout, stderr } = wambat(['p.pl'], { cwd, input: 'trace.\np(X).\ns\na\nq(3).\nnotrace.\np(X).\n' });
  expect(linesOf(stdout)).toEqual(['true.', 'true.', 'true.', 'X = 3.']);
  expect(linesOf(stderr)).toEqual([
    '1 1 Call: p(_1) ? skip',
    '1 1 Exit: p(3) ? abort',
    'Error: Execution aborted',
    '1 1 Call: q(3) ? creep',
    '1 1 Exit: q(3) ? creep',
  ]);
});

// The options are those of util-linux `script`.
it.runIf(process.platform === 'linux')('takes single keys on a terminal', async () => {
  const cwd = directoryWith({ 'p.pl': NUMBERS });
  const env = { ...process.env, TERM: 'xterm', WAMBAT_HISTORY: join(cwd, 'history'), NODE: process.execPath, CLI };
  const user = converse('script', ['-qec', 'exec "$NODE" "$CLI" p.pl', '/dev/null'], { cwd, env });
  const ask = (keys, awaited) => (user.type(keys), user.see(awaited));
  await user.see('?- ');
  await ask('trace.\r', '[trace] ?- ');
  await ask('p(X).\r', 'Call: p(_1) ? ');
  await ask('\r', 'Call: q(_1) ? ');
  await ask('u', '|: ');
  await ask('q(9)\r', 'Exit: q(9) ? ');
  expect(await ask('n', '?- ')).toMatch(/X = 9\.\n\n(?!.*trace)/);
});
