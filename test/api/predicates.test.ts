import { describe, expect, test } from 'vitest';
import { Prolog, PrologError, Variable } from '../../runtime/index.js';
import { collect, errorOf, formalOf, nextTurn, prologWith, term, valuesOf } from './support.js';

function defining(template, implementation, source = '') {
  const prolog = prologWith(source);
  prolog.define(template, implementation);
  return prolog;
}

describe('plain functions', () => {
  test('a test fails on false and null only', () => {
    const results = [true, undefined, 0, false, null];
    const prolog = defining('passes(+Index)', (index) => results[index]);
    expect(valuesOf(prolog.query('between(0, 4, X), passes(X)'))).toEqual([0, 1, 2]);
  });

  test('one output is unified with the result, and undefined fails', () => {
    const prolog = defining('price(+Item, -Cents)', (item) => ({ tea: 0, cake: [3] })[item]);
    expect(valuesOf(prolog.query('member(_I, [tea, gold, cake]), price(_I, X)'))).toEqual([0, [3]]);
    expect(prolog.once('price(tea, 1)')).toBeUndefined();
    expect(formalOf(() => prolog.once('price(_, _)'))).toBe('instantiation_error');
  });

  test('several outputs come as an array, and ? goes both ways', () => {
    const prolog = defining('twice(?Half, ?Whole)', (half, whole) =>
      half instanceof Variable ? [whole / 2, whole] : [half, 2 * half],
    );
    expect(prolog.once('twice(X, 8), twice(3, Y)')).toEqual({ X: 4, Y: 6 });
  });

  test('a result may hold the variables that the function was given', () => {
    const prolog = defining('reversed(+List, -Reversed)', (list) => list.reverse());
    expect(prolog.once('reversed([A, B], [1, 2])')).toEqual({ A: 2, B: 1 });
  });

  test('it can be replaced, but not asserted to', () => {
    const prolog = defining('version(-N)', () => 1, 'current(N) :- version(N).');
    expect(prolog.once('current(N)')).toEqual({ N: 1 });
    prolog.define('version(-N)', () => 2);
    expect(valuesOf(prolog.query('current(X)'))).toEqual([2]);
    expect(formalOf(() => prolog.once('assertz(version(3))')).name).toBe('permission_error');
    expect(formalOf(() => prolog.define('atom(+Term)', () => true)).name).toBe('permission_error');
  });

  test('it can be called in a hot loop', () => {
    const prolog = defining(
      'inc(+, -)',
      (n) => n + 1,
      'count(N, N) :- N >= 200000, !. count(N, X) :- inc(N, M), count(M, X).',
    );
    expect(prolog.once('count(0, X)')).toEqual({ X: 200000 });
  });

  test.each(['price/2', 'price(Item)', 'price()', 'price(+,)', 'Price(+)', 7])(
    'the template %s is refused',
    (template) => {
      expect(() => defining(template, () => true)).toThrow('must be like "price(+Item, -Cents)"');
    },
  );
});

describe('exceptions', () => {
  const cause = new RangeError('too far');
  const prolog = defining('explode', () => {
    throw cause;
  });

  test('one from JavaScript can be caught in Prolog', () => {
    expect(prolog.once('catch(explode, error(E, _), true)').E).toEqual(
      term('javascript_error', 'RangeError', 'too far'),
    );
  });

  test('uncaught, it is the cause of the PrologError', () => {
    const error = errorOf(() => prolog.once('catch(explode, other, true)'));
    expect(error.message).toBe('explode/0: RangeError: too far');
    expect(error.cause).toBe(cause);
  });

  test('a PrologError throws its term', () => {
    prolog.define('refuse(+Reason)', (reason) => {
      throw new PrologError(term('refused', reason));
    });
    expect(prolog.once('catch(refuse(late), refused(X), true)')).toEqual({ X: 'late' });
  });

  test('a result without a Prolog form is an error', () => {
    prolog.define('odd(-Value)', () => new Date());
    prolog.define('pair(-A, -B)', () => [1]);
    expect(errorOf(() => prolog.once('odd(_)')).message).toContain('The result holds an instance of Date');
    expect(errorOf(() => prolog.once('pair(_, _)')).message).toContain('must be an array of 2 values');
  });
});

describe.each([
  ['a generator', (generator) => generator, async (prolog, goal, options) => valuesOf(prolog.query(goal, {}, options))],
  [
    'an asynchronous generator',
    (generator) =>
      async function* (...args) {
        for (const value of generator(...args)) yield await nextTurn().then(() => value);
      },
    (prolog, goal, options) => collect(prolog.queryAsync(goal, {}, options)),
  ],
])('%s', (_, adapt, solve) => {
  function counting() {
    const log = [];
    function* upTo(last) {
      try {
        for (let n = 1; n <= last; n++) {
          if (n === 13) throw new Error('unlucky');
          log.push(n);
          yield n;
        }
      } finally {
        log.push('closed');
      }
    }
    const prolog = defining('up_to(+Last, -N)', adapt(upTo));
    prolog.define('mark', () => log.push('mark'));
    return { prolog, log };
  }

  test('gives its solutions on backtracking', async () => {
    const { prolog } = counting();
    const goal = 'up_to(3, _N), garbage_collect, up_to(_N, X) ; up_to(0, X) ; up_to(3, 2), X = two';
    expect(await solve(prolog, goal)).toEqual([1, 1, 2, 1, 2, 3, 'two']);
  });

  test.each(['up_to(9, X), X = 2, !', 'catch((up_to(9, _N), _N = 2, throw(2)), X, true)'])(
    'is closed by %s',
    async (goal) => {
      const { prolog, log } = counting();
      expect(await solve(prolog, `${goal}, up_to(1, _), mark`)).toEqual([2]);
      expect(log.slice(0, 2)).toEqual([1, 2]);
      expect(log.slice(0, log.indexOf('mark'))).toContain('closed');
    },
  );

  test('is closed by a timeout, even when cleanup handlers use up their time', async () => {
    const { prolog, log } = counting();
    const goal = 'up_to(9, _), setup_call_cleanup(true, (repeat, fail), (repeat, fail))';
    await expect(solve(prolog, goal, { timeout: 300 })).rejects.toMatchObject({ term: 'time_limit_exceeded' });
    await nextTurn();
    expect(log).toEqual([1, 'closed']);
  });

  test('throws into Prolog', async () => {
    const { prolog } = counting();
    expect(await solve(prolog, 'catch((up_to(20, _), fail), error(javascript_error(_, X), _), true)')).toEqual([
      'unlucky',
    ]);
  });
});

