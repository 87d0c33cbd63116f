// Gives requests to a thread, and replaces the thread when it is stuck or has crashed.
import { namedError } from '../errors.js';
import type { StartThread, Thread } from '../platform.js';
import { RESTARTED } from '../protocol.js';
import type { Creation, FromThread, Outcome, Request } from '../protocol.js';
import type { Callbacks } from './callbacks.js';
import { resultClasses } from './classes.js';
import { Journal } from './journal.js';
import type { Entry } from './journal.js';
import { Watchdog } from './watchdog.js';

const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface Limits {
  /** In milliseconds. */
  readonly timeout?: number;
  /** How much of it earlier requests of the same query have used. */
  readonly spent?: number;
  readonly signal?: AbortSignal;
}

/** A request, until the thread has ended it. Its caller may have been told of an abort or a timeout long before. */
interface Job extends Limits {
  readonly id: number;
  readonly request: Request;
  /** That of a change. */
  readonly entry?: Entry;
  /** It repeats a change for a new thread. */
  readonly isReplay?: boolean;
  hasBegun: boolean;
  isGivenUp: boolean;
  timer?: ReturnType<typeof setTimeout>;
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

const LOST = 'What was loaded is restored; open queries, and all that queries have changed, are lost.';

export class Supervisor {
  readonly journal = new Journal();
  private thread: Thread | undefined;
  /** In the order of their requests. */
  private readonly jobs = new Map<number, Job>();
  private lastId = 0;
  /** The change that the thread is working on. */
  private changing: Job | undefined;
  private isStarting = false;
  private ending: Promise<unknown> | undefined;
  private readonly watchdog: Watchdog<Job>;

  constructor(
    private readonly startThread: StartThread,
    private readonly creation: Creation,
    private readonly callbacks: Callbacks,
    grace: number,
  ) {
    this.watchdog = new Watchdog(
      {
        ping: () => this.thread?.post({ kind: 'ping' }),
        hasBegun: (job) => job.hasBegun,
        isBusyElsewhere: (job) => this.isStarting || (this.changing ?? job) !== job,
        timeOut: (job) => this.timeOut(job),
        replaceThread: (culprit) => {
          this.timeOut(culprit);
          this.replace(`it did not answer within ${grace} ms of an abort or a timeout`);
        },
      },
      grace,
    );
  }

  get isRunning(): boolean {
    return this.thread !== undefined;
  }

  request(request: Request, { signal, ...limits }: Limits = {}, entry?: Entry): Promise<Outcome> {
    let abort: () => void;
    const outcome = new Promise<Outcome>((resolve, reject) => {
      if (this.ending !== undefined) throw disposed();
      if (signal?.aborted === true) throw signal.reason;
      if (this.thread === undefined) this.start();
      const job = this.add({ request, ...limits, entry, resolve, reject });
      signal?.addEventListener('abort', (abort = () => this.giveUp(job, signal.reason)));
    });
    return signal === undefined ? outcome : outcome.finally(() => signal.removeEventListener('abort', abort));
  }

  async dispose(): Promise<void> {
    await (this.ending ??= this.stop(disposed));
  }

  /** It is this first request that finds out whether the thread works. */
  private start(): void {
    try {
      const thread: Thread = (this.thread = this.startThread({
        receive: (message) => this.thread === thread && this.receive(message, thread),
        crash: (cause) => this.thread === thread && this.crash(cause),
      }));
    } catch (cause) {
      throw notStarted(cause as Error);
    }
    this.isStarting = true;
    const resolve = (outcome: Outcome): void => {
      this.isStarting = false;
      if ('error' in outcome) void this.stop(() => this.callbacks.errorOf(outcome.error));
    };
    this.add({ request: this.creation, resolve, reject() {} });
    for (const entry of this.journal.entries) this.replay(entry);
  }

  private replay(entry: Entry): void {
    const { request, timeout, hadErrors } = entry;
    const warn = ({ message }: { message: string }): void =>
      this.callbacks.write(
        'stderr',
        `Warning: the restarted worker could not repeat a call of ${request.op}: ${message}\n`,
      );
    const resolve = (outcome: Outcome): void => {
      if ('error' in outcome && hadErrors !== true) warn(outcome.error);
    };
    const reject = (error: unknown): void => {
      // It would stop every later thread too.
      if (job.hasBegun && this.ending === undefined && this.journal.entries.delete(entry)) warn(error as Error);
    };
    const job = this.add({ request, timeout, entry, isReplay: true, resolve, reject });
  }

  private add(given: Omit<Job, 'id' | 'hasBegun' | 'isGivenUp'>): Job {
    const job = { ...given, id: ++this.lastId, hasBegun: false, isGivenUp: false };
    this.send(job);
    return job;
  }

