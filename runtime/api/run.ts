// One query of the embedder's, from its first step to its end.
//
// Queries share the machine's stacks, so only the innermost can run. Advancing an outer one first closes those within
// it, whose next step is then an error. A query that is given up while others still need the stack above it stays
// there, marked as dropped, until they have ended.
import { compound } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Predicate } from '../../vm/link/predicate.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Abort } from '../../vm/run/exceptions.js';
import { Query } from '../../vm/run/query.js';
import type { Limit } from '../../vm/run/schedule.js';
import type { Engine } from '../core/engine.js';
import { streamsOf } from '../streams/index.js';
import type { OutputStream } from '../streams/output.js';
import { check } from './inputs.js';
import type { PrologError } from './prolog-error.js';
import type { AsyncQueryOptions, QueryOptions } from './types.js';

/** How long cleanup handlers may take in all, once a query has been stopped. */
const GRACE_MS = 100;
/** Beyond this many open queries, one that was left unfinished makes way for the next. */
const MAX_UNFINISHED = 1000;

/** A call of a predicate of one argument. */
export interface Goal<Result> {
  readonly predicate: Predicate;
  build(): Cell;
  read(argument: Cell): Result;
}

/** `idle` has given an answer; `paused` has used its time slice; `suspended` waits for a promise. */
export type Phase = 'new' | 'running' | 'idle' | 'paused' | 'suspended' | 'dropped' | 'closed';

/** What a run needs of its session. */
export interface RunHost {
  readonly engine: Engine;
  readonly runs: Run[];
  active: Run | undefined;
  readonly watchers: Set<() => void>;
  timeoutOf(options: QueryOptions): number;
  flushConsole(): void;
  errorOf(ball: Term, message: string): PrologError;
  haltError(status: number): PrologError;
  uncaught(error: unknown): unknown;
}

export class Run<Result = unknown> {
  phase: Phase = 'new';
  /** Since when its consumer has not asked for more, less the time that other queries stood above it. */
  idleSince = Infinity;
  /** Milliseconds that it may still run. */
  remaining: number;
  /** What it waits for while it is suspended. It never rejects. */
  awaited: Promise<void> | undefined;
  /** What predicates in JavaScript have left open, in case their cleanup handlers do not get to run. */
  readonly finalizers = new Set<() => void>();
  readonly signal: AbortSignal | undefined;
  private query: Query | undefined;
  /** The run whose predicate in JavaScript is advancing this one. */
  private outer: Run | undefined;
  private readonly timeout: number;
  private timedOut: Abort | undefined;
  // What the program has set up, put aside while it waits so that other queries do not feel it.
  private limits: Limit[] = [];
  private output: OutputStream | undefined;
  private openedAt = 0;
  private resumeAt = 0;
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

  /** Not from within a directive or a cleanup handler, which have JavaScript frames under them. */
  get canSuspend(): boolean {
    return this.isAsync && this.phase === 'running' && this.session.engine.queries.at(-1) === this.query;
  }

  /** Set when the time of this run is up, or of one that it runs within. */
  get stop(): Abort | undefined {
    return this.timedOut ?? this.outer?.stop;
  }

  /** The running built-in must then return `Stub.Suspend`. */
  suspend(awaited: Promise<void>, resumeAt: number): void {
    this.awaited = awaited;
    this.resumeAt = resumeAt;
  }

  /** Throws whatever has ended it between two steps. */
  requireAlive(): void {
    if (this.phase !== 'closed') {
      if (this.signal?.aborted === true) this.failure ??= this.signal.reason;
      else if (this.phase === 'suspended' && this.remaining <= 0) this.failure ??= this.timeoutError();
    }
    if (this.failure !== undefined) throw this.failure;
  }

  /** The next answer. Without one, `phase` tells why. After an exception the run must be released. */
  step(pauseAt: number = Infinity): Result | undefined {
    this.requireAlive();
    if (this.phase === 'closed') return undefined;
    this.makeWay();
    try {
      return this.enter(() => this.advance(pauseAt));
    } finally {
      if (this.query === undefined || this.session.engine.queries.lastIndexOf(this.query) < 0) this.forget();
      else if (this.phase === 'running') this.phase = 'idle';
      this.settle();
    }
  }

