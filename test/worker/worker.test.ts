import { afterAll, describe, expect, test, vi } from 'vitest';
import * as wambat from '../../dist/index.js';
import variants from '../../dist/library/system/variants.js';
import * as entry from '../../dist/worker.js';
import { all, failureOf, node, workerFor } from './support.js';

const { compile, Compound, Float, Prolog, PrologError, PrologString, Rational, residualGoals, Variable } = wambat;
const worker = await entry.PrologWorker.create();
afterAll(() => worker.dispose());

describe('the API', () => {
  test('calls take effect in their order, whether or not they are awaited', async () => {
    const bytes = compile('adult(N) :- age(N, Y), Y >= 18.');
    const changes = [worker.load(bytes), worker.consult('minor(N) :- age(N, _), \\+ adult(N).')];
    bytes.fill(0);
    changes.push(worker.addFacts('age', new Map(Object.entries({ ann: 61, cy: 9 }))));
    expect(await all(worker.query('adult(A), minor(M)'))).toEqual([{ A: 'ann', M: 'cy' }]);
    expect(await worker.once('adult(cy)')).toBeUndefined();
    await Promise.all(changes);
    expect((await worker.statistics()).inferences).toBeGreaterThan(0);
  });

  test('a query is lazy, and leaving it runs its cleanup', async () => {
    const goal = 'setup_call_cleanup(true, (between(1, inf, N), flag(last, _, N)), flag(closed, _, 1))';
    for await (const { N } of worker.query(goal)) if (N === 3) break;
    expect(await worker.once('flag(last, L, L), flag(closed, C, C)')).toEqual({ L: 3, C: 1 });
  });

  test('many queries may be open, and advance in any order', async () => {
    const queries = Array.from({ length: 50 }, (_, From) => worker.query('between(From, inf, N)', { From }));
    for (const round of [0, 1, 2]) {
      const steps = await Promise.all(queries.map((query) => query.next()));
      expect(steps.map(({ value }) => value.N - value.From)).toEqual(queries.map(() => round));
    }
    await Promise.all(queries.map((query) => query.return()));
  });

  test('a later query that never ends holds back neither an answer nor an early exit', async () => {
    const controller = new AbortController();
    const open = worker.query('repeat');
    await open.next();
    const first = worker.once('member(X, [1, 2])');
    const endless = failureOf(worker.once('repeat, fail', {}, { signal: controller.signal }));
    expect(await first).toEqual({ X: 1 });
    await open.return();
    controller.abort('enough');
    expect(await endless).toBe('enough');
  });

  test('templates and prepared queries', async () => {
    expect(await worker.once`atom_length(${"a'). halt"}, N), X = 'a\nb'`).toEqual({ N: 9, X: 'a\nb' });
    expect(await all(worker.query`member(X, ${[1, 2]})`)).toEqual([{ X: 1 }, { X: 2 }]);
    const upTo = await worker.prepare('between(1, Top, N)');
    expect(await upTo.once({ Top: 2 })).toEqual({ Top: 2, N: 1 });
    expect(await all(upTo.query({ Top: 2 }))).toHaveLength(2);
    await expect(worker.prepare('p(')).rejects.toThrow(/syntax error/);
  });

  test('values and libraries', async () => {
    const json = await workerFor({ values: 'json', libraries: [variants], env: { A: 'b' } });
    expect(await json.once('X = [true, null, "s"], getenv(\'A\', A)')).toEqual({ X: [true, null, 's'], A: 'b' });
    expect(await json.once('X = true', {}, { values: 'terms' })).toEqual({ X: 'true' });
    expect(await json.once('variant_sha1(a, _H), atom_length(_H, N)')).toEqual({ N: 40 });
  });

  test('output comes in order, and before the answer', async () => {
    let text = '';
    const bytes = [];
    const talker = await workerFor({
      stdout: (piece) => (text += piece),
      stderr: (piece) => (text += `<${piece}>`),
      writeBytes: (channel, piece) => bytes.push(channel, ...piece),
      stdin: 'a(1). ',
    });
    await talker.once('forall(between(1, 5000, N), (write(N), flush_output)), write(user_error, e), read(T), write(T)');
    expect(text).toBe(`${Array.from({ length: 5000 }, (_, i) => i + 1).join('')}<e>a(1)`);
    await talker.once('set_stream(user_output, type(binary)), put_byte(200)');
    expect(bytes).toEqual(['stdout', 200]);
  });

  test('input may come from a function', async () => {
    const pieces = [undefined, new TextEncoder().encode('1). '), 'a('];
    const reader = await workerFor({ stdin: async () => pieces.pop() });
    expect(await reader.once('read(a(X)), read(End)')).toEqual({ X: 1, End: 'end_of_file' });
  });

  test('bad options are refused, and unknown ones get a warning', async () => {
    for (const options of [
      { memoryLimit: '1' },
      { stdout: 1 },
      { grace: -1 },
      { libraries: [1] },
      { files: {} },
      { url: 1 },
    ]) {
      const error = await failureOf(entry.PrologWorker.create(options));
      expect([error.constructor, error.message]).toEqual([TypeError, expect.stringContaining(Object.keys(options)[0])]);
    }
    let text = '';
    const warned = await workerFor({ timeOut: 5, stderr: (piece) => (text += piece) });
    await warned.once('true', {}, { singal: new AbortController().signal });
    expect(text).toMatch(/Did you mean timeout\?[^]*Did you mean signal\?/);
    expect(() => new entry.PrologWorker()).toThrow('PrologWorker.create');
  });

  test('dispose rejects what is under way and what comes later', async () => {
    const doomed = await workerFor();
    const open = doomed.query('repeat');
    await open.next();
    const endless = failureOf(doomed.once('repeat, fail'));
    await doomed[Symbol.asyncDispose]();
    for (const error of [await endless, await failureOf(open.next()), await failureOf(doomed.consult('a.'))]) {
      expect(error.message).toBe('The worker has been disposed of.');
    }
  });
});

