import { describe, expect, test } from 'vitest';
import { Compound, Float, Prolog, PrologString, Rational, Variable } from '../../runtime/index.js';
import { errorOf, formalOf, term } from './support.js';

const json = new Prolog({ values: 'json' });
const plain = new Prolog();
const GOAL = 'X = [true, false, null, "s", a, f(true, "null"), _{null: null}]';
const AS_JSON = [true, false, null, 's', 'a', term('f', true, 'null'), { null: null }];

describe("values: 'json'", () => {
  test('as an option of an engine, or of one query', async () => {
    expect(json.once(GOAL).X).toStrictEqual(AS_JSON);
    expect(plain.once(GOAL, {}, { values: 'json' }).X).toStrictEqual(AS_JSON);
    expect((await plain.onceAsync(GOAL, {}, { values: 'json' })).X).toStrictEqual(AS_JSON);
    expect(plain.once(GOAL).X.slice(0, 4)).toStrictEqual(['true', 'false', 'null', new PrologString('s')]);
    expect(json.once(GOAL, {}, { values: 'terms' })).toStrictEqual(plain.once(GOAL));
  });

  test('JSON comes back as it went', () => {
    const text = '{"1":[1.5,null],"":{},"[]":[],"__proto__":{"a":false},"constructor":"x","length":true}';
    expect(json.once('copy_term(_D, X)', { _D: JSON.parse(text) }).X).toEqual(JSON.parse(text));
    expect({}.a).toBeUndefined();
  });

  test('it holds for the arguments of predicates and for errors, query by query', async () => {
    const seen = [];
    plain.define('see(+Value)', async (value) => void seen.push(value));
    const ask = (options) => plain.onceAsync('see(1), see(true), throw(null)', {}, options).catch(({ term }) => term);
    expect(await Promise.all([ask({ values: 'json' }), ask({})])).toEqual([null, 'null']);
    expect(new Set(seen)).toEqual(new Set([1, true, 'true']));
    expect(errorOf(() => json.once('throw(e("s", false))')).term).toEqual(term('e', 's', false));
  });

  test('any other form is refused', () => {
    expect(() => new Prolog({ values: 'JSON' })).toThrow("values must be 'terms' or 'json'");
    expect(() => plain.once('true', {}, { values: true })).toThrow(TypeError);
  });
});

describe('a value that cannot be passed', () => {
  class Order {}
  const loop = { list: [] };
  loop.list.push(loop);
  test.each([
    [{ orders: [1, 2, { a: 1, when: new Date(), z: 2 }] }, 'an instance of Date at P.orders[2].when,'],
    [{ 'a b': [() => 1] }, 'a function at P["a b"][0],'],
    [term('f', 1, new Map()), 'an instance of Map at P.args[1],'],
    [{ 7: undefined }, 'undefined at P["7"],'],
    [[[], Symbol('s')], 'a symbol at P[1],'],
    [{ constructor: new Order() }, 'an instance of Order at P.constructor,'],
    [loop, 'a value that contains itself at P.list[0],'],
  ])('%o is named with its path', (P, words) => {
    expect(() => json.once('P = _', { P })).toThrow(TypeError);
    expect(() => json.once('P = _', { P })).toThrow(`P holds ${words}`);
  });

  test('a long path is shortened', () => {
    let P = new Date();
    for (let i = 0; i < 1e5; i++) P = { a: P };
    expect(() => json.once('P = _', { P })).toThrow(/at P(\.a){10} \.\.\. (\.a){10},/);
  });

  test('so it is in a result', () => {
    json.define('today(-Day)', () => ({ day: new Date() }));
    expect(() => json.once('today(_)')).toThrow('The result holds an instance of Date at .day,');
  });
});

describe('large values', () => {
  test('a deep object goes there and back', () => {
    let _D = null;
    for (let i = 0; i < 1e5; i++) _D = { next: _D };
    let depth = 0;
    for (let { X } = json.once('X = _D', { _D }); X !== null; X = X.next) depth++;
    expect(depth).toBe(1e5);
  });

  test('an object of many keys', () => {
    const _D = Object.fromEntries(Array.from({ length: 5000 }, (_, i) => [`k${(i * 7) % 5000}`, i]));
    expect(json.once('get_dict(k14, _D, N), X = _D', { _D })).toEqual({ N: 2, X: _D });
  });

  test('what is shared stays shared', () => {
    let _D = [];
    for (let i = 0; i < 200; i++) _D = { left: _D, right: _D };
    const { X } = json.once('X = _D', { _D });
    expect(X.left).toBe(X.right);
  });

  test('the texts of earlier queries do not fill the memory', () => {
    const small = new Prolog({ memoryLimit: 2 ** 23 });
    for (let i = 0; i < 40; i++) expect(small.once`atom_length(${`${i}`.padEnd(2 ** 20)}, N)`).toEqual({ N: 2 ** 20 });
    expect(small.once`length(${new Array(100).fill('a'.repeat(2 ** 20))}, N)`).toEqual({ N: 100 });
  });

  const endless = () => ({
    get next() {
      return endless();
    },
  });
  test.each([
    ['an array', () => new Array(5e6).fill(1)],
    ['texts', () => Array.from({ length: 40 }, (_, i) => `${i}`.padEnd(2 ** 20))],
    ['an object without end', endless],
  ])('the memory limit binds %s', (_, make) => {
    const small = new Prolog({ memoryLimit: 2 ** 23 });
    small.define('make(-Value)', make);
    const full = term('resource_error', 'memory');
    expect(formalOf(() => small.once('_X = _', { _X: make() }))).toEqual(full);
    expect(small.once('X = 1')).toEqual({ X: 1 });
    expect(formalOf(() => small.once('make(_)'))).toEqual(full);
    expect(formalOf(() => small.addFacts('big', [[make()]]))).toEqual(full);
    expect(small.once('X = [a]', { X: ['a'] })).toEqual({ X: ['a'] });
  });
});

describe('String(term)', () => {
  const exact = new Prolog({ wrapFloats: true });
  test.each([
    'f(\'A b\', [], [1, 2|c], "s\\n", 2.0, -1r3, 12345678901234567890)',
    "- (1) + (a :- b, \\+ c) * - a - {x, '$VAR'(1)}",
    '- "say \\"hi\\""',
    '1.0e100',
    '2.0',
    '1r3',
  ])('of %s is as by writeq/1', (text) => {
    const { X, Text } = exact.once(`X = (${text}), format(atom(Text), '~q', [X])`);
    expect(String(X)).toBe(Text);
  });

  test('of terms made in JavaScript', () => {
    const [shared, x] = [new Variable(), new Variable('X')];
    expect(`${term('f', { b: null, a: [true, 1.5] }, new Float(2), new Rational(4, 2))}`).toBe(
      'f(_{a:[true,1.5],b:null},2.0,2)',
    );
    expect(`${term('f', shared, shared, new Variable(), x, new Variable('X'), x)}`).toBe('f(_1,_1,_,X,_2,X)');
    expect(String(x)).toBe('X');
    expect(String(term('f', new Date()))).toBe('f(<an instance of Date>)');
  });

  test('a PrologString by itself is its bare text, as released', () => {
    expect(String(new PrologString('a b'))).toBe('a b');
  });

  test('of a cyclic term, and of a deep one', () => {
    expect(String(plain.once('X = f(X, a)').X)).toBe('@(_1,[_1=f(_1,a)])');
    let deep = 'a';
    for (let i = 0; i < 1e5; i++) deep = new Compound('f', [deep]);
    expect(String(deep)).toHaveLength(3e5 + 1);
  });
});
