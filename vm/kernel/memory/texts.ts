// The texts of atoms and strings. Each kind has a table, in which a text stands once, under its id.
//
// A functor of 255 arguments or more has no room for its arity. Its id is that of an atom which no text can be: the
// two wide characters of its arity and its negated name.
import { isAtom, Size, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Invariant } from '../abi/invariants.js';
import { Area, Reg, Text } from '../abi/layout.js';
import type { Address, Ref } from '../abi/layout.js';
import { Hash } from '../abi/opcodes.js';
import { requireBytes } from '../host.js';
import { allocateBlock, allocateUnchecked, clear, free, resize, sizeOfBlock } from './store.js';
import {
  add,
  addressOf,
  check,
  copyWords,
  field,
  get,
  set,
  setField,
  setWord,
  signal,
  spend,
  word,
  WORD,
} from './words.js';

export const enum Texts {
  /** For each id its text, or, with the lowest bit set, twice the next free id. */
  ById,
  /**
   * For each hash one more than the first id of its bucket, and above that the `filterBit` of each text in it, which
   * spares most new texts a walk through cold memory. There are as many as ids.
   */
  Buckets,
  Capacity,
  /** No id from this one on was given out. */
  End,
  /** One more than the first free id. */
  Free,
  Size,
}

/** A functor has 23 bits for its name. */
const MAX_IDS: i32 = 1 << 23;
const ID_MASK: i32 = 2 * MAX_IDS - 1;
const FIRST_IDS: i32 = 1024;
export const WIDE: i32 = 1;
export const LAST_NARROW: i32 = 255;

let atoms: Ref = 0;
let strings: Ref = 0;
/** A short text is filled here, and gets a block only if it turns out to be new. */
let shortText: Ref = 0;
const SHORT_WORDS: i32 = 8;

function newTable(): Ref {
  const table = clear(allocateUnchecked(WORD * Texts.Size, true), WORD * Texts.Size);
  setField(table, Texts.ById, allocateUnchecked(WORD * FIRST_IDS, true));
  setField(table, Texts.Buckets, clear(allocateUnchecked(WORD * FIRST_IDS, true), WORD * FIRST_IDS));
  setField(table, Texts.Capacity, FIRST_IDS);
  return table;
}

export function openTexts(): void {
  atoms = newTable();
  strings = newTable();
  shortText = allocateUnchecked(WORD * (Text.Characters + SHORT_WORDS), true);
}

/** @inline */
export function tableOf(symbol: Cell): Ref {
  return isAtom(symbol) ? atoms : strings;
}

/** Of an atom or a string. @inline */
/** False if it has been collected, and its id is still free. */
export function hasText(symbol: Cell): boolean {
  return (field(field(tableOf(symbol), Texts.ById), symbol >>> 6) & 1) === 0;
}

export function textOf(symbol: Cell): Ref {
  const text = field(field(tableOf(symbol), Texts.ById), symbol >>> 6);
  if (IS_CHECKED) check((text & 1) === 0 && symbol >>> 6 < field(tableOf(symbol), Texts.End), Invariant.TextIsAlive);
  return text;
}

/** In characters. @inline */
export function lengthOf(text: Ref): i32 {
  return field(text, Text.Form) >>> 1;
}

/** @inline */
export function widthOf(text: Ref): i32 {
  return field(text, Text.Form) & WIDE;
}

/** @inline */
export function charactersOf(text: Ref): Address {
  return addressOf(text) + WORD * Text.Characters;
}

/** For loops, which find the address and the width of the characters once. @inline */
export function codeIn(characters: Address, width: i32, position: i32): i32 {
  return width === WIDE ? word(characters, position) : (load<u8>(characters + position) as i32);
}

/** @inline */
export function setCodeIn(characters: Address, width: i32, position: i32, code: i32): void {
  if (width === WIDE) setWord(characters, position, code);
  else store<u8>(characters + position, code as u8);
}

/** @inline */
export function codeAt(text: Ref, position: i32): i32 {
  return codeIn(charactersOf(text), widthOf(text), position);
}

/** @inline */
function setCodeAt(text: Ref, position: i32, code: i32): void {
  setCodeIn(charactersOf(text), widthOf(text), position, code);
}

/** @inline */
function wordsOf(form: i32): i32 {
  return (form & WIDE) === WIDE ? form >>> 1 : ((form >>> 1) + WORD - 1) >>> 2;
}