describe('terms', () => {
  test('every kind crosses as it comes from an engine on this thread', async () => {
    const dict = JSON.parse('{"__proto__": {"a": 1}, "constructor": [true, null]}');
    const T = [
      'é😀',
      1,
      -1.5,
      NaN,
      2n ** 100n,
      new Rational(1, 3),
      new PrologString('s'),
      new Compound('f', [[]]),
      dict,
    ];
    const goal = 'U = T, float(F), P = [a|Tail]';
    const bindings = { T, F: new Float(2) };
    const answer = await worker.once(goal, bindings);
    expect(answer).toEqual(new Prolog().once(goal, bindings));
    expect(answer.U.slice(5, 8).map(Object.getPrototypeOf)).toEqual(
      [Rational, PrologString, Compound].map((each) => each.prototype),
    );
    expect(Object.keys(answer.U.at(-1))).toEqual(['__proto__', 'constructor']);
    expect(String(answer.P)).toBe('[a|Tail]');
  });

  test('variables, shared parts and cycles keep their identity', async () => {
    const V = new Variable('V');
    expect(
      await worker.once('_A = f(1), _B = g(X)', { _A: new Compound('f', [V]), _B: new Compound('g', [V]) }),
    ).toEqual({ X: 1 });
    const { X, T, C } = await worker.once('_S = s(X), T = f(_S, _S), C = c(C)');
    expect([T.args[0] === T.args[1], T.args[0].args[0] === X, C.args[0] === C]).toEqual([true, true, true]);
  });

  test('very deep and very long terms', async () => {
    let Deep = 'z';
    for (let i = 0; i < 100_000; i++) Deep = i % 2 ? new Compound('s', [Deep]) : [Deep];
    const answer = await worker.once('length(Long, N), ground(Deep)', { Deep, Long: Array(300_000).fill(7) });
    let depth = 0;
    for (let term = answer.Deep; term !== 'z'; term = (term.args ?? term)[0]) depth++;
    expect([depth, answer.N, answer.Long.length]).toEqual([100_000, 300_000, 300_000]);
  });

  test('residual goals share the variables of their answer', async () => {
    const answer = await worker.once('dif(X, a)');
    expect(residualGoals(answer)[0].args[0]).toBe(answer.X);
    expect(entry.residualGoals(answer).map(String)).toEqual(['dif(X,a)']);
  });

  test('the classes of both entries serve', async () => {
    const mixed = new entry.Compound('f', [new Compound('g', [new entry.Float(1)])]);
    const { T } = await worker.once('T = f(g(_F)), float(_F)', { T: mixed });
    expect([T instanceof Compound, T instanceof entry.Compound, T instanceof entry.Float]).toEqual([true, true, false]);
    expect(String(mixed)).toBe('f(g(1.0))');
    const alone = `import { Compound, PrologWorker } from 'wambat/worker';
      const { X } = await (await PrologWorker.create()).once('X = 1 + "a"');
      console.log(X instanceof Compound, String(X));`;
    expect(node(alone)).toBe('true 1+"a"\n');
  });
});

