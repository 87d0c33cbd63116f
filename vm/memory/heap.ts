// Reads, builds and binds the terms on the heap. Methods that inspect a cell take it dereferenced.
import { Float, normalInteger } from '../code/term.js';
import type { NumberTerm } from '../code/term.js';
import { resourceError } from '../errors.js';
import { argumentsIndex, boxIndex, fitsCell, Header, indexOf, isAtom, isBox, isListCell } from './cells.js';
import { isSmallInteger, isStructure, isVariable, Known, Size, smallInteger, Tag } from './cells.js';
import type { Cell } from './cells.js';
import { Area, Reg } from './layout.js';
import { Memory } from './memory.js';
import { Symbols } from './symbols.js';

const double = new Float64Array(1);
const long = new BigInt64Array(double.buffer);
const words = new Int32Array(double.buffer);
const TWO_TO_32 = 2 ** 32;
const MAX_LONG = 2n ** 63n - 1n;
const MIN_LONG = -(2n ** 63n);

export class Heap extends Memory {
  readonly symbols = new Symbols(() => {
    if (this.symbols.bytes > this.symbolThreshold) this.signal();
  });
  /** Symbols are collected when they take more bytes than this. */
  symbolThreshold = 4 << 20;
  /** Words kept free above the heap's limit, for code that allocates between two safepoints. */
  heapMargin = 2048;
  memoryLimit = 2 ** 30;
  /** Bytes that the program holds outside this array and the symbol table: clauses, findall results, tables. */
  externalBytes = 0;
  /** Bytes of this array that were in use after the latest collection. */
  liveBytes = 0;
  /** The flag `occurs_check`. */
  occursCheck: 'false' | 'true' | 'error' = 'false';
  iso = false;

  /** Refuses to go on if that many more bytes would pass the memory limit. */
  requireBytes(bytes: number): void {
    if (bytes + this.liveBytes + this.externalBytes > this.memoryLimit) throw resourceError('memory');
  }

  /** Counts bytes held outside the heap against the memory limit. Give them back with a negative count. */
  charge(bytes: number): void {
    if (bytes > 0) this.requireBytes(bytes);
    this.externalBytes += bytes;
  }

  /** Returns the index of that many new words, which the caller must fill. It never collects, but may replace `mem`. */
  allocate(count: number): number {
    const start = this.mem[Reg.H] >> 3;
    if (start + count > this.mem[Reg.Limit] >> 3) this.makeRoom(count);
    this.mem[Reg.H] = (start + count) << 3;
    return start;
  }

  private makeRoom(count: number): void {
    this.signal();
    const needed = this.H + count + this.heapMargin;
    if (needed <= this.heapEnd) return;
    this.requireBytes(4 * count);
    if (needed > Area.MaxHeapEnd || 2 * needed > this.memoryLimit + 4 * this.heapMargin) throw resourceError('memory');
    this.resize({ ...this.sizes, heap: Math.min(Math.ceil(needed * 1.5), Area.MaxHeapEnd) - Area.Heap });
  }

  deref(cell: Cell): Cell {
    const { mem } = this;
    while ((cell & Tag.Mask) === Tag.Reference) {
      const next = mem[cell >> 3];
      if (next === cell) break;
      cell = next;
    }
    return cell;
  }

  /** Binds an unbound variable. The value must not be a variable: `unify` knows which of two to bind. */
  bind(variable: Cell, value: Cell): void {
    this.mem[variable >> 3] = value;
    if (variable < this.mem[Reg.HB]) this.trail(variable);
  }

  /** Attributed variables are always below HB, so this is the one place that has to notice them. */
  trail(variable: Cell): void {
    const { mem } = this;
    const top = mem[Reg.TR];
    mem[top >>> 2] = variable;
    mem[Reg.TR] = top + 4;
    if (mem[(variable >> 3) + 1] !== Header.Attributes) return;
    if (mem[Reg.Wake] === 0 || top >>> 2 < mem[Reg.Wake] >>> 2) mem[Reg.Wake] = top;
    this.signal();
  }

  /** Overwrites a word of the heap until backtracking. It may replace `mem`. */
  assign(index: number, value: Cell): void {
    if (index << 3 < this.mem[Reg.HB]) {
      if (this.TR - this.heapEnd + 2 > this.sizes.assignments) this.makeTrailRoom();
      const { mem, TR } = this;
      mem[TR] = mem[index];
      mem[TR + 1] = smallInteger(index);
      this.TR = TR + 2;
    }
    this.mem[index] = value;
  }

  private makeTrailRoom(): void {
    const used = this.TR - this.heapEnd;
    this.requireBytes(4 * used);
    this.resize({ ...this.sizes, assignments: 2 * used + 2 });
  }

  /** Undoes the trail down to an index. */
  undo(to: number): void {
    const { mem } = this;
    for (let top = mem[Reg.TR] >>> 2; top > to;) {
      const entry = mem[--top];
      if ((entry & 1) === 0) mem[entry >> 3] = entry;
      else mem[entry >> 1] = mem[--top];
    }
    mem[Reg.TR] = to << 2;
  }

  /** Runs an action and undoes its bindings. What it built stays on the heap. */
  tentatively<Result>(action: () => Result): Result {
    const used = this.TR - this.heapEnd;
    this.mem[Reg.HB] = this.mem[Reg.H];
    try {
      return action();
    } finally {
      this.undo(this.heapEnd + used);
    }
  }

  /** Keeps everything that is now on the heap from being freed by backtracking. */
  freeze(): void {
    this.mem[Reg.Frozen] = this.mem[Reg.HB] = this.mem[Reg.H];
  }

  variable(): Cell {
    const index = this.allocate(1);
    return (this.mem[index] = index << 3);
  }

