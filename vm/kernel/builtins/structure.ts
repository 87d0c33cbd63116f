// Taking terms apart, and building them.
import { Header, isAtom, isAtomic, isCompound, isListCell, isVariable, Known, smallInteger } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { functorNamed, Name } from '../abi/names.js';
import { Stub } from '../abi/opcodes.js';
import {
  domainError,
  expected,
  instantiationError,
  noTerm,
  representationError,
  typeError,
} from '../control/errors.js';
import { callSystem } from '../control/procedures.js';
import {
  argumentsOf,
  arityOf,
  cons,
  functorOf,
  headOf,
  isAttributed,
  listLength,
  openCompound,
} from '../memory/heap.js';
import { openList, placeOf, setItem, skipList, tailOf } from '../memory/heap.js';
import { functorName, makeFunctor } from '../memory/texts.js';
import { bind } from '../memory/trail.js';
import { get, setValue, setWord, spend, word, X } from '../memory/words.js';
import { bitsOf, headerOf, isInteger, numberCell } from '../numbers/boxes.js';
import { unifyResult } from '../terms/unify.js';
import { dropMarked, findVariables, listMarked, markedAt, markedCount } from '../terms/walk.js';
import { answer, clamped, mustBeStrict, requireList, requireNatural, requirePartialList } from './arguments.js';
import { requireResultList, runningArity } from './arguments.js';

/** The flag `max_arity` under ISO. Otherwise only memory limits an arity. */
const ISO_MAX_ARITY: i32 = 1 << 20;

function nameOf(term: Cell): Cell {
  return isCompound(term) ? functorName(functorOf(term)) : term;
}

/** Unifies the first argument with a compound term, whose arguments are those of a list, or else new variables. */
function build(name: Cell, arity: i32, items: Cell): Ref {
  if (!isAtom(name)) return expected(Name.Atom, name);
  if (arity > ISO_MAX_ARITY && mustBeStrict()) return representationError(Name.MaxArity);
  const term = openCompound(makeFunctor(name, arity));
  for (let i = 0; i < arity; i++) {
    setValue(placeOf(term, i), items === 0 ? placeOf(term, i) : headOf(items));
    if (items !== 0) items = tailOf(items);
  }
  spend(arity);
  return answer(0, term);
}

function argumentList(term: Cell): Cell {
  const list = openList(arityOf(term), Known.Nil);
  for (let i = arityOf(term) - 1; i >= 0; i--) setItem(list, i, word(argumentsOf(term), i));
  return list;
}

export function functor(term: Cell, name: Cell, arity: Cell): Ref {
  if (!isVariable(term)) return unifyResult(name, nameOf(term)) ? answer(2, smallInteger(arityOf(term))) : Stub.Fail;
  if (isVariable(arity)) return instantiationError();
  if (!isAtomic(name)) return expected(Name.Atomic, name);
  if (requireNatural(arity) !== 0) return Stub.Throw;
  return clamped(arity) === 0 ? answer(0, name) : build(name, clamped(arity), 0);
}

export function argumentOf(position: Cell, term: Cell): Ref {
  if (!isCompound(term)) return expected(Name.Compound, isVariable(position) && get(Reg.Iso) !== 0 ? position : term);
  if (isVariable(position) && !mustBeStrict()) return callSystem(Name.EachArgument, 3);
  if (requireNatural(position) !== 0) return Stub.Throw;
  const n = clamped(position);
  return n >= 1 && n <= arityOf(term) ? answer(2, word(argumentsOf(term), n - 1)) : Stub.Fail;
}

export function univ(term: Cell, list: Cell): Ref {
  if (!isVariable(term)) {
    if ((get(Reg.Iso) !== 0 || !isListCell(list)) && requirePartialList(list) !== 0) return Stub.Throw;
    return answer(1, cons(nameOf(term), argumentList(term)));
  }
  if (requireList(list) !== 0) return Stub.Throw;
  if (listLength === 0) return domainError(Name.NonEmptyList, list);
  if (listLength > 1) return build(headOf(list), listLength - 1, tailOf(list));
  return isAtomic(headOf(list)) ? answer(0, headOf(list)) : expected(Name.Atomic, headOf(list));
}

export function compoundNameArity(term: Cell, name: Cell, arity: Cell): Ref {
  if (isCompound(term)) return functor(term, name, arity);
  if (!isVariable(term)) return typeError(Name.Compound, term);
  if (!isAtom(name)) return expected(Name.Atom, name);
  return requireNatural(arity) === 0 ? build(name, clamped(arity), 0) : Stub.Throw;
}

export function compoundNameArguments(term: Cell, name: Cell, list: Cell): Ref {
  if (isVariable(term)) return requireList(list) === 0 ? build(name, listLength, list) : Stub.Throw;
  if (!isCompound(term)) return typeError(Name.Compound, term);
  return unifyResult(name, nameOf(term)) ? answer(2, argumentList(term)) : Stub.Fail;
}

export function length(list: Cell, count: Cell): Ref {
  if (!isVariable(count) && requireNatural(count) !== 0) return Stub.Throw;
  const end = skipList(list);
  const known = listLength;
  if (end === Known.Nil) return answer(1, smallInteger(known));
  if (!isVariable(end)) return typeError(Name.List, list);
  // No list is its own length, however long it grows.
  if (end === count) return Stub.Fail;
  setWord(X, 0, end);
  if (!isVariable(count))
    return clamped(count) < known ? Stub.Fail : answer(0, openList(clamped(count) - known, Known.Nil));
  setWord(X, 1, smallInteger(known));
  setWord(X, 2, count);
  return callSystem(Name.GrowList, 3);
}

export function termVariables(term: Cell, list: Cell, tail: Cell): Ref {
  if (runningArity() === 2 && requireResultList(list) !== 0) return Stub.Throw;
  findVariables(term, false);
  return answer(1, listMarked(tail));
}

/** Returns the next number, or 0 after an error. */
export function numberVariables(term: Cell, start: Cell): Cell {
  if (!isInteger(start) || headerOf(start) === Header.Big) return noTerm(expected(Name.Integer, start));
  findVariables(term, false);
  const count = markedCount();
  let isPlain = true;
  for (let i = 0; i < count; i++) if (isAttributed(markedAt(i))) isPlain = false;
  for (let i = 0; i < count && isPlain; i++) {
    const numbered = openCompound(functorNamed(Name.NumberedVariable, 1));
    setValue(placeOf(numbered, 0), numberCell(Header.Long, bitsOf(start) + (i as i64)));
    bind(markedAt(i), numbered);
  }
  dropMarked();
  return isPlain ? numberCell(Header.Long, bitsOf(start) + (count as i64)) : noTerm(typeError(Name.FreeOfAttvar, term));
}