  private makeWay(): void {
    const { runs, active } = this.session;
    if (this.phase === 'new') {
      const top = runs.at(-1);
      if (runs.length >= MAX_UNFINISHED && top?.phase === 'idle' && !top.isAsync) {
        top.evict(`more than ${MAX_UNFINISHED} queries were left unfinished`);
      }
    } else if (active !== undefined && runs.indexOf(active) >= runs.indexOf(this)) {
      throw new Error('A query cannot be advanced from within a predicate, unless that call of it started the query.');
    } else this.closeInner('an older query of the same engine was advanced');
  }

  private advance(pauseAt: number): Result | undefined {
    const query = (this.query ??= this.open());
    if (this.phase === 'suspended') query.position = this.resumeAt;
    this.phase = 'running';
    query.pauseAt = pauseAt;
    const status = query.next();
    if (status === 'paused' || status === 'suspended') this.phase = status;
    if (status !== 'answer') return undefined;
    const result = this.goal.read(query.argument);
    if (query.mayHaveMore) this.idleSince = performance.now();
    else query.close();
    return result;
  }

  private open(): Query {
    const query = new Query(this.session.engine, this.goal.predicate, this.goal.build);
    this.session.runs.push(this);
    this.openedAt = performance.now();
    return query;
  }

  /** Runs the machine on this run's clock, and turns what it throws into the embedder's errors. */
  private enter<Value>(action: () => Value): Value | undefined {
    const { session } = this;
    const { schedule } = session.engine;
    const outer = (this.outer = session.active);
    const earlierStop = this.stop;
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
    const putAside = outer === undefined ? this.takeUp() : undefined;
    if (deadline !== Infinity) arm();
    try {
      const value = action();
      if (this.stop !== earlierStop) throw this.stop;
      return value;
    } catch (caught) {
      const error = this.stop === earlierStop ? session.uncaught(caught) : this.stop;
      if (!(error instanceof Abort)) throw error;
      if (error.reason === 'abort') throw session.errorOf(compound('unwind', 'abort'), 'Execution aborted');
      if (error.reason !== 'halt') throw this.timeoutError();
      if (error.status !== 0) throw session.haltError(error.status);
      return undefined;
    } finally {
      if (limit !== undefined) schedule.removeLimit(limit);
      putAside?.();
      this.remaining = deadline - performance.now();
      session.active = outer;
    }
  }

  /** Brings back the program's limits and current output. Returns what puts them aside again. */
  private takeUp(): () => void {
    const { engine } = this.session;
    const streams = streamsOf(engine);
    const { output } = streams;
    streams.output = this.output ?? output;
    engine.schedule.swapLimits(this.limits);
    return () => {
      this.limits = engine.schedule.swapLimits([]);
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
    const { runs } = this.session;
    const inner = runs.slice(runs.lastIndexOf(this) + 1);
    if (inner.some(({ isAsync, phase }) => isAsync || phase === 'running')) this.phase = 'dropped';
    else this.close();
    this.settle();
  }

  /** Closes it under its consumer, who is told at the next step. */
  evict(reason: string): void {
    const advice = 'Finish or close a query before going back to an older one, or give it an engine of its own.';
    this.failure ??= new Error(`This query was closed because ${reason}. ${advice}`);
    this.close();
  }

  closeInner(reason: string): void {
    const { runs } = this.session;
    while (runs[runs.length - 1] !== this) runs[runs.length - 1].evict(reason);
  }

  private close(): void {
    this.closeInner('an older query of the same engine was closed');
    this.phase = 'dropped';
    if (this.failure !== undefined) this.remaining = GRACE_MS;
    try {
      this.enter(() => this.query?.close());
    } catch (error) {
      // The failure outranks what a cleanup handler throws.
      if (this.failure === undefined) throw error;
    } finally {
      this.forget();
    }
  }

  private forget(): void {
    const { runs, active } = this.session;
    this.phase = 'closed';
    if (runs.at(-1) === this) {
      runs.pop();
      if (runs.length > 0 && this.failure === undefined) {
        runs[runs.length - 1].idleSince += performance.now() - this.openedAt;
      }
    }
    for (const finalize of this.finalizers) finalize();
    if (active === undefined) this.session.flushConsole();
  }

  /** Closes the dropped runs that have come to the top, and wakes those that wait for their turn. */
  settle(): void {
    const { runs, active, watchers } = this.session;
    while (active === undefined && runs.at(-1)?.phase === 'dropped') runs[runs.length - 1].evict('it was given up');
    for (const watcher of watchers) watcher();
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
