// Reading and changing the attributes of variables.
import { isAtom, isVariable, Known } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { atomNamed, functorNamed, Name } from '../abi/names.js';
import { Stub } from '../abi/opcodes.js';
import { expected, uninstantiationError } from '../control/errors.js';
import { findLocal, makeLocal } from '../memory/globals.js';
import { arg, cons, hasFunctor, isAttributed, openCompound, placeOf } from '../memory/heap.js';
import { assign } from '../memory/trail.js';
import { get, setValue, valueOf } from '../memory/words.js';
import { attributesOf, LOG, logAttributed, setAttributes } from '../terms/attributes.js';
import { dropMarked, findVariables, markedAt, markedCount } from '../terms/walk.js';
import { answer } from './arguments.js';

const VALUE: i32 = 1;
const MORE: i32 = 2;

/** The attribute before the one that `find` returned, or the last, or zero. */
let previous: Cell = 0;

/** Zero if there is none. A program can make the list cyclic. */
function find(variable: Cell, module: Cell): Cell {
  previous = 0;
  let steps = get(Reg.H) >> 3;
  for (let next = attributesOf(variable); hasFunctor(next, functorNamed(Name.Att, 3)) && steps > 0; steps--) {
    if (arg(next, 0) === module) return next;
    previous = next;
    next = arg(next, MORE);
  }
  return 0;
}

function replaceAfterPrevious(variable: Cell, attributes: Cell): Ref {
  if (previous === 0) setAttributes(variable, attributes);
  else assign(placeOf(previous, MORE), attributes);
  return Stub.Proceed;
}

export function putAttribute(variable: Cell, module: Cell, value: Cell): Ref {
  if (!isVariable(variable)) return uninstantiationError(variable);
  if (!isAtom(module)) return expected(Name.Atom, module);
  logAttributed(variable);
  let attribute = find(variable, module);
  if (attribute !== 0) {
    assign(placeOf(attribute, VALUE), value);
    return Stub.Proceed;
  }
  attribute = openCompound(functorNamed(Name.Att, 3));
  setValue(placeOf(attribute, 0), module);
  setValue(placeOf(attribute, VALUE), value);
  setValue(placeOf(attribute, MORE), Known.Nil);
  return replaceAfterPrevious(variable, attribute);
}

/** Puts an item before the list that is the attribute, or before `[]`. */
export function pushAttribute(variable: Cell, module: Cell, item: Cell): Ref {
  const attribute = find(variable, module);
  return putAttribute(variable, module, cons(item, attribute === 0 ? Known.Nil : arg(attribute, VALUE)));
}

export function getAttribute(variable: Cell, module: Cell): Ref {
  if (!isAtom(module)) return expected(Name.Atom, module);
  const attribute = find(variable, module);
  return attribute === 0 ? Stub.Fail : answer(2, arg(attribute, VALUE));
}

export function deleteAttribute(variable: Cell, module: Cell): Ref {
  if (!isAtom(module)) return expected(Name.Atom, module);
  const attribute = find(variable, module);
  return attribute === 0 ? Stub.Proceed : replaceAfterPrevious(variable, arg(attribute, MORE));
}

export function putAttributes(variable: Cell, attributes: Cell): Ref {
  if (!isVariable(variable)) return uninstantiationError(variable);
  logAttributed(variable);
  setAttributes(variable, attributes);
  return Stub.Proceed;
}

export function swapAttributeLog(next: Cell): Ref {
  if (findLocal(LOG) === 0) setValue(makeLocal(LOG), atomNamed(Name.Off));
  const logged = valueOf(findLocal(LOG));
  assign(findLocal(LOG), next);
  return answer(0, logged);
}

export function attributedVariables(term: Cell): Ref {
  findVariables(term, true);
  let list: Cell = Known.Nil;
  for (let i = markedCount() - 1; i >= 0; i--) if (isAttributed(markedAt(i))) list = cons(markedAt(i), list);
  dropMarked();
  return answer(1, list);
}