  isAttributed(cell: Cell): boolean {
    return isVariable(cell) && this.mem[indexOf(cell) + 1] === Header.Attributes && cell < this.mem[Reg.HB] - 16;
  }

  atom(name: string): Cell {
    return this.symbols.atom(name);
  }

  string(text: string): Cell {
    return this.symbols.string(text);
  }

  /** The text of an atom or a string. */
  text(cell: Cell): string {
    return this.symbols.text(cell);
  }

  functor(name: string, arity: number): Cell {
    return this.symbols.functor(this.atom(name), arity);
  }

  /** The functor of a compound term, or that of an atom with arity 0. */
  functorOf(cell: Cell): Cell {
    if (isStructure(cell)) return this.mem[indexOf(cell)];
    return isListCell(cell) ? Known.ListFunctor : this.symbols.functor(cell, 0);
  }

  /** Of an atom or a compound term. */
  nameOf(cell: Cell): string {
    return this.text(isAtom(cell) ? cell : this.symbols.functorName(this.functorOf(cell)));
  }

  arityOf(cell: Cell): number {
    if (isStructure(cell)) return this.symbols.functorArity(this.mem[indexOf(cell)]);
    return isListCell(cell) ? 2 : 0;
  }

  hasFunctor(cell: Cell, name: string, arity: number): boolean {
    return this.arityOf(cell) === arity && this.nameOf(cell) === name;
  }

  /** An argument, counted from 0 and dereferenced. */
  arg(cell: Cell, position: number): Cell {
    return this.deref(this.mem[argumentsIndex(cell) + position]);
  }

  args(cell: Cell): Cell[] {
    const args: Cell[] = [];
    for (let i = 0, arity = this.arityOf(cell); i < arity; i++) args.push(this.arg(cell, i));
    return args;
  }

  /** A compound term whose arguments the caller must fill, from `argumentsIndex`. */
  openCompound(functor: Cell): Cell {
    if (functor === Known.ListFunctor) return (this.allocate(2) << 3) | Tag.List;
    const index = this.allocate(1 + this.symbols.functorArity(functor));
    this.mem[index] = functor;
    return (index << 3) | Tag.Structure;
  }

  /** A compound term, or the atom if there are no arguments. */
  compound(name: string, args: readonly Cell[]): Cell {
    if (args.length === 0) return this.atom(name);
    const cell = this.openCompound(this.functor(name, args.length));
    const first = argumentsIndex(cell);
    for (let i = 0; i < args.length; i++) this.mem[first + i] = args[i];
    return cell;
  }

  list(items: ArrayLike<Cell>, tail: Cell = Known.Nil, from: number = 0, to: number = items.length): Cell {
    if (from === to) return tail;
    const start = this.allocate(2 * (to - from));
    const { mem } = this;
    let index = start;
    for (let i = from; i < to; i++, index += 2) {
      mem[index] = items[i];
      mem[index + 1] = ((index + 2) << 3) | Tag.List;
    }
    mem[index - 1] = tail;
    return (start << 3) | Tag.List;
  }

  /** A number must be a safe integer. */
  integer(value: number | bigint): Cell {
    if (typeof value === 'number' && fitsCell(value)) return smallInteger(value);
    return this.number(typeof value === 'bigint' ? normalInteger(value) : value);
  }

  float(value: number): Cell {
    return this.number(new Float(value));
  }

  number(value: NumberTerm): Cell {
    if (typeof value === 'number' && fitsCell(value)) return smallInteger(value);
    const index = this.allocate(Size.Box);
    this.writeBox(this.mem, index, value);
    return (index << 4) | Tag.Box;
  }

  /** Writes the three words of a number that fits no cell. */
  writeBox(target: Int32Array | number[], index: number, value: NumberTerm): void {
    let header = Header.Long;
    if (typeof value === 'number') {
      words[0] = value;
      words[1] = Math.floor(value / TWO_TO_32);
    } else if (typeof value !== 'bigint') {
      header = Header.Float;
      double[0] = Number.isNaN(value.value) ? NaN : value.value;
    } else if (value <= MAX_LONG && value >= MIN_LONG) {
      long[0] = value;
    } else {
      header = Header.Big;
      words[0] = this.symbols.handle(value);
      words[1] = 0;
    }
    target[index] = header;
    target[index + 1] = words[0];
    target[index + 2] = words[1];
  }

  isFloat(cell: Cell): boolean {
    return isBox(cell) && this.mem[boxIndex(cell)] === Header.Float;
  }

  isInteger(cell: Cell): boolean {
    return isSmallInteger(cell) || (isBox(cell) && this.mem[boxIndex(cell)] !== Header.Float);
  }

  numberOf(cell: Cell): NumberTerm {
    if ((cell & 1) === 1) return cell >> 1;
    const { mem } = this;
    const index = boxIndex(cell);
    if (mem[index] === Header.Big) return this.symbols.big(mem[index + 1]);
    const low = (words[0] = mem[index + 1]);
    const high = (words[1] = mem[index + 2]);
    if (mem[index] === Header.Float) return new Float(double[0]);
    const value = high * TWO_TO_32 + (low >>> 0);
    return Number.isSafeInteger(value) ? value : long[0];
  }

  equalBoxes(left: Cell, right: Cell): boolean {
    const { mem } = this;
    const a = boxIndex(left);
    const b = boxIndex(right);
    if (mem[a] !== mem[b]) return false;
    if (mem[a] === Header.Big) return this.symbols.big(mem[a + 1]) === this.symbols.big(mem[b + 1]);
    return mem[a + 1] === mem[b + 1] && mem[a + 2] === mem[b + 2];
  }
}
