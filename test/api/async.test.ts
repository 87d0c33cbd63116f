import { describe, expect, test } from 'vitest';
import { Prolog } from '../../runtime/index.js';
import { collect, nextTurn, prologWith, valuesOf } from './support.js';

const PROGRAM = `
  :- dynamic done/0, closed/0.
  until_done :- repeat, done, !.
  sum(0, S, S) :- !.
  sum(N, S0, S) :- S1 is S0 + N, M is N - 1, sum(M, S1, S).
  stubborn :- catch((repeat, fail), _, stubborn).
`;

describe('the event loop', () => {
  test('runs during a long query, and so may other queries', async () => {
    const prolog = prologWith(PROGRAM);
    setTimeout(() => prolog.once('numlist(1, 300000, _L), garbage_collect, assertz(done)'), 20);
    expect(await prolog.onceAsync('X = f("kept", 1.5), until_done, X = f(_, Y)')).toMatchObject({ Y: 1.5 });
  });

  test('runs during a stream of quick answers', async () => {
    let hasRun = false;
    setTimeout(() => (hasRun = true), 20);
    for await (const answer of new Prolog().queryAsync('repeat')) if (hasRun) return expect(answer).toEqual({});
    expect.unreachable();
  });

  test('a paused query keeps its time limit and its output to itself', async () => {
    let output = '';
    const prolog = prologWith(PROGRAM, { stdout: (text) => (output += text) });
    prolog.define('wait', async () => {
      await nextTurn();
      prolog.once('sleep(0.3), write(outside), sum(10000, 0, _)');
    });
    const goal = 'with_output_to(atom(X), catch(call_with_time_limit(0.2, (wait, repeat, fail)), Ball, write(inside)))';
    expect(await prolog.onceAsync(goal)).toEqual({ X: 'inside', Ball: 'time_limit_exceeded' });
    await expect.poll(() => output).toBe('outside');
  });
});

describe('stopping', () => {
  test('no program catches an abort, but cleanup handlers run', async () => {
    const prolog = prologWith(PROGRAM);
    const controller = new AbortController();
    const reason = new Error('enough');
    prolog.define('abort_soon', () => void setTimeout(() => controller.abort(reason)));
    const goal = 'setup_call_cleanup(abort_soon, stubborn, (assertz(closed), stubborn))';
    await expect(prolog.onceAsync(goal, {}, { signal: controller.signal })).rejects.toBe(reason);
    expect(prolog.once('closed')).toEqual({});
  });

  test('an abort finds the handler of a setup that has outlasted its slice', async () => {
    const prolog = prologWith(PROGRAM);
    const controller = new AbortController();
    prolog.define('slow', () => void prolog.once('sleep(0.01)'));
    prolog.define('abort_now', () => void queueMicrotask(() => controller.abort('enough')));
    const goal = 'setup_call_cleanup((abort_now, slow), stubborn, assertz(closed))';
    await expect(prolog.onceAsync(goal, {}, { signal: controller.signal })).rejects.toBe('enough');
    expect(prolog.once('closed')).toEqual({});
  });

  test('a signal that is aborted already runs nothing', async () => {
    const prolog = prologWith(PROGRAM);
    const answer = prolog.onceAsync('assertz(done)', {}, { signal: AbortSignal.abort() });
    await expect(answer).rejects.toMatchObject({ name: 'AbortError' });
    expect(prolog.once('done')).toBeUndefined();
  });

  test('an abort reaches a query that waits for its turn', async () => {
    const prolog = prologWith(PROGRAM);
    const first = prolog.onceAsync('until_done');
    const second = prolog.onceAsync('true', {}, { signal: AbortSignal.timeout(30) });
    await expect(second).rejects.toMatchObject({ name: 'TimeoutError' });
    prolog.once('assertz(done)');
    expect(await first).toEqual({});
  });

  test.each(['stubborn', 'never'])('a timeout and a signal both end %s', async (goal) => {
    const prolog = prologWith(PROGRAM);
    prolog.define('never', () => new Promise(() => {}));
    await expect(prolog.onceAsync(goal, {}, { timeout: 20 })).rejects.toMatchObject({ term: 'time_limit_exceeded' });
    const signal = AbortSignal.timeout(20);
    await expect(prolog.onceAsync(goal, {}, { signal })).rejects.toMatchObject({ name: 'TimeoutError' });
    expect(await prolog.onceAsync('X = 1')).toEqual({ X: 1 });
  });

  test('a query that is given up under another is closed after it', async () => {
    const prolog = prologWith(PROGRAM);
    const older = prolog.queryAsync('setup_call_cleanup(true, repeat, assertz(closed))');
    const newer = prolog.queryAsync('between(1, 3, X)');
    await older.next();
    await newer.next();
    await older.return();
    expect(await collect(newer)).toEqual([2, 3]);
    expect(prolog.once('closed')).toEqual({});
  });
});

describe('several at once', () => {
  test('long queries', async () => {
    const prolog = prologWith(PROGRAM);
    const sizes = [200000, 3, 100000];
    const answers = await Promise.all(sizes.map((N) => prolog.onceAsync('sum(N, 0, X)', { N })));
    expect(valuesOf(answers)).toEqual(sizes.map((n) => (n * (n + 1)) / 2));
  });

  test('loops that wait between answers, with queries nested in them', async () => {
    const prolog = new Prolog();
    const table = async (Row) => {
      const cells = [];
      for await (const { N } of prolog.queryAsync('between(1, 3, N)')) {
        await nextTurn();
        cells.push(...(await collect(prolog.queryAsync('member(_S, [1, -1]), X is _S * Row * N', { Row, N }))));
      }
      return cells;
    };
    const rows = [1, 10, 100];
    expect(await Promise.all(rows.map(table))).toEqual(rows.map((row) => [1, -1, 2, -2, 3, -3].map((n) => n * row)));
  });

  test('many that wait for predicates, which make queries of their own', async () => {
    const prolog = new Prolog();
    prolog.define('double(+N, -Twice)', async (N) => {
      await new Promise((resolve) => setTimeout(resolve, N % 7));
      return (await prolog.onceAsync('X is 2 * N', { N })).X;
    });
    const numbers = Array.from({ length: 600 }, (_, i) => i);
    const answers = await Promise.all(numbers.map((N) => prolog.onceAsync('findall(_Y, double(N, _Y), [X])', { N })));
    expect(valuesOf(answers)).toEqual(numbers.map((n) => 2 * n));
  });

  test.each([1, 2])('%i more that need a table which a waiting one is filling', async (more) => {
    const prolog = prologWith(':- table n/1.\nn(0).\nn(N) :- n(M), M < 3, next(M, N).');
    prolog.define('next(+M, -N)', async (M) => (await nextTurn(), M + 1));
    const all = () => prolog.onceAsync('setof(_N, n(_N), X)');
    const answers = [...(await Promise.all(Array.from({ length: 1 + more }, all))), await all()];
    expect(valuesOf(answers)).toEqual(Array(2 + more).fill([0, 1, 2, 3]));
  });

  test('two advanced in turn by one consumer', async () => {
    const prolog = new Prolog();
    const [older, newer] = [prolog.queryAsync('between(1, 3, X)'), prolog.queryAsync('between(11, 13, X)')];
    const values = [];
    for (const answers of [older, newer, older]) values.push((await answers.next()).value.X);
    expect(values).toEqual([1, 11, 2]);
    expect(await collect(newer)).toEqual([12, 13]);
    expect(await collect(older)).toEqual([3]);
  });
});
