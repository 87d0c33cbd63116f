import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { compile, Compound, Prolog, PrologString } from '../../runtime/index.js';

const prolog = new Prolog();

test('a dict comes out as a plain object', () => {
  const { X } = prolog.once('X = t{b: [_{}], a: "s", 1: f(u{c: 1})}');
  expect(X).toStrictEqual({ 1: new Compound('f', [{ c: 1 }]), a: new PrologString('s'), b: [{}] });
});

test('a plain object goes in as a dict, with its keys in the standard order', () => {
  const P = { name: 'ann', '\u{1f600}': 1, '\uff41': 2, age: 61, admin: true, boss: null };
  const answer = prolog.once('dict_pairs(_P, _, _Pairs), pairs_keys(_Pairs, K), msort(K, K), A = _P.admin/_P.boss', {
    _P: P,
  });
  expect(answer).toEqual({
    K: ['admin', 'age', 'boss', 'name', '\uff41', '\u{1f600}'],
    A: new Compound('/', ['true', 'null']),
  });
});

test.each([Object.assign(Object.create(null), { a: 1 }), runInNewContext('({ a: 1 })')])('%o is plain', (_D) => {
  expect(prolog.once('X = _D.a', { _D })).toEqual({ X: 1 });
});

test('keys that objects inherit are only data', () => {
  const text = '{"__proto__":{"polluted":1},"constructor":2,"toString":3}';
  const { X } = prolog.once('X = _D', { _D: JSON.parse(text) });
  expect([JSON.stringify(X), Object.getPrototypeOf(X)]).toEqual([text, Object.prototype]);
});

test('a cyclic dict is a cyclic object, and a cyclic object is refused', () => {
  const { X } = prolog.once('X = _{self: X}');
  expect(X.self).toBe(X);
  expect(() => prolog.once('Y = X', { X })).toThrow('contains itself');
});

test('a dict whose keys would be one property stays a compound term', () => {
  expect(prolog.once("X = t{1: a, '1': b}").X).toBeInstanceOf(Compound);
});

test('data that looks like a function is not evaluated', () => {
  const _D = new Compound('$dot', [{ a: 1 }, 'a']);
  expect(prolog.once('X = _{v: _D}.v', { _D }).X).toEqual(_D);
});

test('bytecode keeps dicts, functions and methods', () => {
  const other = new Prolog();
  other.load(compile('P.twice() := P.put(n, N) :- N is 2 * P.n.\nd(user{n: 2, a: x}).\nt(X) :- d(D), X = D.twice().'));
  expect(other.once('t(X), X = user{a: x, n: _}')).toEqual({ X: { a: 'x', n: 4 } });
});

test.each(['p(a).p(b).', 'p :- q.r.'])('%s lacks a space', (text) => {
  expect(() => new Prolog().consult(text)).toThrow('full stop needs a space');
});

test.each(['X = _{a: 1}', 'X = Y.a'])('%s is not ISO', (goal) => {
  expect(() => new Prolog({ iso: true }).once(goal)).toThrow('not ISO Prolog');
});
