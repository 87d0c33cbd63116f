import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { directoryWith } from '../cli/support.js';
import { compileFile, newEngine, ROUTES } from './support.js';

const MODULE = ':- module(m, [a/1, b/1, op(700, xfx, ~>)]).\na(X) :- hidden(X).\nb(2).\nhidden(1).\n';
const undefinedHere = (goal) => `catch((${goal}, fail), error(existence_error(procedure, _), _), true)`;
const rows = (count) =>
  Array.from({ length: count }, (_, n) => `r(${n}, [a${n}, "s", 1.5, ${2n ** 70n}|X], f(X, _)).\n`).join('');

// Each has the text of main.pl, a goal that must succeed, and the other files.
const PROGRAMS = {
  'a module and its operators': [
    ':- use_module(m).\nt(x ~> y).',
    `a(1), t(_ ~> y), m:hidden(1), ${undefinedHere('hidden(_)')}`,
  ],
  'an import list': [':- use_module(m, [a/1 as c]).', `c(1), ${undefinedHere('b(_)')}`],
  'except/1': [':- use_module(m, except([a/1])).', `b(2), ${undefinedHere('a(_)')}`],
  'a private name used twice': [':- use_module(m).\nhidden(9).', 'a(1), hidden(9)'],
  'reexport/1': [':- use_module(n).\nt(x ~> y).', 'a(1), t(_)', { 'n.pl': ':- module(n, []).\n:- reexport(m).' }],
  'paths from the importing file': [
    ":- use_module('d/n').",
    'c(1), d',
    { 'd/n.pl': ":- module(n, [c/1, d/0]).\n:- use_module('../m').\n:- include(i).\nc(X) :- a(X).", 'd/i.pl': 'd.' },
  ],
  'modules that import each other': [
    ':- use_module(even).',
    'even(s(s(0)))',
    {
      'even.pl': ':- module(even, [even/1]).\n:- use_module(odd).\neven(0).\neven(s(N)) :- odd(N).',
      'odd.pl': ':- module(odd, [odd/1]).\n:- use_module(even).\nodd(s(N)) :- even(N).',
    },
  ],
  'meta_predicate/1': [
    ':- module(top, [t/0]).\n:- use_module(n).\nt :- twice(own).\nown.',
    't',
    { 'n.pl': ':- module(n, [twice/1]).\n:- meta_predicate twice(0).\ntwice(G) :- G, G.' },
  ],
  'a clause for another module': ['o:p(X) :- q(X).\nq(1).\no:g --> [a].', 'o:p(1), phrase(o:g, [a])'],
  'multifile/1': [
    ':- multifile p/1.\np(1).\n:- [n].',
    'findall(X, p(X), [1,2])',
    { 'n.pl': ':- multifile p/1.\np(2).' },
  ],
  'a hook in two files': ['term_expansion(a, p).\n:- [n].\na.\nb.', 'p, q', { 'n.pl': 'term_expansion(b, q).' }],
  'file_search_path/2': [
    'file_search_path(top, d).\nfile_search_path(low, low(x)).\nfile_search_path(low, top(e)).\n:- use_module(low(n)).',
    'p',
    { 'd/e/n.pl': ':- module(n, [p/0]).\np.' },
  ],
  'exists_source/1': [':- if(exists_source(m)).\np.\n:- endif.\n:- if(exists_source(no)).\n)(.\n:- endif.', 'p'],
  'ensure_loaded/1 twice': [
    ':- dynamic seen/0.\n:- ensure_loaded(n).\n:- ensure_loaded(n).',
    'findall(x, seen, [x])',
    { 'n.pl': ':- assertz(seen).' },
  ],
  'include/1 within a predicate': ['p(1).\n:- include(i).\np(3).', 'findall(X, p(X), [1,2,3])', { 'i.pl': 'p(2).' }],
  'conditional compilation': [
    ':- if(fail).\np(1). )(.\n:- if(true).\np(2).\n:- endif.\n:- elif(true).\np(3).\n:- else.\np(4).\n:- endif.',
    'findall(X, p(X), [3])',
  ],
  'directives in order': [':- dynamic p/1.\np(1).\n:- assertz(p(2)).\np(3).', 'findall(X, p(X), [1,2,3])'],
  'flags that change reading': [
    'p("a").\n:- set_prolog_flag(double_quotes, codes).\np("a").',
    'p([97]), p(S), string(S)',
  ],
  'term and goal expansion': [
    'term_expansion(two(X), [p(X), p(X)]).\ngoal_expansion(never, true).\ntwo(1).\nq :- never.',
    'findall(X, p(X), [1,1]), q',
  ],
  "a program's own append/3": ['append(_, _, mine).', 'append(a, b, mine), append([[a],[b]], [a,b])'],
  'empty brackets': [
    ':- dynamic d/0.\n:- initialization(go()).\ngo() :- assertz(d()).\np() :- go, d(), X is pi(), X > 3, fail().\np.\ng() --> [].\nt(f()).',
    'p, p(), d, retract(d()), phrase(g(), []), t(T), compound(T), \\+ t(f)',
  ],
  end_of_file: ['p.\nend_of_file.\n)(.', 'p'],
  'a table of facts': [rows(1000), 'r(999, [a999, "s", 1.5, B|T], f(U, V)), T == U, U \\== V, B =:= 2**70, r(0, _, _)'],
};

