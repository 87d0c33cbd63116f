// Reads, builds and binds the terms on the heap. Methods that inspect a cell take it dereferenced.
import { Float, normalInteger, normalRational } from '../code/term.js';
import type { NumberTerm } from '../code/term.js';
import { argumentsIndex, boxIndex, fitsCell, Header, indexOf, isAtom, isBox, isListCell } from '../kernel/abi/cells.js';
import { isSmallInteger, isStructure, isVariable, Known, Size, smallInteger, Tag } from '../kernel/abi/cells.js';
import type { Cell } from '../kernel/abi/cells.js';
import { Reg } from '../kernel/abi/layout.js';
import { Memory } from './memory.js';
import { Symbols } from './symbols.js';

const double = new Float64Array(1);
const long = new BigInt64Array(double.buffer);
const words = new Int32Array(double.buffer);
const CELL_BITS = 31;
const TWO_TO_32 = 2 ** 32;
const MAX_LONG = 2n ** 63n - 1n;
const MIN_LONG = -(2n ** 63n);

const OCCURS_CHECKS = ['false', 'true', 'error'] as const;
type OccursCheck = (typeof OCCURS_CHECKS)[number];

export class Heap extends Memory {
  readonly symbols: Symbols = new Symbols(this);

  /** The flag of that name. */
  get occursCheck(): OccursCheck {
    return OCCURS_CHECKS[this.mem[Reg.OccursCheck]];
  }
  set occursCheck(value: OccursCheck) {
    this.mem[Reg.OccursCheck] = OCCURS_CHECKS.indexOf(value);
  }

  get iso(): boolean {
    return this.mem[Reg.Iso] !== 0;
  }
  set iso(isOn: boolean) {
    this.mem[Reg.Iso] = Number(isOn);
  }

  /** Returns the index of that many new words, which the caller must fill. It never collects, but may replace `mem`. */
  allocate(count: number): number {
    const start = this.mem[Reg.H] >> 3;
    if (start + count > this.mem[Reg.Limit] >> 3) return this.kernel.allocate(Math.min(count, 2 ** 30)) >> 3;
    this.mem[Reg.H] = (start + count) << 3;
    return start;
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

  unify(a: Cell, b: Cell): boolean {
    return a === b || this.kernel.unifyResult(a, this.deref(b)) !== 0;
  }

  /** Overwrites a word of the heap until backtracking. */
  assign(index: number, value: Cell): void {
    this.kernel.assign(index << 3, value);
  }

  /** Runs an action and undoes its bindings. What it built stays on the heap. */
  tentatively<Result>(action: () => Result): Result {
    const mark = this.kernel.beginTentative();
    try {
      return action();
    } finally {
      this.kernel.undoTentative(mark);
    }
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

  computedAtom(text: string): Cell {
    return this.symbols.computedAtom(text);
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

  /** Writes the three words of a number that fits no cell. It may replace `mem`. */
  writeBox(target: Int32Array | number[], index: number, value: NumberTerm): void {
    const isOnHeap = target === this.mem;
    let header = Header.Long;
    if (typeof value === 'number') {
      words[0] = value;
      words[1] = Math.floor(value / TWO_TO_32);
    } else if (value instanceof Float) {
      header = Header.Float;
      double[0] = Number.isNaN(value.value) ? NaN : value.value;
    } else if (typeof value !== 'bigint') {
      header = Header.Ratio;
      words[0] = this.partOf(value.numerator);
      words[1] = this.partOf(value.denominator);
    } else if (value <= MAX_LONG && value >= MIN_LONG) {
      long[0] = value;
    } else {
      header = Header.Big;
      words[0] = this.symbols.handle(value);
      words[1] = 0;
    }
    if (isOnHeap) target = this.mem;
    target[index] = header;
    target[index + 1] = words[0];
    target[index + 2] = words[1];
  }

  private partOf(value: bigint): Cell {
    return BigInt.asIntN(CELL_BITS, value) === value ? smallInteger(Number(value)) : this.symbols.handle(value);
  }

  private valueOfPart(part: Cell): bigint {
    return isSmallInteger(part) ? BigInt(part >> 1) : this.symbols.big(part);
  }

  isFloat(cell: Cell): boolean {
    return isBox(cell) && this.mem[boxIndex(cell)] === Header.Float;
  }

  isInteger(cell: Cell): boolean {
    if (!isBox(cell)) return isSmallInteger(cell);
    const header = this.mem[boxIndex(cell)];
    return header === Header.Long || header === Header.Big;
  }

  numberOf(cell: Cell): NumberTerm {
    if ((cell & 1) === 1) return cell >> 1;
    const { mem } = this;
    const index = boxIndex(cell);
    if (mem[index] === Header.Big) return this.symbols.big(mem[index + 1]);
    if (mem[index] === Header.Ratio)
      return normalRational(this.valueOfPart(mem[index + 1]), this.valueOfPart(mem[index + 2]));
    const low = (words[0] = mem[index + 1]);
    const high = (words[1] = mem[index + 2]);
    if (mem[index] === Header.Float) return new Float(double[0]);
    const value = high * TWO_TO_32 + (low >>> 0);
    return Number.isSafeInteger(value) ? value : long[0];
  }
}
