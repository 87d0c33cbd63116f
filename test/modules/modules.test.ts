import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { ROUTES } from './support.js';

const root = mkdtempSync(join(tmpdir(), 'wambat-modules-'));
afterAll(() => rmSync(root, { recursive: true }));

/** Returns the path of main.pl. */
function project(files: Record<string, string>): string {
  const directory = mkdtempSync(join(root, 'project-'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(directory, `${name}.pl`), `${text}\n`);
  return join(directory, 'main.pl');
}

const WRAPPED = `goal_expansion(double(X, Y), Y is 2 * X).
  p(L) :- maplist(double, [1], L).
  p(L) :- maplist(double, [2], L).`;

describe.each(Object.entries(ROUTES))('from %s', (_route, run) => {
  test('the first of two clashing imports stays, with a warning', () => {
    const main = project({
      a: ':- module(a, [p/1]). p(a).',
      b: ':- module(b, [p/1]). p(b).',
      main: ':- use_module(a). :- use_module(b).',
    });
    const { stdout, stderr } = run(main, 'p(X), write(X)');
    expect(stdout).toBe('a');
    expect(stderr).toContain('b:p/1 is not imported into user, which has it from a already');
  });

  test('one predicate may be imported by two ways', () => {
    const main = project({
      a: ':- module(a, [p/1]). p(a).',
      b: ':- module(b, []). :- reexport(a).',
      main: ':- use_module(a). :- use_module(b).',
    });
    expect(run(main, 'p(a), module_property(b, exports([p/1]))')).toMatchObject({ stderr: '', succeeded: true });
  });

  test('a local definition overrides an import, with a warning', () => {
    const main = project({ a: ':- module(a, [p/1]). p(a).', main: ':- use_module(a). p(main).' });
    const { stdout, stderr } = run(main, 'p(X), write(X)');
    expect(stdout).toBe('main');
    expect(stderr).toContain('The local definition of p/1 overrides the import from a');
  });

  test('an imported transparent predicate works in the module of its caller', () => {
    const main = project({
      a: ':- module(a, [note/1]). :- module_transparent note/1. note(X) :- assertz(noted(X)).',
      main: ':- use_module(a).',
    });
    expect(run(main, 'note(1), noted(1), m:note(2), clause(m:noted(2), true)').succeeded).toBe(true);
  });

  test('the hook of an imported module applies only to goals that name it', () => {
    const main = project({
      a: ':- module(a, []). goal_expansion(which(X), X = expanded).',
      main: ':- use_module(a). which(plain). p(X-Y) :- which(X), a:which(Y).',
    });
    expect(run(main, 'p(X), write(X)').stdout).toBe('plain-expanded');
  });

  test('a closure is expanded without parting the clauses around it', () => {
    const result = run(project({ main: WRAPPED }), 'findall(L, p(L), [[2], [4]])');
    expect(result).toMatchObject({ stderr: '', succeeded: true });
  });

  test('units keep their predicates, and see those of their module', () => {
    const unit = (name: string): string =>
      `:- begin_tests(${name}). v(${name}). test(v) :- hidden, forall(v(X), write(X)). :- end_tests(${name}).`;
    const main = project({ main: `:- module(main, [last/0]). hidden. ${unit('a')} ${unit('b')} last.` });
    expect(run(main, 'run_tests, last')).toEqual({ stdout: 'ab', stderr: '% 2 tests passed\n', succeeded: true });
  });
});

test('an expanded closure outlasts loading its file again', () => {
  const main = project({ main: WRAPPED });
  const result = ROUTES.source(main, `consult(${JSON.stringify(main)}), findall(L, p(L), [[2], [4]])`);
  expect(result).toMatchObject({ stderr: '', succeeded: true });
});

test('a unit that is left open ends with its file', () => {
  const main = project({ open: ':- begin_tests(open). test(a).', main: ':- consult(open). test(mine).' });
  expect(ROUTES.source(main, 'test(mine)').succeeded).toBe(true);
});

test('silent(true) leaves only faults, and options that do nothing are named', () => {
  const main = project({
    main: `:- set_test_options([silent(true), run(daily)]).
      :- begin_tests(u, [colour(red)]). test(good). test(bad) :- fail. :- end_tests(u).`,
  });
  const { stderr } = ROUTES.source(main, 'run_tests');
  for (const text of ['run(daily)', 'colour(red)', 'u:bad FAILED', '1 test failed']) expect(stderr).toContain(text);
  expect(stderr).not.toContain('passed');
});

test('meta-arguments are qualified under the debugger too', () => {
  const main = project({ main: ':- meta_predicate show(0). show(G) :- writeq(G).' });
  expect(ROUTES.source(main, 'debug, show(go), nodebug').stdout).toBe('user:go');
});

test('unloading a file takes back its operators and transparency', () => {
  const main = project({
    extra: ':- op(700, xfx, likes). :- module_transparent here/0.',
    main: 'here. :- consult(extra).',
  });
  const holds = '(current_op(_, _, likes) ; predicate_property(here, transparent))';
  const extra = JSON.stringify(main.replace('main.pl', 'extra.pl'));
  const goal = `findall(x, ${holds}, [_, _]), unload_file(${extra}), \\+ ${holds}, here`;
  expect(ROUTES.source(main, goal)).toMatchObject({ stderr: '', succeeded: true });
});

test('source_file/2 gives each file of a multifile predicate', () => {
  const main = project({ more: ':- multifile p/1. p(2).', main: ':- multifile p/1. p(1). :- consult(more).' });
  const goal = 'forall(source_file(p(_), F), (file_base_name(F, B), writeln(B)))';
  expect(ROUTES.source(main, goal).stdout).toBe('main.pl\nmore.pl\n');
});
