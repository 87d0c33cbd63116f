import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { compile, PrologError } from '../../dist/index.js';
import { PrologWorker } from '../../dist/worker.js';
import { failureOf, LONG_STEP, node, workerFor } from './support.js';

/** In a cleanup handler, so that the query cannot pause between the output and the step. */
const ANNOUNCED_STEP = `call_cleanup(repeat, (write(!), flush_output, ${LONG_STEP})), !`;

function script(text) {
  const directory = mkdtempSync(join(tmpdir(), 'wambat-worker-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  writeFileSync(join(directory, 'script.mjs'), text);
  return join(directory, 'script.mjs');
}

/** The real script, but for what it does when the program writes `!`. */
const faultyScript = (fault) =>
  script(`import { parentPort } from 'node:worker_threads';
    import ${JSON.stringify(new URL('../../dist/wambat-worker.js', import.meta.url))};
    const post = parentPort.postMessage.bind(parentPort);
    parentPort.postMessage = (message) => {
      if (message.pieces?.some(([, data]) => data === '!')) ${fault};
      else post(message);
    };`);

/** Aborts the long step once it is sure to have started. */
async function stuckWorker(options = {}) {
  const controller = new AbortController();
  const seen = { output: '', restarts: [] };
  const stdout = (text) => {
    seen.output += text;
    if (text.includes('!')) controller.abort(new Error('enough'));
  };
  const onRestart = (reason) => seen.restarts.push(reason);
  const worker = await workerFor({ stdout, onRestart, grace: 100, ...options });
  const stall = () => failureOf(worker.once(ANNOUNCED_STEP, {}, { signal: controller.signal }));
  return { worker, seen, stall };
}

test('a query that can be interrupted costs nothing else', async () => {
  const onRestart = vi.fn();
  const worker = await workerFor({ onRestart, grace: 60_000 });
  await worker.once('assertz(kept)');
  const open = worker.query('between(1, 3, N)');
  await open.next();
  expect((await failureOf(worker.once('repeat, fail', {}, { timeout: 20 }))).term).toBe('time_limit_exceeded');
  expect((await failureOf(worker.once('repeat, fail', {}, { signal: AbortSignal.timeout(20) }))).name).toBe(
    'TimeoutError',
  );
  expect(await failureOf(worker.once('assertz(ran)', {}, { signal: AbortSignal.abort('early') }))).toBe('early');
  expect(await worker.once('kept, \\+ current_predicate(ran/0)')).toEqual({});
  expect((await open.next()).value).toEqual({ N: 2 });
  expect(onRestart).not.toHaveBeenCalled();
});

test('an abort between two answers closes the query', async () => {
  const worker = await workerFor({ grace: 60_000 });
  const controller = new AbortController();
  const query = worker.query('setup_call_cleanup(true, repeat, flag(closed, _, 1))', {}, { signal: controller.signal });
  await query.next();
  controller.abort('enough');
  expect(await failureOf(query.next())).toBe('enough');
  await vi.waitFor(async () => expect(await worker.once('flag(closed, C, C)')).toEqual({ C: 1 }), { timeout: 60_000 });
});

test('an abort inside one long built-in replaces the thread, and restores what was loaded', async () => {
  const { worker, seen, stall } = await stuckWorker();
  await worker.consult(':- dynamic fact/1. :- write(loading). a(1).');
  await failureOf(worker.consult('b(2). b(.'));
  await worker.load(compile('c(3).'));
  await worker.addFacts('fact', [[4]]);
  await worker.define('e(-X)', () => 5);
  for (const n of [0, 1, 6]) await worker.consult(`f(${n}).`, { name: 'policy', replace: true });
  await failureOf(worker.consult('f(7). f(.', { name: 'policy', replace: true }));
  const prepared = await worker.prepare('findall(_X, (a(_X) ; b(_X) ; c(_X) ; fact(_X) ; e(_X) ; f(_X)), All)');
  await worker.once('assertz(fact(lost))');

  expect((await stall()).message).toBe('enough');
  expect(await prepared.once()).toEqual({ All: [1, 2, 3, 4, 5, 6] });
  expect(seen.output).toBe('loading!');
  expect(seen.restarts.map(({ name }) => name)).toEqual(['WorkerRestartError']);
});

test('the other open queries are told, and their generators are closed', async () => {
  const { worker, stall } = await stuckWorker();
  let isClosed = false;
  await worker.define('tick', function* () {
    try {
      for (;;) yield true;
    } finally {
      isClosed = true;
    }
  });
  const called = new Promise((resolve) => worker.define('wait', () => new Promise(() => resolve())));
  const idle = worker.query('tick');
  await idle.next();
  const waiting = failureOf(worker.once('wait'));
  await called;
  await stall();
  expect(await waiting).toMatchObject({ name: 'WorkerRestartError', message: expect.stringContaining('are lost') });
  expect((await failureOf(idle.next())).name).toBe('WorkerRestartError');
  expect(isClosed).toBe(true);
});

// Nearly every built-in looks at the clock by itself, so the step that never ends is planted.
test('a timeout works when the thread is stuck, in a query and in a directive', async () => {
  let warnings = '';
  const worker = await workerFor({ url: faultyScript('for (;;)'), grace: 100, stderr: (text) => (warnings += text) });
  await worker.consult('a(1).');
  const stalls = [
    () => worker.once('write(!), flush_output', {}, { timeout: 500 }),
    () => worker.consult('a(2). :- write(!), flush_output.', { timeout: 500 }),
  ];
  for (const stall of stalls) {
    const error = await failureOf(stall());
    expect([error instanceof PrologError, error.term]).toEqual([true, 'time_limit_exceeded']);
    expect(await worker.once('findall(_X, a(_X), All)')).toEqual({ All: [1] });
  }
  expect(warnings).toMatch(/^Warning: The worker was restarted/);
});

test('a query that is aborted while it waits behind a load does not end the load', async () => {
  const { worker, seen } = await stuckWorker();
  const load = worker.consult(':- get_time(T), repeat, get_time(U), U - T > 0.6, !. a.');
  expect((await failureOf(worker.once('a', {}, { signal: AbortSignal.timeout(10) }))).name).toBe('TimeoutError');
  await load;
  expect(seen.restarts).toEqual([]);
});

test('a crash gives clear errors, and the next call gets a new thread', async () => {
  const url = faultyScript("setTimeout(() => { throw new Error('planted'); })");
  const { worker, seen } = await stuckWorker({ url });
  await worker.consult('a(1).');
  const error = await failureOf(worker.once('write(!), flush_output, repeat, fail'));
  expect([error.name, error.cause.message]).toEqual(['WorkerRestartError', 'planted']);
  expect(error.message).toContain('it crashed: planted.');
  expect(await worker.once('a(X)')).toEqual({ X: 1 });
  expect(seen.restarts).toHaveLength(1);
});

test('a script that is missing, or is no worker, is a clear error', async () => {
  for (const url of [`${script('')}.absent`, script('')]) {
    await expect(PrologWorker.create({ url })).rejects.toThrow(/^The worker did not start: .*the option url/s);
  }
});

test('a process waits for a worker that has work, and for no other', () => {
  const program = `import { PrologWorker } from 'wambat/worker';
    const [idle, stuck] = await Promise.all([PrologWorker.create(), PrologWorker.create({ onRestart() {} })]);
    await idle.query('repeat').next();
    stuck.once(${JSON.stringify(LONG_STEP)}, {}, { signal: AbortSignal.timeout(50) }).catch(() => {});
    void idle.once('numlist(1, 300000, _L), sum_list(_L, _S), write(_S)');`;
  expect(node(program)).toBe('45000150000\n');
});

test('an iterator that was dropped is closed once it is collected', () => {
  const program = `import { PrologWorker } from 'wambat/worker';
    const worker = await PrologWorker.create({ grace: 60000 });
    await (() => worker.query('setup_call_cleanup(true, repeat, flag(closed, _, 1))').next())();
    while (!(await worker.once('flag(closed, 1, 1)'))) gc();
    console.log('closed');`;
  expect(node(program, '--expose-gc')).toBe('closed\n');
});