  private send(job: Job): void {
    const { id, request, isReplay = false } = job;
    this.thread?.post({ kind: 'request', id, request, isQuiet: isReplay });
    if (this.jobs.set(id, job).size === 1) this.thread?.hold(true);
    // A change cannot be called back, so it must not fail before it has begun.
    if (job.entry === undefined) this.setDeadline(job);
  }

  private setDeadline(job: Job): void {
    const { timeout, spent = 0 } = job;
    clearTimeout(job.timer);
    this.watchdog.release(job);
    if (typeof timeout !== 'number' || !(timeout >= 0 && timeout < LONGEST_TIMER_MS)) return;
    job.timer = setTimeout(() => this.watchdog.watch(job), Math.max(0, timeout - spent));
  }

  private remove(job: Job): void {
    clearTimeout(job.timer);
    this.watchdog.release(job);
    this.jobs.delete(job.id);
    if (this.changing === job) this.changing = undefined;
    if (this.jobs.size === 0) this.thread?.hold(false);
  }

  private receive(message: FromThread, thread: Thread): void {
    if (message.kind === 'pong') return this.watchdog.hearPong();
    if (message.kind === 'output') return message.pieces.forEach((piece) => this.callbacks.write(...piece));
    const { id } = message;
    if (message.kind === 'call') {
      const reply = (outcome: Outcome): unknown =>
        this.thread === thread && thread.post({ kind: 'reply', id, outcome });
      return void this.callbacks.answer(message.call).then(reply);
    }
    const job = this.jobs.get(id) as Job;
    if (message.kind === 'begun') {
      job.hasBegun = true;
      if (job.entry !== undefined) this.changing = job;
      if (!job.isGivenUp) this.setDeadline(job);
    } else {
      this.remove(job);
      this.callbacks.flushConsole();
      if (job.entry !== undefined && job.isReplay !== true) this.record(job.entry, message.outcome, job.isGivenUp);
      job.resolve(message.outcome);
    }
  }

  /** A load that merely had errors has changed the program, unless it was to replace a text. */
  private record(entry: Entry, outcome: Outcome, isGivenUp: boolean): void {
    if ('error' in outcome) {
      const { term } = outcome.error;
      const isLoad = entry.request.op === 'consult' || entry.request.op === 'load';
      if (!isLoad || isGivenUp || entry.replaces === true) return;
      if (term === undefined || term.parts[0] === 'time_limit_exceeded') return;
      entry.hadErrors = true;
    }
    this.journal.add(entry);
  }

  private giveUp(job: Job, error: unknown): void {
    if (job.isGivenUp || !this.jobs.has(job.id)) return;
    job.isGivenUp = true;
    job.reject(error);
    this.thread?.post({ kind: 'cancel', id: job.id });
    this.watchdog.watch(job);
  }

  private timeOut(job: Job): void {
    if (job.isGivenUp) return;
    const message = `Timeout: the query was stopped at its time limit of ${job.timeout} ms`;
    this.giveUp(job, new (resultClasses().PrologError)('time_limit_exceeded', message));
  }

  private crash(cause: Error): void {
    if (this.isStarting) void this.stop(() => notStarted(cause));
    else this.replace(`it crashed: ${cause.message.replace(/\.$/, '')}`, { cause });
  }

  /** The jobs that the thread had not begun go to the next. Without any, that starts at the next request. */
  private replace(why: string, options?: ErrorOptions): void {
    const error = (): Error => namedError(RESTARTED, `The worker was restarted, because ${why}. ${LOST}`, options);
    const waiting = [...this.jobs.values()].filter((job) => !job.hasBegun && !job.isGivenUp && job.isReplay !== true);
    for (const job of waiting) this.remove(job);
    void this.stop(error);
    this.callbacks.tellOfRestart(error());
    try {
      if (waiting.length > 0) this.start();
      for (const job of waiting) this.send(job);
    } catch (failure) {
      for (const job of waiting) job.reject(failure);
    }
  }

  private async stop(errorOf: () => unknown): Promise<unknown> {
    const { thread } = this;
    this.thread = undefined;
    for (const job of this.jobs.values()) {
      this.remove(job);
      job.reject(errorOf());
    }
    this.watchdog.hearPong();
    this.callbacks.closeGenerators();
    this.callbacks.flushConsole();
    return thread?.end();
  }
}

const disposed = (): Error => new Error('The worker has been disposed of.');

function notStarted(cause: Error): Error {
  const advice =
    'A bundle needs wambat-worker.js beside it, which Vite and the plug-in for esbuild see to, or the option url.';
  return new Error(`The worker did not start: ${cause.message.replace(/\.$/, '')}. ${advice}`, { cause });
}
