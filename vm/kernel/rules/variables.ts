// Where the variables of a rule live. The rule is emitted twice: the rehearsal only counts, and its code is dropped.
//
// A chunk is a stretch of code through which the X registers last. A variable of one chunk has a register, and any other
// a slot of the environment. Control goes only forward, so a variable is taken to be live from its first use to its last.
import type { Cell } from '../abi/cells.js';
import { Area, Buffer, Frame } from '../abi/layout.js';
import type { Address } from '../abi/layout.js';
import { Op } from '../abi/opcodes.js';
import { push, reserve, startOf, topOf, truncate, usedBytes } from '../memory/buffers.js';
import { setWord, word, WORD, X } from '../memory/words.js';
import { decline, emit, emitMove, emitWord } from './output.js';

const enum Use {
  /** How many uses are still to be emitted. */
  Left,
  Chunk,
  /** Its offset in the environment, or zero. */
  Slot,
  /** The address of its X register, or for one that has a slot any other number, once it has a value. */
  Home,
  /** The register in which the call of its chunk wants it, or zero. */
  Wanted,
  Reach,
  Size,
}

const enum Reach {
  Plain,
  /** The branch of its first use has ended. */
  Closed,
  /** It is used after that, so it must be made before the branches part. */
  Shared,
}

const RECORD: i32 = WORD * Use.Size;
export const SCRATCH: Address = WORD * Area.Scratch;

export let isRehearsal = false;
/** In bytes. The first slots are those of cut levels. */
export let frameSize: i32 = 0;
let chunk: i32 = 0;
/** No call of the rule has an argument in this register or above it. */
let firstTemporary: Address = 0;
let nextTemporary: Address = 0;
/** The registers from the one up to the other hold arguments that the head has not yet looked at. */
let unread: Address = 0;
let unreadEnd: Address = 0;

export function beginRehearsal(words: i32, arity: i32): void {
  isRehearsal = true;
  chunk = frameSize = 0;
  firstTemporary = X + WORD * arity;
  // For each word of the image, the offset of its record's end.
  truncate(Buffer.Sorted, 0);
  memory.fill(reserve(Buffer.Sorted, WORD * words), 0, WORD * words);
  truncate(Buffer.Pending, 0);
}

export function endRehearsal(levels: i32): void {
  isRehearsal = false;
  frameSize = WORD * (Frame.Slots + levels);
  nextTemporary = firstTemporary;
  for (let use = startOf(Buffer.Pending); use !== topOf(Buffer.Pending); use += RECORD) {
    if (word(use, Use.Chunk) >= 0) continue;
    setWord(use, Use.Slot, frameSize);
    frameSize += WORD;
  }
}

function useOf(variable: Cell): Address {
  const entry = startOf(Buffer.Sorted) + (variable >>> 1);
  if (word(entry) === 0) {
    for (let i: i32 = 0; i < Use.Size; i++) push(Buffer.Pending, i === Use.Chunk ? chunk : 0);
    setWord(entry, 0, usedBytes(Buffer.Pending));
  }
  return startOf(Buffer.Pending) + word(entry) - RECORD;
}

/** Every occurrence passes through here once. Returns the variable's slot, or zero. */
export function take(variable: Cell): i32 {
  const use = useOf(variable);
  setWord(use, Use.Left, word(use, Use.Left) + (isRehearsal ? 1 : -1));
  if (isRehearsal && word(use, Use.Chunk) !== chunk) setWord(use, Use.Chunk, -1);
  if (isRehearsal && word(use, Use.Reach) === Reach.Closed) setWord(use, Use.Reach, Reach.Shared);
  return word(use, Use.Slot);
}

/** Zero until it has a value. */
export function homeOf(variable: Cell): Address {
  return isRehearsal ? SCRATCH : word(useOf(variable), Use.Home);
}

export function setHome(variable: Cell, register: Address): Address {
  if (!isRehearsal) setWord(useOf(variable), Use.Home, register);
  return register;
}

export function hasSlot(variable: Cell): boolean {
  return word(useOf(variable), Use.Slot) !== 0;
}

/** After `take`. */
export function isSpent(variable: Cell): boolean {
  return word(useOf(variable), Use.Left) === 0;
}

export function want(variable: Cell, register: Address): void {
  if (isRehearsal) setWord(useOf(variable), Use.Wanted, register);
}

export function noteArguments(arity: i32): void {
  firstTemporary = max(firstTemporary, X + WORD * arity);
}

export function setUnread(position: i32, arity: i32): void {
  unread = X + WORD * position;
  unreadEnd = X + WORD * arity;
}

export function newTemporary(): Address {
  if (nextTemporary === SCRATCH) decline();
  else nextTemporary += WORD;
  return nextTemporary - WORD;
}

/** @inline */
function isLive(use: Address): boolean {
  return word(use, Use.Left) > 0 && word(use, Use.Home) !== 0;
}

function occupantOf(register: Address): Address {
  for (let use = startOf(Buffer.Pending); use !== topOf(Buffer.Pending); use += RECORD) {
    if (word(use, Use.Home) === register && word(use, Use.Slot) === 0 && isLive(use)) return use;
  }
  return 0;
}

/** Gives a variable without a slot the register that it will be passed in, if that is free. */
export function settle(variable: Cell): Address {
  const wanted = word(useOf(variable), Use.Wanted);
  const isFree = wanted !== 0 && (wanted < unread || wanted >= unreadEnd) && occupantOf(wanted) === 0;
  return setHome(variable, isFree ? wanted : newTemporary());
}

/** The register is about to be written. */
export function vacate(register: Address): void {
  const use = isRehearsal ? 0 : occupantOf(register);
  if (use === 0) return;
  setWord(use, Use.Home, newTemporary());
  emitMove(register, word(use, Use.Home));
}

export function endChunk(): void {
  chunk++;
  nextTemporary = firstTemporary;
}

/** Returns what `closeBranch` takes. Makes the variables that branches share. */
export function openBranch(): i32 {
  for (let use = startOf(Buffer.Pending); use !== topOf(Buffer.Pending) && !isRehearsal; use += RECORD) {
    if (word(use, Use.Reach) !== Reach.Shared || word(use, Use.Home) !== 0) continue;
    emit(Op.PutVariableY, word(use, Use.Slot), SCRATCH);
    setWord(use, Use.Home, SCRATCH);
  }
  return usedBytes(Buffer.Pending);
}

export function closeBranch(opened: i32): void {
  for (let use = startOf(Buffer.Pending) + opened; use !== topOf(Buffer.Pending); use += RECORD) {
    if (word(use, Use.Reach) === Reach.Plain) setWord(use, Use.Reach, Reach.Closed);
  }
  endChunk();
}

/** Returns how many registers are live. With `emits`, emits their addresses. */
export function liveRegisters(emits: boolean): i32 {
  let count = 0;
  for (let use = startOf(Buffer.Pending); use !== topOf(Buffer.Pending); use += RECORD) {
    if (word(use, Use.Slot) !== 0 || !isLive(use)) continue;
    if (emits) emitWord(word(use, Use.Home));
    count++;
  }
  return count;
}

/** A bit for each live variable among 32 slots. */
export function liveSlots(first: i32): i32 {
  let mask = 0;
  for (let use = startOf(Buffer.Pending); use !== topOf(Buffer.Pending); use += RECORD) {
    const slot = (word(use, Use.Slot) >> 2) - Frame.Slots - first;
    if (slot >= 0 && slot < 32 && isLive(use)) mask |= 1 << slot;
  }
  return mask;
}
