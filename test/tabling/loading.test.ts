import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { compile, Prolog } from '../../runtime/index.js';
import { printed } from './support.js';

const GRAPH = `
:- module(graph, [cost/3]).
:- table cost(_, _, lattice(least/3)).
least(A, B, C) :- C is min(A, B).
cost(X, Y, C) :- cost(X, Z, A), edge(Z, Y, B), C is A + B.
cost(X, Y, C) :- edge(X, Y, C).
edge(a, b, 5). edge(a, c, 1). edge(c, b, 1). edge(b, a, 1).
`;

it('tables a module that was compiled', () => {
  const prolog = new Prolog();
  prolog.load(compile(GRAPH));
  expect(prolog.once('cost(a, b, C)')).toEqual({ C: 2 });
});

it('forgets tables and their declarations when a file is loaded again', () => {
  const directory = mkdtempSync(join(tmpdir(), 'wambat-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const file = join(directory, 'p.pl').replaceAll('\\', '/');
  writeFileSync(file, ':- table p/1.\np(1).\np(1).\n');
  const program = `:- table outer/1.\nouter(X) :- p(X).
    show :- consult('${file}'), findall(X, p(X), P), findall(X, outer(X), O), write(P-O).
    rewrite(Text) :- open('${file}', write, S), write(S, Text), close(S).`;
  const goal = "show, rewrite(':- table p/1. p(2). p(2).'), show, rewrite('p(3). p(3).'), show";
  expect(printed(program, goal)).toBe('[1]-[1][2]-[2][3,3]-[3]');
});

it('sees clauses that a later text adds', () => {
  const prolog = new Prolog();
  prolog.consult(':- table p/1. p(X) :- p(X). p(1).');
  expect([...prolog.query('p(X)')]).toEqual([{ X: 1 }]);
  prolog.consult('p(2).');
  expect([...prolog.query('p(X)')]).toEqual([{ X: 1 }, { X: 2 }]);
});

it('tables a predicate with more clauses than are linked', () => {
  const facts = Array.from({ length: 1000 }, (_, i) => `p(${i % 500}).`).join('\n');
  expect(printed(`:- table p/1.\np(X) :- p(X).\n${facts}`, 'aggregate_all(count, p(_), N), write(N)')).toBe('500');
});

it('keys a meta-predicate by the module of its caller', () => {
  const program = ':- meta_predicate home(:, -).\n:- table home/2.\nhome(Module:_, Module).';
  expect(printed(program, 'home(x, A), other:home(x, B), write(A-B)')).toBe('user-other');
});

it('lists the clauses as they were written', () => {
  expect(printed(':- table p/1.\np(X) :- p(X).', 'listing(p/1)')).toContain('p(X) :-\n    p(X).');
});

it('leaves no half-built table after the timeout of a query', () => {
  const prolog = new Prolog();
  prolog.consult(':- table p/1. :- dynamic slow/0. slow. p(1). p(2) :- p(_), ( slow -> repeat, fail ; true ).');
  expect(() => prolog.once('p(_)', {}, { timeout: 50 })).toThrow();
  expect(prolog.once('retract(slow), setof(_X, p(_X), L)')).toEqual({ L: [1, 2] });
});

it('says in words that a program is not stratified', () => {
  expect(printed(':- table p/0.\np :- \\+ p.', 'p')).toMatch(/p\/0.*not stratified/);
});

it('keeps the options of a program that was compiled', () => {
  const prolog = new Prolog();
  prolog.load(compile(':- table t/1 as (monotonic, max_answers(1)). :- dynamic e/1 as monotonic. t(X) :- e(X).'));
  expect(prolog.once('\\+ t(_), assertz(e(1)), t(X), assertz(e(2)), assertz(e(3)), findall(x, t(_), L)')).toEqual({
    X: 1,
    L: ['x', 'x'],
  });
});

it('follows an incremental predicate through loading, loading again and unloading', () => {
  const directory = mkdtempSync(join(tmpdir(), 'wambat-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const file = join(directory, 'e.pl').replaceAll('\\', '/');
  const program = `:- table t/1 as incremental. :- dynamic e/1 as (incremental, multifile). t(X) :- e(X).
    show :- aggregate_all(set(X), t(X), L), write(L).
    load(Text) :- open('${file}', write, S), write(S, Text), close(S), consult('${file}'), show.`;
  const goal = `show, load('e(1).'), load('e(2).'), assertz(e(3)), show, unload_file('${file}'), show,
    assertz(e(4)), show`;
  expect(printed(program, goal)).toBe('[][1][2][2,3][3][3,4]');
});

it('declares a predicate again and again in bounded memory, with other modes', () => {
  const goal = `forall(between(1, 30000, _), table(p/1)), findall(X, p(X), All),
    table(p(max)), p(Max), table(p(min)), p(Min), table(p/1), findall(X, p(X), All), write(All-Max-Min)`;
  expect(printed('p(2). p(1). p(3). p(1).', goal, { memoryLimit: 16 << 20 })).toBe('[2,1,3]-3-1');
});
