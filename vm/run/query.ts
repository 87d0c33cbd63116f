// A query: a goal above a choice point of its own. Those of one set of stacks nest, and only the innermost can run.
import { resourceError } from '../errors.js';
import { Head, Op, Stub } from '../kernel/abi/opcodes.js';
import type { Predicate } from '../link/predicate.js';
import type { Cell } from '../kernel/abi/cells.js';
import { Area, Buffer, Choice, Reg, Span } from '../kernel/abi/layout.js';
import type { MarkSymbols } from '../memory/symbols.js';
import { drive } from './driver.js';
import type { Status } from './driver.js';
import { cutTo } from './exceptions.js';
import type { Machine } from './machine.js';
import type { Awaited, OpenQuery } from './stack-sets.js';
import type { Thrown } from './thrown.js';

/** Each query that runs within a running one uses the JavaScript stack. */
const MAX_NESTED_QUERIES = 400;
/** A worker may have less of it than those need. So at every few levels, there must be room for this many arguments. */
const PROBE_INTERVAL = 4;
const PROBE_ARGUMENTS = 7000;
const ID_MASK = 2 ** 30 - 1;

export function requireHostStack({ runningQueries: depth }: Machine): void {
  if (depth >= MAX_NESTED_QUERIES) throw resourceError('nested_queries');
  if (depth < 4 * PROBE_INTERVAL || depth % PROBE_INTERVAL !== 0) return;
  try {
    Reflect.apply(Boolean, undefined, new Array(PROBE_ARGUMENTS));
  } catch {
    throw resourceError('nested_queries');
  }
}

export class Query implements OpenQuery {
  /** That of its choice point. */
  readonly level: number;
  readonly id: number;
  /** Where `next` goes on. */
  position: number;
  overtime = 0;
  /** Its caller can wait. After `suspended` it must, for `awaited` if there is one. */
  mayWait = false;
  awaited: Awaited | undefined;
  /** Those of its set of stacks. */
  private readonly queries: OpenQuery[];
  /** The X registers of what was interrupted. */
  private readonly savedRegisters: Cell[];
  private readonly interrupted: {
    running: number;
    site: number;
    cutLevel: number;
    wake: number;
    floor: number;
    thrown: Thrown | undefined;
  };

  /** Calls a predicate of one argument, which `build` makes. Closing the query frees what it builds. */
  constructor(
    private readonly machine: Machine,
    predicate: Predicate,
    build: () => Cell,
  ) {
    requireHostStack(machine);
    const queries = (this.queries = machine.queries);
    this.id = machine.lastQueryId = (machine.lastQueryId + 1) & ID_MASK;
    machine.schedule.ensureRoom();
    const { mem, running, stackEnd } = machine;
    const liveRegisters = queries.length === 0 ? 0 : (running?.arity ?? machine.registersInUse);
    this.savedRegisters = [];
    for (let i = 0; i < liveRegisters; i++) this.savedRegisters.push(mem[Area.X + i]);
    const wake = mem[Reg.Wake] === 0 ? -1 : (mem[Reg.Wake] - mem[Buffer.Trail + Span.Start]) >>> 0;
    this.interrupted = {
      running: mem[Reg.Running],
      site: mem[Reg.Site],
      cutLevel: stackEnd - (mem[Reg.B0] >>> 2),
      wake,
      floor: mem[Reg.Floor],
      thrown: machine.thrown,
    };
    machine.thrown = undefined;
    mem[Reg.Wake] = 0;
    if (queries.length > 0) mem[Reg.Floor] = mem[Reg.H];
    machine.pushChoice(Stub.Exhausted);
    this.level = machine.level;
    this.position = predicate.header + 4 * Head.Enter;
    queries.push(this);
    this.noteInnermost();
    try {
      const argument = build();
      machine.mem[Area.X] = machine.mem[machine.B + Choice.Arguments] = argument;
    } catch (error) {
      this.close();
      throw error;
    }
    machine.mem[Reg.CP] = ~Stub.Succeed;
    machine.mem[Reg.Running] = 0;
  }

  get isOpen(): boolean {
    return this.queries.includes(this);
  }

  /** The argument, where the collector has left it. */
  get argument(): Cell {
    const { machine } = this;
    return machine.deref(machine.mem[machine.stackEnd - this.level + Choice.Arguments]);
  }

