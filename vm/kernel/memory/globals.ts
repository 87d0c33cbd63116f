// Global variables. Each is a word of the frozen heap, which holds `UNSET` while it has no value.
import { Header } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { allocate } from './heap.js';
import { lookUp, newMap, put } from './maps.js';
import { freeze } from './trail.js';
import { get, setValue } from './words.js';

/** No term is this cell. */
export const UNSET: Cell = Header.Unset;

/** From a key to the reference to its word. */
export let globals: Ref = 0;
/** The words below the innermost query that were overwritten without the trail. */
export let remembered: Ref = 0;

export function openGlobals(): void {
  globals = newMap();
  remembered = newMap();
}

/** Zero if there is none. */
export function findGlobal(key: Cell): Cell {
  return lookUp(globals, key);
}

export function makeGlobal(key: Cell): Cell {
  let place = findGlobal(key);
  if (place !== 0) return place;
  place = allocate(1);
  setValue(place, UNSET);
  freeze();
  put(globals, key, place);
  return place;
}

/** Overwrites a word with a term that is on the heap, in a way that backtracking does not undo. */
export function linkForGood(place: Cell, value: Cell): void {
  freeze();
  if (get(Reg.IsNested) !== 0) put(remembered, place, 1);
  setValue(place, value);
}
