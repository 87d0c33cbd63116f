// Reads and builds the terms on the heap. Functions that inspect a cell take it dereferenced.
import { Header, isListCell, isSmallInteger, isString, isStructure, isVariable, Known, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Invariant } from '../abi/invariants.js';
import { Reg } from '../abi/layout.js';
import type { Address } from '../abi/layout.js';
import { functorNamed } from '../abi/names.js';
import type { Name } from '../abi/names.js';
import { equalBigs, growHeap } from '../host.js';
import { compareTexts, functorArity, makeFunctor } from './texts.js';
import { check, get, isBelow, set, setValue, setWord, signal, spend, STEP, valueOf, word, WORD, X } from './words.js';

/** @inline */
export function derefInline(cell: Cell): Cell {
  while ((cell & Tag.Mask) === Tag.Reference) {
    const next = valueOf(cell);
    if (next === cell) break;
    cell = next;
  }
  return cell;
}

export function deref(cell: Cell): Cell {
  return derefInline(cell);
}

/** An argument of the running built-in, dereferenced. */
export function argument(position: i32): Cell {
  return derefInline(word(X, position));
}

/** The address of the first word of a structure or a list. @inline */
export function startOfCompound(cell: Cell): Address {
  return (cell >>> 1) & ~3;
}

/** The address of its first argument. @inline */
export function argumentsOf(cell: Cell): Address {
  return startOfCompound(cell) + ((cell & Tag.Structure) << 1);
}

/** The reference to an argument, counted from 0. @inline */
export function placeOf(cell: Cell, position: i32): Cell {
  return (argumentsOf(cell) << 1) + STEP * position;
}

/** Dereferenced. */
export function arg(cell: Cell, position: i32): Cell {
  return derefInline(word(argumentsOf(cell), position));
}

/** @inline */
export function structureFunctor(cell: Cell): Cell {
  return word(startOfCompound(cell));
}

/** That of a compound term, or of an atom with arity 0. */
export function functorOf(cell: Cell): Cell {
  if (isStructure(cell)) return structureFunctor(cell);
  return isListCell(cell) ? Known.ListFunctor : makeFunctor(cell, 0);
}

/** @inline */
export function arityOf(cell: Cell): i32 {
  if (isStructure(cell)) return functorArity(structureFunctor(cell));
  return isListCell(cell) ? 2 : 0;
}

/** @inline */
export function hasFunctor(cell: Cell, functor: Cell): boolean {
  return isStructure(cell) && structureFunctor(cell) === functor;
}

/** @inline */
export function boxAddress(box: Cell): Address {
  return (box >>> 4) << 2;
}

/** Of big integers and ratios. */
function equalParts(a: Cell, b: Cell): boolean {
  if (a === b) return true;
  if (isSmallInteger(a | b) || isString(a) !== isString(b)) return false;
  return isString(a) ? compareTexts(a, b) === 0 : equalBigs(a, b);
}

/** Takes the addresses of their headers. */
export function equalBoxes(a: Address, b: Address): boolean {
  if (word(a) !== word(b)) return false;
  if (word(a) < Header.Big) return word(a, 1) === word(b, 1) && word(a, 2) === word(b, 2);
  return equalParts(word(a, 1), word(b, 1)) && equalParts(word(a, 2), word(b, 2));
}

/** The word after a variable that was made since HB may be anything. @inline */
export function isAttributed(cell: Cell): boolean {
  return isVariable(cell) && valueOf(cell + STEP) === Header.Attributes && cell < get(Reg.HB) - 2 * STEP;
}

/** Takes a few words of the margin, so that nothing moves. Returns the reference to the first. @inline */
export function take(words: i32): Cell {
  const start = get(Reg.H);
  set(Reg.H, start + STEP * words);
  if (IS_CHECKED) check(isBelow(get(Reg.H) >>> 1, get(Reg.Store)), Invariant.HeapHasRoom);
  return start;
}

function makeRoom(words: i32): void {
  if (isBelow(get(Reg.HostLimit) >> 3, (get(Reg.H) >> 3) + words)) signal();
  if (isBelow(get(Reg.Store) >>> 2, (get(Reg.H) >> 3) + words + get(Reg.HeapMargin))) growHeap(words);
}

/** Returns the reference to that many new words, which the caller must fill. It never collects, but may move the store. */
export function allocate(words: i32): Cell {
  if (isBelow(get(Reg.Limit) >> 3, (get(Reg.H) >> 3) + words)) makeRoom(words);
  return take(words);
}

export function newVariable(): Cell {
  const variable = allocate(1);
  setValue(variable, variable);
  return variable;
}

/** A compound term whose arguments the caller must fill. */
export function openCompound(functor: Cell): Cell {
  if (functor === Known.ListFunctor) return allocate(2) | Tag.List;
  const start = allocate(1 + functorArity(functor));
  setValue(start, functor);
  return start | Tag.Structure;
}

/** Of two arguments, or of one without `b`. It is built in the margin. */
export function compound(name: Name, a: Cell, b: Cell = 0): Cell {
  const arity = b === 0 ? 1 : 2;
  const start = take(1 + arity);
  setValue(start, functorNamed(name, arity));
  setValue(start + STEP, a);
  if (b !== 0) setValue(start + 2 * STEP, b);
  return start | Tag.Structure;
}

export function cons(head: Cell, tail: Cell): Cell {
  const start = allocate(2);
  setValue(start, head);
  setValue(start + STEP, tail);
  return start | Tag.List;
}

/** A list of new variables. `setItem` gives them values. */
export function openList(length: i32, tail: Cell): Cell {
  if (length === 0) return tail;
  const start = allocate(length << 1);
  const end = get(Reg.H);
  for (let place = start; place !== end; place += 2 * STEP) {
    setValue(place, place);
    setValue(place + STEP, (place + 2 * STEP) | Tag.List);
  }
  setValue(end - STEP, tail);
  spend(length);
  return start | Tag.List;
}

/** @inline */
export function setItem(list: Cell, position: i32, item: Cell): void {
  setWord(startOfCompound(list) + 2 * WORD * position, 0, item);
}

/** @inline */
export function headOf(list: Cell): Cell {
  return derefInline(word(startOfCompound(list)));
}

/** @inline */
export function tailOf(list: Cell): Cell {
  return derefInline(word(startOfCompound(list), 1));
}

/** How many cells `skipList` passed. */
export let listLength: i32 = 0;

/** Follows the tails of a list. The end is `[]` for a proper list, and a list cell for a cyclic one. */
export function skipList(list: Cell): Cell {
  let length = 0;
  // Brent's method: a cycle returns to the cell that was remembered at the last power of two.
  for (let remembered = 0; isListCell(list) && list !== remembered; list = tailOf(list)) {
    if ((++length & (length - 1)) === 0) remembered = list;
  }
  spend((listLength = length));
  return list;
}
