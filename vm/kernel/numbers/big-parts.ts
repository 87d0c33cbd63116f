// What translated code reads of a big integer, where it needs no more than 64 bits. Each takes any box.
import { Header, isString } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import type { Address } from '../abi/layout.js';
import { boxAddress } from '../memory/heap.js';
import { charactersOf, lengthOf, textOf } from '../memory/texts.js';
import { word } from '../memory/words.js';
import { remainderByLimb, signOf } from './limbs.js';

/** The work on a longer integer has to be counted, for the time limit. */
const UNCOUNTED_LIMBS: i32 = 256;

/** @inline */
function hasLimbs(box: Cell): boolean {
  return word(boxAddress(box)) === Header.Big && isString(word(boxAddress(box), 1));
}

/** Where its lowest 64 bits are, or zero. With `mustBeAll`, only for a natural number that has no others. */
export function lowBitsOfBig(box: Cell, mustBeAll: boolean): Address {
  if (!hasLimbs(box)) return 0;
  const text = textOf(word(boxAddress(box), 1));
  return mustBeAll && (lengthOf(text) !== 3 || word(charactersOf(text), 2) !== 0) ? 0 : charactersOf(text);
}

/** The divisor is positive. Returns -1 unless the box is a positive big integer, and not a very long one. */
export function remainderOfBig(box: Cell, divisor: i32): i32 {
  if (!hasLimbs(box)) return -1;
  const text = textOf(word(boxAddress(box), 1));
  if (signOf(charactersOf(text), lengthOf(text)) !== 0 || lengthOf(text) > UNCOUNTED_LIMBS) return -1;
  return remainderByLimb(charactersOf(text), lengthOf(text), divisor) as i32;
}
