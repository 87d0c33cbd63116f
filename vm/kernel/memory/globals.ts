// Global variables. Each is a word of the frozen heap, which holds `UNSET` while it has no value.
//
// A value that backtracking takes back is local to a set of stacks, and hides the one that all sets share.
import { Header } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { allocate } from './heap.js';
import { firstRow, lastRow, lookUp, newMap, put, ROW } from './maps.js';
import { codeAt, textOf } from './texts.js';
import { freeze } from './trail.js';
import { field, get, setValue, valueOf } from './words.js';

/** No term is this cell. */
export const UNSET: Cell = Header.Unset;
const DOLLAR: i32 = 36;

/** From a key to the reference to its word, as is the map in `Reg.Locals`. */
export let shared: Ref = 0;
/** The words below `Reg.Floor` that were overwritten without the trail. */
export let remembered: Ref = 0;

export function openGlobals(): void {
  shared = newMap();
  remembered = newMap();
}

/** Zero if there is none. */
export function findLocal(key: Cell): Cell {
  return lookUp(get(Reg.Locals), key);
}

/** The map that has the value of an atom, or would get one that lasts. The system's own names are always shared. */
export function homeOf(key: Cell): Ref {
  const local = findLocal(key);
  const isOwn = get(Reg.HasOwnGlobals) !== 0 && codeAt(textOf(key), 0) !== DOLLAR;
  return isOwn || (local !== 0 && valueOf(local) !== UNSET) ? get(Reg.Locals) : shared;
}

export function makeGlobal(map: Ref, key: Cell): Cell {
  let place = lookUp(map, key);
  if (place !== 0) return place;
  place = allocate(1);
  setValue(place, UNSET);
  freeze();
  put(map, key, place);
  return place;
}

export function makeLocal(key: Cell): Cell {
  return makeGlobal(get(Reg.Locals), key);
}

export function inheritLocals(map: Ref): void {
  for (let row = firstRow(map); row <= lastRow(map); row += ROW) {
    if (field(row, 0) !== 0) setValue(makeLocal(field(row, 0)), valueOf(field(row, 1)));
  }
}

/** Overwrites a word with a term that is on the heap, in a way that backtracking does not undo. */
export function linkForGood(place: Cell, value: Cell): void {
  freeze();
  if (get(Reg.Floor) !== 0) put(remembered, place, 1);
  setValue(place, value);
}
