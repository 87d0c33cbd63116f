// The import of each library, as a bundle would have it: with no installed package to fall back on.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execFileSync } from 'node:child_process';
import { afterAll, expect, test } from 'vitest';
import { Prolog } from '../../runtime/index.js';
import { nodeFiles } from '../../runtime/node-host.js';
import { libraryFiles } from '../../scripts/library-files.js';
import { casesIn } from '../../scripts/cases.js';

const scratch = mkdtempSync(join(tmpdir(), 'wambat-libraries-'));
afterAll(() => rmSync(scratch, { recursive: true }));

test('each library runs its examples on wambat/core, with nothing but its own import', () => {
  for (const name of ['core.js', 'library']) cpSync(join('dist', name), join(scratch, name), { recursive: true });
  const plan = libraryFiles()
    .filter(({ entry, name, loaded }) => entry !== 'core' && (loaded !== 'part' || name.startsWith('system/')))
    .map(({ name, path }) => ({ name, queries: casesIn(path).map(({ query }) => query) }));
  writeFileSync(join(scratch, 'package.json'), '{ "type": "module" }');
  writeFileSync(
    join(scratch, 'run.js'),
    `import { Prolog } from './core.js';
    const lacking = [];
    for (const { name, queries } of ${JSON.stringify(plan)}) {
      const libraries = [(await import('./library/' + name + '.js')).default];
      const prolog = new Prolog({ libraries, stdout() {}, stderr() {}, timeout: 20000 });
      prolog.consult(':- use_module(library(' + name + ')).');
      for (const query of queries) {
        try { prolog.once(query); } catch ({ message }) { if (/bundle lacks|Unknown procedure: \\w+:/.test(message)) lacking.push(name + ': ' + message); }
      }
    }
    console.log(JSON.stringify(lacking));`,
  );
  expect(plan.length).toBeGreaterThan(30);
  expect(JSON.parse(execFileSync(process.execPath, [join(scratch, 'run.js')], { encoding: 'utf8' }))).toEqual([]);
});

test('a bundle needs no import for a library whose useful part is built in', () => {
  cpSync(join('dist', 'index.js'), join(scratch, 'index.mjs'));
  const uses = 'charsio filesex operators prolog_code prolog_stack statistics time varnumbers'.split(' ');
  const goal = `${uses.map((name) => `use_module(library(${name}))`)}, comma_list((a,b), L), call_with_time_limit(9,
    (directory_file_path(a, b, P), varnumbers(f, T)))`;
  const script = `import { Prolog } from './index.mjs'; console.log(JSON.stringify(new Prolog().once(\`${goal}\`)));`;
  writeFileSync(join(scratch, 'built-in.mjs'), script);
  const printed = execFileSync(process.execPath, [join(scratch, 'built-in.mjs')], { encoding: 'utf8' });
  expect(JSON.parse(printed)).toEqual({ L: ['a', 'b'], P: 'a/b', T: 'f' });
});

test('a bundle of wambat has every library and predicate that was released, with no import', () => {
  const [libraries, predicates] = readFileSync('test/api/released-names.txt', 'utf8')
    .split('\n\n')
    .map((part) => part.trim().split(/\s+/));
  cpSync('dist/index.js', join(scratch, 'index.mjs'));
  writeFileSync(
    join(scratch, 'released.mjs'),
    `import { Prolog } from './index.mjs';
    const holds = (prolog, goal, bindings) => { try { return prolog.once(goal, bindings); } catch { return false; } };
    const prolog = new Prolog();
    const isDefined = (indicator) => {
      const [, Name, arity] = /^(.*)\\/(\\d+)$/.exec(indicator);
      return holds(prolog, 'functor(_H, Name, Arity), predicate_property(_H, defined)', { Name, Arity: Number(arity) });
    };
    console.log(JSON.stringify([
      ...${JSON.stringify(libraries)}.filter((Name) => !holds(new Prolog(), 'use_module(library(Name))', { Name })),
      ...${JSON.stringify(predicates)}.filter((indicator) => !isDefined(indicator)),
    ]));`,
  );
  expect(predicates.length).toBeGreaterThan(800);
  expect(JSON.parse(execFileSync(process.execPath, [join(scratch, 'released.mjs')], { encoding: 'utf8' }))).toEqual([]);
});

test("a program's own file wins over a further library of its name", () => {
  writeFileSync(join(scratch, 'fastrw.pl'), ':- module(own, [whose/1]). whose(mine).');
  const prolog = new Prolog({ files: nodeFiles });
  const goal = 'assertz(library_directory(Dir)), use_module(library(fastrw)), whose(X)';
  expect(prolog.once(goal, { Dir: scratch }).X).toBe('mine');
});

test('a load can hand over a library that was missing', () => {
  for (const name of ['core.js', 'library']) cpSync(join('dist', name), join(scratch, name), { recursive: true });
  writeFileSync(join(scratch, 'package.json'), '{ "type": "module" }');
  writeFileSync(
    join(scratch, 'later.js'),
    `import { compile, Prolog } from './core.js';
    import heaps from './library/heaps.js';
    import base64 from './library/base64.js';
    const prolog = new Prolog();
    const ask = (goal) => { try { return prolog.once(goal).X; } catch (error) { return error.name; } };
    const both = () => [ask('empty_heap(_H), heap_size(_H, X)'), ask('base64(a, X)')];
    const seen = both();
    prolog.consult('', { libraries: [heaps] });
    prolog.load(compile('a.'), { libraries: [base64] });
    console.log(JSON.stringify([...seen, ...both()]));`,
  );
  const printed = execFileSync(process.execPath, [join(scratch, 'later.js')], { encoding: 'utf8' });
  expect(JSON.parse(printed)).toEqual(['PrologError', 'PrologError', 0, 'YQ==']);
});

test('libraries must be imported ones', () => {
  expect(() => new Prolog().consult('', { libraries: ['chr'] })).toThrow(/libraries.*wambat\/library\/NAME/);
  expect(() => new Prolog({ libraries: ['chr'] })).toThrow(/libraries.*wambat\/library\/NAME/);
});
