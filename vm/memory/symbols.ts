// The values that cells refer to by id: atoms, strings and big integers.
import { resourceError } from '../errors.js';
import { KNOWN_ATOMS, Size, Tag } from './cells.js';
import type { Cell } from './cells.js';
import { TextIndex } from './text-index.js';

/** A functor has 23 bits for its name. */
const MAX_SYMBOLS = 1 << 23;
const BYTES_PER_ENTRY = 72;

interface WideFunctor {
  readonly name: string;
  readonly arity: number;
}

class Table<Value> {
  readonly values: (Value | undefined)[] = [];
  private readonly sizes: number[] = [];
  private readonly free: number[] = [];
  bytes = 0;

  add(value: Value, bytes: number): number {
    const id = this.free.pop() ?? this.values.length;
    if (id >= MAX_SYMBOLS) throw resourceError('symbols');
    this.values[id] = value;
    this.bytes += this.sizes[id] = bytes + BYTES_PER_ENTRY;
    return id;
  }

  sweep(marks: Uint8Array): void {
    for (let id = this.values.length - 1; id >= 0; id--) {
      if (marks[id] === 1 || this.values[id] === undefined) continue;
      this.values[id] = undefined;
      this.bytes -= this.sizes[id];
      this.free.push(id);
    }
  }
}

/** Keeps alive every symbol that one of the words may refer to. Words that are no cells do no harm. */
export type MarkSymbols = (words: ArrayLike<number>, from?: number, to?: number) => void;

const wideKey = ({ name, arity }: WideFunctor): string => `${arity}/${name}`;

export class Symbols {
  private readonly atoms = new Table<string | WideFunctor>();
  private readonly strings = new Table<string>();
  private readonly bigs = new Table<bigint>();
  private readonly atomIndex = new TextIndex(this.atoms.values, (text) => this.addText(text, this.atoms));
  private readonly stringIndex = new TextIndex(this.strings.values, (text) => this.addText(text, this.strings));
  private readonly wideCells = new Map<string, Cell>();

  /** `onGrowth` is called after each new symbol. */
  constructor(private readonly onGrowth: () => void) {
    for (const name of KNOWN_ATOMS) this.atom(name);
  }

  get bytes(): number {
    return this.atoms.bytes + this.strings.bytes + this.bigs.bytes;
  }

  get atomCount(): number {
    return this.atomIndex.size;
  }

  atom(name: string): Cell {
    return (this.atomIndex.idOf(name) << 6) | Tag.Atom;
  }

  string(text: string): Cell {
    return (this.stringIndex.idOf(text) << 6) | Tag.String;
  }

  private addText(text: string, table: Table<unknown>): number {
    const id = table.add(text, 2 * text.length);
    if (table !== this.atoms || id >= KNOWN_ATOMS.length) this.onGrowth();
    return id;
  }

  /** The text of an atom or a string. */
  text(cell: Cell): string {
    return ((cell & Tag.SymbolMask) === Tag.Atom ? this.atoms : this.strings).values[cell >>> 6] as string;
  }

  handle(value: bigint): Cell {
    const cell = (this.bigs.add(value, bytesOfBig(value)) << 6) | Tag.Handle;
    this.onGrowth();
    return cell;
  }

  big(handle: Cell): bigint {
    return this.bigs.values[handle >>> 6] as bigint;
  }

  functor(name: Cell, arity: number): Cell {
    if (arity < Size.WideArity) return ((name >>> 6) << 9) | (arity << 1) | 1;
    const wide = { name: this.text(name), arity };
    let cell = this.wideCells.get(wideKey(wide));
    if (cell === undefined) {
      cell = (this.atoms.add(wide, 0) << 9) | (Size.WideArity << 1) | 1;
      this.wideCells.set(wideKey(wide), cell);
    }
    return cell;
  }

  functorArity(functor: Cell): number {
    const arity = (functor >> 1) & Size.WideArity;
    return arity < Size.WideArity ? arity : (this.atoms.values[functor >>> 9] as WideFunctor).arity;
  }

  functorName(functor: Cell): Cell {
    if (((functor >> 1) & Size.WideArity) < Size.WideArity) return ((functor >>> 9) << 6) | Tag.Atom;
    return this.atom((this.atoms.values[functor >>> 9] as WideFunctor).name);
  }

  /** Frees every symbol that `markRoots` does not reach. */
  collect(markRoots: (mark: MarkSymbols) => void): void {
    const marks = [this.atoms, this.strings, this.bigs].map((table) => new Uint8Array(table.values.length));
    const [atoms, strings, bigs] = marks;
    atoms.fill(1, 0, KNOWN_ATOMS.length);
    markRoots((words, from = 0, to = words.length) => {
      for (let i = from; i < to; i++) {
        const word = words[i];
        if ((word & 1) === 1) {
          if (word >>> 9 < atoms.length) atoms[word >>> 9] = 1;
        } else if ((word & Tag.WideMask) === Tag.Symbol) {
          const table = marks[(word >> 4) & 3];
          if (table !== undefined && word >>> 6 < table.length) table[word >>> 6] = 1;
        }
      }
    });
    this.atoms.sweep(atoms);
    this.strings.sweep(strings);
    this.bigs.sweep(bigs);
    this.atomIndex.sweep();
    this.stringIndex.sweep();
    for (const [key, cell] of this.wideCells) if (atoms[cell >>> 9] === 0) this.wideCells.delete(key);
  }
}

const SIZE_STEPS = [128, 512, 2048, 8192].map((bytes) => ({ bytes, bound: 1n << BigInt(8 * bytes) }));

/** Within a factor of two or so. Comparing integers of different lengths takes constant time. */
function bytesOfBig(value: bigint): number {
  const magnitude = value < 0n ? -value : value;
  for (const { bytes, bound } of SIZE_STEPS) if (magnitude < bound) return bytes / 2;
  let bytes = 16384;
  while (BigInt.asUintN(8 * bytes, magnitude) !== magnitude) bytes *= 2;
  return bytes;
}
