// Linked code, in blocks of the store.
import { Buffer, Label, Span } from '../kernel/abi/layout.js';
import type { Ref } from '../kernel/abi/layout.js';
import type { Memory } from '../memory/memory.js';
import type { MarkSymbols } from '../memory/symbols.js';
import type { Block, Predicate } from './predicate.js';

const PAGE_BITS = 9;
/** What the host keeps of linked code, for each of its bytes. */
const HOST_BYTES_PER_BYTE = 2;

/** Slots of the table of translated code, from one up to another. */
export interface Slots {
  readonly start: number;
  readonly end: number;
}

/** What translated code takes up here: its slots, and the blocks that they lead into. */
export interface Tenancy {
  readonly slots: readonly Slots[];
  readonly held: readonly Block[];
}

export class CodeSpace {
  /** The blocks that lie in each page of the store. */
  private readonly pages = new Map<number, Block[]>();
  private readonly blocks = new Set<Block>();
  private retired = new Set<Block>();
  private readonly endedTenancies: Tenancy[] = [];
  /** In order, and no two adjoin. */
  private freeSlots: Slots[] = [];
  retiredBytes = 0;

  constructor(private readonly memory: Memory) {}

  get slotCount(): number {
    return this.memory.usedWords(Buffer.Slots);
  }

  /** Finds slots of the table of translated code, and gives them the positions that they stand for. */
  addSlots(positions: readonly Ref[]): Slots {
    const { memory, freeSlots } = this;
    const at = freeSlots.findIndex(({ start, end }) => end - start >= positions.length);
    const start = at < 0 ? this.slotCount : freeSlots[at].start;
    const end = start + positions.length;
    if (at < 0) memory.kernel.extend(Buffer.Slots, 4 * positions.length);
    else freeSlots[at] = { start: end, end: freeSlots[at].end };
    memory.wordsOf(Buffer.Slots).set(positions, start);
    return { start, end };
  }

  /** No code of it runs any more. It ends once the stack holds none of its slots. */
  endTenancy(tenancy: Tenancy): void {
    this.endedTenancies.push(tenancy);
  }

  private vacate({ slots, held }: Tenancy): void {
    for (const block of held) block.holders--;
    const joined: Slots[] = [];
    for (const next of [...this.freeSlots, ...slots].sort((a, b) => a.start - b.start || a.end - b.end)) {
      const start = joined.at(-1)?.end === next.start ? (joined.pop() as Slots).start : next.start;
      if (start < next.end) joined.push({ start, end: next.end });
    }
    this.freeSlots = joined;
  }

  positionOf(label: number): Ref {
    const { mem } = this.memory;
    return label < 0 ? ~label : mem[(mem[Buffer.Slots + Span.Start] >>> 2) + label];
  }

  blockAt(position: Ref): Block | undefined {
    return this.pages.get(position >> PAGE_BITS)?.find(({ start, end }) => start <= position && position < end);
  }

  /** Calls `visit` with each slot that is live at a continuation. */
  forEachLiveSlot(position: Ref, visit: (slot: number) => void): void {
    const { memory } = this;
    const info = memory.field(position, Label.Info);
    for (let word = 0, count = info < 0 ? ~info : 1; word < count; word++) {
      let mask = info < 0 ? memory.field(position, Label.Native - count + word) : info;
      for (; mask !== 0; mask &= mask - 1) visit(32 * word + 31 - Math.clz32(mask & -mask));
    }
  }

  /** The word before those of a continuation, or an earlier one: see `RuleLabel`. */
  ruleLabelAt(position: Ref, earlier: number = 0): number {
    const info = this.memory.field(position, Label.Info);
    return this.memory.field(position, Label.Native - 1 - earlier - (info < 0 ? ~info : 0));
  }

  allocate(words: number, owner: Predicate | undefined): Block {
    const start = this.memory.kernel.allocateBlock(4 * words, false);
    const block: Block = {
      start,
      end: start + 4 * words,
      owner,
      pinned: false,
      holders: 0,
      isRule: false,
      linked: undefined,
      symbols: undefined,
    };
    for (let page = start >> PAGE_BITS; page <= block.end >> PAGE_BITS; page++) {
      if (this.pages.get(page)?.push(block) === undefined) this.pages.set(page, [block]);
    }
    this.blocks.add(block);
    this.memory.externalBytes += HOST_BYTES_PER_BYTE * 4 * words;
    return block;
  }

  /** No new call will enter the block. It is freed once the stack holds none of its labels. */
  retire(block: Block): void {
    if (block.pinned) return;
    this.retired.add(block);
    this.retiredBytes += block.end - block.start;
  }

  /** Frees retired blocks. Any word of the stack counts as a label: of a position if it is negative, or else a slot. */
  collect(running: readonly Ref[]): void {
    const { mem, stackTop, stackEnd } = this.memory;
    this.memory.kernel.observeAgain();
    const kept = new Set<Block>();
    const keep = (position: Ref): void => {
      const block = this.blockAt(position);
      if (block !== undefined && this.retired.delete(block)) kept.add(block);
    };
    const isInUse = new Uint8Array(this.slotCount);
    const visit = (word: number): void => {
      if (word < 0) keep(~word);
      else if (word < isInUse.length) isInUse[word] = 1;
    };
    for (const position of running) visit(~position);
    for (let i = stackTop; i < stackEnd && this.retired.size + this.endedTenancies.length > 0; i++) visit(mem[i]);
    for (const tenancy of this.endedTenancies.splice(0)) {
      if (tenancy.slots.some(({ start, end }) => isInUse.subarray(start, end).includes(1))) this.endTenancy(tenancy);
      else this.vacate(tenancy);
    }
    for (const block of this.retired) {
      if (block.holders > 0) kept.add(block);
      else if (!block.pinned) this.free(block);
    }
    this.retired = kept;
    this.retiredBytes = 0;
  }

  private free(block: Block): void {
    const { start, end } = block;
    for (let page = start >> PAGE_BITS; page <= end >> PAGE_BITS; page++) {
      const others = (this.pages.get(page) as Block[]).filter((other) => other !== block);
      if (others.length === 0) this.pages.delete(page);
      else this.pages.set(page, others);
    }
    this.blocks.delete(block);
    this.memory.kernel.free(start);
    this.memory.externalBytes -= HOST_BYTES_PER_BYTE * (end - start);
  }

  markSymbols(mark: MarkSymbols): void {
    for (const { symbols } of this.blocks) if (symbols !== undefined) mark(symbols);
  }
}
