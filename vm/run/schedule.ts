// What happens at a safepoint, other than waking goals: collection, growth, limits, and a new slice of fuel.
import { resourceError } from '../errors.js';
import { Area, Buffer, Reg } from '../kernel/abi/layout.js';
import { Threshold } from '../kernel/abi/thresholds.js';
import type { CodeSpace } from '../link/code-space.js';
import type { Heap } from '../memory/heap.js';
import type { MarkSymbols } from '../memory/symbols.js';

interface Scheduled extends Heap {
  readonly code: CodeSpace;
  readonly hotTier: { readonly isObserving: boolean } | undefined;
  readonly stacks: { positionsInUse(slotCount: number): Iterable<number> };
  readonly evaluator: { readonly evaluables: { clear(): void } };
  markSymbols(mark: MarkSymbols): void;
}

/**
 * Translated code checks only its fuel, so long as a call takes no more than this many words of heap, and of stack.
 * Each area has that much to spare for every call of a slice.
 */
export const UNCHECKED_WORDS = 96;

/** Below this many words the heap grows and is not collected. */
const SMALL_HEAP = 1 << 20;
const SMALL_UNDER_STRESS = 1024;
const MIN_SYMBOL_BYTES = 1 << 20;
const MAX_RETIRED_CODE = 1 << 20;
const MAX_STACK_WORDS = 2 ** 29;
const FIRST_MARGIN = 2048;
/** The store may grow by this much at least before the host looks again. */
const MIN_STORE_STEP = 1 << 16;
/** Nearer to the limit than this, a program would do little but collect. */
const USABLE_SHARE = 0.9;
const OVERDRAFT = 1.2;
/** In slices: a few milliseconds. */
const MAX_RESERVE = 32;
/** For a query that must pause in time, even if its calls are slow. */
const PAUSING_RESERVE = 2;

interface Bounds {
  /** On the clock of `performance.now()`. */
  readonly deadline: number;
  /** A count of inferences. */
  readonly inferences: number;
}

const UNLIMITED: Bounds = { deadline: Infinity, inferences: Infinity };

/** Ends a computation that has run too long. */
export interface Limit extends Partial<Bounds> {
  inferences?: number;
  /** Throws. A limit is removed before it expires. */
  expire(): never;
}

export class Schedule {
  /** Collects at every safepoint, and checks the heap. */
  stress = false;
  /** Called at each safepoint. It may throw, to interrupt the program. */
  onSafepoint: (() => void) | undefined;
  /** Called at each safepoint and during a wait, where they may run goals. */
  readonly interrupts: (() => void)[] = [];
  /** Built-ins can be slow, so while this is set the clock is read before each. */
  timed = false;
  /** The calls from one sample to the next, and those that translated code may take beyond them. */
  slice: number = Threshold.InterpretedSlice;
  reserve = 0;
  collections = 0;
  symbolCollections = 0;
  /** Of the heap and the trail, by all collections, and the milliseconds that they took. */
  freedBytes = 0;
  collectingTime = 0;
  private readonly limits: Limit[] = [];
  /** For each limit, the least bounds of it and those before it. */
  private readonly nearestSoFar: Bounds[] = [];
  private nearest = UNLIMITED;
  private pauseTime = Infinity;
  private granted = 0;
  /** Some translated code exists, so areas need room to spare. */
  private translated = false;
  /** Leaving deep calls is dear, but V8 swaps in optimised code only when they are entered again. So it grows from 0. */
  private slicesInReserve = 0;
  private collectAt = SMALL_HEAP;

  private isOverdrawn = false;

  private stackMargin = FIRST_MARGIN;

  constructor(private readonly machine: Scheduled) {
    machine.mem[Reg.HeapMargin] = FIRST_MARGIN;
  }

  private get memoryLimit(): number {
    return this.machine.memoryLimit * (this.isOverdrawn ? OVERDRAFT : 1);
  }

  /** An exception frees no clauses or tables. Its handler needs some room to run, and to free them. */
  allowOverdraft(): void {
    this.isOverdrawn = true;
  }

