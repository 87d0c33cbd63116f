// Checks of arguments. A function that returns a position returns 0 if all is well, and otherwise that of its error.
import { isSmallInteger, isVariable, Known, smallInteger, smallValue } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { Name } from '../abi/names.js';
import { Head, Order } from '../abi/opcodes.js';
import { domainError, expected, instantiationError, outcome, typeError } from '../control/errors.js';
import { isStrict } from '../host.js';
import { skipList } from '../memory/heap.js';
import { field, get, word, X } from '../memory/words.js';
import { isInteger, orderOfNumbers } from '../numbers/boxes.js';
import { unifyResult } from '../terms/unify.js';

/** More than any size or position can be. */
const HUGE: i32 = 1 << 29;

/** Of an integer, or as near to it as a size or a position needs. @inline */
export function clamped(integer: Cell): i32 {
  if (isSmallInteger(integer)) return min(smallValue(integer), HUGE);
  return orderOfNumbers(integer, smallInteger(0)) === Order.Less ? -HUGE : HUGE;
}

export function requireNatural(cell: Cell): Ref {
  if (isSmallInteger(cell) && cell > 0) return 0;
  if (!isInteger(cell)) return expected(Name.Integer, cell);
  return clamped(cell) < 0 ? domainError(Name.NotLessThanZero, cell) : 0;
}

/** Leaves the length in `listLength`. */
export function requireList(list: Cell): Ref {
  const end = skipList(list);
  return end === Known.Nil ? 0 : isVariable(end) ? instantiationError() : typeError(Name.List, list);
}

export function requirePartialList(list: Cell): Ref {
  const end = skipList(list);
  return end === Known.Nil || isVariable(end) ? 0 : typeError(Name.List, list);
}

/** Only ISO asks that of a result. */
export function requireResultList(list: Cell): Ref {
  return get(Reg.Iso) === 0 ? 0 : requirePartialList(list);
}

/** Whether the running built-in must refuse what ISO refuses. The libraries keep the extensions. */
export function mustBeStrict(): boolean {
  return get(Reg.Iso) !== 0 && isStrict();
}

/** @inline */
export function runningArity(): i32 {
  return field(get(Reg.Running), Head.Arity);
}

/** Ends a built-in by unifying an argument with a value. */
export function answer(position: i32, value: Cell): Ref {
  return outcome(unifyResult(word(X, position), value));
}