/** A text to fill and then `intern`. It must be wide only if some character is. */
export function openText(length: i32, width: i32): Ref {
  const form = (length << 1) | width;
  const words = wordsOf(form);
  if (words >= Area.MaxHeapEnd) requireBytes(-1);
  const text = allocateBlock(WORD * (Text.Characters + words), true);
  // The bytes that fill up the last word are compared and hashed too.
  setField(text, Text.Form + words, 0);
  setField(text, Text.Form, form);
  return text;
}

/** As `openText`, but only until the next call, and to be given up with `releaseText`. */
export function openPassingText(length: i32, width: i32): Ref {
  if (width === WIDE || length > WORD * SHORT_WORDS) return openText(length, width);
  setField(shortText, Text.Form + wordsOf(length << 1), 0);
  setField(shortText, Text.Form, length << 1);
  return shortText;
}

/** @inline */
export function releaseText(text: Ref): void {
  if (text !== shortText) free(text);
}

/** @inline */
function isSameText(a: Address, b: Address, words: i32): boolean {
  for (let i: i32 = Text.Hash; i < Text.Characters + words; i++) if (word(a, i) !== word(b, i)) return false;
  return true;
}

/** @inline */
function mixed(hash: i32, characters: i32): i32 {
  const product = (hash ^ characters) * Hash.Multiplier;
  return product ^ (product >>> 15);
}

/** One more than an id, or zero. @inline */
function firstCandidate(table: Ref, hash: i32): i32 {
  const bucket = word(bucketOf(table, hash));
  return (bucket & filterBit(hash)) === 0 ? 0 : bucket & ID_MASK;
}

/** A word of narrow characters, with zeroes beyond their end. Some word of the store follows every block. @inline */
function paddedWord(characters: Address, at: i32, length: i32): i32 {
  const bytes = load<i32>(characters + at, 0, 1);
  return length - at >= WORD ? bytes : bytes & ((1 << ((length - at) << 3)) - 1);
}

/** The atom of some narrow characters in a block, or zero. Names mostly exist, and this makes no text to find out. */
export function findAtom(characters: Address, length: i32): Cell {
  let hash = length << 1;
  for (let at = 0; at < length; at += WORD) hash = mixed(hash, paddedWord(characters, at, length));
  for (let next = firstCandidate(atoms, hash); next !== 0;) {
    const other = field(field(atoms, Texts.ById), next - 1);
    if (field(other, Text.Hash) === hash && field(other, Text.Form) === length << 1) {
      let at = 0;
      while (at < length && word(charactersOf(other) + at) === paddedWord(characters, at, length)) at += WORD;
      if (at >= length) return ((next - 1) << 6) | Tag.Atom;
    }
    next = field(other, Text.Next);
  }
  return 0;
}

/** Returns the atom or the string, by the tag, and frees the text if the table has it already. */
export function intern(text: Ref, tag: Tag): Cell {
  const table = tableOf(tag);
  const address = addressOf(text);
  const words = wordsOf(word(address, Text.Form));
  let hash = word(address, Text.Form);
  for (let i = 0; i < words; i++) hash = mixed(hash, word(address, Text.Characters + i));
  setWord(address, Text.Hash, hash);
  spend(words);
  let next = firstCandidate(table, hash);
  while (next !== 0) {
    const other = field(field(table, Texts.ById), next - 1);
    if (isSameText(address, addressOf(other), words)) {
      releaseText(text);
      return ((next - 1) << 6) | tag;
    }
    next = field(other, Text.Next);
  }
  if (text === shortText) {
    text = allocateUnchecked(WORD * (Text.Characters + words), true);
    copyWords(addressOf(text), address, Text.Characters + words);
  }
  const symbol = enter(text, tag);
  chain(table, symbol >>> 6);
  return symbol;
}

/** For a text that is never looked for by its characters. */
export function enterUnshared(text: Ref, tag: Tag): Cell {
  setField(text, Text.Hash, text >>> 3);
  return enter(text, tag);
}

function enter(text: Ref, tag: Tag): Cell {
  const table = tableOf(tag);
  const id = newId(table);
  setField(field(table, Texts.ById), id, text);
  add(Reg.TextBytes, sizeOfBlock(text));
  if (table === atoms) add(Reg.AtomCount, 1);
  if (get(Reg.TextBytes) > get(Reg.TextAlarm)) signal();
  return (id << 6) | tag;
}

/** @inline */
function bucketOf(table: Ref, hash: i32): Address {
  return addressOf(field(table, Texts.Buckets)) + WORD * (hash & (field(table, Texts.Capacity) - 1));
}

/** @inline */
function filterBit(hash: i32): i32 {
  return (ID_MASK + 1) << (hash >>> 29);
}