describe('errors', () => {
  const cyclic = [];
  cyclic.push(cyclic);

  test.each([
    ['atom_length(X, _)', {}],
    ['throw(ball(X, X, "s", 1r3))', {}],
    ['p(', {}],
    ['halt(3)', {}],
    ['X = 1', { X: { a: [new Date()] } }],
    ['X = 1', { X: [() => {}] }],
    ['X = 1', { X: Symbol() }],
    ['X = 1', { X: undefined }],
    ['X = 1', { X: cyclic }],
    ['X = 1', { X: new Compound('f', 1) }],
    ['X = 1', { Y: 1 }],
    ['X = 1', new Map()],
    [1, {}],
  ])('%s, case %#, is as on this thread', async (goal, bindings) => {
    const [here, there] = await Promise.all(
      [new Prolog().onceAsync(goal, bindings), worker.once(goal, bindings)].map(failureOf),
    );
    const shown = ({ constructor, message, term }) => [constructor, `${message} ${term}`.replace(/_\w*/g, '_')];
    expect(shown(there)).toEqual(shown(here));
  });

  test('a load lists its errors', async () => {
    const error = await failureOf(worker.consult('a(.\nb(.', { name: 'two' }));
    expect(error).toBeInstanceOf(PrologError);
    expect(error.message).toMatch(/two:1:[^]*two:2:/);
  });
});

describe('predicates of the calling side', () => {
  test('functions and tests', async () => {
    await worker.define('swap(+Pair, -Swapped)', async ([a, b]) => [b, a]);
    await worker.defineTest('is_admin(+User)', (user) => user.admin === 'true' || user.other);
    expect(await worker.once('swap([1, X], [2, Y])')).toEqual({ X: 2, Y: 1 });
    expect(await worker.once`is_admin(${{ admin: true }})`).toEqual({});
    expect(await worker.once`is_admin(${{ admin: false }})`).toBeUndefined();
    await expect(worker.once`is_admin(${{ other: 1 }})`).rejects.toThrow('The result of a test must be');
    await worker.define('twice(+N, -Twice)', async (N) => (await worker.once('M is 2 * N', { N })).M);
    expect(await worker.once('twice(4, X)')).toEqual({ X: 8 });
  });

  test('a generator is lazy, and is closed when it is cut', async () => {
    const events = [];
    await worker.define('count(+Term, -Pair)', function* (term) {
      try {
        for (let n = 1; n <= 3; n++) yield (events.push(n), [term, n]);
      } finally {
        events.push('closed');
      }
    });
    expect(await worker.once('count(f(X), [f(a), 2])')).toEqual({ X: 'a' });
    await vi.waitFor(() => expect(events).toEqual([1, 2, 'closed']), { timeout: 60_000 });
    expect(await worker.once('findall(_N, count(a, [_, _N]), L)')).toEqual({ L: [1, 2, 3] });
    await worker.define('item(-X)', () => [1, 2].values());
    await expect(worker.once('item(X)')).rejects.toThrow('must be a function*');
  });

  test('an exception is a ball, and then the cause', async () => {
    const exception = new RangeError('too far');
    await worker.define('fault', () => Promise.reject(exception));
    await worker.define('deny(+Who)', (who) => {
      throw new PrologError(new Compound('denied', [who]));
    });
    expect(await worker.once('catch(fault, error(javascript_error(N, M), _), true)')).toEqual({
      N: 'RangeError',
      M: 'too far',
    });
    expect((await failureOf(worker.once('fault'))).cause).toBe(exception);
    expect(await worker.once('catch(deny(bob), denied(Who), true)')).toEqual({ Who: 'bob' });
  });
});
