// Walks over one term, from left to right. None recurses, and all end on cyclic terms.
import { isCompound, isVariable, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer } from '../abi/layout.js';
import type { Address } from '../abi/layout.js';
import { isEmpty, pop, push, startOf, topOf, truncate, usedBytes } from '../memory/buffers.js';
import { arg, argumentsOf, arityOf, deref, isAttributed, openList, setItem } from '../memory/heap.js';
import { lookUp, put } from '../memory/maps.js';
import { setValue, spend, STEP, valueOf, word, WORD } from '../memory/words.js';
import { BUDGET, endWalk, forget, hasRepeats, nextBudget, noteSingle, singles } from './repeats.js';

/** No cell that points into the heap has this bit. A variable is bound to a word that has it, for the moment. */
export const MARK: i32 = 1 << 31;

/** Stops at a mark, which it returns. @inline */
export function derefToMark(cell: Cell): Cell {
  while ((cell & (MARK | Tag.Mask)) === Tag.Reference) {
    const next = valueOf(cell);
    if (next === cell) break;
    cell = next;
  }
  return cell;
}

/** @inline */
export function markVariable(variable: Cell, mark: i32): void {
  push(Buffer.Marked, variable);
  setValue(variable, mark | MARK);
}

/** They stay in the buffer, in the order in which they were marked, until `dropMarked`. */
export function unmarkVariables(): void {
  for (let at = startOf(Buffer.Marked); at !== topOf(Buffer.Marked); at += WORD) setValue(word(at), word(at));
}

/** @inline */
export function dropMarked(): void {
  truncate(Buffer.Marked, 0);
}

/** @inline */
export function markedCount(): i32 {
  return usedBytes(Buffer.Marked) >>> 2;
}

/** @inline */
export function markedAt(position: i32): Cell {
  return word(startOf(Buffer.Marked), position);
}

const enum Aim {
  Variable,
  Part,
  Repeat,
  MarkVariables,
  MarkThroughAttributes,
}

/** Whether it met what it aimed at. */
function walk(cell: Cell, aim: Aim, part: Cell): boolean {
  let next: Address = 0;
  let end: Address = 0;
  let budget = BUDGET;
  while (true) {
    cell = derefToMark(cell);
    if (cell === part) break;
    if (isCompound(cell)) {
      const arity = arityOf(cell);
      let isNew = true;
      if ((budget -= arity) < 0) {
        isNew = noteSingle(cell, budget);
        budget = nextBudget(singles);
        if (aim === Aim.Repeat && hasRepeats(singles)) break;
      }
      if (isNew) {
        if (next !== end) {
          push(Buffer.Pending, next);
          push(Buffer.Pending, end);
        }
        next = argumentsOf(cell);
        end = next + WORD * arity;
      }
    } else if (isVariable(cell) && cell > 0) {
      if (aim === Aim.Variable) break;
      if (aim >= Aim.MarkVariables) {
        const goesOn = aim === Aim.MarkThroughAttributes && isAttributed(cell);
        markVariable(cell, 0);
        if (goesOn) {
          cell = valueOf(cell + 2 * STEP);
          continue;
        }
      }
    }
    if (next === end) {
      if (isEmpty(Buffer.Pending)) {
        endWalk(singles);
        return false;
      }
      end = pop(Buffer.Pending);
      next = pop(Buffer.Pending);
    }
    cell = word(next);
    next += WORD;
  }
  truncate(Buffer.Pending, 0);
  endWalk(singles);
  return true;
}

export function isGround(term: Cell): boolean {
  return !walk(term, Aim.Variable, 0);
}

export function contains(term: Cell, part: Cell): boolean {
  return walk(term, Aim.Part, part);
}

/** Leaves its variables in the buffer Marked, unmarked, in the order of their first occurrence. */
export function findVariables(term: Cell, throughAttributes: boolean): void {
  walk(term, throughAttributes ? Aim.MarkThroughAttributes : Aim.MarkVariables, 0);
  unmarkVariables();
}

/** Empties the buffer Marked into a list. */
export function listMarked(tail: Cell): Cell {
  const list = openList(markedCount(), tail);
  for (let i = markedCount() - 1; i >= 0; i--) setItem(list, i, markedAt(i));
  dropMarked();
  return list;
}

/** False only if the term is a tree, or nearly so. */
function mayRepeat(term: Cell): boolean {
  return walk(term, Aim.Repeat, 0);
}

const enum Visit {
  Open = 1,
  Finished,
  Entry,
}

/** Leaves in the buffer Sorted the compound terms that a cycle returns to. Cutting the term at these leaves it finite. */
export function findCycles(term: Cell): void {
  truncate(Buffer.Sorted, 0);
  if (!mayRepeat(term)) return;
  // A negative item closes that term.
  push(Buffer.Pending, deref(term));
  while (!isEmpty(Buffer.Pending)) {
    const cell = pop(Buffer.Pending);
    const visit = cell < 0 ? 0 : lookUp(singles, cell);
    if (cell < 0) put(singles, -cell, Visit.Finished);
    else if (visit === Visit.Open) {
      put(singles, cell, Visit.Entry);
      push(Buffer.Sorted, cell);
    } else if (visit === 0) {
      put(singles, cell, Visit.Open);
      push(Buffer.Pending, -cell);
      spend(arityOf(cell));
      for (let i = arityOf(cell) - 1; i >= 0; i--) if (isCompound(arg(cell, i))) push(Buffer.Pending, arg(cell, i));
    }
  }
  forget(singles);
}

export function isCyclic(term: Cell): boolean {
  findCycles(term);
  return !isEmpty(Buffer.Sorted);
}
