// How a walk ends on a cyclic term, and stays linear on one that shares its parts.
//
// A walk has a budget of arguments. Each time that runs out it notes the compound term at hand, which costs a tree
// next to nothing. Once it meets a noted term again, or has taken more steps than the heap has words, it notes them all.
import { MapWord } from '../abi/layout.js';
import { Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { emptyMap, lookUp, openMap, put } from '../memory/maps.js';
import { allocateUnchecked } from '../memory/store.js';
import { addToField, field, get, setField, spend, WORD } from '../memory/words.js';

export const BUDGET: i32 = 256;

const enum Notes {
  Steps = MapWord.Size,
  /** What the walk gets after a note. */
  Budget,
  Size,
}

/** For the walk over one term, and for that over two, within which the other may run. */
export let singles: Ref = 0;
export let pairs: Ref = 0;

function newNotes(): Ref {
  const notes = openMap(allocateUnchecked(WORD * Notes.Size, true));
  forget(notes);
  return notes;
}

export function openRepeats(): void {
  singles = newNotes();
  pairs = newNotes();
}

export function forget(notes: Ref): void {
  emptyMap(notes);
  setField(notes, Notes.Steps, 0);
  setField(notes, Notes.Budget, BUDGET);
}

/** @inline */
export function endWalk(notes: Ref): void {
  if (field(notes, Notes.Steps) !== 0) forget(notes);
}

/** @inline */
export function nextBudget(notes: Ref): i32 {
  return field(notes, Notes.Budget);
}

export function hasRepeats(notes: Ref): boolean {
  return nextBudget(notes) < 0;
}

/** `left` is what remains of the budget: less than nothing. */
function count(notes: Ref, left: i32, isNew: boolean): boolean {
  const steps = nextBudget(notes) - left + 1;
  spend(steps);
  if (!hasRepeats(notes)) addToField(notes, Notes.Steps, steps);
  if (!isNew || field(notes, Notes.Steps) > get(Reg.H) >> 2) setField(notes, Notes.Budget, -1);
  return isNew;
}

/** False if the term needs no visit, since it has had one. */
export function noteSingle(term: i32, left: i32): boolean {
  const isNew = lookUp(singles, term) === 0;
  if (isNew) put(singles, term, 1);
  return count(singles, left, isNew);
}

/** The pairs whose comparison has begun are assumed equal, and form a union-find forest. */
export function notePair(a: i32, b: i32, left: i32): boolean {
  const first = rootOf(a);
  const second = rootOf(b);
  if (first !== second) put(pairs, first, second);
  return count(pairs, left, first !== second);
}

function rootOf(term: i32): i32 {
  for (let parent = lookUp(pairs, term); parent !== 0; parent = lookUp(pairs, term)) {
    const grandparent = lookUp(pairs, parent);
    if (grandparent === 0) return parent;
    put(pairs, term, grandparent);
    term = grandparent;
  }
  return term;
}
