// Assignment: to arguments and to global variables, undone on backtracking or not.
import { isAtom, isBox, isCompound, isVariable } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import type { Ref } from '../abi/layout.js';
import { atomNamed, Name } from '../abi/names.js';
import { Stub } from '../abi/opcodes.js';
import { expected, outcome, throwError, typeError } from '../control/errors.js';
import { homeOf, linkForGood, makeGlobal, makeLocal, UNSET } from '../memory/globals.js';
import { arityOf, compound, placeOf } from '../memory/heap.js';
import { lookUp, remove } from '../memory/maps.js';
import { assign } from '../memory/trail.js';
import { setValue, valueOf } from '../memory/words.js';
import { isInteger } from '../numbers/boxes.js';
import { Copy, copyTerm } from '../terms/copy.js';
import { unify } from '../terms/unify.js';
import { answer, clamped } from './arguments.js';

export const enum Lasting {
  UntilBacktracking,
  AsCopy,
  AsLink,
}

function overwrite(place: Cell, value: Cell, lasting: Lasting): Ref {
  if (lasting === Lasting.UntilBacktracking) assign(place, value);
  else if (!isVariable(value) && !isCompound(value) && !isBox(value)) setValue(place, value);
  else linkForGood(place, lasting === Lasting.AsCopy ? copyTerm(value, Copy.Attributes) : value);
  return Stub.Proceed;
}

export function setArgument(position: Cell, term: Cell, value: Cell, lasting: Lasting): Ref {
  if (!isInteger(position)) return expected(Name.Integer, position);
  if (!isCompound(term)) return expected(Name.Compound, term);
  const n = clamped(position);
  if (n < 0) return typeError(Name.NotLessThanZero, position);
  if (n === 0 || n > arityOf(term)) return Stub.Fail;
  const place = placeOf(term, n - 1);
  if (lasting === Lasting.UntilBacktracking && valueOf(place) === place) return outcome(unify(place, value));
  return overwrite(place, value, lasting);
}

export function setGlobal(key: Cell, value: Cell, lasting: Lasting): Ref {
  if (!isAtom(key)) return expected(Name.Atom, key);
  return overwrite(
    lasting === Lasting.UntilBacktracking ? makeLocal(key) : makeGlobal(homeOf(key), key),
    value,
    lasting,
  );
}

/** Zero if it has none. */
export function globalValue(key: Cell): Cell {
  const place = lookUp(homeOf(key), key);
  return place === 0 || valueOf(place) === UNSET ? 0 : valueOf(place);
}

export function getGlobal(key: Cell): Ref {
  if (!isAtom(key)) return expected(Name.Atom, key);
  const value = globalValue(key);
  return value === 0 ? throwError(compound(Name.ExistenceError, atomNamed(Name.Variable), key)) : answer(1, value);
}

export function deleteGlobal(key: Cell): Ref {
  if (!isAtom(key)) return expected(Name.Atom, key);
  remove(homeOf(key), key);
  // That may have brought a shared value to light.
  remove(homeOf(key), key);
  return Stub.Proceed;
}
