import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { directoryWith } from '../cli/support.js';
import { compileFile, newEngine } from './support.js';

const gone = (goal: string): string => `catch((${goal}, fail), error(existence_error(procedure, _), _), true)`;

/** An engine whose `consult` writes a file and loads it, as source or compiled. In goals, `here` is an alias. */
function session(route: string, files: Record<string, string> = {}) {
  const directory = directoryWith(files);
  const { load, prove, printed } = newEngine();
  const write = (name: string, text: string): string => {
    const path = join(directory, `${name}.pl`);
    writeFileSync(path, text);
    if (route === 'source') return path;
    const compiled = join(directory, `${name}.wamb`);
    writeFileSync(compiled, compileFile(path).bytes);
    rmSync(path);
    return compiled;
  };
  prove(`assertz(file_search_path(here, '${directory}'))`);
  return {
    directory,
    printed,
    write,
    consult: (name: string, text: string) => load(write(name, text)),
    holds: (goal: string) => expect([prove(goal), printed.stderr]).toEqual([true, '']),
    prove,
  };
}

describe.each(['source', 'bytecode'])('a file of %s', (route) => {
  test('leaves asserted clauses to make/0 and unload_file/1', () => {
    const { consult, write, holds } = session(route);
    consult('d', ':- dynamic s/1.\ns(1).\nv(1).');
    holds('assertz(s(run))');
    write('d', ':- dynamic s/1.\ns(22).\nv(22).');
    holds('make, findall(X, s(X), [22,run]), findall(X, v(X), [22])');
    holds(`unload_file(here(d)), findall(X, s(X), [run]), ${gone('v(_)')}`);
  });

  test('keeps its place among multifile clauses', () => {
    const { consult, holds } = session(route);
    for (const name of ['a', 'b', 'c']) consult(name, `:- multifile m/1.\nm(${name}).`);
    consult('b', ':- multifile m/1.\nm(x).\nm(y).');
    holds('findall(X, m(X), [a,x,y,c]), unload_file(here(a)), findall(X, m(X), [x,y,c])');
  });

  test('takes its declarations with it, and not the definition', () => {
    const { consult, holds } = session(route);
    consult('a', 'p(a).');
    consult('b', ':- meta_predicate p(?).\n:- discontiguous p/1.\n:- table p/1.');
    const declared = 'member(P, [meta_predicate(_), discontiguous, tabled]), predicate_property(p(_), P)';
    holds(`p(a), findall(P, (${declared}), [_,_,_])`);
    consult('a', 'p(b).');
    holds(`p(b), findall(P, (${declared}), [_,_,_])`);
    holds(`unload_file(here(b)), p(b), \\+ (${declared})`);
  });

  test('takes back an operator unless another file declares it', () => {
    const { consult, holds } = session(route);
    consult('a', ':- op(700, xfx, [own, both]).\n:- op(100, yfx, mod).');
    consult('b', ':- op(200, xfy, both).');
    holds('unload_file(here(a)), \\+ current_op(_, _, own), current_op(200, xfy, both), current_op(400, yfx, mod)');
  });

  test('loses the imports and includes that its new version lacks', () => {
    const { consult, holds } = session(route, { 'm.pl': ':- module(m, [p/0]).\np.', 'i.pl': 'i.' });
    consult('a', ':- use_module(m).\n:- include(i).');
    holds('p, i');
    consult('a', 'other.');
    holds(`${gone('p')}, ${gone('i')}`);
  });

  test('obeys the options of load_files/2 in its directives', () => {
    const { consult, holds } = session(route, { 'm.pl': ':- module(m, [p/0, q/0]).\np.\nq.' });
    consult('a', ':- load_files([m, absent], [if(exists), module(box), imports([p/0])]).');
    holds(`p, box:q, ${gone('q')}`);
  });

  test("finds a library in the program's own directory", () => {
    const { consult, holds } = session(route, { 'lib/extra.pl': ':- module(extra, [e/0]).\ne.' });
    consult('a', 'file_search_path(library, lib).\n:- use_module(library(extra)).\n:- use_module(library(lists)).');
    holds('e');
  });

  test('runs the goals of the program last', () => {
    const { consult, printed } = session(route, { 'b.pl': ':- initialization(write(p), program).' });
    consult('a', ':- [b].\n:- initialization(write(a)).');
    expect(printed).toEqual({ stdout: 'ap', stderr: '' });
  });
});

