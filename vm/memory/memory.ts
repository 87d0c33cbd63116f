// The array that holds the machine, its registers, and the growth of its areas.
import { resourceError } from '../errors.js';
import { Area, Choice, Frame, Reg } from './layout.js';

const WORDS_PER_PAGE = 16384;
const MAX_WORDS = 2 ** 30 - WORDS_PER_PAGE;

export interface AreaSizes {
  readonly heap: number;
  /** Room for assignments. Bindings always fit, since the trail has a further word for each word of the heap. */
  readonly assignments: number;
  readonly stack: number;
}

export class Memory {
  /** Replaced whenever an area grows: do not keep it across an allocation. */
  mem: Int32Array;
  sizes: AreaSizes = { heap: 16384, assignments: 4096, stack: 8192 };
  /** Also the base of the trail. */
  heapEnd = Area.Heap + this.sizes.heap;
  stackEnd = this.heapEnd + this.sizes.heap + this.sizes.assignments + this.sizes.stack;
  private shared: WebAssembly.Memory | undefined;

  constructor() {
    this.mem = new Int32Array(this.stackEnd);
    this.H = Area.Heap;
    this.TR = this.heapEnd;
    this.E = this.B = this.stackEnd;
    this.mem[Reg.B0] = this.mem[Reg.StackEnd] = this.stackEnd << 2;
  }

  // The registers as indexes into `mem`.
  get H(): number {
    return this.mem[Reg.H] >> 3;
  }
  set H(index: number) {
    this.mem[Reg.H] = index << 3;
  }
  get E(): number {
    return this.mem[Reg.E] >>> 2;
  }
  set E(index: number) {
    this.mem[Reg.E] = index << 2;
  }
  get B(): number {
    return this.mem[Reg.B] >>> 2;
  }
  set B(index: number) {
    this.mem[Reg.B] = index << 2;
  }
  get TR(): number {
    return this.mem[Reg.TR] >>> 2;
  }
  set TR(index: number) {
    this.mem[Reg.TR] = index << 2;
  }

  get stackTop(): number {
    return Math.min(this.E, this.B);
  }

  /** Names the newest choice point in a way that survives the growth of the stack. Newer ones have higher levels. */
  get level(): number {
    return this.stackEnd - this.B;
  }

  /** Makes the machine stop at the next call or return. */
  signal(): void {
    const { mem } = this;
    mem[Reg.Banked] += mem[Reg.Fuel];
    mem[Reg.Fuel] = mem[Reg.Limit] = 0;
  }

  /** Moves the machine into memory that WebAssembly can use. Throws where none can be had. */
  share(): WebAssembly.Memory {
    const shared = new WebAssembly.Memory({ initial: Math.ceil(this.stackEnd / WORDS_PER_PAGE) });
    const target = new Int32Array(shared.buffer);
    target.set(this.mem.subarray(0, this.H));
    target.set(this.mem.subarray(this.heapEnd, this.TR), this.heapEnd);
    target.set(this.mem.subarray(this.stackTop, this.stackEnd), this.stackTop);
    this.mem = target;
    return (this.shared = shared);
  }

  /** The new sizes must hold what is in use. */
  resize(sizes: AreaSizes): void {
    const heapEnd = Area.Heap + sizes.heap;
    const stackEnd = heapEnd + sizes.heap + sizes.assignments + sizes.stack;
    if (heapEnd > Area.MaxHeapEnd || stackEnd > MAX_WORDS) throw resourceError('memory');
    const { H, stackTop } = this;
    const trail = this.mem.slice(this.heapEnd, this.TR);
    const stackShift = stackEnd - this.stackEnd;
    const old = this.mem;
    if (stackEnd > old.length) this.mem = this.larger(stackEnd);
    if (this.shared !== undefined || this.mem === old) {
      this.mem.copyWithin(stackTop + stackShift, stackTop, this.stackEnd);
    } else {
      this.mem.set(old.subarray(0, H));
      this.mem.set(old.subarray(stackTop, this.stackEnd), stackTop + stackShift);
    }
    this.mem.set(trail, heapEnd);
    const trailShift = heapEnd - this.heapEnd;
    this.sizes = sizes;
    this.heapEnd = heapEnd;
    this.stackEnd = stackEnd;
    this.relocate(stackShift << 2, trailShift << 2);
    this.signal();
  }

  private larger(words: number): Int32Array {
    try {
      if (this.shared === undefined) return new Int32Array(words);
      this.shared.grow(Math.ceil((words - this.mem.length) / WORDS_PER_PAGE));
      return new Int32Array(this.shared.buffer);
    } catch {
      throw resourceError('memory');
    }
  }

  /** An environment that is older than a choice point is on that choice point's chain, so each is visited once. */
  private relocate(stackShift: number, trailShift: number): void {
    const { mem, stackEnd } = this;
    for (const register of [Reg.E, Reg.B, Reg.B0, Reg.StackEnd, Reg.StackLimit]) mem[register] += stackShift;
    mem[Reg.TR] += trailShift;
    mem[Reg.AssignLimit] = 0;
    if (mem[Reg.Wake] !== 0) mem[Reg.Wake] += trailShift;
    for (let frame = this.E, choice = this.B; ; choice = (mem[choice + Choice.Previous] += stackShift) >>> 2) {
      while (frame < choice) frame = (mem[frame + Frame.Previous] += stackShift) >>> 2;
      if (choice === stackEnd) return;
      frame = (mem[choice + Choice.E] += stackShift) >>> 2;
      mem[choice + Choice.TR] += trailShift;
    }
  }
}
