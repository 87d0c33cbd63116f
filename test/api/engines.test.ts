import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';
import { compile, Prolog } from '../../runtime/index.js';
import { nodeFiles } from '../../runtime/node.js';
import { errorOf, formalOf, prologWith, term, valuesOf } from './support.js';

const directory = mkdtempSync(join(tmpdir(), 'wambat-'));
const File = join(directory, 'colours.pl');
writeFileSync(File, 'colour(red).');
afterAll(() => rmSync(directory, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

describe('loading', () => {
  test('texts add up, and their operators reach later queries', () => {
    const prolog = prologWith(':- op(700, xfx, likes). ann likes tea.');
    prolog.consult('bob likes cake.');
    expect(valuesOf(prolog.query('X likes _'))).toEqual(['ann', 'bob']);
  });

  test('every error is told, and the other clauses are loaded', () => {
    const prolog = new Prolog();
    const error = errorOf(() => prolog.consult('p(1).\np(2 3).\n:- throw(oops).\np(4).', { name: 'rules.pl' }));
    expect(error.message).toMatch(/^rules\.pl:2:5: syntax error.*rules\.pl:3: .*oops/s);
    expect(error.term.args[0].name).toBe('syntax_error');
    expect(valuesOf(prolog.query('p(X)'))).toEqual([1, 4]);
  });

  test('warnings go to stderr', () => {
    let warnings = '';
    prologWith('p(Lonely).', { stderr: (text) => (warnings += text) });
    expect(warnings).toMatch(/program:1: Singleton variable: Lonely/);
  });

  test('compile runs no goal, and load does', () => {
    const log = vi.spyOn(console, 'log').mockImplementation(() => {});
    const bytecode = compile(':- initialization(writeln(loaded)). grand(A, C) :- parent(A, B), parent(B, C).');
    expect(log).not.toHaveBeenCalled();
    const prolog = prologWith('parent(ann, bob). parent(bob, cy).');
    prolog.load(bytecode);
    expect(log.mock.calls).toEqual([['loaded']]);
    expect(prolog.once('grand(ann, Who)')).toEqual({ Who: 'cy' });
  });

  test('compile throws on errors, and load on damage', () => {
    expect(formalOf(() => compile('p(.')).name).toBe('syntax_error');
    expect(errorOf(() => new Prolog().load(compile('p.').slice(0, -1))).message).toContain('truncated');
  });

  test('iso is strict', () => {
    expect(new Prolog({ iso: true }).once('X = "a"')).toEqual({ X: [97] });
  });
});

describe('the outside', () => {
  test.each([
    'consult(File)',
    'use_module(File)',
    'open(File, read, _)',
    'open(File, write, _)',
    'see(File)',
    'tell(File)',
    'exists_file(File)',
    'delete_file(File)',
    'getenv(File, _)',
    'shell(File)',
  ])('%s is refused', (goal) => {
    expect(formalOf(() => new Prolog().once(goal, { File })).name).toBe('permission_error');
  });

  test('files are there when they are given', () => {
    const source = `:- include('${File}').`;
    expect(formalOf(() => compile(source)).name).toBe('permission_error');
    expect(formalOf(() => new Prolog().consultFile(File)).name).toBe('permission_error');
    const [compiled, consulted] = [new Prolog(), new Prolog({ files: nodeFiles })];
    compiled.load(compile(source, { files: nodeFiles }));
    consulted.consultFile(File);
    consulted.consultFile(File);
    for (const prolog of [compiled, consulted]) expect(valuesOf(prolog.query('colour(X)'))).toEqual(['red']);
    expect(consulted.once('open(File, read, _S), read(_S, X), close(_S)', { File }).X).toEqual(term('colour', 'red'));
  });

  test('only the given environment is there', () => {
    const prolog = new Prolog({ env: { MODE: 'test' } });
    expect(valuesOf(prolog.query("member(_N, ['PATH', toString, 'MODE']), getenv(_N, X)"))).toEqual(['test']);
  });

  test('input is empty unless it is given', () => {
    expect(new Prolog().once('read(X)')).toEqual({ X: 'end_of_file' });
    expect(new Prolog({ stdin: 'a. b.' }).once('read(X), read(Y), read(Z)')).toEqual({
      X: 'a',
      Y: 'b',
      Z: 'end_of_file',
    });
  });

  test('halt ends only the query', () => {
    const prolog = prologWith('p. :- halt.');
    expect(valuesOf(prolog.query('X = 1 ; catch(halt, _, true) ; X = 2'))).toEqual([1]);
    expect(errorOf(() => prolog.once('halt(2)')).term).toEqual(term('unwind', term('halt', 2)));
    expect(prolog.once('p')).toEqual({});
  });

  test('the console gets whole lines, and the rest when the query ends', () => {
    const [log, error] = ['log', 'error'].map((method) => vi.spyOn(console, method).mockImplementation(() => {}));
    new Prolog().once('write(a), write(b), nl, format("c~nd"), write(user_error, e)');
    expect(log.mock.calls).toEqual([['ab'], ['c'], ['d']]);
    expect(error.mock.calls).toEqual([['e']]);
  });
});

describe('engines', () => {
  test('share nothing', () => {
    const source =
      'p. append(_, _, mine). :- op(700, xfx, ===>), set_prolog_flag(double_quotes, codes), nb_setval(v, 1).';
    expect(prologWith(source).once('append(_, _, X)')).toEqual({ X: 'mine' });
    const goal =
      '\\+ current_predicate(p/0), \\+ current_op(_, _, ===>), string(""), \\+ nb_current(v, _), append([], [], X)';
    expect(new Prolog().once(goal)).toEqual({ X: [] });
  });

  test('a thousand can be alive at once', () => {
    const engines = Array.from({ length: 1000 }, (_, n) => prologWith(`n(${n}).`));
    engines.forEach((prolog, n) => expect(prolog.once('n(X)')).toEqual({ X: n }));
  });

  test('a thousand can be made and dropped', () => {
    for (let n = 0; n < 1000; n++) expect(prologWith(`n(${n}).`).once('n(X)')).toEqual({ X: n });
  });

  test.each([true, false])('with jit: %s', (jit) => {
    const prolog = prologWith('count(0) :- !. count(N) :- M is N - 1, count(M).', { jit });
    prolog.once('count(500000)');
    expect(prolog.statistics().translatedPredicates > 0).toBe(jit);
    expect(prolog.statistics().inferences).toBeGreaterThanOrEqual(500000);
  });
});
