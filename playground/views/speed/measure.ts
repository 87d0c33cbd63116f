// Times a goal in one tier, on an engine of its own.
import type { PrologWorker } from 'wambat/worker';
import { librariesNeededBy } from '../../engine/libraries.js';
import { startEngine } from '../../engine/start.js';
import { PROGRAM, textOf, withoutOwnFrames } from '../../page/messages.js';
import TOPLEVEL from '../answers/toplevel.pl?raw';
import TIMING from './timing.pl?raw';

export interface Trial {
  readonly program: string;
  readonly query: string;
  /** For the load, and for any one run. */
  readonly limitInSeconds: number;
  readonly signal: AbortSignal;
}

export interface Answer {
  readonly text: string;
  /** Equal for equal answers. */
  readonly digest: number | string;
}

/** Times are in seconds. */
export interface Measurement {
  readonly cold: number;
  /** Of one run, in the median batch. */
  readonly warm: number;
  /** How many were timed for that. */
  readonly runs: number;
  readonly inferencesASecond: number;
  readonly translatedPredicates: number;
  /** That of the cold run, and that of one more after all the others. */
  readonly firstAnswer: Answer;
  readonly lastAnswer: Answer;
}

export type Phase = 'starting' | 'the first run' | 'warming up' | 'timing';

/** A browser's clock may tick only once a millisecond. */
const BATCH_SECONDS = 0.1;
const WARM_UP_SECONDS = 0.8;
const TIMED_SECONDS = 0.6;
const GROWTH = 4;

interface Reply {
  readonly Seconds: number;
  readonly Answer: string;
  readonly Digest: Answer['digest'];
}

interface Batch {
  readonly runs: number;
  readonly seconds: number;
  readonly inferences: number;
}

/** The limit is kept on this side, where the program cannot catch it. */
function within<Value>({ limitInSeconds, signal }: Trial, what: string, work: Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    const late = (): void => reject(new Error(`${what} did not end within ${limitInSeconds} s, and may never end.`));
    const abort = (): void => reject(signal.reason);
    const timer = setTimeout(late, 1000 * limitInSeconds);
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => {
      clearTimeout(timer);
      signal.removeEventListener('abort', abort);
    });
    if (signal.aborted) abort();
  });
}

async function timeOn(engine: PrologWorker, trial: Trial, enter: (phase: Phase) => void): Promise<Measurement> {
  const ask = async (goal: string, bindings = {}): Promise<Reply> => {
    const asked = engine.once<Reply>(`'$timing':${goal}`, bindings);
    const answer = await within(trial, 'A run of the goal', asked);
    if (answer === undefined) throw new Error('The goal halts the program, so it cannot be timed.');
    return answer;
  };
  const batchOf = async (runs: number): Promise<Batch> => {
    const before = await engine.statistics();
    const { Seconds } = await ask('repeated(Count, Seconds)', { Count: runs });
    return { runs, seconds: Seconds, inferences: (await engine.statistics()).inferences - before.inferences };
  };
  const runOnce = async (): Promise<Answer & { seconds: number }> => {
    const { Seconds, Answer, Digest } = await ask('first_answer(Seconds, Answer, Digest)');
    return { seconds: Seconds, text: Answer, digest: Digest };
  };
  let runs = 1;
  /** A batch grows until it is long enough for the clock. */
  const batchesFor = async (seconds: number): Promise<Batch[]> => {
    const batches: Batch[] = [];
    for (let spent = 0; spent < seconds;) {
      const batch = await batchOf(runs);
      batches.push(batch);
      spent += batch.seconds;
      runs = Math.max(1, Math.round(runs * Math.min(GROWTH, BATCH_SECONDS / batch.seconds)));
    }
    return batches;
  };

  await engine.consult(TOPLEVEL, { name: 'playground' });
  await engine.consult(TIMING, { name: 'timing' });
  await within(trial, 'Loading the program', engine.consult(trial.program, { name: PROGRAM }));
  await ask('silence');
  // As in the query box, the query is asked even if an initialization goal halts.
  await within(trial, 'An initialization goal', engine.once('playground:initialise'));
  // A query that cannot be read gets the same error as in the query box.
  await within(trial, 'Reading the query', engine.prepare(trial.query));
  await ask('prepare(Text)', { Text: trial.query });
  enter('the first run');
  const first = await runOnce();
  enter('warming up');
  await batchesFor(WARM_UP_SECONDS - first.seconds);
  enter('timing');
  const batches = (await batchesFor(TIMED_SECONDS)).sort((a, b) => a.seconds / a.runs - b.seconds / b.runs);
  const median = batches[batches.length >> 1];
  const { translatedPredicates } = await engine.statistics();
  return {
    cold: first.seconds,
    warm: median.seconds / median.runs,
    runs: batches.reduce((sum, batch) => sum + batch.runs, 0),
    inferencesASecond: median.inferences / median.seconds,
    translatedPredicates,
    firstAnswer: first,
    lastAnswer: await runOnce(),
  };
}

export async function measure(trial: Trial, jit: boolean, enter: (phase: Phase) => void): Promise<Measurement> {
  const drop = (): void => {};
  enter('starting');
  const engine = await startEngine(librariesNeededBy(trial.program, trial.query), { jit, stdout: drop, stderr: drop });
  try {
    return await timeOn(engine, trial, enter);
  } catch (error) {
    throw new Error(withoutOwnFrames(textOf(error)), { cause: error });
  } finally {
    await engine.dispose();
  }
}