function chain(table: Ref, id: i32): void {
  const text = field(field(table, Texts.ById), id);
  const bucket = bucketOf(table, field(text, Text.Hash));
  setField(text, Text.Next, word(bucket) & ID_MASK);
  setWord(bucket, 0, (word(bucket) & ~ID_MASK) | filterBit(field(text, Text.Hash)) | (id + 1));
}

function newId(table: Ref): i32 {
  let id = field(table, Texts.Free) - 1;
  if (id >= 0) {
    setField(table, Texts.Free, field(field(table, Texts.ById), id) >> 1);
    return id;
  }
  id = field(table, Texts.End);
  if (id === field(table, Texts.Capacity)) {
    if (id === MAX_IDS) requireBytes(-1);
    setField(table, Texts.ById, resize(field(table, Texts.ById), 2 * WORD * id, WORD * id));
    setField(table, Texts.Buckets, resize(field(table, Texts.Buckets), 2 * WORD * id, 0));
    setField(table, Texts.Capacity, 2 * id);
    rechain(table);
  }
  setField(table, Texts.End, id + 1);
  return id;
}

function rechain(table: Ref): void {
  clear(field(table, Texts.Buckets), WORD * field(table, Texts.Capacity));
  for (let id = field(table, Texts.End) - 1; id >= 0; id--) {
    if ((field(field(table, Texts.ById), id) & 1) === 0) chain(table, id);
  }
}

/** Frees the texts of the ids whose byte is zero. */
export function sweepTexts(table: Ref, marks: Ref): void {
  const byId = field(table, Texts.ById);
  for (let id = field(table, Texts.End) - 1; id >= 0; id--) {
    const text = field(byId, id);
    if ((text & 1) === 1 || load<u8>(addressOf(marks) + id) !== 0) continue;
    add(Reg.TextBytes, -sizeOfBlock(text));
    if (table === atoms) add(Reg.AtomCount, -1);
    free(text);
    setField(byId, id, (field(table, Texts.Free) << 1) | 1);
    setField(table, Texts.Free, id + 1);
  }
  rechain(table);
}

export function characterAtom(code: i32): Cell {
  const isNarrow = code <= LAST_NARROW;
  if (isNarrow && get(Area.Characters + code) !== 0) return get(Area.Characters + code);
  const text = openText(1, isNarrow ? 0 : WIDE);
  setCodeAt(text, 0, code);
  const atom = intern(text, Tag.Atom);
  if (isNarrow) set(Area.Characters + code, atom);
  return atom;
}

/** Negative, zero or positive, by code points. */
export function compareTexts(left: Cell, right: Cell): i32 {
  const a = textOf(left);
  const b = textOf(right);
  const length = min(lengthOf(a), lengthOf(b));
  let i = 0;
  if ((widthOf(a) | widthOf(b)) !== WIDE) {
    // A word at a time. The lowest bit that differs is in the first character that does.
    let difference = 0;
    while (i < length && (difference = word(charactersOf(a) + i) ^ word(charactersOf(b) + i)) === 0) i += WORD;
    if (difference !== 0) i += ctz(difference) >> 3;
  }
  while (i < length && codeAt(a, i) === codeAt(b, i)) i++;
  if (i > LAST_NARROW) spend(i);
  return i < length ? codeAt(a, i) - codeAt(b, i) : lengthOf(a) - lengthOf(b);
}

/** @inline */
export function makeFunctor(name: Cell, arity: i32): Cell {
  return arity < Size.WideArity ? ((name >>> 6) << 9) | (arity << 1) | 1 : wideFunctor(name, arity);
}

export function wideFunctor(name: Cell, arity: i32): Cell {
  const text = openText(2, WIDE);
  setCodeAt(text, 0, arity);
  setCodeAt(text, 1, ~name);
  return ((intern(text, Tag.Atom) >>> 6) << 9) | (Size.WideArity << 1) | 1;
}

export function widePart(functor: Cell, position: i32): i32 {
  return codeAt(textOf(((functor >>> 9) << 6) | Tag.Atom), position);
}

/** The name, if the text is that of a wide functor, or else zero. */
export function nameInText(text: Ref): Cell {
  return field(text, Text.Form) === ((2 << 1) | WIDE) && codeAt(text, 1) < 0 ? ~codeAt(text, 1) : 0;
}

/** @inline */
export function functorArity(functor: Cell): i32 {
  const arity = (functor >> 1) & Size.WideArity;
  return arity < Size.WideArity ? arity : widePart(functor, 0);
}

export function functorName(functor: Cell): Cell {
  return ((functor >> 1) & Size.WideArity) < Size.WideArity ? ((functor >>> 9) << 6) | Tag.Atom : ~widePart(functor, 1);
}
