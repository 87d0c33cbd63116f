// A query: a goal above a choice point of its own. Queries nest, and only the innermost can run.
import { resourceError } from '../errors.js';
import { Head, Stub } from '../kernel/abi/opcodes.js';
import type { Predicate } from '../link/predicate.js';
import type { Cell } from '../kernel/abi/cells.js';
import { Area, Buffer, Choice, Reg, Span } from '../kernel/abi/layout.js';
import type { MarkSymbols } from '../memory/symbols.js';
import { drive } from './driver.js';
import type { Status } from './driver.js';
import { cutTo } from './exceptions.js';
import type { Machine, OpenQuery } from './machine.js';
import type { Thrown } from './thrown.js';

/** Each query that runs within a running one uses the JavaScript stack. */
const MAX_NESTED_QUERIES = 400;

export class Query implements OpenQuery {
  /** That of its choice point. */
  readonly level: number;
  /** Where `next` goes on. After `suspended` a built-in is waiting, and the caller must set it. */
  position: number;
  /** At the first safepoint after this time, `next` returns `paused`. */
  pauseAt = Infinity;
  isRunning = false;
  /** How many of the queries around it are running. The others wait for `next`. */
  readonly depth: number;
  /** The X registers of what was interrupted. */
  private readonly savedRegisters: Cell[];
  private readonly interrupted: {
    running: number;
    site: number;
    cutLevel: number;
    wake: number;
    thrown: Thrown | undefined;
  };

  /** Calls a predicate of one argument, which `build` makes. Closing the query frees what it builds. */
  constructor(
    private readonly machine: Machine,
    predicate: Predicate,
    build: () => Cell,
  ) {
    const outer = machine.queries.at(-1);
    this.depth = outer === undefined ? 0 : outer.depth + Number(outer.isRunning);
    if (this.depth >= MAX_NESTED_QUERIES) throw resourceError('nested_queries');
    machine.schedule.ensureRoom();
    const { mem, running, stackEnd } = machine;
    const liveRegisters = machine.queries.length === 0 ? 0 : (running?.arity ?? machine.registersInUse);
    this.savedRegisters = [];
    for (let i = 0; i < liveRegisters; i++) this.savedRegisters.push(mem[Area.X + i]);
    const wake = mem[Reg.Wake] === 0 ? -1 : (mem[Reg.Wake] - mem[Buffer.Trail + Span.Start]) >>> 0;
    this.interrupted = {
      running: mem[Reg.Running],
      site: mem[Reg.Site],
      cutLevel: stackEnd - (mem[Reg.B0] >>> 2),
      wake,
      thrown: machine.thrown,
    };
    machine.thrown = undefined;
    mem[Reg.Wake] = 0;
    machine.pushChoice(Stub.Exhausted);
    this.level = machine.level;
    this.position = predicate.header + 4 * Head.Enter;
    machine.queries.push(this);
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
    return this.machine.queries.includes(this);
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

  /** Closes any query within this one first. When it is exhausted or throws, it is closed too. */
  next(): Status {
    this.closeInner();
    let status: Status;
    this.isRunning = true;
    try {
      status = drive(this.machine, this);
    } catch (error) {
      this.end(false, true);
      throw error;
    }
    this.isRunning = false;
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
    const { mem, queries } = this.machine;
    mem[Reg.QueryLevel] = queries.length === 0 ? 0 : queries[queries.length - 1].level;
    mem[Reg.IsNested] = Number(queries.length > 1);
  }

  private closeInner(): void {
    const { queries } = this.machine;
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
    const { running, site, cutLevel, wake, thrown } = this.interrupted;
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
    machine.queries.pop();
    this.noteInnermost();
    if (machine.queries.length === 0) machine.liveBytes = 0;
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
