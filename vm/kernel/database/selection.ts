// Choosing among the linked clauses of a predicate by their keys: see `Selection`.
import type { Address } from '../abi/layout.js';
import { Hash, Row, Selection } from '../abi/opcodes.js';
import { word, WORD } from '../memory/words.js';
import { keyAtPath, NO_KEY } from './keys.js';

const ROW: i32 = WORD * Row.Size;

/** The row of the candidate after the one that `select` returned, or zero. */
export let laterRow: Address = 0;

/** @inline */
function clashes(row: Address, position: i32, key: i32): boolean {
  const own = word(row, Row.Keys + position);
  return own !== key && own !== NO_KEY && key !== NO_KEY;
}

/** The first row from this one on whose clause is a candidate, or zero. */
export function select(selection: Address, row: Address): Address {
  let first = NO_KEY;
  let second = NO_KEY;
  let third = NO_KEY;
  for (let i = 0; i < Selection.MaxPaths && word(selection, Selection.Paths + i) !== 0; i++) {
    const key = keyAtPath(word(selection, Selection.Paths + i));
    if (i === 0) first = key;
    else if (i === 1) second = key;
    else third = key;
  }
  let found: Address = 0;
  for (; word(row, Row.Clause) !== 0; row += ROW) {
    if (clashes(row, 0, first) || clashes(row, 1, second) || clashes(row, 2, third)) continue;
    if (found !== 0) {
      laterRow = row;
      return found;
    }
    found = row;
  }
  laterRow = 0;
  return found;
}

/** The position for a key in the operands of SwitchOnKey. @inline */
export function switchOn(operands: Address, key: i32): i32 {
  const mask = word(operands);
  let slot = ((key * Hash.Multiplier) >>> 16) & mask;
  while (word(operands + WORD, 2 * slot) !== key && word(operands + WORD, 2 * slot) !== 0) slot = (slot + 1) & mask;
  return word(operands + 2 * WORD, 2 * slot);
}
