// The heap collector: mark, then slide.
//
// Sliding keeps the order of the heap, and with it the order of variables and the meaning of H in choice points. A bitmap
// marks single words, so a variable can outlive the structure that it was made in. A word's new place is the number of
// marked words before it, which a running count for each word of the bitmap gives in constant time.
//
// Only the innermost query is collected, above its `floor`, since the built-in that started it may hold cells. Older
// words point above the floor only if they are on its part of the trail, or were remembered.
import { Stub } from '../link/opcodes.js';
import type { Machine } from '../run/machine.js';
import { WordBuffer } from '../terms/work.js';
import { Header, isBoxHeader, Size, Tag } from './cells.js';
import type { Cell } from './cells.js';
import { checkHeap } from './check-heap.js';
import { Area, Choice, Frame, Label, Reg } from './layout.js';

const pending = new WordBuffer();

function bitCount(bits: number): number {
  bits -= (bits >>> 1) & 0x55555555;
  bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
  return Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The first `arity` X registers are live, and CP says which slots are. */
export function collectHeap(machine: Machine, arity: number, check: boolean): void {
  const collection = new Collection(machine);
  collection.run(arity);
  pending.trim();
  if (check) checkHeap(machine, collection.floor);
}

class Collection {
  readonly floor: number;
  private readonly mem: Int32Array;
  /** The choice point under the innermost query. */
  private readonly bottom: number;
  private readonly marks: Int32Array;
  private readonly markedBefore: Int32Array;
  /** The words of the stack that hold live cells, and the environments that have been visited. */
  private readonly stackTop: number;
  private readonly stackRoots: Int32Array;
  private readonly visitedFrames: Int32Array;
  private readonly otherRoots = new Set<number>();
  /** All below it is live, and stays where it is. What has survived one collection is mostly there. */
  private firstMoved = 0;

  constructor(private readonly machine: Machine) {
    const { mem, queries } = machine;
    this.mem = mem;
    this.bottom = machine.stackEnd - queries[queries.length - 1].level;
    this.floor = queries.length === 1 ? Area.Heap : mem[this.bottom + Choice.H] >> 3;
    this.marks = new Int32Array(((machine.H - this.floor) >> 5) + 1);
    this.markedBefore = new Int32Array(this.marks.length);
    this.stackTop = machine.stackTop;
    this.stackRoots = new Int32Array(((this.bottom + Choice.Arguments - this.stackTop) >> 5) + 1);
    this.visitedFrames = new Int32Array(this.stackRoots.length);
  }

  run(arity: number): void {
    const { machine, mem, floor, otherRoots, stackRoots } = this;
    for (let i = 0; i < arity; i++) otherRoots.add(Area.X + i);
    for (const index of machine.remembered) {
      if (index < floor) otherRoots.add(index);
      else machine.remembered.delete(index);
    }
    this.markStack();
    this.tidyTrail();
    for (const index of otherRoots) this.mark(mem[index]);
    for (const cell of machine.roots.values()) this.mark(cell);

    this.countMarks();
    for (const index of otherRoots) mem[index] = this.moved(mem[index]);
    for (const [key, cell] of machine.roots) machine.roots.set(key, this.moved(cell));
    for (let word = 0; word < stackRoots.length; word++) {
      for (let bits = stackRoots[word]; bits !== 0; bits &= bits - 1) {
        const index = this.stackTop + 32 * word + 31 - Math.clz32(bits & -bits);
        mem[index] = this.moved(mem[index]);
      }
    }
    this.moveTrail();
    mem[Reg.Frozen] = this.moved(mem[Reg.Frozen]);
    mem[Reg.H] = mem[Reg.HB] = this.slide() << 3;
  }

  private countMarks(): void {
    const { marks, markedBefore, floor } = this;
    for (let i = 0, count = floor; i < marks.length; count += bitCount(marks[i++])) {
      markedBefore[i] = count;
      if (count === floor + 32 * i) this.firstMoved = count;
    }
  }

  private markStack(): void {
    const { machine, mem, stackTop, visitedFrames } = this;
    const { code } = machine;
    let frame = machine.E;
    const markSlot = (slot: number): void => this.markStackWord(frame + Frame.Slots + slot);
    let label = mem[Reg.CP];
    for (let choice = machine.B; ; choice = mem[choice + Choice.Previous] >>> 2) {
      for (let position; (position = code.positionOf(label)) !== Stub.Succeed;) {
        code.forEachLiveSlot(position, markSlot);
        const offset = frame - stackTop;
        if ((visitedFrames[offset >> 5] & (1 << offset)) !== 0) break;
        visitedFrames[offset >> 5] |= 1 << offset;
        label = mem[frame + Frame.CP];
        frame = mem[frame + Frame.Previous] >>> 2;
      }
      const arity = code.words[code.positionOf(mem[choice + Choice.Alternative]) + Label.Info];
      for (let i = 0; i < arity; i++) this.markStackWord(choice + Choice.Arguments + i);
      if (choice === this.bottom) return;
      frame = mem[choice + Choice.E] >>> 2;
      label = mem[choice + Choice.CP];
    }
  }

  private markStackWord(index: number): void {
    const offset = index - this.stackTop;
    this.stackRoots[offset >> 5] |= 1 << offset;
    const cell = this.mem[index];
    if ((cell & 1) === 0) this.mark(cell);
  }

  /**
   * Zeroes the entries that backtracking does not need: those for words that it frees anyway, and all but the oldest
   * assignment to a word between two choice points. What the others refer to is marked.
   */
  private tidyTrail(): void {
    const { mem } = this;
    const assigned = new Map<number, number>();
    let top = this.machine.TR;
    for (let choice = this.machine.B; ; choice = mem[choice + Choice.Previous] >>> 2) {
      const kept = Math.max(mem[choice + Choice.H], mem[Reg.Frozen]) >> 3;
      for (const start = mem[choice + Choice.TR] >>> 2; top > start;) {
        const entry = mem[--top];
        const isAssignment = (entry & 1) === 1;
        const index = isAssignment ? entry >> 1 : entry >> 3;
        if (index < this.floor) this.otherRoots.add(index);
        if (isAssignment) {
          const newer = index < kept ? assigned.get(index) : top;
          if (newer !== undefined) mem[newer] = mem[newer - 1] = 0;
          if (index < kept) assigned.set(index, top);
          top--;
        } else if (index >= kept) mem[top] = 0;
      }
      if (assigned.size > 0) {
        for (const at of assigned.values()) this.mark(mem[at - 1]);
        assigned.clear();
      }
      if (choice === this.bottom) return;
    }
  }

  /** Drops the zeroed entries and those for dead words, and updates the choice points. */
  private moveTrail(): void {
    const { machine, mem } = this;
    const base = mem[this.bottom + Choice.TR] >>> 2;
    // Entries can be told apart only from the top, so they are packed upward first, and choice points count from there.
    const end = machine.TR;
    let from = end;
    let to = end;
    for (let choice = machine.B; ; choice = mem[choice + Choice.Previous] >>> 2) {
      for (const start = mem[choice + Choice.TR] >>> 2; from > start;) {
        const entry = mem[--from];
        if ((entry & 1) === 0) {
          if (entry !== 0 && this.survives(entry >> 3)) mem[--to] = this.moved(entry);
        } else {
          const old = mem[--from];
          if (!this.survives(entry >> 1)) continue;
          mem[--to] = (this.newIndex(entry >> 1) << 1) | 1;
          mem[--to] = this.moved(old);
        }
      }
      mem[choice + Choice.TR] = to << 2;
      mem[choice + Choice.H] = this.moved(mem[choice + Choice.H]);
      if (choice === this.bottom) break;
    }
    mem.copyWithin(base, to, end);
    machine.TR = base + end - to;
    for (let choice = machine.B; choice <= this.bottom; choice = mem[choice + Choice.Previous] >>> 2) {
      mem[choice + Choice.TR] -= (to - base) << 2;
    }
  }

  private survives(index: number): boolean {
    const offset = index - this.floor;
    return offset < 0 || (this.marks[offset >> 5] & (1 << offset)) !== 0;
  }

  private mark(cell: Cell): void {
    const { mem, marks, floor } = this;
    const { symbols, H } = this.machine;
    let stack = pending.words;
    let top = 0;
    for (;;) {
      const tag = cell & Tag.Mask;
      let index = cell >> 3;
      let count = 0;
      if (tag === Tag.List) count = 2;
      else if (tag === Tag.Structure) count = this.survives(index) ? 0 : 1 + symbols.functorArity(mem[index]);
      else if (tag === Tag.Reference) count = mem[index + 1] === Header.Attributes && index + 1 < H ? 3 : 1;
      else if ((cell & Tag.WideMask) === Tag.Box) {
        index = cell >>> 4;
        count = Size.Box;
      }
      if (index >= floor) {
        if (top + count > stack.length) stack = pending.grow(top + count);
        // The last argument is pushed first, so that a list needs no more of this stack than one element does.
        for (let offset = index - floor + count - 1; count > 0; count--, offset--) {
          if ((marks[offset >> 5] & (1 << offset)) !== 0) continue;
          marks[offset >> 5] |= 1 << offset;
          const word = mem[floor + offset];
          if (tag !== Tag.Symbol && (word & 1) === 0 && (word & Tag.WideMask) !== Tag.Symbol) stack[top++] = word;
        }
      }
      if (top === 0) return;
      cell = stack[--top];
    }
  }

  private newIndex(index: number): number {
    if (index < this.firstMoved) return index;
    const offset = index - this.floor;
    return this.markedBefore[offset >> 5] + bitCount(this.marks[offset >> 5] & ~(-1 << offset));
  }

  private moved(cell: Cell): Cell {
    if ((cell & 1) === 1) return cell;
    const tag = cell & Tag.Mask;
    if (tag !== Tag.Symbol) return (this.newIndex(cell >> 3) << 3) | tag;
    return (cell & Tag.WideMask) === Tag.Box ? (this.newIndex(cell >>> 4) << 4) | Tag.Box : cell;
  }

  /** Returns the new top of the heap. */
  private slide(): number {
    const { mem, marks, floor, firstMoved } = this;
    let to = floor;
    for (; to < firstMoved; to++) {
      const cell = mem[to];
      if ((cell & 1) === 1) continue;
      if (isBoxHeader(cell)) to += Size.Box - 1;
      else if (cell >>> 3 >= firstMoved) mem[to] = this.moved(cell);
    }
    let rawWords = to - firstMoved;
    to = firstMoved;
    for (let word = (firstMoved - floor) >> 5; word < marks.length; word++) {
      for (let bits = marks[word]; bits !== 0; bits &= bits - 1) {
        const cell = mem[floor + 32 * word + 31 - Math.clz32(bits & -bits)];
        if (rawWords > 0) {
          rawWords--;
          mem[to++] = cell;
        } else {
          if (isBoxHeader(cell)) rawWords = Size.Box - 1;
          mem[to++] = this.moved(cell);
        }
      }
    }
    return to;
  }
}
