// Asynchronous queries: taking turns with the event loop, and with each other.
//
// A new query waits while another is computing, but starts above one that waits for a promise or for its consumer,
// since that one may be waiting for it. The lower query then goes on when those above it have ended. An iterator
// that was merely forgotten would block it for ever, so one that stays idle for too long is closed.
import type { Run } from './run.js';

const SLICE_MS = 5;
const PATIENCE_MS = 1000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

// All engines share the event loop, and so they share its slices.
let sliceEnd = 0;
let nextSlice: Promise<void> | undefined;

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

/** Until the time is up, the run is aborted, or an event comes: `promise`, or else any change among the runs. */
function wait({ session, signal }: Run, milliseconds: number, promise?: Promise<void>): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', wake);
      session.watchers.delete(wake);
      resolve();
    };
    const timer = milliseconds < LONGEST_TIMER_MS ? setTimeout(wake, milliseconds) : undefined;
    signal?.addEventListener('abort', wake);
    if (promise === undefined) session.watchers.add(wake);
    else void promise.then(wake);
  });
}

function isBlocked(run: Run): boolean {
  const { runs } = run.session;
  if (run.phase === 'new') return runs.some(({ phase }) => phase === 'paused');
  return run.phase !== 'closed' && runs.at(-1) !== run;
}

async function waitForTurn(run: Run, since: number): Promise<void> {
  const top = run.session.runs.at(-1) as Run;
  if (run.phase === 'new') return wait(run, Infinity);
  const patience = Math.max(top.idleSince, since) + PATIENCE_MS - performance.now();
  if (patience > 0) return wait(run, patience);
  top.evict(`it was not advanced for ${PATIENCE_MS} ms while an older query of the same engine waited for it`);
  top.settle();
}

/** The wait counts against the timeout. */
async function waitForPredicate(run: Run): Promise<void> {
  const start = performance.now();
  await wait(run, run.remaining, run.awaited);
  run.remaining -= performance.now() - start;
}

async function nextAnswer<Result>(run: Run<Result>): Promise<Result | undefined> {
  const since = performance.now();
  run.idleSince = Infinity;
  // The caller may be a predicate of a query that is running.
  await undefined;
  for (;;) {
    run.requireAlive();
    if (run.phase === 'closed') return undefined;
    if (run.awaited !== undefined) await waitForPredicate(run);
    else if (isBlocked(run)) await waitForTurn(run, since);
    else if (performance.now() >= sliceEnd) await yieldToEventLoop();
    else {
      const answer = run.step(sliceEnd);
      if (answer !== undefined) return answer;
    }
  }
}

export async function* asyncAnswers<Result>(run: Run<Result>): AsyncGenerator<Result, void, undefined> {
  try {
    for (let answer = await nextAnswer(run); answer !== undefined; answer = await nextAnswer(run)) yield answer;
  } finally {
    run.release();
  }
}