  get inferences(): number {
    const { mem } = this.machine;
    return this.granted - mem[Reg.Fuel] - mem[Reg.Banked] - mem[Reg.Reserve];
  }

  /** That of the query that is running. */
  get pauseAt(): number {
    return this.pauseTime;
  }

  set pauseAt(time: number) {
    this.pauseTime = time;
    this.setNearest(this.nearestSoFar.length);
  }

  get limitsInForce(): Limit[] {
    return this.limits.slice();
  }

  addLimit(limit: Limit): void {
    const { deadline, inferences } = this.nearest;
    this.limits.push(limit);
    this.setNearest(
      this.nearestSoFar.push({
        deadline: Math.min(deadline, limit.deadline ?? Infinity),
        inferences: Math.min(inferences, limit.inferences ?? Infinity),
      }),
    );
    if (limit.inferences !== undefined) this.machine.signal();
  }

  /** The latest goes in constant time, however deeply limits nest. */
  removeLimit(limit: Limit): void {
    const at = this.limits.lastIndexOf(limit);
    if (at < 0) return;
    const later = this.limits.splice(at).slice(1);
    this.setNearest(at);
    for (const kept of later) this.addLimit(kept);
  }

  /** Brings back the limits of a program that has stood still for so many inferences. Returns those that were there. */
  resumeLimits(limits: readonly Limit[], missed: number): readonly Limit[] {
    const outer = this.limitsInForce;
    for (const limit of limits) {
      if (limit.inferences !== undefined) limit.inferences += missed;
      this.addLimit(limit);
    }
    return outer;
  }

  /** Removes all but the outer limits, and returns them. Those of a program that stands still must not end another. */
  suspendLimits(outer: readonly Limit[]): Limit[] {
    if (this.limits.length === 0) return [];
    const kept = new Set(outer);
    const own = this.limits.filter((limit) => !kept.has(limit));
    for (let i = own.length - 1; i >= 0; i--) this.removeLimit(own[i]);
    return own;
  }

  private setNearest(count: number): void {
    this.nearestSoFar.length = count;
    this.nearest = count === 0 ? UNLIMITED : this.nearestSoFar[count - 1];
    this.timed = this.nearest.deadline !== Infinity || this.pauseTime !== Infinity;
  }

  /** While `timed` is set. A query that is due to pause gets to a safepoint right after it. */
  beforeBuiltin(): void {
    const now = performance.now();
    if (now >= this.pauseTime) this.machine.signal();
    this.checkLimits(now);
  }

  checkLimits(now: number = this.timed ? performance.now() : 0): void {
    if (this.nearest === UNLIMITED) return;
    const { inferences } = this;
    const isPassed = (bounds: Partial<Bounds>): boolean =>
      now >= (bounds.deadline ?? Infinity) || inferences >= (bounds.inferences ?? Infinity);
    if (!isPassed(this.nearest)) return;
    const limit = this.limits.find(isPassed) as Limit;
    this.removeLimit(limit);
    limit.expire();
  }

  /** The first `arity` X registers are live, and CP says which slots are. */
  safepoint(arity: number, interpreting: boolean): void {
    const { machine } = this;
    machine.kernel.purgeIfDue();
    machine.kernel.trimBuffers();
    const used = this.usedWords();
    const symbolsAreDue =
      machine.symbols.bytes > machine.symbols.threshold || machine.code.retiredBytes > MAX_RETIRED_CODE + used / 2;
    const bytes = 4 * used + this.otherBytes();
    if (bytes < machine.memoryLimit / 2) this.isOverdrawn = false;
    const looksFull = bytes > this.memoryLimit || machine.H > Area.MaxHeapEnd - SMALL_HEAP;
    // A collection frees none of the stack.
    if (looksFull && 4 * this.stackWords() > USABLE_SHARE * this.memoryLimit) throw resourceError('memory');
    if (this.stress || looksFull || symbolsAreDue || this.wordsUntilCollection() < 0) {
      this.collect(arity, symbolsAreDue || looksFull || (this.stress && this.collections % 64 === 0));
    }
    this.ensureRoom();
    this.refuel(interpreting ? this.interpretedSlice() : Threshold.TranslatedSlice);
    const room = Math.max(MIN_STORE_STEP, Math.min(this.memoryLimit - bytes, this.memoryLimit / 8));
    machine.mem[Reg.StoreAlarm] = Math.min(machine.mem[Reg.StoreUsed] + room, 2 ** 31 - 1);
    this.attend();
  }

