// The values that cells refer to by id. The kernel has the texts of atoms and strings, and this keeps those that were
// lately used as JavaScript strings. Huge integers are only here.
import { resourceError } from '../errors.js';
import { isString, Size, Tag } from '../kernel/abi/cells.js';
import type { Cell } from '../kernel/abi/cells.js';
import { Reg, Text } from '../kernel/abi/layout.js';
import { KNOWN_ATOMS } from './known-atoms.js';
import type { Memory } from './memory.js';

const MAX_BIGS = 1 << 23;
const BYTES_PER_BIG = 72;
const MAX_CACHED_TEXTS = 1 << 15;
/** A longer text is not looked up here, since that would hash it twice. */
const SHORT_TEXT = 64;
const CHARACTERS_PER_CALL = 4096;
const LAST_NARROW = 255;
const WIDE = 1;
const FEW_LIMBS = 16;
const LIMBS_BOUND = 1n << BigInt(32 * Size.Limbs - 1);
const LEAST_IN_LIMBS = -LIMBS_BOUND;
const limbs = new Int32Array(Size.WorkingLimbs);
const pairs = new BigUint64Array(limbs.buffer);

/** Keeps alive every symbol that one of the words may refer to. Words that are no cells do no harm. */
export type MarkSymbols = (words: ArrayLike<number>, from?: number, to?: number) => void;

/** V8 has so many kinds of string that it would look this method up afresh for every character. */
const { charCodeAt, codePointAt } = String.prototype;
const NOT_NARROW = /[^\0-\xff]/;
let encoder: TextEncoder | undefined;

/** Unless it `isWide`, each code must be one unit of UTF-16. */
export function textOfCodes(codes: Int32Array | Uint8Array, at: number, count: number, isWide: boolean): string {
  let text = '';
  for (const end = at + count; at < end; at += CHARACTERS_PER_CALL) {
    const part = codes.subarray(at, Math.min(at + CHARACTERS_PER_CALL, end)) as unknown as number[];
    // eslint-disable-next-line prefer-spread -- Spreading a typed array goes through its iterator.
    text += (isWide ? String.fromCodePoint : String.fromCharCode).apply(undefined, part);
  }
  return text;
}

export class Symbols {
  private readonly atoms = new Map<string, Cell>();
  private readonly texts = new Map<Cell, string>();
  private readonly longTexts = new Map<Cell, string>();
  /** Long integers of the kernel's that were lately used as BigInts. They count as long texts. */
  private readonly longBigs = new Map<Cell, bigint>();
  private longTextBytes = 0;
  private readonly bigs: (bigint | undefined)[] = [];
  private readonly bigSizes: number[] = [];
  private readonly freeBigs: number[] = [];
  private bigBytes = 0;
  private bigMarks = new Uint8Array(0);
  /** Symbols are collected when they take more bytes than this. */
  threshold = 1 << 20;

  constructor(private readonly memory: Memory) {
    this.setAlarm();
    for (const name of KNOWN_ATOMS) this.intern(name, Tag.Atom);
  }

  get bytes(): number {
    return this.memory.mem[Reg.TextBytes] + this.longTextBytes + this.bigBytes;
  }

  get atomCount(): number {
    return this.memory.mem[Reg.AtomCount];
  }

  setAlarm(): void {
    this.memory.mem[Reg.TextAlarm] = Math.min(this.threshold, 2 ** 31 - 1);
  }

  atom(name: string): Cell {
    if (name.length > SHORT_TEXT) return this.computedAtom(name);
    let atom = this.atoms.get(name);
    if (atom === undefined) {
      if (this.atoms.size === MAX_CACHED_TEXTS) this.atoms.clear();
      this.atoms.set(name, (atom = this.intern(name, Tag.Atom)));
    }
    return atom;
  }

  /** For a text that is unlikely to come again, and would only crowd out the names of the program. */
  computedAtom(text: string): Cell {
    const cell = this.intern(text, Tag.Atom);
    return text.length > SHORT_TEXT ? this.remember(cell, text) : cell;
  }

