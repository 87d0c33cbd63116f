// Maps from a word to a word, neither of them zero. Open addressing, at most half full.
import { MapWord } from '../abi/layout.js';
import type { Address, Ref } from '../abi/layout.js';
import { Hash } from '../abi/opcodes.js';
import { allocateBlock, allocateUnchecked, clear, free } from './store.js';
import { addressOf, addToField, field, setField, setWord, word, WORD } from './words.js';

export const ROW: i32 = 2 * WORD;
const FIRST_BYTES: i32 = 8 * ROW;

export function openMap(map: Ref): Ref {
  setField(map, MapWord.Rows, clear(allocateUnchecked(FIRST_BYTES, true), FIRST_BYTES));
  setField(map, MapWord.Mask, FIRST_BYTES - ROW);
  setField(map, MapWord.Count, 0);
  return map;
}

export function newMap(): Ref {
  return openMap(allocateUnchecked(WORD * MapWord.Size, true));
}

export function emptyMap(map: Ref): void {
  if (field(map, MapWord.Count) === 0) return;
  free(field(map, MapWord.Rows));
  openMap(map);
}

/** @inline */
function homeOf(key: i32): i32 {
  const mixed = key * Hash.Multiplier;
  return (mixed ^ (mixed >>> 15)) << 3;
}

/** The row that has the key, or else the empty one that it would get. @inline */
export function rowOf(map: Ref, key: i32): Address {
  const rows = addressOf(field(map, MapWord.Rows));
  const mask = field(map, MapWord.Mask);
  let at = homeOf(key) & mask;
  while (word(rows + at) !== key && word(rows + at) !== 0) at = (at + ROW) & mask;
  return rows + at;
}

/** Zero if the key is absent. @inline */
export function lookUp(map: Ref, key: i32): i32 {
  return word(rowOf(map, key), 1);
}

export function put(map: Ref, key: i32, value: i32): void {
  const bytes = field(map, MapWord.Mask) + ROW;
  if (2 * ROW * field(map, MapWord.Count) >= bytes) rehash(map, 2 * bytes);
  const row = rowOf(map, key);
  if (word(row) === 0) addToField(map, MapWord.Count, 1);
  setWord(row, 0, key);
  setWord(row, 1, value);
}

function rehash(map: Ref, bytes: i32): void {
  const old = field(map, MapWord.Rows);
  const last = field(map, MapWord.Mask);
  setField(map, MapWord.Rows, clear(bytes > last ? allocateBlock(bytes, true) : allocateUnchecked(bytes, true), bytes));
  setField(map, MapWord.Mask, bytes - ROW);
  for (let at = 0; at <= last; at += ROW) {
    const key = field(old + at, 0);
    if (key === 0) continue;
    const row = rowOf(map, key);
    setWord(row, 0, key);
    setWord(row, 1, field(old + at, 1));
  }
  free(old);
}

/** Later rows move up into the gap, so that a search still finds them. */
export function remove(map: Ref, key: i32): void {
  const rows = addressOf(field(map, MapWord.Rows));
  const mask = field(map, MapWord.Mask);
  let gap = rowOf(map, key) - rows;
  if (word(rows + gap) === 0) return;
  addToField(map, MapWord.Count, -1);
  for (let at = (gap + ROW) & mask; word(rows + at) !== 0; at = (at + ROW) & mask) {
    if (((at - homeOf(word(rows + at))) & mask) < ((at - gap) & mask)) continue;
    setWord(rows + gap, 0, word(rows + at));
    setWord(rows + gap, 1, word(rows + at, 1));
    gap = at;
  }
  setWord(rows + gap, 0, 0);
  setWord(rows + gap, 1, 0);
}

export function shrinkMap(map: Ref): void {
  let bytes = field(map, MapWord.Mask) + ROW;
  while (bytes > FIRST_BYTES && 8 * ROW * field(map, MapWord.Count) < bytes) bytes >>= 1;
  if (bytes <= field(map, MapWord.Mask)) rehash(map, bytes);
}

/** The rows lie from this reference to `lastRow`, and those whose key is zero are empty. @inline */
export function firstRow(map: Ref): Ref {
  return field(map, MapWord.Rows);
}

/** @inline */
export function lastRow(map: Ref): Ref {
  return field(map, MapWord.Rows) + field(map, MapWord.Mask);
}

export function freeMap(map: Ref): void {
  free(field(map, MapWord.Rows));
  free(map);
}