  /** What cannot wait. A built-in that blocks calls this often. */
  attend(): void {
    this.checkLimits();
    this.onSafepoint?.();
    for (const interrupt of this.interrupts) interrupt();
  }

  collect(arity: number, withSymbols: boolean): void {
    const { machine } = this;
    this.collections++;
    const [started, used] = [Date.now(), this.usedWords()];
    const floor = machine.kernel.collectHeap(arity);
    if (this.stress) machine.kernel.checkHeap(floor);
    machine.kernel.trimBuffers();
    const live = this.usedWords();
    if (withSymbols) this.collectSymbols(4 * live);
    this.freedBytes += 4 * (used - live);
    this.collectingTime += Math.max(0, Date.now() - started);
    const limit = Math.min(this.memoryLimit - this.otherBytes(), 4 * (Area.MaxHeapEnd - SMALL_HEAP));
    if (4 * live > limit - (1 - USABLE_SHARE) * machine.memoryLimit) {
      this.collectAt = SMALL_HEAP;
      throw resourceError('memory');
    }
    machine.liveBytes = 4 * live;
    this.collectAt = live - this.stackWords() + Math.max(SMALL_HEAP, 2 * live);
  }

  /** How many more words the heap and the trail may take. A collection must be worth scanning the stack for. */
  private wordsUntilCollection(): number {
    const stack = this.stackWords();
    return Math.max(this.collectAt, stack / 2, 4 * this.machine.mem[Reg.ParkedWords]) - (this.usedWords() - stack);
  }

  private collectSymbols(liveBytes: number): void {
    const { machine } = this;
    const { code, mem, symbols } = machine;
    this.symbolCollections++;
    code.collect([~mem[Reg.CP], mem[Reg.Site], ...machine.stacks.positionsInUse(code.slotCount)]);
    machine.kernel.purge();
    symbols.collect((mark) => machine.markSymbols(mark));
    machine.evaluator.evaluables.clear();
    // The next collection waits for new symbols in proportion to what this one had to look through.
    const scanned = symbols.bytes + (liveBytes + machine.externalBytes + machine.storedBytes) / 4;
    symbols.threshold = symbols.bytes + Math.max(MIN_SYMBOL_BYTES, scanned);
    symbols.setAlarm();
  }

  private usedWords(): number {
    const { machine } = this;
    return machine.H - Area.Heap + machine.usedWords(Buffer.Trail) + this.stackWords();
  }

  private stackWords(): number {
    return this.machine.stackEnd - this.machine.stackTop;
  }

  private otherBytes(): number {
    const { externalBytes, symbols, storedBytes } = this.machine;
    return externalBytes + symbols.bytes + storedBytes;
  }

  private get spare(): number {
    return this.translated ? UNCHECKED_WORDS * Threshold.TranslatedSlice : 0;
  }

  requireMargins(heapWords: number, stackWords: number): void {
    const { mem } = this.machine;
    if (2 * heapWords <= mem[Reg.HeapMargin] && 2 * stackWords <= this.stackMargin) return;
    mem[Reg.HeapMargin] = Math.max(mem[Reg.HeapMargin], 2 * heapWords);
    this.stackMargin = Math.max(this.stackMargin, 2 * stackWords);
    this.ensureRoom();
    this.machine.signal();
  }

  /** New translated code may take that many words of the heap and the stack, beside those that its fuel pays for. */
  expectTranslatedCode(words: number): void {
    this.translated = true;
    this.slicesInReserve = 0;
    this.requireMargins(words, words);
    this.ensureRoom();
    this.machine.signal();
  }