const CLEAN = "% Zoë\np('é€', 1).\n";
const utf16 = Buffer.from(`\ufeff${CLEAN}`, 'utf16le');
const windows1252 = Buffer.from(CLEAN.replace('€', '\x80'), 'latin1');
const SAVED = {
  'UTF-8 with a mark': `\ufeff${CLEAN}`,
  'UTF-16, little-endian': utf16,
  'UTF-16, big-endian': Buffer.from(utf16).swap16(),
  CRLF: CLEAN.replaceAll('\n', '\r\n'),
  CR: CLEAN.replaceAll('\n', '\r'),
  'a #! line': `#!/usr/bin/env wambat\n${CLEAN}`,
  'no final newline': CLEAN.trimEnd(),
  'no-break spaces': CLEAN.replaceAll(' ', '\u00a0'),
  'encoding/1': Buffer.concat([Buffer.from(':- encoding(cp1252).\n'), windows1252]),
};

describe.each(Object.entries(ROUTES))('from %s', (_route, route) => {
  const run = (main, goal, others = {}, options = {}) =>
    route(join(directoryWith({ 'main.pl': main, 'm.pl': MODULE, ...others }), 'main.pl'), goal, options);
  const clean = { stdout: '', stderr: '', succeeded: true };

  test.each(Object.entries(PROGRAMS))('%s', (_name, [main, goal, others]) => {
    expect(run(main, goal, others)).toEqual(clean);
  });

  test.each(Object.entries(SAVED))('a file saved with %s', (_name, content) => {
    expect(run(content, "p('é€', 1)")).toEqual(clean);
  });

  test.each(['p("a).\nq(1).\nr("b").', "p(it's).\nq(1).\nr(b)."])('an open quote costs one clause: %j', (main) => {
    const { stderr, succeeded } = run(main, 'q(1), r(_)');
    expect([stderr.match(/Error/g).length, succeeded]).toEqual([1, true]);
  });

  test('bytes that are not UTF-8', () => {
    expect(run(windows1252, "p('é€', 1)")).toEqual({ ...clean, stderr: expect.stringContaining('--encoding') });
    expect(run(windows1252, "p('é€', 1)", {}, { encoding: 'windows-1252' })).toEqual(clean);
  });

  test('a linked file includes from beside the link, and then from beside its target', () => {
    const directory = directoryWith({
      'real/main.pl': ':- include(i).\n:- include(j).',
      'real/i.pl': 'i(target).',
      'real/j.pl': 'j(target).',
      'i.pl': 'i(link).',
    });
    symlinkSync('real/main.pl', join(directory, 'link.pl'));
    expect(route(join(directory, 'link.pl'), 'i(link), j(target)')).toEqual(clean);
  });

  test('--iso holds', () => {
    expect(run(':- dynamic p/1.', 'true', {}, { iso: true }).stderr).toContain('write :- dynamic(...)');
    expect(run('p("a", X) :- X is 4/2.', 'p([97], 2.0)', {}, { iso: true })).toEqual(clean);
  });

  test('a module that has been compiled', () => {
    const { bytes } = compileFile(
      join(directoryWith({ 'c.pl': ':- module(c, []).\n:- reexport(m).', 'm.pl': MODULE }), 'c.pl'),
    );
    expect(run(':- use_module(c, [a/1]).', `a(1), ${undefinedHere('b(_)')}`, { 'c.wamb': bytes })).toEqual(clean);
  });

  test.each([
    ['p(X, Y, _Z) :- p(Y, 1, 2).', /main.pl:1: Singleton variable: X\n$/],
    ['p(1).\nq.\np(2).', /main.pl:3: The clauses of p\/1 are not together/],
    ['p(‘a’).', /main.pl:1:3: .*quote/],
    ['p(1)\np(2).', /main.pl:1:5: .*full stop/],
    ['p(X) :- X <= 1.', /main.pl:1:11: .*`<=` is written `=<`/],
    ['p (1).', /main.pl:1:\d: .*space/],
    ['p(X) :- X #= 1.', /use_module\(library\(clpfd\)\)/],
    [':- include(main).', /within itself/],
    [':- include(bad).', /bad.pl:2:/],
    [':- use_module(absent).', /main.pl:1: The file absent does not exist/],
    [':- if(true).', /:- if without :- endif/],
    [':- module(e, [p/1]).', /e:p\/1 is exported but not defined/],
    ['atom(_).', /No permission to modify the static procedure atom\/1/],
  ])('the message for %j', (main, message) => {
    expect(run(main, 'true', { 'bad.pl': 'p.\n).' }).stderr).toMatch(message);
  });
});

