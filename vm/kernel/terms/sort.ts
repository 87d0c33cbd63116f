// Stable sorting in the standard order.
//
// Entries of two words, a key and its element, move between the two halves of the buffer Sorted. Many keys that are
// all small integers get a radix sort, and anything else a merge sort.
import { Known } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer, Reg } from '../abi/layout.js';
import type { Address } from '../abi/layout.js';
import { checkClock } from '../host.js';
import { reserve, setTop, startOf, topOf, truncate, usedBytes } from '../memory/buffers.js';
import { openList, setItem } from '../memory/heap.js';
import { get, isBelow, setWord, spend, word, WORD } from '../memory/words.js';
import { compare } from './compare.js';

const ENTRY: i32 = 2 * WORD;
const RADIX_BITS: i32 = 8;
const DIGITS: i32 = 1 << RADIX_BITS;
const LEAST_FOR_RADIX: i32 = 96 * ENTRY;
const COMPARISONS_PER_CHECK: i32 = 255;

let commonBits: i32 = 0;
let comparisons: i32 = 0;

export function beginSort(count: i32): void {
  truncate(Buffer.Sorted, 0);
  reserve(Buffer.Sorted, count < 1 << 26 ? 2 * ENTRY * count + WORD * DIGITS : 1 << 30);
  commonBits = 1;
}

/** @inline */
export function addEntry(key: Cell, element: Cell): void {
  const top = topOf(Buffer.Sorted);
  setWord(top, 0, key);
  setWord(top, 1, element);
  setTop(Buffer.Sorted, top + ENTRY);
  commonBits &= key;
}

function compareSlowly(a: Cell, b: Cell): i32 {
  // Keys may be long, and many of them may be the same long term.
  if ((++comparisons & COMPARISONS_PER_CHECK) === 0 && get(Reg.HostLimit) === 0) checkClock();
  return compare(a, b);
}

/** @inline */
function compareKeys(left: Address, right: Address): i32 {
  const a = word(left);
  const b = word(right);
  return (a & b & 1) === 1 ? (a >> 1) - (b >> 1) : a === b ? 0 : compareSlowly(a, b);
}

/** @inline */
function moveEntry(to: Address, from: Address): void {
  setWord(to, 0, word(from));
  setWord(to, 1, word(from, 1));
}

/** Like `mergeSort`, it returns the address of the half that has the entries in order. */
function radixSort(from: Address, size: i32, sign: i32): Address {
  // Makes the unsigned order of the keys the one that is wanted.
  const flip = sign > 0 ? 1 << 31 : ~(1 << 31);
  const counts = from + 2 * size;
  let to = from + size;
  for (let shift = 0; shift < 32; shift += RADIX_BITS) {
    memory.fill(counts, 0, WORD * DIGITS);
    let digit = 0;
    for (let entry = from; entry !== from + size; entry += ENTRY) {
      digit = ((word(entry) ^ flip) >>> shift) & (DIGITS - 1);
      setWord(counts, digit, word(counts, digit) + ENTRY);
    }
    if (word(counts, digit) === size) continue;
    let next = to;
    for (digit = 0; digit < DIGITS; digit++) {
      const bytes = word(counts, digit);
      setWord(counts, digit, next);
      next += bytes;
    }
    for (let entry = from; entry !== from + size; entry += ENTRY) {
      digit = ((word(entry) ^ flip) >>> shift) & (DIGITS - 1);
      moveEntry(word(counts, digit), entry);
      setWord(counts, digit, word(counts, digit) + ENTRY);
    }
    next = from;
    from = to;
    to = next;
  }
  return from;
}

function mergeSort(from: Address, size: i32, sign: i32): Address {
  let other = from + size;
  for (let width = ENTRY; width < size; width <<= 1) {
    let to = other;
    for (let start = 0; start < size; start += 2 * width) {
      const middle = from + min(start + width, size);
      const end = from + min(start + 2 * width, size);
      let left = from + start;
      let right = middle;
      if (middle !== end && (width < 4 * ENTRY || sign * compareKeys(middle - ENTRY, middle) > 0)) {
        for (; left !== middle && right !== end; to += ENTRY) {
          const isLeft = sign * compareKeys(left, right) <= 0;
          moveEntry(to, isLeft ? left : right);
          left += isLeft ? ENTRY : 0;
          right += isLeft ? 0 : ENTRY;
        }
      }
      for (; isBelow(left, middle); left += ENTRY, to += ENTRY) moveEntry(to, left);
      for (; isBelow(right, end); right += ENTRY, to += ENTRY) moveEntry(to, right);
    }
    to = from;
    from = other;
    other = to;
    spend(size >>> 3);
  }
  return from;
}

/** The list of the elements. `sign` is 1 for ascending and -1 for descending. */
export function finishSort(sign: i32, dropsEqual: boolean): Cell {
  const size = usedBytes(Buffer.Sorted);
  const start = startOf(Buffer.Sorted);
  const from =
    size >= LEAST_FOR_RADIX && commonBits === 1 ? radixSort(start, size, sign) : mergeSort(start, size, sign);
  const elements = from === start ? size : 0;
  let count = 0;
  for (let entry = from; entry !== from + size; entry += ENTRY) {
    if (dropsEqual && entry !== from && compareKeys(entry - ENTRY, entry) === 0) continue;
    setWord(start + elements, count++, word(entry, 1));
  }
  const list = openList(count, Known.Nil);
  for (let i = 0; i < count; i++) setItem(list, i, word(startOf(Buffer.Sorted) + elements, i));
  truncate(Buffer.Sorted, 0);
  return list;
}
