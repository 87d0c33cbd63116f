// References to clauses: `'$clause'(Number)` names one until it is erased. No number is given out twice.
import { Header } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import type { Ref } from '../abi/layout.js';
import { functorNamed, Name } from '../abi/names.js';
import { Clause, Numbered } from '../abi/tables.js';
import { arg, compound, hasFunctor } from '../memory/heap.js';
import { lookUp, newMap, put, remove, shrinkMap } from '../memory/maps.js';
import { allocateBlock, free } from '../memory/store.js';
import { field, setField, WORD } from '../memory/words.js';
import { bitsOf, headerOf, isInteger, numberCell } from '../numbers/boxes.js';
import { isHeld } from './chains.js';

/** To the entries of `Numbered`: from the low word of the number, and from the clause. */
let byNumber: Ref = 0;
let byClause: Ref = 0;
let count: i64 = 0;

export function openReferences(): void {
  byNumber = newMap();
  byClause = newMap();
  count = 0;
}

function numberOf(entry: Ref): i64 {
  return ((field(entry, Numbered.High) as i64) << 32) | (field(entry, Numbered.Low) as u32 as i64);
}

export function referenceTo(table: Ref, clause: Ref): Cell {
  let entry = lookUp(byClause, clause);
  if (entry === 0) {
    do count++;
    while ((count as i32) === 0 || lookUp(byNumber, count as i32) !== 0);
    if (field(clause, Clause.Died) === 0 || isHeld(clause)) {
      // Not on erasing, which must not run out of memory.
      shrinkMap(byClause);
      shrinkMap(byNumber);
      entry = allocateBlock(WORD * Numbered.Size, false);
      setField(entry, Numbered.Table, table);
      setField(entry, Numbered.Clause, 0);
      setField(entry, Numbered.Low, count as i32);
      setField(entry, Numbered.High, (count >> 32) as i32);
      // If memory runs out on the way, the entry names no clause.
      put(byNumber, count as i32, entry);
      put(byClause, clause, entry);
      setField(entry, Numbered.Clause, clause);
    }
  }
  return compound(Name.ClauseReference, numberCell(Header.Long, entry === 0 ? count : numberOf(entry)));
}

/** Zero if the clause has been erased and is not held, or the term is no reference. */
export function findReferenced(reference: Cell): Ref {
  if (!hasFunctor(reference, functorNamed(Name.ClauseReference, 1))) return 0;
  const number = arg(reference, 0);
  if (!isInteger(number) || headerOf(number) === Header.Big) return 0;
  const entry = lookUp(byNumber, bitsOf(number) as i32);
  return entry !== 0 && numberOf(entry) === bitsOf(number) && field(entry, Numbered.Clause) !== 0 ? entry : 0;
}

/** Gives the number of a clause, if it has one, to its copy. */
export function moveReference(clause: Ref, copy: Ref): void {
  const entry = lookUp(byClause, clause);
  if (entry === 0) return;
  put(byClause, copy, entry);
  remove(byClause, clause);
  setField(entry, Numbered.Clause, copy);
}

export function dropReference(clause: Ref): void {
  const entry = lookUp(byClause, clause);
  if (entry === 0) return;
  remove(byClause, clause);
  remove(byNumber, field(entry, Numbered.Low));
  free(entry);
}
