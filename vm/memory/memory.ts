// The host's view of the machine's memory: its registers, its growth, and the memory limit.
import { resourceError } from '../errors.js';
import { Area, Buffer, Reg, Span } from '../kernel/abi/layout.js';
import type { Ref } from '../kernel/abi/layout.js';
import { instantiateKernel, noteFreedMemory, PAGE_BYTES } from './kernel.js';
import type { Kernel, KernelChoice, KernelHost, KernelInstance } from './kernel.js';

const FIRST_PAGES = 4;
const FIRST_HEAP_WORDS = 16384;
const FIRST_STACK_BYTES = 32768;
/** References have a sign, and so have all addresses in the JavaScript build. */
const MAX_STORE_BYTES = 2 ** 31 - PAGE_BYTES;

export class Memory {
  /** Replaced whenever the memory grows, as any call of the kernel may make it: do not keep it across one. */
  mem: Int32Array;
  kernel: Kernel;
  instance: KernelInstance;
  memoryLimit = 2 ** 30;
  /** Bytes that the program holds in JavaScript objects. */
  externalBytes = 0;
  /** Bytes of the heap, the trail and the stack that were in use after the latest collection. */
  liveBytes = 0;
  private byteView: Uint8Array | undefined;

  /** The kernel calls none of the host's functions before the machine is whole. */
  constructor(hostFor: (machine: never) => KernelHost, choice?: KernelChoice) {
    this.instance = instantiateKernel(hostFor(this as never), FIRST_PAGES, choice);
    this.kernel = this.instance.kernel;
    this.mem = new Int32Array(this.instance.pages.buffer);
    this.kernel.start(4 * (Area.Heap + FIRST_HEAP_WORDS), FIRST_PAGES * PAGE_BYTES, FIRST_STACK_BYTES);
  }

  /** Lets go of the memory, whatever still refers to this object. Nothing may be asked of it afterwards. */
  dispose(): void {
    this.mem = new Int32Array(0);
    this.kernel = this.instance = this.byteView = undefined as never;
    noteFreedMemory();
  }

  get bytes(): Uint8Array {
    return (this.byteView ??= new Uint8Array(this.mem.buffer));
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
  get heapEnd(): number {
    return this.mem[Reg.Store] >>> 2;
  }
  get stackEnd(): number {
    return this.mem[Reg.StackEnd] >>> 2;
  }
  get stackTop(): number {
    return Math.min(this.E, this.B);
  }

  /** The map of the global variables that belong to the present set of stacks. */
  get localGlobals(): Ref {
    return this.mem[Reg.Locals];
  }

  /** Names the newest choice point in a way that survives a move of the stack. Newer ones have higher levels. */
  get level(): number {
    return this.stackEnd - this.B;
  }

  /** The index in `mem` of something in the store. It holds until the heap grows. */
  indexOf(ref: Ref): number {
    return (this.mem[Reg.Store] + ref) >>> 2;
  }

  field(ref: Ref, index: number): number {
    return this.mem[((this.mem[Reg.Store] + ref) >>> 2) + index];
  }

  setField(ref: Ref, index: number, value: number): void {
    this.mem[((this.mem[Reg.Store] + ref) >>> 2) + index] = value;
  }

  /** The words of a buffer, until the next call of the kernel. */
  wordsOf(buffer: Buffer): Int32Array {
    const { mem } = this;
    return mem.subarray(mem[buffer + Span.Start] >>> 2, mem[buffer + Span.Top] >>> 2);
  }

  usedWords(buffer: Buffer): number {
    return (this.mem[buffer + Span.Top] - this.mem[buffer + Span.Start]) >>> 2;
  }

  empty(buffer: Buffer): void {
    this.mem[buffer + Span.Top] = this.mem[buffer + Span.Start];
  }

  copyOf(buffer: Buffer): number[] {
    const { mem } = this;
    const start = mem[buffer + Span.Start] >>> 2;
    const copy = new Array<number>(this.usedWords(buffer));
    for (let i = 0; i < copy.length; i++) copy[i] = mem[start + i];
    return copy;
  }

  /** Replaces the words of a buffer. */
  fill(buffer: Buffer, words: ArrayLike<number>, count: number = words.length, from: number = 0): void {
    this.empty(buffer);
    const start = this.kernel.extend(buffer, 4 * count) >>> 2;
    const { mem } = this;
    for (let i = 0; i < count; i++) mem[start + i] = words[from + i];
  }

  /** Makes the machine stop at the next call or return, and give the host a turn. */
  signal(): void {
    this.kernel.signal();
  }

  get stackWords(): number {
    return this.stackEnd - this.indexOf(this.mem[Reg.Stack]);
  }

  /** Of code, clauses, tables and buffers: all that is in the store but texts, the stack and the trail. */
  get storedBytes(): number {
    const { mem } = this;
    const trail = (mem[Buffer.Trail + Span.End] - mem[Buffer.Trail + Span.Start]) >>> 0;
    return mem[Reg.StoreUsed] - mem[Reg.TextBytes] - 4 * this.stackWords - trail;
  }

  /** Refuses to go on if that many more bytes would pass the memory limit. */
  requireBytes(bytes: number): void {
    const used = this.liveBytes + this.externalBytes + this.storedBytes;
    if (bytes + used > this.memoryLimit) throw resourceError('memory');
  }

  /** Counts bytes held in JavaScript against the memory limit. Give them back with a negative count. */
  charge(bytes: number): void {
    if (bytes > 0) this.requireBytes(bytes);
    this.externalBytes += bytes;
  }

  /** Makes the memory reach that offset in the store. */
  growMemory(storeBytes: number): void {
    const { pages, table } = this.instance;
    const store = this.mem[Reg.Store];
    const most = MAX_STORE_BYTES + (table === undefined ? 0 : store);
    const needed = store + storeBytes;
    if (needed > most) throw resourceError('memory');
    // Pages that are not touched cost nothing, but the JavaScript build copies all of them.
    for (const bytes of [Math.min(needed * (table === undefined ? 1.5 : 1.25), most), needed]) {
      try {
        pages.grow(Math.ceil(bytes / PAGE_BYTES) - 4 * (this.mem.length / PAGE_BYTES));
      } catch (error) {
        if (error instanceof RangeError) continue;
        throw error;
      }
      this.mem = new Int32Array(pages.buffer);
      this.byteView = undefined;
      this.mem[Reg.StoreEnd] = Math.min(pages.buffer.byteLength - store, MAX_STORE_BYTES);
      return;
    }
    throw resourceError('memory');
  }

  /** The new size must hold what is in use. */
  resizeHeap(words: number): void {
    const end = Math.ceil(Area.Heap + words);
    if (end > Area.MaxHeapEnd) throw resourceError('memory');
    this.kernel.moveStore(4 * end);
  }

  /** For an allocation of that many words, which cannot wait for a collection. */
  growHeap(count: number): void {
    const margin = this.mem[Reg.HeapMargin];
    const needed = this.H + count + margin;
    this.requireBytes(4 * count);
    if (needed > Area.MaxHeapEnd || 2 * needed > this.memoryLimit + 4 * margin) throw resourceError('memory');
    const roomy = Math.max(Math.min(1.5 * needed, this.memoryLimit / 4), 1.1 * needed);
    this.resizeHeap(Math.min(roomy, Area.MaxHeapEnd) - Area.Heap);
  }
}
