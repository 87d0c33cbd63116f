// One query of the embedder's, from its first step to its end. Each has a set of stacks of its own.
import { compound } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Predicate } from '../../vm/link/predicate.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Status } from '../../vm/run/driver.js';
import { Abort } from '../../vm/run/exceptions.js';
import type { Redo } from '../../vm/run/machine.js';
import { Query } from '../../vm/run/query.js';
import type { Limit } from '../../vm/run/schedule.js';
import type { Awaited, StackSet } from '../../vm/run/stack-sets.js';
import type { Engine } from '../core/engine.js';
import { streamsOf } from '../streams/index.js';
import type { OutputStream } from '../streams/output.js';
import { check } from './inputs.js';
import type { PrologError } from './prolog-error.js';
import type { AsyncQueryOptions, QueryOptions } from './types.js';

/** How long cleanup handlers may take in all, once a query has been stopped. */
const GRACE_MS = 100;
/** An iterator may be forgotten without a word, so for each of this many bytes of the memory limit, one may be idle. */
const BYTES_PER_IDLE_RUN = 1 << 14;

/** A call of a predicate of one argument. */
export interface Goal<Result> {
  readonly predicate: Predicate;
  build(): Cell;
  read(argument: Cell): Result;
}

/** `idle` has given an answer; `paused` has used its time slice; `suspended` waits for a promise or a time. */
export type Phase = 'new' | 'running' | 'idle' | 'paused' | 'suspended' | 'closed';

/** What a run needs of its session. */
export interface RunHost {
  readonly engine: Engine;
  readonly runs: Set<Run>;
  readonly idle: Set<Run>;
  readonly line: Set<Run>;
  active: Run | undefined;
  timeoutOf(options: QueryOptions): number;
  flushConsole(): void;
  errorOf(ball: Term, message: string): PrologError;
  haltError(status: number): PrologError;
  uncaught(error: unknown): unknown;
}

export class Run<Result = unknown> {
  phase: Phase = 'new';
  /** Milliseconds that it may still take. */
  remaining: number;
  /** Called when it ends: what predicates in JavaScript have left open, in case their cleanup handlers do not get to run. */
  readonly finalizers = new Set<() => void>();
  readonly signal: AbortSignal | undefined;
  /** Ends the wait that it is in, if any. */
  wake: (() => void) | undefined;
  private stacks: StackSet<Redo> | undefined;
  private query: Query | undefined;
  /** The run whose predicate in JavaScript is advancing this one. */
  private outer: Run | undefined;
  private readonly timeout: number;
  private timedOut: Abort | undefined;
  /** Its current output, put aside while it waits so that other queries do not write there. */
  private output: OutputStream | undefined;
  /** Why it was closed before its time. */
  private failure: unknown;

  constructor(
    readonly session: RunHost,
    private readonly goal: Goal<Result>,
    options: AsyncQueryOptions,
    readonly isAsync: boolean = false,
  ) {
    const { signal } = options;
    check(signal === undefined || typeof signal?.aborted === 'boolean', 'signal', 'an AbortSignal', signal);
    this.signal = signal;
    this.remaining = this.timeout = session.timeoutOf(options);
  }

  /** Set when the time of this run is up, or of one that it runs within. */
  get stop(): Abort | undefined {
    return this.timedOut ?? this.outer?.stop;
  }

  get awaited(): Awaited | undefined {
    return this.query?.awaited;
  }

  /** When the first time limit that its program has set passes. */
  get ownDeadline(): number {
    return (
      this.stacks?.limits.reduce((first, { deadline }) => Math.min(first, deadline ?? Infinity), Infinity) ?? Infinity
    );
  }

  /** It goes on without what it waits for, to meet that limit. */
  expire(): void {
    this.query?.expire();
  }

  /** Throws whatever has ended it between two steps. */
  requireAlive(): void {
    if (this.phase !== 'closed') {
      if (this.signal?.aborted === true) this.failure ??= this.signal.reason;
      else if (this.isAsync && this.remaining < 0) this.failure ??= this.timeoutError();
    }
    if (this.failure !== undefined) throw this.failure;
  }

  /** The next answer. Without one, `phase` tells why. After an exception the run must be released. */
  step(pauseAt: number = Infinity): Result | undefined {
    this.requireAlive();
    if (this.phase === 'closed') return undefined;
    if (this.stacks !== undefined && this.stacks.queries.length > 1) {
      throw new Error('A query cannot be advanced from within a hook that reading another has called.');
    }
    if (this.phase === 'new') this.open();
    this.session.idle.delete(this);
    try {
      return this.perform(pauseAt);
    } finally {
      if (this.query?.isOpen !== true) this.forget();
      else if (this.phase === 'running') {
        this.phase = 'idle';
        this.session.idle.add(this);
      }
    }
  }

