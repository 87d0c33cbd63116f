import { describe, expect, test } from 'vitest';
import { Prolog, PrologError, residualGoals } from '../../runtime/index.js';
import { collect, errorOf, formalOf, prologWith, term, valuesOf } from './support.js';

const FAMILY = 'parent(ann, bob). parent(ann, cy).';

describe('tagged templates', () => {
  const prolog = prologWith(FAMILY);

  test('in all four ways, and the values are not in the answer', async () => {
    const name = 'ann';
    expect(prolog.once`parent(${name}, X)`).toStrictEqual({ X: 'bob' });
    expect(valuesOf(prolog.query`parent(${name}, X)`)).toEqual(['bob', 'cy']);
    expect(await prolog.onceAsync`parent(${name}, X)`).toStrictEqual({ X: 'bob' });
    expect(await collect(prolog.queryAsync`parent(${name}, X)`)).toEqual(['bob', 'cy']);
  });

  test('values are data', () => {
    expect(prolog.once`parent(${'_, X), true; foo(X'}, X)`).toBeUndefined();
    expect(prolog.once`X is ${{ age: 3 }}.age-${-1}, Y = ${[1]}`).toStrictEqual({ X: 4, Y: [1] });
    expect(prolog.once`_Value1 = 1, X = ${2}`).toStrictEqual({ X: 2 });
    expect(() => prolog.once`X = ${{ when: new Date() }}`).toThrow('at _Value1.when');
  });

  test("backslashes are Prolog's", () => {
    expect(prolog.once`\+ ${1} \= 1, X = 'a\nb\x41\\\', Y = \`a\``).toEqual({ X: 'a\nbA\\', Y: [97] });
  });

  test.each([
    () => prolog.once`X = 'dear ${1}'`,
    () => prolog.once`X = "${1}"`,
    () => prolog.once`true % ${1}`,
    () => prolog.once`true /* ${1} */`,
    () => prolog.once`X = item${1}`,
  ])('a placeholder that is no term is refused: %s', (ask) => {
    expect(ask).toThrow('Placeholder 1 of the query is within quotes, a comment or a name');
  });
});

describe('prepare', () => {
  test('in all four ways', async () => {
    const child = prologWith(FAMILY).prepare('parent(_Parent, X)');
    expect(child.once({ _Parent: 'ann' })).toStrictEqual({ X: 'bob' });
    expect(child.once({ _Parent: 'cy' })).toBeUndefined();
    expect(valuesOf(child.query())).toEqual(['bob', 'cy']);
    expect(await child.onceAsync({ X: 'cy' })).toStrictEqual({ X: 'cy' });
    expect(await collect(child.queryAsync())).toEqual(['bob', 'cy']);
    await expect(child.onceAsync({ Y: 1 })).rejects.toThrow('no variable Y');
  });

  test.each([
    'member(X, [1, 2, 3]), X > 1, !',
    '(X = 1 ; X = 2), \\+ X = 1',
    'G = member(X, [a, b]), G',
    'findall(_Y, between(1, 3, _Y), X), forall(member(_Z, X), _Z > 0)',
    'X = _{a: "s"}.a',
    'catch(X is foo + 1, error(E, _), true), X = 0',
    'bagof(_A, member(_A-X, [1-a, 2-b]), L)',
    'true',
  ])('%s has the answers of the query', (goal) => {
    const prolog = new Prolog();
    expect([...prolog.prepare(goal).query()]).toStrictEqual([...prolog.query(goal)]);
  });

  test('options, errors and residual goals', () => {
    const prolog = new Prolog();
    expect(prolog.prepare('X = true').once({}, { values: 'json' })).toEqual({ X: true });
    expect(errorOf(() => prolog.prepare('repeat, fail').once({}, { timeout: 10 })).term).toBe('time_limit_exceeded');
    expect(errorOf(() => prolog.prepare('nothing(1)').once()).message).toBe(
      errorOf(() => prolog.once('nothing(1)')).message,
    );
    expect(residualGoals(prolog.prepare('dif(X, a)').once()).map(String)).toEqual(['dif(X,a)']);
    expect(() => prolog.prepare('foo(')).toThrow(PrologError);
    expect(formalOf(() => prolog.prepare('true, 1')).name).toBe('type_error');
  });

  test('it sees later definitions, also once it is hot, and keeps the syntax that it was read with', () => {
    const prolog = prologWith(':- op(700, xfx, ===>).');
    const ask = prolog.prepare('rate(X), forall(fail, _ ===> _)');
    prolog.consult(':- op(0, xfx, ===>).');
    prolog.define('rate(-X)', () => 1);
    for (let i = 0; i < 20_000; i++) ask.once();
    prolog.define('rate(-X)', () => 2);
    expect(ask.once()).toEqual({ X: 2 });
    prolog.consult('forall(_, _) :- fail.');
    expect(ask.once()).toBeUndefined();
  });

  test('preparing a goal again takes no more memory', () => {
    const prolog = new Prolog({ memoryLimit: 2 ** 21 });
    for (let i = 0; i < 10_000; i++) expect(prolog.prepare('X is Y + 1').once({ Y: i }).X).toBe(i + 1);
  });
});

describe('defineTest', () => {
  const prolog = new Prolog({ values: 'json' });
  prolog.defineTest('is_admin(+User)', (user) => user.admin);
  prolog.defineTest('is_admin_later(+User)', async (user) => user.admin);

  test.each([
    [{ admin: true }, {}],
    [{ admin: false }, undefined],
    [{ admin: null }, undefined],
    [{}, undefined],
  ])('%o', async (user, answer) => {
    expect(prolog.once`is_admin(${user})`).toEqual(answer);
    expect(await prolog.onceAsync`is_admin_later(${user})`).toEqual(answer);
  });

  test.each([1, 0, 'no', {}])('the result %o is an error', async (admin) => {
    expect(formalOf(() => prolog.once`is_admin(${{ admin }})`)).toEqual(
      term('javascript_error', 'TypeError', expect.any(String)),
    );
    await expect(prolog.onceAsync`is_admin_later(${{ admin }})`).rejects.toThrow(
      'must be true, false, null or undefined',
    );
  });

  test('it has only inputs, and a function', () => {
    expect(() => prolog.defineTest('role(+User, -Role)', () => true)).toThrow('with only inputs');
    expect(() => prolog.defineTest('ok(+User)', true)).toThrow('a function');
  });
});
