// Stacks of words that grow. An address in one holds until the buffer grows or the store moves.
import { Invariant } from '../abi/invariants.js';
import { Reg, Span } from '../abi/layout.js';
import type { Address, Buffer } from '../abi/layout.js';
import { requireBytes } from '../host.js';
import { allocateUnchecked, resize } from './store.js';
import { addressOf, check, get, isBelow, set, setWord, word, WORD } from './words.js';

const FIRST_BYTES: i32 = 512;
/** A larger buffer shrinks when most of it is unused. */
const KEPT_BYTES: i32 = 1 << 15;
const SLOW_GROWTH_BYTES: i32 = 1 << 22;
/** No image can be larger, as the heap could not take it. */
const MAX_BYTES: i32 = 1 << 30;

export function openBuffer(buffer: Buffer): void {
  place(buffer, addressOf(allocateUnchecked(FIRST_BYTES, true)), 0, FIRST_BYTES);
}

function place(buffer: Buffer, start: Address, used: i32, capacity: i32): void {
  set(buffer + Span.Start, start);
  set(buffer + Span.Top, start + used);
  set(buffer + Span.End, start + capacity);
}

/** @inline */
export function startOf(buffer: Buffer): Address {
  return get(buffer + Span.Start);
}

/** @inline */
export function topOf(buffer: Buffer): Address {
  return get(buffer + Span.Top);
}

/** @inline */
export function setTop(buffer: Buffer, top: Address): void {
  set(buffer + Span.Top, top);
}

/** @inline */
export function usedBytes(buffer: Buffer): i32 {
  return topOf(buffer) - startOf(buffer);
}

/** @inline */
export function truncate(buffer: Buffer, bytes: i32): void {
  setTop(buffer, startOf(buffer) + bytes);
}

/** @inline */
export function isEmpty(buffer: Buffer): boolean {
  return topOf(buffer) === startOf(buffer);
}

export function setCapacity(buffer: Buffer, capacity: i32): void {
  const used = usedBytes(buffer);
  place(buffer, addressOf(resize(startOf(buffer) - get(Reg.Store), capacity, used)), used, capacity);
}

export function grownCapacity(needed: i32): i32 {
  return (needed + (needed < SLOW_GROWTH_BYTES ? needed : needed >>> 2)) & ~7;
}

function grow(buffer: Buffer, bytes: i32): void {
  const needed = usedBytes(buffer) + bytes;
  if (needed > KEPT_BYTES || needed < 0) {
    requireBytes(isBelow(needed, MAX_BYTES) ? needed - (get(buffer + Span.End) - startOf(buffer)) : -1);
  }
  setCapacity(buffer, grownCapacity(needed));
}

/** Returns the top, above which that many bytes then fit. @inline */
export function reserve(buffer: Buffer, bytes: i32): Address {
  if (isBelow(get(buffer + Span.End) - topOf(buffer), bytes)) grow(buffer, bytes);
  return topOf(buffer);
}

/** @inline */
export function push(buffer: Buffer, value: i32): void {
  const top = reserve(buffer, WORD);
  setWord(top, 0, value);
  setTop(buffer, top + WORD);
}

/** Pushes words from outside the buffer, and returns its new top. @inline */
export function append(buffer: Buffer, from: Address, count: i32): Address {
  let top = reserve(buffer, WORD * count);
  for (const end = top + WORD * count; top !== end; top += WORD, from += WORD) setWord(top, 0, word(from));
  setTop(buffer, top);
  return top;
}

/** @inline */
export function pop(buffer: Buffer): i32 {
  if (IS_CHECKED) check(!isEmpty(buffer), Invariant.BufferHasWords);
  const top = topOf(buffer) - WORD;
  setTop(buffer, top);
  return word(top);
}

/** Gives back the memory that a huge term needed. */
export function trim(buffer: Buffer): void {
  const capacity = get(buffer + Span.End) - startOf(buffer);
  if (capacity > KEPT_BYTES && usedBytes(buffer) < capacity >>> 2) {
    setCapacity(buffer, grownCapacity(usedBytes(buffer) + FIRST_BYTES));
  }
}
