// The words of a rule's code, before its place is known. Positions count from its start until `placeCode`.
import { Buffer } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { Op } from '../abi/opcodes.js';
import { isEmpty, pop, push, startOf, truncate, usedBytes } from '../memory/buffers.js';
import { addressOf, copyWords, setWord, word, WORD } from '../memory/words.js';

/** A term whose parts are shared may have far more code than words. */
const MAX_BYTES: i32 = 1 << 18;
/** Terms and constructs are compiled by recursion. */
const MAX_DEPTH: i32 = 200;

/** The rule is too large or too odd, and is left to be run as a term. What is emitted after that means nothing. */
export let isDeclined = false;
/** The offset of the latest instruction, while the next may still be fused with it. */
let fusable: i32 = 0;
let depth: i32 = 0;

export function openOutput(): void {
  truncate(Buffer.Image, 0);
  truncate(Buffer.Pairs, 0);
  isDeclined = false;
  fusable = -1;
  depth = 0;
}

export function decline(): void {
  isDeclined = true;
}

/** If it says yes, `ascend` must follow. */
export function descend(): boolean {
  if (depth === MAX_DEPTH || here() > MAX_BYTES) decline();
  if (!isDeclined) depth++;
  return !isDeclined;
}

export function ascend(): void {
  depth--;
}

export function here(): i32 {
  return usedBytes(Buffer.Image);
}

export function emitWord(value: i32): void {
  push(Buffer.Image, value);
}

/** No operand that is given here is zero. */
export function emit(op: Op, a: i32 = 0, b: i32 = 0): void {
  fusable = here();
  emitWord(op);
  emitOperands(a, b);
}

function emitOperands(a: i32, b: i32): void {
  if (a !== 0) emitWord(a);
  if (b !== 0) emitWord(b);
}

/** Emits an instruction, or, if the latest is `previous`, makes the two into `fused`. */
export function emitOrFuse(previous: Op, fused: Op, op: Op, a: i32, b: i32 = 0): void {
  if (fusable < 0 || word(startOf(Buffer.Image) + fusable) !== previous) emit(op, a, b);
  else {
    setWord(startOf(Buffer.Image) + fusable, 0, fused);
    emitOperands(a, b);
  }
}

/** Emits a word that `arrive` fills in. Those for one place form a chain, which starts as 0; this returns its new head. */
export function emitForward(chain: i32): i32 {
  push(Buffer.Pairs, here());
  emitWord(chain);
  return here() - WORD;
}

/** The words of the chain become the position of the next instruction, or its label. */
export function arrive(chain: i32, asLabel: boolean): void {
  fusable = -1;
  while (chain !== 0) {
    const address = startOf(Buffer.Image) + chain;
    chain = word(address);
    setWord(address, 0, asLabel ? ~here() : here());
  }
}

export function placeCode(start: Ref): void {
  const code = addressOf(start);
  copyWords(code, startOf(Buffer.Image), here() >>> 2);
  while (!isEmpty(Buffer.Pairs)) {
    const address = code + pop(Buffer.Pairs);
    setWord(address, 0, word(address) + (word(address) < 0 ? -start : start));
  }
}

export function emitMove(from: i32, to: i32): void {
  if (from !== to) emitOrFuse(Op.Move, Op.Move2, Op.Move, from, to);
}

export function emitLoad(slot: i32, to: i32): void {
  emitOrFuse(Op.Load, Op.Load2, Op.Load, slot, to);
}

export function emitStore(from: i32, slot: i32): void {
  emitOrFuse(Op.Store, Op.Store2, Op.Store, from, slot);
}
