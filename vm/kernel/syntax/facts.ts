// Adds the facts of a bytecode file to a table, straight from their bytes: see compiler/bytecode/term-codec.ts.
// The file has been verified. It stops at a clause that is no fact, has code, or has a big integer.
import { Header, Known, Size, smallInteger, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { Found } from '../abi/syntax.js';
import { addClause } from '../database/clauses.js';
import { isEmpty, pop, push, startOf, truncate, usedBytes } from '../memory/buffers.js';
import { charactersOf, findAtom, makeFunctor, textOf, widthOf } from '../memory/texts.js';
import { addressOf, field, setField, setWord, word, WORD } from '../memory/words.js';
import { slice } from '../text/drafts.js';
import { findings } from './source.js';

const enum Node {
  Atom,
  Structure,
  Integer,
  NewVariable,
  OldVariable,
  String,
  BigInteger,
  ListCell,
  Mask = 7,
  Float = 15,
  Rational = 23,
}

/** The host looks at the limits after so many words. */
const WORDS_PER_CALL: i32 = 1 << 14;

let next: Ref = 0;
let allSymbols: Cell = 0;
let symbolStarts: Ref = 0;
let usedSymbols: i32 = 0;

function natural(): i64 {
  let value: i64 = 0;
  let byte: i64 = 0x80;
  for (let shift: i64 = 0; byte >= 0x80; shift += 7) {
    byte = load<u8>(addressOf(next++)) as i64;
    value |= (byte & 0x7f) << shift;
  }
  return value;
}

function symbol(reference: i32, tag: Tag): Cell {
  const index = reference === 0 ? usedSymbols++ : reference - 1;
  const start = field(symbolStarts, index);
  const length = field(symbolStarts, index + 1) - start;
  const text = textOf(allSymbols);
  const mayExist = reference !== 0 && tag === Tag.Atom && widthOf(text) === 0;
  const atom = mayExist ? findAtom(charactersOf(text) + start, length) : 0;
  return atom === 0 ? slice(allSymbols, start, length, tag) : atom;
}

/** Adds words to the image, whose nodes come next. */
function reservePlaces(count: i32): void {
  for (let i = count - 1; i >= 0; i--) push(Buffer.Pending, usedBytes(Buffer.Image) + WORD * i);
  for (let i = 0; i < count; i++) push(Buffer.Image, 0);
}

function box(header: Header, bits: i64): Cell {
  push(Buffer.Image, header);
  push(Buffer.Image, bits as i32);
  push(Buffer.Image, (bits >> 32) as i32);
  return ((usedBytes(Buffer.Image) - WORD * Size.Box) << 2) | Tag.Box;
}

/** The cell of the next node, for an offset in the image. The buffer Sorted has the variables. */
function cellAt(place: i32): Cell {
  const node = natural();
  const kind = (node as i32) & Node.Mask;
  const payload = node >> 3;
  if (kind === Node.Atom || kind === Node.String)
    return symbol(payload as i32, kind === Node.Atom ? Tag.Atom : Tag.String);
  if (kind === Node.Integer) {
    const value = (payload >> 1) ^ -(payload & 1);
    return payload < 0x80000000 ? smallInteger(value as i32) : box(Header.Long, value);
  }
  if (kind === Node.OldVariable) return word(startOf(Buffer.Sorted), payload as i32);
  if (kind === Node.NewVariable) {
    if (payload === 0) usedSymbols++;
    push(Buffer.Sorted, place << 1);
    return place << 1;
  }
  if (node === Node.Float) {
    const bits = load<i64>(addressOf(next), 0, 1);
    next += 8;
    // All NaNs are one number.
    const isNaN = reinterpret<f64>(bits) !== reinterpret<f64>(bits);
    return box(Header.Float, isNaN ? 0x7ff8000000000000 : bits);
  }
  if (kind === Node.BigInteger || node === Node.Rational) return Header.Unset;
  const name = kind === Node.ListCell ? Known.Dot : symbol(payload as i32, Tag.Atom);
  const arity = kind === Node.ListCell ? 2 : (natural() as i32);
  const functor = makeFunctor(name, arity);
  const start = usedBytes(Buffer.Image) << 1;
  if (functor !== Known.ListFunctor) push(Buffer.Image, functor);
  reservePlaces(arity);
  return start | (functor === Known.ListFunctor ? Tag.List : Tag.Structure);
}

function writeFact(name: Cell): boolean {
  const node = natural();
  if (((node as i32) & Node.Mask) !== Node.Structure || symbol((node >> 3) as i32, Tag.Atom) !== name) return false;
  truncate(Buffer.Image, 0);
  truncate(Buffer.Sorted, 0);
  reservePlaces(natural() as i32);
  push(Buffer.Image, Known.True);
  while (!isEmpty(Buffer.Pending)) {
    const place = pop(Buffer.Pending);
    const cell = cellAt(place);
    if (cell === Header.Unset) return false;
    setWord(startOf(Buffer.Image) + place, 0, cell);
  }
  return natural() === 0;
}

/** The text of all the symbols of a file, and a block with the offset at which each starts. */
export function useSymbols(text: Cell, starts: Ref, used: i32): void {
  allSymbols = text;
  symbolStarts = starts;
  usedSymbols = used;
}

/** Takes bytes in the store. Returns whether it added any, and then `Found` says how far it came. */
export function addFacts(table: Ref, name: Cell, traits: i32, from: Ref, to: Ref): boolean {
  let words = 0;
  for (next = from; next !== to && words < WORDS_PER_CALL && writeFact(name); words += usedBytes(Buffer.Image) >>> 2) {
    addClause(table, false, traits);
    setField(findings(), Found.End, next - from);
    setField(findings(), Found.UsedSymbols, usedSymbols);
  }
  truncate(Buffer.Pending, 0);
  return words > 0;
}
