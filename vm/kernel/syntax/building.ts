// Builds terms of any size, and so not in the margin.
import type { Cell } from '../abi/cells.js';
import { Buffer } from '../abi/layout.js';
import { pop } from '../memory/buffers.js';
import { argumentsOf, cons, openCompound } from '../memory/heap.js';
import { makeFunctor } from '../memory/texts.js';
import { setWord } from '../memory/words.js';

/** Of two arguments, or without `left` of one. */
export function operation(name: Cell, left: Cell, right: Cell): Cell {
  const last = left === 0 ? 0 : 1;
  const term = openCompound(makeFunctor(name, last + 1));
  setWord(argumentsOf(term), 0, left);
  setWord(argumentsOf(term), last, right);
  return term;
}

/** Takes its arguments off the buffer Pending. */
export function popCompound(name: Cell, arity: i32): Cell {
  const term = openCompound(makeFunctor(name, arity));
  while (arity > 0) setWord(argumentsOf(term), --arity, pop(Buffer.Pending));
  return term;
}

/** Takes its items off the buffer Pending. */
export function popList(length: i32, tail: Cell): Cell {
  for (; length > 0; length--) tail = cons(pop(Buffer.Pending), tail);
  return tail;
}