describe('load_files/2', () => {
  test('if(changed) reads only a file that has changed', () => {
    const { write, holds, printed } = session('source');
    for (const text of [':- write(1).', undefined, ':- write(22).']) {
      if (text !== undefined) write('a', text);
      holds('load_files(here(a), [if(changed)])');
    }
    expect(printed.stdout).toBe('122');
  });

  test('make/0 keeps the encoding, and gives new exports to every importer', () => {
    const { write, holds } = session('source');
    write('m', ':- module(m, []).');
    holds('load_files(here(m), [encoding(iso_latin_1)]), other:use_module(here(m))');
    write('m', ":- module(m, [p/1]).\np('é').");
    holds('make, p(A), atom_length(A, 2), predicate_property(other:p(_), imported_from(m)), other:p(A)');
  });

  test('make/0 loads the original of a derived file', () => {
    const { write, holds } = session('source', { 'original.pl': 'p(0).', 'derived.pl': 'q.' });
    holds('load_files(here(derived), [derived_from(here(original))]), make, \\+ current_predicate(p/1)');
    write('original', 'p(11).');
    holds('make, p(11)');
  });

  test('redefine_module(true) unloads the other file', () => {
    const { holds } = session('source', { 'a.pl': ':- module(m, []).\np.', 'b.pl': ':- module(m, []).\nq.' });
    holds(`use_module(here(a)), load_files(here(b), [redefine_module(true)]), m:q, ${gone('m:p')}`);
  });

  test('consult/1 expands a pattern', () => {
    const { holds, directory } = session('source', { 'a.pl': 'a.', 'b.pl': 'b.' });
    holds(`consult('${directory}/*.pl'), a, b`);
  });

  test('source_file_property/2 tells of includes and of the load', () => {
    const { holds } = session('source', { 'a.pl': 'a.\n:- include(i).', 'i.pl': 'i.' });
    holds('consult(here(a)), consult(here(a)), source_file_property(here(a), load_count(2))');
    holds('source_file_property(A, includes(I, _)), source_file_property(I, included_in(A, 2))');
  });

  test('a directive reads on from the stream of its file', () => {
    const text = ':- prolog_load_context(stream, S), read(S, T), assertz(got(T)).\nsome(data).\n\n:- line.';
    const { holds } = session('source', { 'a.pl': text });
    holds('assertz((line :- source_location(_, 4))), consult(here(a)), got(some(data))');
  });

  test('a library can undo what a directive had it assert', () => {
    const { holds } = session('source', { 'a.pl': ":- assertz(kept), '$on_unload'(retract(kept))." });
    holds('consult(here(a)), consult(here(a)), findall(x, kept, [x]), unload_file(here(a)), \\+ kept');
  });

  test('the time limit of the caller ends the load', () => {
    const { holds } = session('source', { 'a.pl': ':- repeat, fail.\nlater.' });
    holds(`catch(call_with_time_limit(0.05, consult(here(a))), time_limit_exceeded, true), ${gone('later')}`);
  });

  test('a definition that hid an import gives it back', () => {
    const { prove } = session('source', { 'm.pl': ':- module(m, [p/1]).\np(m).', 'a.pl': 'p(a).' });
    expect(prove('use_module(here(m)), consult(here(a)), p(a), unload_file(here(a)), p(m)')).toBe(true);
  });

  test.each([
    ['load_files(here(a), [sandboxed(true)])', /sandboxed\(true\) is not supported/],
    ['load_files(here(a), [dialect(yap)])', /dialect yap is not emulated/],
    ['redefine_system_predicate(atom(_))', /no effect on atom\/1/],
    ['one:consult(here(a)), two:ensure_loaded(here(a))', /stay in one, unseen by two/],
    ['one:consult(here(a)), two:consult(here(a))', /move from one to two/],
    ['use_module(here(m), [p/0])', /m:p\/0 is imported, but its module does not export it/],
    ['use_module(here(m)), use_module(here(n))', /n.pl:1: The module m was declared by m.pl/],
    ['load_files(here(a), [silent(false)])', /^% a.pl compiled, 1 clause\n$/],
  ])('%s has a message', (goal, message) => {
    const files = { 'a.pl': 'a.', 'm.pl': ':- module(m, []).\np.', 'n.pl': ':- module(m, []).' };
    const { prove, printed } = session('source', files);
    expect([prove(goal), printed.stderr]).toEqual([true, expect.stringMatching(message)]);
  });
});

test('a test unit goes with its file', () => {
  const { consult, holds } = session('source');
  consult('u', ':- begin_tests(u).\ntest(t) :- true.\n:- end_tests(u).');
  holds('plunit:unit(u, _, _), unload_file(here(u)), \\+ plunit:unit(u, _, _)');
});
