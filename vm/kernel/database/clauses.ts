// Making tables, and adding and erasing their clauses.
import { Known } from '../abi/cells.js';
import { Buffer } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { Head, Op } from '../abi/opcodes.js';
import { Chain, Clause, Link, Table, Trait, Use, Watch } from '../abi/tables.js';
import { noteChange } from '../host.js';
import { startOf, usedBytes } from '../memory/buffers.js';
import { allocateBlock, allocateUnchecked, clear, sizeOfBlock } from '../memory/store.js';
import { addressOf, addToField, copyWords, field, setField, setWord, WORD } from '../memory/words.js';
import { addLink, isHeld, openChain } from './chains.js';
import { addToIndex, Index, removeFromIndex, returnToIndex } from './indexes.js';
import { signatureOf } from './keys.js';
import { markDirty, renumberIfDue } from './purge.js';
import { dropReference } from './references.js';

/** A transaction is open, so the clauses of dynamic predicates are held as they change. */
let isHolding = false;

export function holdChanges(isOn: boolean): void {
  isHolding = isOn;
}

/** @inline */
function holdIfAsked(table: Ref, clause: Ref): void {
  if (isHolding && field(field(table, Table.Owner), Head.Table) === table)
    setField(clause, Clause.Traits, field(clause, Clause.Traits) | Trait.IsHeld);
}

/** @inline */
function nextGeneration(table: Ref): i32 {
  addToField(table, Table.Generation, field(table, Table.Generation) === -1 ? 2 : 1);
  return field(table, Table.Generation);
}

/** It is never freed. */
export function newTable(owner: Ref, arity: i32): Ref {
  const table = openChain(clear(allocateUnchecked(WORD * Table.Size, true), WORD * Table.Size));
  setField(table, Table.Arity, arity);
  setField(table, Table.Owner, owner);
  setField(table, Table.Entry, Op.Search);
  setField(table, Table.Entry + 1, table);
  setField(table, Table.Retry - 1, arity);
  setField(table, Table.Retry, Op.NextClause);
  setField(table, Table.Retry + 1, Use.Call);
  return table;
}

/** @inline */
export function isRule(table: Ref, clause: Ref): boolean {
  return field(clause, Clause.Image + field(table, Table.Arity)) !== Known.True;
}

export function rulesMention(table: Ref, cell: i32): boolean {
  for (let clause = field(table, Chain.First); clause !== 0; clause = field(clause, Link.Next)) {
    for (let i = isRule(table, clause) ? field(clause, Clause.Words) - 1 : -1; i >= 0; i--) {
      if (field(clause, Clause.Image + i) === cell) return true;
    }
  }
  return false;
}

/** Adds the image in the buffer Image. If memory runs out on the way, the table is as it was, less its indexes. */
export function addClause(table: Ref, atFront: boolean, traits: i32): Ref {
  renumberIfDue(table);
  const words = usedBytes(Buffer.Image) >>> 2;
  const clause = allocateBlock(WORD * (Clause.Image + words), false);
  const end = atFront ? Table.Oldest : Table.Newest;
  addToField(table, end, atFront ? -1 : 1);
  const fields = addressOf(clause);
  const image = fields + WORD * Clause.Image;
  const arity = field(table, Table.Arity);
  setWord(fields, Link.Clause, clause);
  setWord(fields, Link.Since, 0);
  setWord(fields, Clause.Order, field(table, end));
  setWord(fields, Clause.Died, 0);
  setWord(fields, Clause.Code, 0);
  setWord(fields, Clause.Traits, traits);
  setWord(fields, Clause.Words, words);
  copyWords(image, startOf(Buffer.Image), words);
  const signature = signatureOf(image, image, arity, arity === 0 ? 0 : -1);
  setWord(fields, Clause.Signature, signature);
  setField(table, Table.Signatures, field(table, Table.Signatures) | signature);
  if (field(table, Table.UntilSurvey) > 0) addToField(table, Table.UntilSurvey, -1);
  const indexes = field(table, Table.Indexes);
  setField(table, Table.Indexes, 0);
  for (let index = indexes; index !== 0; index = field(index, Index.Next)) addToIndex(index, clause, atFront);
  setField(table, Table.Indexes, indexes);
  addLink(table, clause, atFront);
  holdIfAsked(table, clause);
  changed(table, clause, 1);
  return clause;
}

export function eraseClause(table: Ref, clause: Ref): void {
  if (field(clause, Clause.Died) !== 0) return;
  holdIfAsked(table, clause);
  setField(clause, Clause.Died, nextGeneration(table));
  addToField(table, Chain.Count, -1);
  for (let index = field(table, Table.Indexes); index !== 0; index = field(index, Index.Next)) {
    removeFromIndex(index, clause);
  }
  if (!isHeld(clause)) dropReference(clause);
  markDirty(table, isHeld(clause) ? 0 : sizeOfBlock(clause));
  changed(table, clause, -1);
}

/** Takes back the erasure of a held clause. */
export function reviveClause(table: Ref, clause: Ref): void {
  setField(clause, Clause.Died, 0);
  setField(table, Table.Revival, nextGeneration(table));
  addToField(table, Chain.Count, 1);
  for (let index = field(table, Table.Indexes); index !== 0; index = field(index, Index.Next)) {
    returnToIndex(index, clause);
  }
  changed(table, clause, 1);
}

export function releaseClause(table: Ref, clause: Ref): void {
  setField(clause, Clause.Traits, field(clause, Clause.Traits) & ~Trait.IsHeld);
  if (field(clause, Clause.Died) === 0) return;
  dropReference(clause);
  markDirty(table, sizeOfBlock(clause));
}

function changed(table: Ref, clause: Ref, sign: i32): void {
  if (isRule(table, clause)) addToField(table, Table.Rules, sign);
  setField(table, Table.Calls, 0);
  if (
    (field(table, Table.Watch) & Watch.Changes) !== 0 ||
    (field(clause, Clause.Traits) & (Trait.IsWatched | Trait.IsHeld)) !== 0
  ) {
    noteChange(table, clause);
  }
}
