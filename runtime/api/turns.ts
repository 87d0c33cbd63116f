// Asynchronous queries: taking turns with the event loop, and with each other.
//
// The queries of an engine that are ready to go on stand in line. The first keeps the turn until it gives an answer or
// waits for something, however many slices that takes, so that no other sees its changes half made.
import type { Run } from './run.js';

const SLICE_MS = 5;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

// All engines share the event loop, and so they share its slices.
let sliceEnd = 0;
let nextSlice: Promise<void> | undefined;

const bySignal = new WeakMap<AbortSignal, Set<() => void>>();

/** A timer would do, but browsers delay those by 4 ms, and by far more in a hidden tab. */
function nextTask(callback: () => void): void {
  if (typeof setImmediate === 'function') return void setImmediate(callback);
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => (port1.close(), callback());
  port2.postMessage(undefined);
}

function yieldToEventLoop(): Promise<void> {
  return (nextSlice ??= new Promise((resolve) =>
    nextTask(() => {
      nextSlice = undefined;
      sliceEnd = performance.now() + SLICE_MS;
      resolve();
    }),
  ));
}

/** One listener serves all the queries of a signal, since Node warns of more than ten. */
function waitersOn(signal: AbortSignal): Set<() => void> {
  const known = bySignal.get(signal);
  if (known !== undefined) return known;
  const waiters = new Set<() => void>();
  bySignal.set(signal, waiters);
  signal.addEventListener('abort', () => waiters.forEach((wake) => wake()), { once: true });
  return waiters;
}

/** Until a time, an event, an abort or a call of `run.wake`. That counts against the timeout. Says if the event came. */
async function wait(run: Run, until: number, event?: Promise<unknown>): Promise<boolean> {
  run.requireAlive();
  const start = performance.now();
  const milliseconds = Math.min(run.remaining, until - start);
  const waiters = run.signal && waitersOn(run.signal);
  let wake!: () => void;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const hasCome = await new Promise<boolean>((resolve) => {
    run.wake = wake = () => resolve(false);
    waiters?.add(wake);
    if (milliseconds !== Infinity) timer = setTimeout(wake, Math.min(Math.ceil(milliseconds), LONGEST_TIMER_MS));
    void event?.then(() => resolve(true));
  });
  clearTimeout(timer);
  waiters?.delete(wake);
  run.wake = undefined;
  run.remaining -= performance.now() - start;
  run.requireAlive();
  return hasCome;
}

/** A time limit that the program has set ends the wait too. */
async function waitForBuiltin(run: Run): Promise<void> {
  const { awaited, ownDeadline } = run;
  const [time, promise] = typeof awaited === 'number' ? [awaited, undefined] : [Infinity, awaited];
  while (performance.now() < time) {
    if (performance.now() >= ownDeadline) return run.expire();
    if (await wait(run, Math.min(time, ownDeadline), promise)) return;
  }
}

async function takeTurn<Result>(run: Run<Result>): Promise<Result | undefined> {
  const { line } = run.session;
  const first = (): Run | undefined => line.values().next().value;
  line.add(run);
  try {
    while (first() !== run) await wait(run, Infinity);
    for (;;) {
      if (performance.now() >= sliceEnd) await wait(run, Infinity, yieldToEventLoop());
      else {
        const answer = run.step(sliceEnd);
        if (run.phase !== 'paused') return answer;
      }
    }
  } finally {
    line.delete(run);
    first()?.wake?.();
  }
}

async function nextAnswer<Result>(run: Run<Result>): Promise<Result | undefined> {
  // The caller may be a predicate of a query that is running.
  await undefined;
  for (;;) {
    run.requireAlive();
    if (run.phase === 'closed') return undefined;
    const answer = await takeTurn(run);
    if (run.phase !== 'suspended') return answer;
    await waitForBuiltin(run);
  }
}

export async function* asyncAnswers<Result>(run: Run<Result>): AsyncGenerator<Result, void, undefined> {
  try {
    for (let answer = await nextAnswer(run); answer !== undefined; answer = await nextAnswer(run)) yield answer;
  } finally {
    run.release();
  }
}
