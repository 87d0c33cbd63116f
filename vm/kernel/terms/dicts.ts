// Reads dicts, whose form vm/code/dict.ts describes. Entries are counted from 0.
import { isAtom, isBox, isSmallInteger, isStructure, Header } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { atomNamed, Name } from '../abi/names.js';
import { arg, arityOf, structureFunctor } from '../memory/heap.js';
import { compareTexts, functorName } from '../memory/texts.js';
import { bitsOf, headerOf } from '../numbers/boxes.js';
import { compare } from './compare.js';

/** Among so few keys, looking for the same cell is quicker than comparing texts. */
const FEW_KEYS: i32 = 24;
const KEY_BOUND: i64 = (1 as i64) << 56;

export function isDict(cell: Cell): boolean {
  return isStructure(cell) && functorName(structureFunctor(cell)) === atomNamed(Name.Dict) && (arityOf(cell) & 1) === 1;
}

export function isKey(cell: Cell): boolean {
  if (isAtom(cell) || isSmallInteger(cell)) return true;
  return isBox(cell) && headerOf(cell) === Header.Long && bitsOf(cell) >= -KEY_BOUND && bitsOf(cell) < KEY_BOUND;
}

export function entryCount(dict: Cell): i32 {
  return arityOf(dict) >> 1;
}

export function keyAt(dict: Cell, entry: i32): Cell {
  return arg(dict, 2 * entry + 2);
}

export function valueAt(dict: Cell, entry: i32): Cell {
  return arg(dict, 2 * entry + 1);
}

export function orderOfKeys(a: Cell, b: Cell): i32 {
  if (a === b) return 0;
  if (isSmallInteger(a & b)) return (a >> 1) - (b >> 1);
  return isAtom(a) && isAtom(b) ? compareTexts(a, b) : compare(a, b);
}

/** The entry that has the key, or else the complement of the place where it belongs. */
export function findKey(dict: Cell, key: Cell): i32 {
  let low = 0;
  let high = entryCount(dict);
  if (high <= FEW_KEYS) for (let entry = 0; entry < high; entry++) if (keyAt(dict, entry) === key) return entry;
  while (low < high) {
    const middle = (low + high) >> 1;
    const order = orderOfKeys(keyAt(dict, middle), key);
    if (order === 0) return middle;
    if (order < 0) low = middle + 1;
    else high = middle;
  }
  return ~low;
}
