// sort/2 and its kin.
import { isAtom, isCompound, isListCell, isVariable, Known, smallInteger } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { Name } from '../abi/names.js';
import { Stub } from '../abi/opcodes.js';
import { domainError, expected, missingPart, noTerm } from '../control/errors.js';
import { arg, argument, arityOf, cons, hasFunctor, headOf, listLength, tailOf } from '../memory/heap.js';
import { get } from '../memory/words.js';
import { isInteger } from '../numbers/boxes.js';
import { findKey, isDict, valueAt } from '../terms/dicts.js';
import { addEntry, beginSort, finishSort } from '../terms/sort.js';
import { answer, clamped, requireList, requireResultList, runningArity } from './arguments.js';

/** In place of a path: the element is a pair, and its key the first argument. */
const BY_PAIR: Cell = Known.PairFunctor;

/** Zero after an error. */
function keyOf(element: Cell, path: Cell): Cell {
  if (path === BY_PAIR)
    return hasFunctor(element, Known.PairFunctor) ? arg(element, 0) : noTerm(expected(Name.Pair, element));
  for (; path !== Known.Nil; path = tailOf(path)) {
    const step = headOf(path);
    if (isDict(element)) {
      const entry = findKey(element, step);
      if (entry < 0) return noTerm(missingPart(Name.Key, step, element));
      element = valueAt(element, entry);
    } else {
      if (isAtom(step)) return noTerm(expected(Name.DictType, element));
      if (!isCompound(element)) return noTerm(expected(Name.Compound, element));
      if (clamped(step) > arityOf(element)) return noTerm(missingPart(Name.Argument, step, element));
      element = arg(element, clamped(step) - 1);
    }
  }
  return element;
}

/** The result is the last argument. The path is a list of the positions that lead to the key of an element. */
export function sort(list: Cell, path: Cell, sign: i32, dropsEqual: boolean): Ref {
  if (requireList(list) !== 0) return Stub.Throw;
  const count = listLength;
  if (requireResultList(argument(runningArity() - 1)) !== 0) return Stub.Throw;
  beginSort(count);
  for (; list !== Known.Nil; list = tailOf(list)) {
    const element = headOf(list);
    const key = path === Known.Nil ? element : keyOf(element, path);
    if (key === 0) return Stub.Throw;
    addEntry(key, element);
  }
  return answer(runningArity() - 1, finishSort(sign, dropsEqual));
}

export function keySort(pairs: Cell, result: Cell): Ref {
  if (requireResultList(result) !== 0) return Stub.Throw;
  for (; get(Reg.Iso) !== 0 && isListCell(result); result = tailOf(result)) {
    if (!isVariable(headOf(result)) && keyOf(headOf(result), BY_PAIR) === 0) return Stub.Throw;
  }
  return sort(pairs, BY_PAIR, 1, false);
}

/** The key is 0 for the whole element, the position of an argument or the key of a dict, or a list of those. */
export function sortBy(key: Cell, order: Cell, list: Cell): Ref {
  const path = key === smallInteger(0) ? Known.Nil : isListCell(key) ? key : cons(key, Known.Nil);
  if (requireList(path) !== 0) return Stub.Throw;
  for (let rest = path; rest !== Known.Nil; rest = tailOf(rest)) {
    if (isAtom(headOf(rest))) continue;
    if (!isInteger(headOf(rest))) return expected(Name.SortKey, headOf(rest));
    if (clamped(headOf(rest)) < 1) return domainError(Name.NotLessThanOne, headOf(rest));
  }
  if (!isAtom(order)) return expected(Name.Atom, order);
  switch (order >>> 6) {
    case Name.Less:
    case Name.Before:
      return sort(list, path, 1, true);
    case Name.AtMost:
    case Name.NotAfter:
      return sort(list, path, 1, false);
    case Name.Greater:
    case Name.After:
      return sort(list, path, -1, true);
    case Name.AtLeast:
    case Name.NotBefore:
      return sort(list, path, -1, false);
  }
  return domainError(Name.Order, order);
}
