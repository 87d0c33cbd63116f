import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Compound, Float, Prolog, PrologString, Rational, residualGoals, Variable } from '../../runtime/index.js';
import { formalOf, term } from './support.js';

const prolog = new Prolog();

test('a Rational is in lowest terms, and goes in as an integer if it is whole', () => {
  expect(new Rational(2, -6)).toEqual({ numerator: -1n, denominator: 3n });
  expect(String(new Rational(2n ** 70n, 6n))).toBe('590295810358705651712r3');
  const answer = prolog.once('integer(_A), X is _A * _B', { _A: new Rational(4, 2), _B: new Rational(1, 6) });
  expect(answer).toStrictEqual({ X: new Rational(1, 3) });
  expect(() => new Rational(1, 0)).toThrow(RangeError);
  expect(() => new Rational(0.5, 1)).toThrow(RangeError);
});

describe('from Prolog', () => {
  test.each([
    ["'hello world'", 'hello world'],
    ['42', 42],
    ['9007199254740991', 2 ** 53 - 1],
    ['9007199254740992', 2n ** 53n],
    ['-123456789012345678901234567890', -123456789012345678901234567890n],
    ['2.5', 2.5],
    ['2.0', 2],
    ['-2r6', new Rational(-1n, 3n)],
    ['"text"', new PrologString('text')],
    ['[]', []],
    ['[a, [b], []]', ['a', ['b'], []]],
    ['f(a, g(1))', term('f', 'a', term('g', 1))],
    ['[a, b|c]', term('.', 'a', term('.', 'b', 'c'))],
  ])('%s', (text, value) => expect(prolog.once(`X = ${text}`)).toStrictEqual({ X: value }));

  test('wrapFloats keeps 2.0 apart from 2', () => {
    expect(new Prolog({ wrapFloats: true }).once('X = [2.0, 2]')).toStrictEqual({ X: [new Float(2), 2] });
  });

  test('one variable is one object, named as in the query', () => {
    const { X, Y, Z } = prolog.once('X = f(Y, Y, _), Z = Y');
    expect(Y).toStrictEqual(new Variable('Y'));
    expect([X.args[0], X.args[1], Z].every((value) => value === Y)).toBe(true);
    expect(X.args[2]).not.toBe(Y);
  });

  test('names that start with an underscore are left out', () => {
    expect(prolog.once('_Hidden = 1, X = 2', { _Hidden: 1 })).toStrictEqual({ X: 2 });
  });

  test('a cyclic term is a cyclic object', () => {
    const { X, Y, Z } = prolog.once('X = f(X), Y = [a|Y], Z = [Z]');
    expect(X.args[0]).toBe(X);
    expect(Y.args[1]).toBe(Y);
    expect(Z[0]).toBe(Z);
  });

  test('a heavily shared term stays small', () => {
    const { X } = prolog.once('length(_L, 200), foldl([_, _T, f(_T, _T)]>>true, _L, leaf, X)');
    expect(X.args[0]).toBe(X.args[1]);
  });

  test('arrays that would pass the memory limit are refused', () => {
    const small = new Prolog({ memoryLimit: 2 ** 24 });
    small.consult('tails([], []). tails([_|T], [T|Ts]) :- tails(T, Ts).');
    expect(formalOf(() => small.once('length(_L, 50000), tails(_L, X)'))).toEqual(term('resource_error', 'memory'));
  });

  test('residual goals share the variables of their answer', () => {
    const answer = prolog.once('dif(X, a), Y = f(X)');
    expect(Object.keys(answer)).toEqual(['X', 'Y']);
    expect(residualGoals(answer)).toEqual([term('dif', answer.X, 'a')]);
    expect(residualGoals(answer)[0].args[0]).toBe(answer.Y.args[0]);
    expect(residualGoals(prolog.once('dif(X, a), X = b'))).toEqual([]);
  });

  test('residual goals name no module that has been imported', () => {
    const solver = new Prolog();
    solver.consult(':- use_module(library(clpfd)).');
    const answer = solver.once('X #> 3');
    expect(residualGoals(answer)).toEqual([term('in', answer.X, term('..', 4, 'sup'))]);
  });
});

