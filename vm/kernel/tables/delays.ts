// The delays: the literals that the running computation has taken to be true, though they may be false or undefined.
//
// They are a list in a global variable, the latest first, so backtracking takes them back. Each is `[Number|Template]`:
// the number of the host's literal, and for an answer the template that it was unified with. A generator starts without
// any, and a consumer keeps those that it had. An answer that is found under delays is conditional.
import { Known, smallInteger } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { findLocal, makeLocal, UNSET } from '../memory/globals.js';
import { cons } from '../memory/heap.js';
import { assign } from '../memory/trail.js';
import { valueOf } from '../memory/words.js';

/** The key of that variable, which no atom has. */
const DELAYS: Cell = 3;

/** Until the first delay, the variable is not even looked up. */
let isInUse: boolean = false;

/** @inline */
export function currentDelaysInline(): Cell {
  return isInUse ? currentDelays() : Known.Nil;
}

export function currentDelays(): Cell {
  const place = findLocal(DELAYS);
  return place === 0 || valueOf(place) === UNSET ? Known.Nil : valueOf(place);
}

export function setDelays(delays: Cell): void {
  if (delays === currentDelaysInline()) return;
  isInUse = true;
  assign(makeLocal(DELAYS), delays);
}

export function delay(literal: i32, template: Cell): void {
  setDelays(cons(cons(smallInteger(literal), template), currentDelays()));
}