  /** After an answer: whether a choice point is left. */
  get mayHaveMore(): boolean {
    return this.machine.level > this.level;
  }

  get liveRegisters(): number {
    const { machine, position } = this;
    return machine.field(position, 0) === Op.Enter ? machine.field(machine.field(position, 1), Head.Arity) : 0;
  }

  suspend(position: number, awaited?: Awaited): void {
    this.position = position;
    this.awaited = awaited;
  }

  /** It stops waiting, since one of its limits has passed. */
  expire(): void {
    this.suspend(Stub.CheckReturn);
  }

  /**
   * Closes any query within this one first. When it is exhausted or throws, it is closed too. It pauses at the first
   * safepoint after that time.
   */
  next(pauseAt: number = Infinity): Status {
    const { schedule } = this.machine;
    const outerPause = schedule.pauseAt;
    this.closeInner();
    let status: Status;
    this.awaited = undefined;
    this.machine.runningQueries++;
    if (pauseAt !== outerPause) schedule.pauseAt = pauseAt;
    try {
      status = drive(this.machine, this);
    } catch (error) {
      this.end(false, true);
      throw error;
    } finally {
      this.machine.runningQueries--;
      if (pauseAt !== outerPause) schedule.pauseAt = outerPause;
    }
    if (status === 'answer') this.position = Stub.Fail;
    else if (status === 'exhausted') this.close();
    return status;
  }

  /** Undoes its bindings and frees its heap, unless told to keep the current answer. Cleanup handlers may throw. */
  close(keepAnswer: boolean = false): void {
    if (this.isOpen) this.end(keepAnswer, false);
  }

  markSymbols(mark: MarkSymbols): void {
    mark(this.savedRegisters);
    mark(this.interrupted.thrown?.ball ?? []);
  }

  positionsInUse(): number[] {
    return [this.position, this.interrupted.site];
  }

  private noteInnermost(): void {
    const { mem } = this.machine;
    const innermost = this.queries.at(-1);
    mem[Reg.QueryLevel] = innermost?.level ?? 0;
    mem[Reg.QueryId] = innermost?.id ?? 0;
  }

  private closeInner(): void {
    const { queries } = this;
    while (queries[queries.length - 1] !== this) queries[queries.length - 1].close();
  }

  private end(keepAnswer: boolean, unwinding: boolean): void {
    const { machine } = this;
    this.closeInner();
    try {
      cutTo(machine, this.level, unwinding);
    } finally {
      cutTo(machine, this.level, true);
      this.restore(keepAnswer);
    }
  }

  private restore(keepAnswer: boolean): void {
    const { machine } = this;
    const { running, site, cutLevel, wake, floor, thrown } = this.interrupted;
    if (!keepAnswer) machine.kernel.backtrackTo(machine.B << 2);
    machine.thrown = thrown;
    machine.unwound();
    machine.kernel.dropUnwoundBags();
    const { mem, B } = machine;
    mem[Reg.E] = mem[B + Choice.E];
    mem[Reg.CP] = mem[B + Choice.CP];
    machine.popChoice();
    mem[Reg.B0] = (machine.stackEnd - cutLevel) << 2;
    mem[Reg.Site] = site;
    mem[Reg.Wake] = wake < 0 ? 0 : mem[Buffer.Trail + Span.Start] + wake;
    if (wake >= 0) machine.signal();
    mem.set(this.savedRegisters, Area.X);
    mem[Reg.Running] = running;
    this.queries.pop();
    if (this.queries.length > 0) mem[Reg.Floor] = floor;
    this.noteInnermost();
    if (this.queries.length === 0) machine.liveBytes = 0;
  }
}

/**
 * Runs a query to its first answer. Within a built-in, cells from before stay valid, and the bindings are kept.
 * With `onAnswer`, that reads the answer and then all is undone.
 */
export function solveOnce(
  machine: Machine,
  predicate: Predicate,
  build: () => Cell,
  onAnswer?: (argument: Cell) => void,
): boolean {
  const query = new Query(machine, predicate, build);
  if (query.next() !== 'answer') return false;
  try {
    onAnswer?.(query.argument);
  } finally {
    query.close(onAnswer === undefined && machine.queries.length > 1);
  }
  return true;
}
