// Reads the entries of a set: one, or on backtracking all the answers of a complete table.
import { isBox, isCompound, isListCell, isVariable } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import type { Address, Ref } from '../abi/layout.js';
import { Stub } from '../abi/opcodes.js';
import { Answer, Entry, Role, Variants } from '../abi/variants.js';
import { outcome } from '../control/errors.js';
import { argument, deref, headOf, tailOf } from '../memory/heap.js';
import { popChoice, pushChoice } from '../memory/stack.js';
import { bindInline } from '../memory/trail.js';
import { field, setWord, STEP, valueOf, word, WORD, X } from '../memory/words.js';
import { loadImage } from '../terms/copy.js';
import { unifyResult } from '../terms/unify.js';
import { delay } from './delays.js';

/** What the choice point on a table holds after its one argument, the template. None of these words is a cell. */
export const enum Reader {
  Table,
  /** The first entry that it has not seen, or the consumer that it feeds. */
  Next,
  /** Where the table ended when the call began. A monotonic one may grow later. */
  End,
  /** The header of the predicate that errors are blamed on. */
  Owner,
  Role,
  Size,
}

/** It holds until the set grows. @inline */
export function entryAt(variants: Ref, entry: i32): Ref {
  return field(variants, Variants.Entries) + entry;
}

/** @inline */
export function entryAfter(variants: Ref, entry: i32): i32 {
  return entry + WORD * (Entry.Image + field(entryAt(variants, entry), Entry.Size));
}

/** The first current answer at or after an entry, which must exist. */
export function currentAnswer(table: Ref, entry: i32): i32 {
  while (field(entryAt(table, entry), Entry.Value) === Answer.Replaced) entry = entryAfter(table, entry);
  return entry;
}

/** Unifies the items of a list with fresh copies of the roots of an entry. */
export function unifyEntry(variants: Ref, entry: i32, list: Cell): boolean {
  const at = entryAt(variants, entry);
  let base: Cell = 0;
  for (let i = 0; isListCell(list); i++) {
    let cell = field(at, Entry.Image + i);
    if (isCompound(cell) || isVariable(cell) || isBox(cell)) {
      if (base === 0) base = loadImage(at + WORD * Entry.Image, field(at, Entry.Size));
      cell = deref(valueOf(base + STEP * i));
    }
    const item = headOf(list);
    if (base === 0 && isVariable(item)) bindInline(item, cell);
    else if (!unifyResult(item, cell)) return false;
    list = tailOf(list);
  }
  return true;
}

/** As `unifyEntry`, for a call that rests on the answer from now on. @inline */
function readInline(table: Ref, entry: i32, template: Cell): boolean {
  const literal = field(entryAt(table, entry), Entry.Value);
  if (literal >= Answer.FirstLiteral) delay(literal, template);
  return unifyEntry(table, entry, template);
}

export function readEntry(table: Ref, entry: i32, template: Cell): boolean {
  return readInline(table, entry, template);
}

/** Pushes a choice point for the answers from `next` on, if any. The table is not freed while that is there. */
export function pushReader(table: Ref, next: i32, template: Cell, owner: Ref, role: Role): void {
  const first = word(X);
  setWord(X, 0, template);
  const reader = pushChoice(Stub.NextAnswer, Reader.Size);
  setWord(X, 0, first);
  setWord(reader, Reader.Table, table);
  setWord(reader, Reader.Next, next);
  setWord(reader, Reader.End, field(table, Variants.End));
  setWord(reader, Reader.Owner, owner);
  setWord(reader, Reader.Role, role);
}

/** Unifies a template with the first answer, and with the others on backtracking. The last leaves no choice point. */
export function readAnswers(table: Ref, template: Cell, owner: Ref): boolean {
  if (field(table, Variants.End) === 0) return false;
  const first = currentAnswer(table, 0);
  const next = entryAfter(table, first);
  if (next < field(table, Variants.End)) pushReader(table, next, template, owner, Role.Reader);
  return readInline(table, first, template);
}

/** After backtracking to a reader. */
export function readOn(reader: Address): Ref {
  const table = word(reader, Reader.Table);
  const end = word(reader, Reader.End);
  if (word(reader, Reader.Next) === end) {
    popChoice();
    return Stub.Fail;
  }
  const entry = currentAnswer(table, word(reader, Reader.Next));
  setWord(reader, Reader.Next, entryAfter(table, entry));
  if (word(reader, Reader.Next) === end) popChoice();
  return outcome(readInline(table, entry, argument(0)));
}