  string(text: string): Cell {
    const cell = this.intern(text, Tag.String);
    return text.length > SHORT_TEXT ? this.remember(cell, text) : cell;
  }

  private intern(text: string, tag: Tag): Cell {
    const { memory } = this;
    const { length } = text;
    if (length > SHORT_TEXT && NOT_NARROW.test(text)) return this.internWide(text, tag);
    const block = memory.kernel.openText(length, 0);
    const { bytes } = memory;
    const start = 4 * (memory.indexOf(block) + Text.Characters);
    // UTF-8 is the same only if all is ASCII.
    const isAscii =
      length > SHORT_TEXT &&
      (encoder ??= new TextEncoder()).encodeInto(text, bytes.subarray(start, start + length)).read === length;
    let all = 0;
    for (let i = isAscii ? length : 0; i < length; i++) all |= bytes[start + i] = charCodeAt.call(text, i);
    if (all <= LAST_NARROW) return memory.kernel.intern(block, tag);
    memory.kernel.free(block);
    return this.internWide(text, tag);
  }

  private internWide(text: string, tag: Tag): Cell {
    const { memory } = this;
    let count = 0;
    for (let i = 0; i < text.length; count++) i += (codePointAt.call(text, i) as number) > 0xffff ? 2 : 1;
    const block = memory.kernel.openText(count, WIDE);
    const { mem } = memory;
    for (let i = 0, at = memory.indexOf(block) + Text.Characters; i < text.length;) {
      i += (mem[at++] = codePointAt.call(text, i) as number) > 0xffff ? 2 : 1;
    }
    return memory.kernel.intern(block, tag);
  }

  /** The text of an atom or a string. */
  text(cell: Cell): string {
    return this.texts.get(cell) ?? this.longTexts.get(cell) ?? this.decode(cell);
  }

  /** In characters. */
  lengthOf(cell: Cell): number {
    return this.memory.field(this.memory.kernel.findText(cell), Text.Form) >>> 1;
  }

  private decode(cell: Cell): string {
    const { memory } = this;
    const block = memory.indexOf(memory.kernel.findText(cell));
    const form = memory.mem[block + Text.Form];
    const isWide = (form & WIDE) === WIDE;
    const first = (isWide ? 1 : 4) * (block + Text.Characters);
    const text = textOfCodes(isWide ? memory.mem : memory.bytes, first, form >>> 1, isWide);
    this.remember(cell, text);
    return text;
  }

  private remember(cell: Cell, text: string): Cell {
    if (text.length <= SHORT_TEXT) {
      if (this.texts.size === MAX_CACHED_TEXTS) this.texts.clear();
      this.texts.set(cell, text);
    } else if (!this.longTexts.has(cell)) {
      this.longTexts.set(cell, text);
      this.longTextBytes += text.length + SHORT_TEXT;
    }
    return cell;
  }

  /** What the box of an integer beyond 64 bits holds, or that of a ratio for a large part. It may replace `mem`. */
  handle(value: bigint): Cell {
    if (value < LIMBS_BOUND && value >= LEAST_IN_LIMBS) return this.limbsOf(value);
    const id = this.freeBigs.pop() ?? this.bigs.length;
    if (id >= MAX_BIGS) throw resourceError('symbols');
    this.bigs[id] = value;
    this.bigBytes += this.bigSizes[id] = bytesOfBig(value) + BYTES_PER_BIG;
    if (this.bytes > this.threshold) this.memory.signal();
    return (id << 6) | Tag.Handle;
  }

  big(handle: Cell): bigint {
    if (!isString(handle)) return this.bigs[handle >>> 6] as bigint;
    const known = this.longBigs.get(handle);
    if (known !== undefined) return known;
    const { mem } = this.memory;
    const block = this.memory.indexOf(this.memory.kernel.findText(handle));
    const count = mem[block + Text.Form] >>> 1;
    for (let i = 0; i < count; i++) limbs[i] = mem[block + Text.Characters + i];
    limbs[count] = limbs[count - 1] >> 31;
    const value = joinPairs(0, (count + 1) >> 1, true);
    this.rememberBig(handle, value, count);
    return value;
  }

