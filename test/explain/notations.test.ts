// How `tree`, `model`, `unify` and `term` take their input on the command line.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { directoryWith, wambat } from '../cli/support.js';
import { ROOT } from '../../scripts/cases.js';

const FILES = {
  'elem.txt': 'elem(X, X·L) ←;\nelem(X, Y·L) ← elem(X, L);\n← elem(X, a·nil);\n',
  'own.pl': 'p(1) :- !.\np(2).\n?- p(X).\n',
  'equations.txt': '% Exercise 1\nf(x₁) ≐ f(y)\ny ≐ a\n',
};
const explain = (...args) => wambat(['explain', ...args], { cwd: directoryWith(FILES) });

const manual = readFileSync(join(ROOT, 'docs/explain.md'), 'utf8');
const examples = [...manual.matchAll(/^\$ wambat explain ((?:tree|unify) .*)\n([^`]*)```/gm)].map((match) =>
  match.slice(1),
);

it.each(examples)('the manual shows what `explain %s` prints', (line, stdout) => {
  const args = line.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ''));
  expect(explain(...args)).toMatchObject({ stdout, stderr: '' });
});

it.each([
  [['tree', 'elem.txt'], 0, '1 answer: X = a'],
  [['tree', '← elem(b, a·nil)', 'elem.txt', '--derivation'], 1, '1. ← elem(b, nil)\n     failure'],
  [['tree', 'own.pl', '--format', 'json'], 0, '{"rule":"p/1 #2","unifier":["X = 2"],"node":'],
  [['tree', 'own.pl', '--format', 'json'], 0, '{"kind":"cut","terms":[],"edges":[]}}]}}'],
  [['model', 'elem.txt', '--steps', '1'], 0, '{elem(X, X·Y)}'],
  [['unify', 'equations.txt'], 0, 'mgu: {x₁ ≐ a, y ≐ a}'],
  [['unify', '-e', String.raw`\(\left\{ \operatorname{f}(x) \doteq f(\text{a\_b}) \right\}\)`], 0, '{x ≐ a_b}'],
  [['unify', 'f(n)', 'f(a)', '--vars', 'n'], 0, 'Variables: n. Constants: a.'],
  [['term', 'f(X)', '--format', 'latex'], 0, '[{{X}}, open]'],
  [['tree', 'missing.txt'], 2, 'missing.txt does not exist'],
  [['tree', '-e', 'p.'], 2, 'There is no goal'],
  [['tree', 'p(X)', 'elem.txt', 'own.pl'], 2, 'elem.txt has arrows, but own.pl is Prolog'],
  [['model', 'own.pl', '--vars', 'x'], 2, '--vars is for programs with arrows'],
  [['unify', 'a', '-e', 'x = a'], 2, 'either two terms'],
])('explain %j ends with status %i', (args, status, text) => {
  expect(explain(...args)).toMatchObject({
    status,
    [status === 2 ? 'stderr' : 'stdout']: expect.stringContaining(text),
  });
});
