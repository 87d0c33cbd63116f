import { describe, expect, test } from 'vitest';
import { Prolog } from '../../runtime/index.js';
import { collect, errorOf, nextTurn, prologWith, valuesOf } from './support.js';

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
const upTo = (count) => Array.from({ length: count }, (_, i) => i);

function waiting(source = '', options = {}) {
  const prolog = prologWith(source, options);
  prolog.define('wait', async () => void (await nextTurn()));
  prolog.define('never', () => new Promise(() => {}));
  return prolog;
}

describe('asynchronous queries', () => {
  test('an older one resumes while newer ones still wait', async () => {
    const prolog = waiting();
    const stop = new AbortController();
    const older = prolog.onceAsync('wait, wait, X = 1');
    const newer = upTo(50).map(() => prolog.onceAsync('never', {}, { signal: stop.signal }).catch((error) => error));
    expect(await older).toEqual({ X: 1 });
    stop.abort('enough');
    expect(await Promise.all(newer)).toEqual(Array(50).fill('enough'));
  });

  test('a timeout fires under newer queries, and behind one that computes for ever', async () => {
    const prolog = waiting();
    const stop = new AbortController();
    const older = prolog.onceAsync('never', {}, { timeout: 50 });
    const endless = prolog.onceAsync('repeat, fail', {}, { signal: stop.signal });
    const newer = prolog.onceAsync('true', {}, { timeout: 50 });
    const ends = await Promise.all([older, newer].map((query) => query.catch((error) => error.term)));
    expect(ends).toEqual(['time_limit_exceeded', 'time_limit_exceeded']);
    stop.abort('enough');
    await expect(endless).rejects.toBe('enough');
  });

  test('a time limit of the program ends a wait, and the late result is ignored', async () => {
    const prolog = waiting();
    prolog.define('later(+Milliseconds, -Same)', (milliseconds) => pause(milliseconds).then(() => milliseconds));
    const goal =
      'catch(call_with_time_limit(0.02, never), A, true), catch(call_with_time_limit(0.02, sleep(1000)), B, true)';
    expect(await prolog.onceAsync(goal)).toEqual({ A: 'time_limit_exceeded', B: 'time_limit_exceeded' });
    const late = 'catch(call_with_time_limit(0.01, later(60, _)), _, true), later(120, X)';
    expect(await prolog.onceAsync(late)).toEqual({ X: 120 });
  });

  test('take turns only where one waits', async () => {
    const prolog = waiting(`
      :- dynamic count/1.
      count(0).
      bump :- wait, retract(count(N)), forall(between(1, 200000, _), true), M is N + 1, assertz(count(M)).
    `);
    await Promise.all(upTo(20).map(() => prolog.onceAsync('bump')));
    expect(valuesOf(prolog.query('count(X)'))).toEqual([20]);
  });

  test('a predicate may wait for an older query', async () => {
    const prolog = waiting();
    const older = prolog.onceAsync('wait, wait, X = 7');
    prolog.define('older(-X)', async () => (await older).X);
    expect(await prolog.onceAsync('older(X)')).toEqual({ X: 7 });
  });

  test('each keeps its terms, bags, constraints and backtrackable globals through the collections of others', async () => {
    const prolog = waiting(`
      :- use_module(library(clpfd)).
      job(N, Sum) :-
          b_setval(own, v(N)), X #> N, X #< N + 3, format(atom(Name), "job~d", [N]),
          findall(Part, part(N, Part), Parts), X #\\= N + 1,
          b_getval(own, v(Own)), atom_concat(job, Digits, Name), atom_number(Digits, Same),
          sum_list([X, Own, Same|Parts], Sum).
      part(N, Part) :-
          between(1, 3, I), numlist(1, 2000, L), wait,
          ( N mod 7 =:= I -> garbage_collect_atoms, garbage_collect ; true ), last(L, Last), Part is Last * I.
    `);
    const sums = await Promise.all(upTo(100).map((N) => prolog.onceAsync('job(N, X)', { N })));
    expect(valuesOf(sums)).toEqual(upTo(100).map((n) => 3 * n + 2 + 12000));
  });

  test('share the globals that outlast them', async () => {
    const prolog = waiting(':- nb_setval(count, 0).');
    await Promise.all(
      upTo(10).map(() => prolog.onceAsync('wait, nb_getval(count, _N), _M is _N + 1, nb_setval(count, _M)')),
    );
    expect(prolog.once('nb_getval(count, X)')).toEqual({ X: 10 });
  });

  test('fill the same tables side by side, though each waits before it recurses', async () => {
    const prolog = waiting(`
      :- table reach/1, fib/2.
      reach(0).
      reach(N) :- wait, reach(M), M < 5, N is M + 1.
      fib(N, F) :- wait, ( N < 2 -> F = N ; A is N - 1, B is N - 2, fib(A, FA), fib(B, FB), F is FA + FB ).
    `);
    const ask = () => prolog.onceAsync('setof(_N, reach(_N), X), fib(60, F)');
    const answers = await Promise.all(upTo(5).map((i) => pause(i).then(ask)));
    expect(answers).toEqual(Array(5).fill({ X: upTo(6), F: 1548008755920 }));
  });

  test('get the same moded answer, though one completes its table first', async () => {
    const prolog = waiting(':- table least(min).\nleast(3).\nleast(N) :- wait, least(M), M > 1, N is M - 1.');
    expect(valuesOf(await Promise.all(upTo(3).map(() => prolog.onceAsync('least(X)'))))).toEqual([1, 1, 1]);
  });

  test('one that waits in hot, deep code goes on after that code was replaced', async () => {
    const prolog = waiting(`
      down(0, 0) :- !, wait.
      down(N, Sum) :- M is N - 1, down(M, Rest), Sum is Rest + N.
    `);
    const sums = Promise.all(upTo(20).map(() => prolog.onceAsync('down(300000, X)')));
    await nextTurn();
    prolog.once('freeze(_, true), garbage_collect_atoms');
    expect(valuesOf(await sums)).toEqual(Array(20).fill(45000150000));
  });

  test('an engine waits and pauses as its client does', async () => {
    const prolog = waiting(':- dynamic done/0.');
    setTimeout(() => prolog.once('assertz(done)'), 20);
    const goal = 'engine_create(_Y, (wait, sleep(0.001), repeat, done, _Y = 1), _E), engine_next(_E, X)';
    expect(await prolog.onceAsync(goal)).toEqual({ X: 1 });
  });

  test('translation gives the same answers when it is done in steps', async () => {
    const prolog = prologWith(`
      tak(X, Y, Z, A) :- X =< Y, !, A = Z.
      tak(X, Y, Z, A) :- down(X, Y, Z, A1), down(Y, Z, X, A2), down(Z, X, Y, A3), tak(A1, A2, A3, A).
      down(X, Y, Z, A) :- less(X, X1), tak(X1, Y, Z, A).
      less(X, Y) :- Y is X - 1.
    `);
    expect(await prolog.onceAsync('tak(27, 18, 9, X)')).toEqual({ X: 18 });
    expect(prolog.statistics().translatedPredicates).toBeGreaterThan(0);
  });

  test('sleep/1 lets the event loop and other queries run', async () => {
    const prolog = new Prolog();
    const stop = new AbortController();
    const sleeper = prolog.onceAsync('sleep(1000)', {}, { signal: stop.signal });
    expect(await prolog.onceAsync('get_time(_A), sleep(0.03), get_time(_B), _B - _A > 0.025')).toEqual({});
    stop.abort('enough');
    await expect(sleeper).rejects.toBe('enough');
  });
});