  private open(): void {
    const { engine, runs, idle } = this.session;
    if (idle.size * BYTES_PER_IDLE_RUN > Math.min(engine.memoryLimit, 2 ** 30) && idle.size > 1) {
      const [oldest] = idle;
      oldest.evict(`${idle.size} queries were left unfinished, and it had waited longest. Close those that you leave`);
    }
    this.stacks = engine.stacks.take('shared');
    runs.add(this);
  }

  /** Nested queries run within this call, so it keeps its share of JavaScript's stack small. */
  private perform(pauseAt: number | 'close'): Result | undefined {
    const leave = this.enter();
    const earlierStop = this.stop;
    try {
      const result = pauseAt === 'close' ? void this.query?.close() : this.resultOf(this.opened().next(pauseAt));
      if (this.stop !== earlierStop) throw this.stop;
      return result;
    } catch (error) {
      return this.rethrow(this.stop === earlierStop ? this.session.uncaught(error) : this.stop);
    } finally {
      leave();
    }
  }

  private opened(): Query {
    this.query ??= new Query(this.session.engine, this.goal.predicate, this.goal.build);
    this.query.mayWait = this.isAsync;
    this.phase = 'running';
    return this.query;
  }

  private resultOf(status: Status): Result | undefined {
    const query = this.query as Query;
    if (status === 'paused' || status === 'suspended') this.phase = status;
    if (status !== 'answer') return undefined;
    const result = this.goal.read(query.argument);
    if (!query.mayHaveMore) query.close();
    return result;
  }

  /** As the embedder's error. A plain `halt` is none. */
  private rethrow(error: unknown): undefined {
    if (!(error instanceof Abort)) throw error;
    if (error.reason === 'abort') throw this.session.errorOf(compound('unwind', 'abort'), 'Execution aborted');
    if (error.reason !== 'halt') throw this.timeoutError();
    if (error.status !== 0) throw this.session.haltError(error.status);
    return undefined;
  }

  /** Puts the machine on this run's stacks and clock. Returns what takes it off them. */
  private enter(): () => void {
    const { session } = this;
    const { schedule, stacks } = session.engine;
    const outer = (this.outer = session.active);
    const putAside = outer === undefined ? this.takeUpOutput() : undefined;
    const leaveStacks = stacks.enter(this.stacks as StackSet<Redo>, true);
    let deadline = performance.now() + this.remaining;
    let limit: Limit | undefined;
    const arm = (): void => schedule.addLimit((limit = { deadline, expire }));
    // The machine swallows what a cleanup handler throws while it unwinds, so the limit must fire again.
    const expire = (): never => {
      if (this.timedOut === undefined) deadline = performance.now() + GRACE_MS;
      arm();
      throw (this.timedOut ??= new Abort('timeout'));
    };
    session.active = this;
    if (deadline !== Infinity) arm();
    return () => {
      if (limit !== undefined) schedule.removeLimit(limit);
      this.remaining = deadline - performance.now();
      session.active = outer;
      leaveStacks();
      putAside?.();
    };
  }

  /** Returns what puts it aside again. */
  private takeUpOutput(): () => void {
    const streams = streamsOf(this.session.engine);
    const { output } = streams;
    streams.output = this.output ?? output;
    return () => {
      this.output = this.phase === 'paused' || this.phase === 'suspended' ? streams.output : undefined;
      if (this.output !== undefined) streams.output = output;
      streams.flushFiles();
    };
  }

  private timeoutError(): Error {
    const limit = this.outer?.stop === undefined ? `its time limit of ${this.timeout} ms` : 'the time limit';
    return this.session.errorOf('time_limit_exceeded', `Timeout: the query was stopped at ${limit}`);
  }

  /** Its consumer wants no more answers. What a cleanup handler throws is thrown. */
  release(): void {
    if (this.phase === 'new' || this.phase === 'closed') return;
    if (this.failure !== undefined) this.remaining = GRACE_MS;
    this.phase = 'running';
    try {
      this.perform('close');
    } catch (error) {
      // The failure outranks what a cleanup handler throws.
      if (this.failure === undefined) throw error;
    } finally {
      this.forget();
    }
  }

  /** Closes it against the will of its consumer, whose next step is an error. */
  evict(reason: string): void {
    this.failure ??= new Error(`This query was closed because ${reason}.`);
    this.release();
    this.wake?.();
  }

  private forget(): void {
    const { engine, runs, idle, active } = this.session;
    this.phase = 'closed';
    runs.delete(this);
    idle.delete(this);
    engine.stacks.release(this.stacks as StackSet<Redo>);
    for (const finalize of this.finalizers) finalize();
    if (active === undefined) this.session.flushConsole();
  }
}

export function* answers<Result>(run: Run<Result>): Generator<Result, void, undefined> {
  try {
    for (let answer = run.step(); answer !== undefined; answer = run.step()) yield answer;
  } finally {
    run.release();
  }
}

export function firstAnswer<Result>(run: Run<Result>): Result | undefined {
  try {
    return run.step();
  } finally {
    run.release();
  }
}
