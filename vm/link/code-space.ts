// The array that holds linked code, handed out in blocks that never move.
import type { MarkSymbols } from '../memory/symbols.js';
import { Label } from '../memory/layout.js';
import { Op, Stub } from './opcodes.js';
import type { LinkedCode, Predicate } from './predicate.js';

const GRANULE_BITS = 3;

export interface Block {
  readonly start: number;
  readonly size: number;
  readonly owner: Predicate | undefined;
  /** Never freed: something other than the stack may hold one of its labels. */
  pinned: boolean;
  /** The interpreter has computed a float in it, so its translation gets code for floats. */
  hasMadeFloats: boolean;
  /** What it holds, unless it is a header. Its owner may have other code by now. */
  linked: LinkedCode | undefined;
  /** For the symbols of the clause that it was made from, and the constants that only WebAssembly holds. */
  readonly symbols: number[];
}

export class CodeSpace {
  /** Replaced when it grows. */
  words = new Int32Array(16384);
  /** The position that each slot of the WebAssembly table stands for, if it is a label. */
  readonly slotPositions: number[] = [0];
  private top: number = Stub.End;
  /** The block of each granule. */
  private readonly blocks: (Block | undefined)[] = new Array<undefined>(Stub.End >> GRANULE_BITS).fill(undefined);
  private readonly freeBySize = new Map<number, number[]>();
  private retired = new Set<Block>();
  retiredWords = 0;
  usedWords = 0;

  constructor() {
    const { words } = this;
    words[Stub.Fail] = words[Stub.Disarmed + 1] = Op.Fail;
    words[Stub.Proceed] = Op.Proceed;
    words[Stub.CheckReturn] = Op.CheckReturn;
    words[Stub.Succeed] = Op.Succeed;
    words[Stub.Suspend] = Op.Suspend;
    words[Stub.Resume] = Op.Resume;
    words[Stub.Exhausted] = Op.Exhausted;
    words[Stub.Disarmed] = Op.TrustMe;
    words[Stub.Resume + Label.Info] = words[Stub.Exhausted + Label.Info] = 1;
  }

  positionOf(label: number): number {
    return label < 0 ? ~label : this.slotPositions[label];
  }

  blockAt(position: number): Block | undefined {
    return this.blocks[position >> GRANULE_BITS];
  }

  /** Calls `visit` with each slot that is live at a continuation. */
  forEachLiveSlot(position: number, visit: (slot: number) => void): void {
    const info = this.words[position + Label.Info];
    for (let word = 0, count = info < 0 ? ~info : 1; word < count; word++) {
      let mask = info < 0 ? this.words[position + Label.Native - count + word] : info;
      for (; mask !== 0; mask &= mask - 1) visit(32 * word + 31 - Math.clz32(mask & -mask));
    }
  }

  allocate(words: number, owner: Predicate | undefined): Block {
    // Sizes are rounded to a few for each power of two, so that freed blocks find takers.
    const step = 1 << Math.max(GRANULE_BITS, 30 - Math.clz32(words));
    const size = Math.ceil(words / step) * step;
    const start = this.freeBySize.get(size)?.pop() ?? this.extend(size);
    const block = { start, size, owner, pinned: false, hasMadeFloats: false, linked: undefined, symbols: [] };
    for (let at = start; at < start + size; at += 1 << GRANULE_BITS) this.blocks[at >> GRANULE_BITS] = block;
    this.usedWords += size;
    return block;
  }

  private extend(size: number): number {
    if (this.top + size > this.words.length) {
      const larger = new Int32Array(2 * (this.top + size));
      larger.set(this.words);
      this.words = larger;
    }
    return (this.top += size) - size;
  }

  /** No new call will enter the block. It is freed once the stack holds none of its labels. */
  retire(block: Block): void {
    if (block.pinned) return;
    this.retired.add(block);
    this.retiredWords += block.size;
  }

  /** Frees retired blocks. Any negative word of the stack counts as a label. */
  collect(stack: Int32Array, running: readonly number[]): void {
    const kept = new Set<Block>();
    const keep = (position: number): void => {
      const block = position < this.top ? this.blockAt(position) : undefined;
      if (block !== undefined && this.retired.delete(block)) kept.add(block);
    };
    running.forEach(keep);
    if (this.retired.size > 0) for (let i = 0; i < stack.length; i++) if (stack[i] < 0) keep(~stack[i]);
    for (const block of this.retired) if (!block.pinned) this.free(block);
    this.retired = kept;
    this.retiredWords = 0;
  }

  private free({ start, size }: Block): void {
    this.words.fill(0, start, start + size);
    this.blocks.fill(undefined, start >> GRANULE_BITS, (start + size) >> GRANULE_BITS);
    const free = this.freeBySize.get(size);
    if (free === undefined) this.freeBySize.set(size, [start]);
    else free.push(start);
    this.usedWords -= size;
  }

  markSymbols(mark: MarkSymbols): void {
    mark(this.words, 0, this.top);
    let previous: Block | undefined;
    for (const block of this.blocks) {
      if (block !== undefined && block !== previous) mark(block.symbols);
      previous = block;
    }
  }
}