describe('loading again', () => {
  test.each(['source', 'bytecode'])('replaces the clauses of %s', (route) => {
    const directory = directoryWith();
    const { load, prove, printed } = newEngine();
    for (const [text, goal] of [
      ['p(1).\nq.\nr(X) :- p(X).', 'r(1), q'],
      ['p(2).\nr(X) :- p(X).', `findall(X, r(X), [2]), ${undefinedHere('q')}`],
    ]) {
      const path = join(directory, 'p.pl');
      writeFileSync(path, text);
      if (route === 'bytecode') writeFileSync(`${path}.wamb`, compileFile(path).bytes);
      load(route === 'bytecode' ? `${path}.wamb` : path);
      expect([prove(goal), printed.stderr]).toEqual([true, '']);
    }
  });

  test('a saved database replaces the clauses of a predicate that another file declared', () => {
    const directory = directoryWith({ 'main.pl': ':- dynamic p/1.\np(main).', 'saved.pl': 'p(saved).' });
    const { load, prove, printed } = newEngine();
    load(join(directory, 'main.pl'));
    for (const time of [1, 2]) {
      load(join(directory, 'saved.pl'));
      expect(prove(`assertz(p(${time})), findall(X, p(X), [saved,${time}])`)).toBe(true);
    }
    expect(printed.stderr).toContain('saved.pl:1: This replaces the clauses that p/1 had');
  });

  test('make/0 loads only what has changed, includes too', () => {
    const directory = directoryWith({
      'main.pl': ':- use_module(n).\n:- write(main).',
      'n.pl': ':- module(n, [p/1]).\n:- include(i).',
      'i.pl': 'p(1).',
    });
    const { load, prove, printed } = newEngine();
    load(join(directory, 'main.pl'));
    writeFileSync(join(directory, 'i.pl'), 'p(22).');
    expect([prove('p(1), make, findall(X, p(X), [22])'), printed]).toEqual([true, { stdout: 'main', stderr: '' }]);
  });
});

test('a file of format version 1 still runs', () => {
  const stdout = '[3,2,1]\n1267650600228229401496703205376 2.5 "text"\nsum(1,2)\ncaught\n';
  expect(ROUTES.source('test/loader/version-1/main.wamb')).toEqual({ stdout, stderr: '', succeeded: true });
});

test('so does one of version 2', () => {
  const stdout = 'woken\n[f(1),f(2)] 1267650600228229401496703205376 2.5\n';
  expect(ROUTES.source('test/loader/version-2/main.wamb')).toEqual({ stdout, stderr: '', succeeded: true });
});

test('so does one of version 3', () => {
  const stdout = '1r2 [0,1,2] plus 1\n';
  expect(ROUTES.source('test/loader/version-3/main.wamb')).toEqual({ stdout, stderr: '', succeeded: true });
});