describe('asynchronous functions', () => {
  const prolog = defining('later(+Value, -Same)', async (value) => {
    await nextTurn();
    if (value === 'bad') throw new Error('rejected');
    return value;
  });

  test('work under findall, negation and catch', async () => {
    const goal =
      'findall(_Y, (member(_X, [a, b]), later(_X, _Y)), L), \\+ later(a, b), catch(later(bad, _), error(E, _), true)';
    expect(await prolog.onceAsync(goal)).toEqual({ L: ['a', 'b'], E: term('javascript_error', 'Error', 'rejected') });
  });

  test('are refused where nothing can wait', async () => {
    expect(errorOf(() => prolog.once('later(bad, _)')).message).toContain('only under queryAsync or onceAsync');
    prolog.define('nested', () => prolog.once('later(a, _)') !== undefined);
    await expect(prolog.onceAsync('nested')).rejects.toThrow('only under queryAsync or onceAsync');
  });
});

describe('querying the engine from a predicate', () => {
  test('recursion through JavaScript works, and ends in an error if it is too deep', () => {
    const prolog = defining('depth(+N, -D)', (N) =>
      N === 0 ? 0 : prolog.once('_M is N - 1, depth(_M, D)', { N }).D + 1,
    );
    expect(prolog.once('depth(100, D)')).toEqual({ D: 100 });
    expect(formalOf(() => prolog.once('depth(100000, D)')).name).toBe('resource_error');
    expect(prolog.once('depth(3, D)')).toEqual({ D: 3 });
  });

  test('a query that it leaves open is closed', () => {
    const prolog = defining('first(-X)', () => prolog.query('member(X, [a, b])').next().value.X);
    expect(valuesOf(prolog.query('first(X) ; X = z'))).toEqual(['a', 'z']);
  });

  test('it can advance any query but the one that called it', () => {
    const prolog = defining('advance', () => void target.next());
    let target = prolog.query('advance');
    expect(errorOf(() => target.next()).message).toContain('already running');
    target = prolog.query('between(1, 3, X)');
    target.next();
    expect(prolog.once('X = f(Y), advance, garbage_collect, Y = 1')).toMatchObject({ Y: 1 });
    expect(target.next().value).toEqual({ X: 3 });
    expect(prolog.once('X = 1')).toEqual({ X: 1 });
  });

  test('it cannot swallow the timeout of its caller', () => {
    const prolog = defining('swallow', () => void errorOf(() => prolog.once('repeat, fail')));
    const error = errorOf(() => prolog.once('catch(swallow, _, true), assertz(escaped)', {}, { timeout: 50 }));
    expect(error.term).toBe('time_limit_exceeded');
    expect(prolog.once('current_predicate(escaped/0)')).toBeUndefined();
  });

  test('its own timeout and halt end only its query', () => {
    const prolog = defining('attempt(-Ball)', () => {
      prolog.once('halt');
      return errorOf(() => prolog.once('repeat, fail', {}, { timeout: 10 })).term;
    });
    expect(prolog.once('attempt(X)')).toEqual({ X: 'time_limit_exceeded' });
  });
});

describe('facts in bulk', () => {
  test('they are dynamic facts, in order', () => {
    const prolog = new Prolog();
    prolog.addFacts(
      'square',
      Array.from({ length: 100000 }, (_, n) => [n, n * n]),
    );
    prolog.addFacts('square', new Map([['two', [4]]]));
    expect(prolog.once('square(X, 9801), retract(square(two, Y))')).toEqual({ X: 99, Y: [4] });
    expect(prolog.once('aggregate_all(count, square(_, _), N)')).toEqual({ N: 100000 });
  });

  test('rows and loaded clauses stop at the memory limit', () => {
    const rows = Array.from({ length: 300_000 }, (_, n) => [n]);
    const text = rows.map(([n]) => `n(${n}).`).join('\n');
    for (const add of [(prolog) => prolog.addFacts('n', rows), (prolog) => prolog.consult(text)]) {
      const prolog = new Prolog({ memoryLimit: 4 << 20 });
      expect(formalOf(() => add(prolog)).name).toBe('resource_error');
      expect(prolog.once('abolish(n/1), X = 1')).toEqual({ X: 1 });
    }
  });

  test('a bad row adds nothing', () => {
    const prolog = prologWith(':- dynamic p/1. fixed(1).');
    expect(() => prolog.addFacts('p', [[1], [undefined]])).toThrow('Row 1 of p holds undefined');
    expect(() => prolog.addFacts('p', [[1], [2, 3]])).toThrow('Row 1 of p has 2 values, but row 0 has 1.');
    expect(() => prolog.addFacts('p', ['ab'])).toThrow('Row 0 of p must be an array');
    expect(prolog.once('p(_)')).toBeUndefined();
    expect(formalOf(() => prolog.addFacts('fixed', [[2]])).name).toBe('permission_error');
  });
});