describe('to Prolog', () => {
  test.each([
    ['X), halt, foo(', 'atom'],
    ['123', 'atom'],
    [7, 'integer'],
    [-0, 'integer'],
    [2n ** 80n, 'integer'],
    [2 ** 60, 'float'],
    [Infinity, 'float'],
    [NaN, 'float'],
    [new Float(2), 'float'],
    [new PrologString('s'), 'string'],
    [new Variable(), 'var'],
    [[1], 'is_list'],
  ])('%o passes %s/1', (X, type) => expect(prolog.once(`${type}(X)`, { X })).toBeDefined());

  test('a small bigint is the same integer as the number', () => {
    expect(prolog.once('X == 5', { X: 5n })).toEqual({ X: 5 });
  });

  test('one Variable is one variable, across bindings', () => {
    const shared = new Variable();
    expect(prolog.once('X = [1]', { X: [shared] })).toEqual({ X: [1] });
    expect(prolog.once('X = 1, Y = f(Z)', { X: shared, Y: term('f', shared) }).Z).toBe(1);
  });

  test('values are copied when the query is made', () => {
    const L = [1, 2];
    const answers = prolog.query('length(L, N)', { L });
    L.push(3);
    expect([...answers]).toEqual([{ L: [1, 2], N: 2 }]);
  });

  const cyclic = [1];
  cyclic.push(term('f', cyclic));
  test.each([
    [undefined, 'undefined'],
    [Symbol('s'), 'a symbol'],
    [() => 1, 'a function'],
    [{ a: { b: undefined } }, 'undefined'],
    [[1, new Date()], 'an instance of Date'],
    [new Array(2), 'undefined'],
    [new Compound('f', []), 'a Compound without'],
    [new Float('2'), 'a Float of a string'],
    [cyclic, 'a value that contains itself'],
  ])('%o is refused', (X, kind) => {
    expect(() => prolog.once('Y = X', { X })).toThrow(TypeError);
    expect(() => prolog.once('Y = X', { X })).toThrow(`X holds ${kind}`);
  });

  test('a binding that the query has no variable for is refused', () => {
    expect(() => prolog.query('member(User, [ann])', { user: 'bob' })).toThrow('The query has no variable user');
  });
});

describe('there and back', () => {
  test('any value', () => {
    const name = fc.string({ unit: 'binary' }).filter((text) => text !== '[]' && text !== '.');
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        name,
        fc.maxSafeInteger(),
        fc.bigInt({ min: 2n ** 53n, max: 2n ** 200n }),
        fc.double().map((number) => new Float(number)),
        fc.string().map((text) => new PrologString(text)),
        fc.array(tie('value'), { maxLength: 3 }),
        fc.tuple(name, fc.array(tie('value'), { minLength: 1, maxLength: 3 })).map((parts) => new Compound(...parts)),
      ),
    }));
    const exact = new Prolog({ wrapFloats: true });
    fc.assert(fc.property(value, (X) => void expect(exact.once('copy_term(X, Y)', { X }).Y).toStrictEqual(X)));
  });

  test('a long list', () => {
    const X = Array.from({ length: 3e5 }, (_, i) => i);
    const { Y } = prolog.once('reverse(_X, Y)', { _X: X });
    expect([Y.length, Y[0], Y.at(-1)]).toEqual([3e5, 299999, 0]);
  });

  test('a deep term', () => {
    let X = 'end';
    for (let i = 0; i < 1e5; i++) X = term('f', [X], i);
    let depth = 0;
    for (let { Y } = prolog.once('Y = X', { X }); Y !== 'end'; Y = Y.args[0][0]) depth++;
    expect(depth).toBe(1e5);
  });
});
