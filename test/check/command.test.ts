import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { directoryWith, wambat } from '../cli/support.js';

test('the status says whether there are errors, or only warnings', () => {
  const cwd = directoryWith({ 'd/main.pl': ':- consult(util).', 'd/util.pl': 'p(X).', 'bad.pl': 'p(.' });
  expect(wambat(['check', 'd/main'], { cwd })).toEqual({
    stdout: 'd/util.pl:1:3: warning: Singleton variable X. If that is meant, write _X.\n',
    stderr: '',
    status: 1,
  });
  const { stdout, status } = wambat(['check', 'bad.pl', '--json'], { cwd });
  expect([JSON.parse(stdout), status]).toMatchObject([[{ file: 'bad.pl', line: 1, column: 3, kind: 'syntax' }], 2]);
  expect(wambat(['check', 'none.pl'], { cwd })).toMatchObject({ stderr: expect.stringMatching(/none.pl/), status: 2 });
});

test('nothing runs, is printed or is written', () => {
  const program = `make :- open('made', write, S), close(S).
    term_expansion(a, b) :- write(hook), catch(make, _, true).
    a.
    :- write(directive), make.
    :- initialization(make).
    :- halt(5).`;
  const cwd = directoryWith({ 'p.pl': program });
  expect(wambat(['check', 'p.pl'], { cwd })).toEqual({ stdout: '', stderr: '', status: 0 });
  expect(readdirSync(cwd)).toEqual(['p.pl']);
});