  /** Grows the heap and the stack until each has room beyond its margin. When memory is short they also shrink. */
  ensureRoom(): void {
    const { machine, spare } = this;
    const heapSize = machine.heapEnd - Area.Heap;
    const isShort = 4 * heapSize + machine.mem[Reg.StoreUsed] > machine.memoryLimit;
    const stackNeed = this.stackWords() + this.stackMargin + spare;
    const stack = this.sizeFor(machine.stackWords, stackNeed, isShort, 0);
    const heapNeed = machine.H - Area.Heap + machine.mem[Reg.HeapMargin] + spare;
    // The store moves when the heap grows, so a large store makes for few and large steps.
    const heap = this.sizeFor(heapSize, heapNeed, isShort, Math.min(machine.mem[Reg.StoreTop] / 32, 2 * SMALL_HEAP));
    if (stack < machine.stackWords) machine.kernel.resizeStack(4 * stack);
    if (heap !== heapSize) machine.resizeHeap(Math.min(heap, Math.max(heapNeed, Area.MaxHeapEnd - Area.Heap)));
    if (stack > machine.stackWords) {
      if (stack >= MAX_STACK_WORDS) throw resourceError('memory');
      machine.kernel.resizeStack(4 * stack);
    }
    machine.mem[Reg.StackLimit] = (machine.stackEnd - machine.stackWords + this.stackMargin + spare) << 2;
  }

  private sizeFor(size: number, needed: number, isShort: boolean, least: number): number {
    const isIdle = isShort && size > 1.5 * needed + SMALL_HEAP;
    if (needed + 1024 <= size && !isIdle) return size;
    const roomy = Math.min(isShort ? 1.25 * needed : 2 * needed, this.machine.memoryLimit / 4 + this.spare);
    return 2 * Math.ceil(Math.max(1.1 * needed + 2048, roomy, isIdle ? 0 : least) / 2);
  }

  private interpretedSlice(): number {
    const isYoung = this.inferences < Threshold.ShortSlices * Threshold.InterpretedSlice;
    const isWatched = this.timed || this.interrupts.length > 0 || this.machine.hotTier?.isObserving === true;
    // Translated code would run on the same fuel, and has room to spare only for a slice of its own.
    return isYoung || isWatched || this.translated ? Threshold.InterpretedSlice : Threshold.LongSlice;
  }

  private refuel(slice: number): void {
    const { machine, inferences } = this;
    const { mem } = machine;
    // A slice that a signal has cut short goes on, or a program that keeps waking goals would never be sampled.
    const left = mem[Reg.Fuel] + mem[Reg.Banked];
    // Collecting a large heap at every call would take quadratic time.
    const stressGap = Math.max(0, this.usedWords() - SMALL_UNDER_STRESS) >> 3;
    let fuel = this.stress ? Math.min(1 + stressGap, slice) : left > 0 ? Math.min(left, slice) : slice;
    fuel = Math.min(fuel, Math.max(1, this.nearest.inferences - inferences));
    const isFree = slice === Threshold.TranslatedSlice && !this.stress && this.nearest.inferences === Infinity;
    const most = this.pauseTime === Infinity ? MAX_RESERVE : PAUSING_RESERVE;
    mem[Reg.Reserve] = isFree ? slice * Math.min(this.slicesInReserve++, most) : 0;
    this.granted = inferences + fuel + mem[Reg.Reserve];
    this.slice = slice;
    this.reserve = mem[Reg.Reserve];
    mem[Reg.Fuel] = fuel;
    mem[Reg.Banked] = 0;
    const roomEnd = machine.heapEnd - mem[Reg.HeapMargin] - this.spare;
    const dueAt = machine.H + (this.stress ? stressGap : Math.max(0, this.wordsUntilCollection()));
    mem[Reg.Limit] = mem[Reg.HostLimit] = Math.floor(Math.min(roomEnd, dueAt)) << 3;
  }
}