describe('an asynchronous stdin', () => {
  const reading = (pieces) => new Prolog({ stdin: async () => (await nextTurn(), pieces.shift()) });

  test('gives terms, lines and characters that come in any pieces', async () => {
    const bytes = new TextEncoder().encode('f(é,\n "x"). g(1).\nsome wörds\nz');
    for (const size of [1, 3, 100]) {
      const prolog = reading(upTo(Math.ceil(bytes.length / size)).map((i) => bytes.slice(i * size, (i + 1) * size)));
      const goal = `read(f(A, _)), read(g(B)), skip(10), read_line_to_codes(user_input, _L), atom_codes(C, _L),
        get_char(D), line_count(user_input, E), at_end_of_stream`;
      expect(await prolog.onceAsync(goal)).toEqual({ A: 'é', B: 1, C: 'some wörds', D: 'z', E: 4 });
    }
  });

  test('is an error in a synchronous query, which loses nothing', async () => {
    const prolog = reading(['a. b. ']);
    expect(errorOf(() => prolog.once('read(X)')).message).toContain('only under queryAsync');
    expect(await collect(prolog.queryAsync('between(1, 3, _), read(X)'))).toEqual(['a', 'b', 'end_of_file']);
  });

  test('that rejects raises an error', async () => {
    const prolog = new Prolog({ stdin: () => Promise.reject(new Error('unplugged')) });
    await expect(prolog.onceAsync('read(_)')).rejects.toThrow('unplugged');
  });
});

describe('dispose', () => {
  test('closes the queries that are open, and refuses all later use', async () => {
    let output = '';
    const prolog = waiting('', { stdout: (text) => (output += text) });
    const prepared = prolog.prepare('true');
    const idle = prolog.query('setup_call_cleanup(true, member(X, [1, 2]), write(closed))');
    idle.next();
    const unbegun = prolog.query('true');
    const waiters = [prolog.onceAsync('never'), prolog.onceAsync('repeat, fail'), prolog.onceAsync('true')];
    await pause(20);
    prolog[Symbol.dispose]();
    prolog.dispose();
    expect(output).toBe('closed');
    for (const { reason } of await Promise.allSettled(waiters)) expect(reason.message).toContain('disposed of');
    for (const use of [() => idle.next(), () => unbegun.next(), () => prepared.once(), () => prolog.consult('a.')]) {
      expect(use).toThrow('disposed of');
    }
  });

  test('is refused within a query of the same engine', () => {
    const prolog = new Prolog();
    prolog.define('end', () => prolog.dispose());
    expect(errorOf(() => prolog.once('end')).message).toContain('from within one of its own queries');
    expect(prolog.once('X = 1')).toEqual({ X: 1 });
  });
});

test('engines that nothing refers to are freed', () => {
  const prolog = new Prolog({ memoryLimit: 2 ** 24 });
  const goal = 'forall(between(1, 30000, _), (engine_create(_X, between(1, 9, _X), _E), engine_next(_E, 1)))';
  expect(prolog.once(goal)).toEqual({});
});