  /** As vm/kernel/numbers/big.ts keeps them. */
  private limbsOf(value: bigint): Cell {
    const { memory } = this;
    let count = 4;
    while (BigInt.asIntN(32 * count, value) !== value) count *= 2;
    splitIntoPairs(value, 0, count / 2);
    while (count > 2 && limbs[count - 1] === limbs[count - 2] >> 31) count--;
    const block = memory.kernel.openText(count, WIDE);
    const { mem } = memory;
    for (let i = 0, at = memory.indexOf(block) + Text.Characters; i < count; i++) mem[at + i] = limbs[i];
    const handle = memory.kernel.enterUnshared(block, Tag.String);
    this.rememberBig(handle, value, count);
    return handle;
  }

  private rememberBig(handle: Cell, value: bigint, count: number): void {
    if (count <= FEW_LIMBS) return;
    this.longBigs.set(handle, value);
    this.longTextBytes += 4 * count + BYTES_PER_BIG;
  }

  markBig(handle: Cell): void {
    if (handle >>> 6 < this.bigMarks.length) this.bigMarks[handle >>> 6] = 1;
  }

  functor(name: Cell, arity: number): Cell {
    return arity < Size.WideArity
      ? ((name >>> 6) << 9) | (arity << 1) | 1
      : this.memory.kernel.wideFunctor(name, arity);
  }

  functorArity(functor: Cell): number {
    const arity = (functor >> 1) & Size.WideArity;
    return arity < Size.WideArity ? arity : this.memory.kernel.widePart(functor, 0);
  }

  functorName(functor: Cell): Cell {
    const isNarrow = ((functor >> 1) & Size.WideArity) < Size.WideArity;
    return isNarrow ? ((functor >>> 9) << 6) | Tag.Atom : ~this.memory.kernel.widePart(functor, 1);
  }

  /** Frees every symbol that neither the machine's memory nor `markRoots` has. */
  collect(markRoots: (mark: MarkSymbols) => void): void {
    const { kernel } = this.memory;
    const marks = (this.bigMarks = new Uint8Array(this.bigs.length));
    kernel.beginMarkingSymbols(KNOWN_ATOMS.length);
    markRoots((words, from = 0, to = words.length) => {
      for (let i = from; i < to; i++) kernel.markSymbol(words[i]);
    });
    kernel.sweepSymbols();
    for (const cache of [this.atoms, this.texts, this.longTexts, this.longBigs]) cache.clear();
    this.longTextBytes = 0;
    for (let id = marks.length - 1; id >= 0; id--) {
      if (marks[id] === 1 || this.bigs[id] === undefined) continue;
      this.bigs[id] = undefined;
      this.bigBytes -= this.bigSizes[id];
      this.freeBigs.push(id);
    }
  }
}

/** By halves, since each operation on a BigInt copies it. Only the topmost pair of limbs has a sign. */
function joinPairs(from: number, count: number, isTop: boolean): bigint {
  if (count === 1) return isTop ? BigInt.asIntN(64, pairs[from]) : pairs[from];
  const half = count >> 1;
  return (joinPairs(from + half, count - half, isTop) << BigInt(64 * half)) + joinPairs(from, half, false);
}

/** The count is a power of two. */
function splitIntoPairs(value: bigint, from: number, count: number): void {
  if (count === 2) {
    pairs[from] = value;
    pairs[from + 1] = value >> 64n;
  } else if (value === 0n) limbs.fill(0, 2 * from, 2 * (from + count));
  else {
    splitIntoPairs(BigInt.asUintN(32 * count, value), from, count / 2);
    splitIntoPairs(value >> BigInt(32 * count), from + count / 2, count / 2);
  }
}

/** Within a factor of two. */
function bytesOfBig(value: bigint): number {
  const magnitude = value < 0n ? -value : value;
  let bytes = 4 * Size.Limbs;
  while (BigInt.asUintN(8 * bytes, magnitude) !== magnitude) bytes *= 2;
  return bytes;
}
