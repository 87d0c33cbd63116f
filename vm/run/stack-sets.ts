// The host's share in sets of stacks: see vm/kernel/memory/parking.ts.
import { Reg } from '../kernel/abi/layout.js';
import type { Ref } from '../kernel/abi/layout.js';
import type { Heap } from '../memory/heap.js';
import type { MarkSymbols } from '../memory/symbols.js';
import type { Limit, Schedule } from './schedule.js';

/** A stack that uses fewer words gives up its room while it is parked, and is copied twice for that. */
const CHEAP_WORDS = 2048;
/** So does one that uses less than this share of its room, unless it goes on as soon as the other set stops. */
const WASTEFUL_SHARE = 1 / 16;
const BYTES_PER_SET = 1000;

export interface OpenQuery {
  /** That of its choice point. */
  readonly level: number;
  readonly id: number;
  /** How many X registers it needs to go on. */
  readonly liveRegisters: number;
  readonly mayWait: boolean;
  suspend(position: Ref, awaited?: Awaited): void;
  close(): void;
  markSymbols(mark: MarkSymbols): void;
  positionsInUse(): number[];
}

/** A promise that never rejects, or a time on the clock of `performance.now()`. */
export type Awaited = Promise<unknown> | number;

/** An engine of `engine_create/3` has global variables of its own. A query shares those that outlast it. */
export type Globals = 'shared' | 'own';

export class StackSet<Redo = unknown> {
  /** The open ones, the innermost last. */
  readonly queries: OpenQuery[] = [];
  readonly redos: Redo[] = [];
  readonly redoLevels: number[] = [];
  /** What the runtime keeps for it, by the class of each. */
  readonly states = new Map<unknown, unknown>();
  /** Those that its program has set, while it does not run, and the count of inferences when it stopped. */
  limits: Limit[] = [];
  stoppedAt = 0;
  isTaken = false;
  /** Zero unless it is parked. */
  record: Ref = 0;

  constructor(readonly globals: Globals) {}
}

interface Switched extends Heap {
  readonly schedule: Schedule;
  /** How many queries are on the JavaScript stack. */
  readonly runningQueries: number;
  readonly registersInUse: number;
  readonly running: { readonly arity: number } | undefined;
}

export class StackSets<Redo> {
  current = new StackSet<Redo>('shared');
  readonly parked = new Set<StackSet<Redo>>();
  private entered = 0;

  constructor(private readonly machine: Switched) {}

  /** What runs now goes on when the next set stops. */
  private get isBusy(): boolean {
    return this.entered > 0 || this.machine.runningQueries > 0;
  }

  /** The present set is used again if it is free, so that queries which come one after another never switch. */
  take(globals: Globals): StackSet<Redo> {
    const { current } = this;
    const isFree = globals === 'shared' && !this.isBusy && !current.isTaken && current.queries.length === 0;
    const set = isFree ? current : new StackSet<Redo>(globals);
    if (!isFree) this.machine.requireBytes(BYTES_PER_SET);
    set.isTaken = true;
    return set;
  }

  /** Its queries must have ended. */
  release(set: StackSet<Redo>): void {
    set.isTaken = false;
    if (!this.parked.delete(set)) return;
    this.machine.kernel.freeStacks(set.record);
    this.machine.externalBytes -= BYTES_PER_SET;
  }

  /**
   * Makes a set the present one, under the limits of its program and those in force, and returns what leaves it. With
   * `holdsCells`, the heap that is there stays in place meanwhile. Otherwise the caller is a built-in, whose arguments
   * may move.
   */
  enter(set: StackSet<Redo>, holdsCells: boolean): () => void {
    const { machine, current: outer, isBusy } = this;
    const { schedule } = machine;
    const floor = machine.mem[Reg.Floor];
    if (set !== outer) this.switchTo(set, isBusy);
    if (isBusy && holdsCells) machine.mem[Reg.Floor] = machine.mem[Reg.H];
    const outerLimits = schedule.resumeLimits(set.limits, schedule.inferences - set.stoppedAt);
    this.entered++;
    return () => {
      this.entered--;
      set.limits = schedule.suspendLimits(outerLimits);
      set.stoppedAt = schedule.inferences;
      machine.mem[Reg.Floor] = floor;
      if (isBusy && set !== outer) this.switchTo(outer, false);
    };
  }

  private switchTo(set: StackSet<Redo>, comesBack: boolean): void {
    const { machine, current: old } = this;
    const { kernel } = machine;
    const isNew = set.record === 0;
    const used = machine.stackEnd - machine.stackTop;
    if (used < CHEAP_WORDS || (!comesBack && used < WASTEFUL_SHARE * machine.stackWords)) {
      kernel.resizeStack(4 * used + 8);
    }
    const arity = comesBack
      ? (machine.running?.arity ?? machine.registersInUse)
      : (old.queries.at(-1)?.liveRegisters ?? 0);
    old.record = kernel.switchStacks(isNew ? kernel.newStacks(set.globals === 'own') : set.record, arity);
    set.record = 0;
    this.current = set;
    if (!this.parked.delete(set)) machine.externalBytes += BYTES_PER_SET;
    this.parked.add(old);
    if (!comesBack && !old.isTaken && old.queries.length === 0) this.release(old);
    machine.schedule.ensureRoom();
    if (isNew && comesBack && set.globals === 'shared') kernel.inheritFrom(old.record);
  }

  /** Those of the queries, and whatever may be a label on a parked stack. A slot comes as its complement. */
  *positionsInUse(slotCount: number): Generator<Ref> {
    const { machine } = this;
    for (const { queries, record } of [this.current, ...this.parked]) {
      for (const query of queries) yield* query.positionsInUse();
      if (record === 0) continue;
      const [frame, choice, end] = [Reg.E, Reg.B, Reg.StackEnd].map(
        (register) => machine.field(record, register) >>> 2,
      );
      yield* [~machine.field(record, Reg.CP), machine.field(record, Reg.Site)];
      for (let i = Math.min(frame, choice); i < end; i++) if (machine.mem[i] < slotCount) yield ~machine.mem[i];
    }
  }
}
