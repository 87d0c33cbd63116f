// The stack of a walk over two terms: for each, the address of the next argument, and how many bytes of them are left.
import { Buffer } from '../abi/layout.js';
import type { Address } from '../abi/layout.js';
import { reserve, setTop, truncate } from '../memory/buffers.js';
import { setWord, WORD } from '../memory/words.js';
import { endWalk, pairs } from './repeats.js';

export const enum Pair {
  Left,
  Right,
  LeftEnd,
  Size,
}

/** @inline */
export function pushPair(left: Address, right: Address, leftEnd: Address): void {
  const top = reserve(Buffer.Pairs, WORD * Pair.Size);
  setWord(top, Pair.Left, left);
  setWord(top, Pair.Right, right);
  setWord(top, Pair.LeftEnd, leftEnd);
  setTop(Buffer.Pairs, top + WORD * Pair.Size);
}

/** @inline */
export function endPairs(): void {
  truncate(Buffer.Pairs, 0);
  endWalk(pairs);
}
