// Attributed variables. Their attributes are `att(Module, Value, More)` or `[]`.
//
//   | variable | header | attributes |
import { Header, Known } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Reg } from '../abi/layout.js';
import { atomNamed, Name } from '../abi/names.js';
import { expectAttributes } from '../host.js';
import { allocate, cons, deref, isAttributed, newVariable } from '../memory/heap.js';
import { findLocal } from '../memory/globals.js';
import { assign, bind } from '../memory/trail.js';
import { get, set, setValue, STEP, valueOf } from '../memory/words.js';

export const ATTRIBUTES: i32 = 2 * STEP;
/** The key of a global that lists the variables that got attributes within call_residue_vars/2, or is `off`. */
export const LOG: Cell = 1;

let hasAttributes = false;

/** Those of an unbound variable, or `[]`. */
export function attributesOf(variable: Cell): Cell {
  return isAttributed(variable) ? deref(valueOf(variable + ATTRIBUTES)) : Known.Nil;
}

/** Until backtracking. With `[]` it becomes a plain variable again. */
export function setAttributes(variable: Cell, attributes: Cell): void {
  if (isAttributed(variable)) {
    if (attributes === Known.Nil) assign(variable, newVariable());
    else assign(variable + ATTRIBUTES, attributes);
  } else if (attributes !== Known.Nil) {
    if (!hasAttributes) expectAttributes();
    hasAttributes = true;
    const start = allocate(3);
    setValue(start, start);
    setValue(start + STEP, Header.Attributes);
    setValue(start + ATTRIBUTES, attributes);
    bind(variable, start);
    set(Reg.HB, get(Reg.H));
  }
}

export function logAttributed(variable: Cell): void {
  const log = findLocal(LOG);
  if (log !== 0 && deref(valueOf(log)) !== atomNamed(Name.Off)) assign(log, cons(variable, valueOf(log)));
}
