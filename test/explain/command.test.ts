import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { CLI } from '../cli/support.js';
import { ROOT } from '../../scripts/cases.js';
import { sampleTests } from '../support/extent.js';

sampleTests(2);

const EXAMPLES = join(ROOT, 'examples/explain');
const scratch = mkdtempSync(join(tmpdir(), 'wambat-explain-'));
afterAll(() => rmSync(scratch, { recursive: true }));

function explain(...args) {
  const options = { cwd: EXAMPLES, encoding: 'utf8', maxBuffer: 2 ** 26 };
  return spawnSync(process.execPath, [CLI, 'explain', ...args], options);
}

function file(name, text) {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

const lastLine = ({ stdout }) => stdout.trimEnd().split('\n').at(-1);

describe('the tutorial', () => {
  const page = readFileSync(join(ROOT, 'docs/tutorial.md'), 'utf8');
  const found = (pattern) => [...page.matchAll(pattern)].map((match) => match.slice(1));

  it.each(found(/^\$ wambat explain (.*)\n([^`]*)```/gm))('shows what `explain %s` prints', (line, printed) => {
    const args = line.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ''));
    expect(explain(...args)).toMatchObject({ stdout: printed, stderr: '' });
  });

  it.each(found(/^% (\w+\.pl?)\n([^]*?)```/gm))('quotes %s as it is', (name, text) => {
    expect(readFileSync(join(EXAMPLES, name), 'utf8')).toBe(text);
  });
});

it.each([
  [['unify', 'f(X, Y)', 'f(Y, X)'], 0, 'mgu: {X = Y}'],
  [['unify', 'f(_, _)', 'f(a, b)'], 0, 'mgu: {_A = a, _B = b}'],
  [['unify', 'f(a)', 'f(a, b)'], 1, 'no unifier: clash of different symbols in f(a) = f(a,b)'],
  [['unify', '1', '1.0'], 1, 'no unifier: clash of different symbols in 1 = 1.0'],
  [['tree', 'parent(dee, X)', 'family.pl'], 1, 'No answer.'],
  [['tree', 'X = f(X)'], 0, '1 answer: X = f(f(f(f(f(f(f(f(...))))))))'],
  [['tree', 'length(L, 2)'], 0, '1 answer: L = [_A1,_B1]'],
  [['tree', 'repeat', '--nodes', '3'], 0, 'The node limit of 3 cut the search off (see --nodes).'],
  [['prove', 'barber.p', '--strategy', 'input'], 1, '% SZS status GaveUp for barber.p'],
  [['prove', 'pelletier/25.p'], 0, '% SZS status Theorem for 25.p'],
])('explain %j ends with status %i', (args, status, line) => {
  const run = explain(...args);
  expect([run.status, lastLine(run)]).toEqual([status, line]);
});

it.each([
  ['p(1). p(X) :- p(X). p(2).', [], 'Prolog may never reach answers 4 to 6: a branch further left'],
  ['p(1). p(X) :- p(X). p(2).', ['--search=breadth'], 'Prolog may never reach answers 2, 4, 6:'],
  ['p(1). p(X) :- p(X). p(2).', ['--proof', '--answer=4'], 'Prolog may never reach this answer:'],
  ['p(1). p(X) :- p(X). p(2).', ['--proof', '--answer=3'], 'p/1 #1'],
  ['p(1). p(X) :- p(X). p(2).', ['--format=json'], '"doubtful":[4,5,6]'],
  ['p(1). p(X) :- p(X).', [], 'The depth limit of 3'],
  ['p(1). p(2) :- \\+ q, fail. p(3). q :- q.', [], 'Prolog may never reach answer 2:'],
])('says which answers of `%s` lie beyond a branch that was cut off %j', (program, args, ending) => {
  expect(lastLine(explain('tree', 'p(X)', file('p.pl', program), '--depth=3', ...args))).toContain(ending);
});

it('blames only the node limit when that ends a search by breadth', () => {
  const { stdout } = explain('tree', 'n(X)', file('n.pl', 'n(s(X)) :- n(X).\nn(0).'), '--search=breadth', '--nodes=8');
  expect(stdout).toContain('X = s(s(0))\nThe node limit of 8');
  expect(stdout).not.toContain('depth limit');
});

it.each([
  [['unify', 'f(', 'a'], 'syntax error'],
  [['tree', 'missing', 'family.pl'], 'missing/0'],
  [['tree', 'larger(1, 2, X)', 'control.pl', '--select', 'right'], 'leftmost goal'],
  [['tree', 'true', '--depth', '501'], '500 steps deep at most'],
  [['model', 'control.pl'], "not definite, as !/0 is not one of the program's predicates: larger(X,Y,X) :- X>=Y,!."],
  [['prove', 'missing.p'], 'missing.p does not exist'],
  [['clauses', file('mixed.p', '\nfof(a, axiom, p & q | r).')], 'mixed.p:2: syntax error: brackets must say'],
])('explain %j is an error', (args, message) => {
  expect(explain(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

it('reports a timeout of the prover as its status', () => {
  const run = explain(
    'prove',
    file('endless.p', 'cnf(a, axiom, p(f(X))).'),
    '--strategy',
    'ground',
    '--timeout',
    '0.2',
  );
  expect([run.status, lastLine(run)]).toEqual([1, '% SZS status Timeout for endless.p']);
});

it('expands the predicates of an imported module', () => {
  const module = file('pets.pl', ':- module(pets, [pet/1]).\npet(Animal) :- cat(Animal).\ncat(tom).\n');
  expect(explain('tree', 'pet(X)', module).stdout).toContain('pet/1 #1 {Animal1 = X}\n   cat(X)\n   └─ cat/1 #1');
});

it("keeps the query's variable names apart from those of the clauses", () => {
  expect(explain('tree', 'flies(B1)', 'control.pl').stdout).toContain('{B_1 = B1}');
});

describe('a drawing', () => {
  const hostile = `write(noise), X = '</text><b a="1">&\\\\'`;

  it('holds no output of the program, and lists short answers first by breadth', () => {
    const { stdout, stderr } = explain(
      'tree',
      '(write(noise), X = 1 ; X = 2)',
      '--search',
      'breadth',
      '--format',
      'json',
    );
    expect(JSON.parse(stdout)).toMatchObject({ answers: ['X = 2', 'X = 1'], limits: [], tree: { kind: 'goals' } });
    expect(stderr).toBe('noise');
  });

  it('escapes text in SVG and DOT', () => {
    expect(explain('tree', hostile, '--format', 'svg').stdout).toContain(
      '&#60;/text&#62;&#60;b a=&#34;1&#34;&#62;&#38;',
    );
    expect(explain('tree', hostile, '--format', 'dot').stdout).toContain(String.raw`<b a=\"1\">&amp;\\\\'`);
  });

  it.each(['text', 'svg', 'dot', 'json'])('reaches the greatest depth as %s', (format) => {
    const run = explain(
      'tree',
      'a',
      file('loop.pl', 'a :- a.'),
      '--depth',
      '500',
      '--nodes',
      '600',
      '--format',
      format,
    );
    expect(run).toMatchObject({ status: 1, stderr: '', stdout: expect.stringMatching(/depth.limit/) });
  });

  it('has no texts that overlap or leave the picture', () => {
    const svg = explain('tree', 'ancestor(X, Y), flies(Z)', 'family.pl', 'control.pl', '--format', 'svg').stdout;
    const width = Number(/width="(\d+)"/.exec(svg)[1]);
    const texts = [...svg.matchAll(/<text x="([\d.]+)" y="([\d.]+)".*?>(.*)</g)].map(([, x, y, text]) => {
      const half = (text.replace(/&#\d+;/g, '.').length * 0.6 * 13) / 2;
      return { left: Number(x) - half, right: Number(x) + half, y: Number(y), text };
    });
    const overlap = (a, b) => a !== b && Math.abs(a.y - b.y) < 13 && a.left < b.right && b.left < a.right;
    expect(texts.length).toBeGreaterThan(100);
    expect(texts.filter((a) => a.left < 0 || a.right > width || texts.some((b) => overlap(a, b)))).toEqual([]);
  });
});
