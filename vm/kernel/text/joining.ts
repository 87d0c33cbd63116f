// Measuring and joining texts.
import { isListCell, isString, isVariable, Known, smallInteger, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import type { Ref } from '../abi/layout.js';
import { Name } from '../abi/names.js';
import { Stub } from '../abi/opcodes.js';
import { Form } from '../abi/texts.js';
import { answer, mustBeStrict, requireList, requireNatural } from '../builtins/arguments.js';
import { expected, instantiationError, outcome } from '../control/errors.js';
import { headOf, skipList, tailOf } from '../memory/heap.js';
import { isInteger } from '../numbers/boxes.js';
import { formOfList, symbolOfAtomic, tagFor, unifyPart } from './forms.js';
import { cutFrom } from './parts.js';
import { addToJoin, beginPieces, join } from './pieces.js';
import { Accept, deliver, read, readPiece } from './readers.js';
import { occursAt, sizeOf } from './search.js';
import { splitAtom } from './splitting.js';

export function measure(text: Cell, accept: Accept, length: Cell): Ref {
  const symbol = read(text, accept, Name.Text);
  if (symbol === 0) return Stub.Throw;
  if (!isVariable(length)) {
    if (!isInteger(length)) return expected(Name.Integer, length);
    if (mustBeStrict() && requireNatural(length) !== 0) return Stub.Throw;
  }
  return answer(1, smallInteger(sizeOf(symbol)));
}

/** A string if any is one, else a list if any is one, else an atom. */
export function commonForm(a: Cell, b: Cell, c: Cell): Form {
  if (isString(a) || isString(b) || isString(c)) return Form.String;
  const list = isListCell(a) ? a : isListCell(b) ? b : c;
  return isListCell(list) ? formOfList(list) : Form.Atom;
}

export function concatenate(left: Cell, right: Cell, result: Cell, accept: Accept, form: Form): Ref {
  if (isVariable(result) && (isVariable(left) || isVariable(right))) return instantiationError();
  const type = accept === Accept.Text ? Name.Text : Name.Atomic;
  if (!isVariable(left) && (left = readPiece(left, accept, type)) === 0) return Stub.Throw;
  if (!isVariable(right) && (right = readPiece(right, accept, type)) === 0) return Stub.Throw;
  if (isVariable(result)) {
    beginPieces();
    addToJoin(left);
    addToJoin(right);
    return deliver(result, join(tagFor(form)), form);
  }
  const whole = read(result, accept, type);
  if (whole === 0) return Stub.Throw;
  const front = symbolOfAtomic(left);
  const back = symbolOfAtomic(right);
  if (front === 0 && back === 0) return cutFrom(whole, form, 0);
  const cut = front === 0 ? sizeOf(whole) - sizeOf(back) : sizeOf(front);
  if (front !== 0 && !occursAt(whole, front, 0)) return Stub.Fail;
  if (back === 0) return outcome(unifyPart(right, whole, cut, sizeOf(whole) - cut, form));
  if (cut + sizeOf(back) !== sizeOf(whole) || !occursAt(whole, back, cut)) return Stub.Fail;
  return outcome(front !== 0 || unifyPart(left, whole, 0, cut, form));
}

/** The separator is a symbol, or zero. The result is the argument at `position`. */
export function joinList(list: Cell, separator: Cell, position: i32, tag: Tag = Tag.Atom): Ref {
  if (requireList(list) !== 0) return Stub.Throw;
  beginPieces();
  for (; list !== Known.Nil; list = tailOf(list)) {
    if (readPiece(headOf(list), Accept.Atomic, Name.Text) === 0) return Stub.Throw;
    addToJoin(headOf(list));
    if (separator !== 0 && tailOf(list) !== Known.Nil) addToJoin(separator);
  }
  return answer(position, join(tag));
}

export function joinOrSplit(list: Cell, given: Cell, whole: Cell): Ref {
  const separator = read(given, Accept.Atomic, Name.Text);
  if (separator === 0) return Stub.Throw;
  const end = skipList(list);
  let isOpen = isVariable(end);
  if (end === Known.Nil)
    for (let rest = list; rest !== end && !isOpen; rest = tailOf(rest)) isOpen = isVariable(headOf(rest));
  return isOpen ? splitAtom(whole, separator) : joinList(list, separator, 2);
}
