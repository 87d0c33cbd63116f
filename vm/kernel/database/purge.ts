// Frees the erased clauses that no search can see any more. The searches are found among the choice points, so a purge
// waits until the garbage is worth looking through those, and through the tables that have some.
import { Buffer, Choice, Reg } from '../abi/layout.js';
import type { Address, Ref } from '../abi/layout.js';
import { Op } from '../abi/opcodes.js';
import { Chain, Clause, Link, Table, Trait } from '../abi/tables.js';
import { push, startOf, truncate, usedBytes } from '../memory/buffers.js';
import { firstRow, lastRow, remove, ROW, shrinkMap } from '../memory/maps.js';
import { visitNextSet } from '../memory/parking.js';
import { currentLevel } from '../memory/stack.js';
import { free, sizeOfBlock } from '../memory/store.js';
import { addToField, field, get, isBelow, setField, setWord, word, WORD } from '../memory/words.js';
import { clauseOf, isHeld } from './chains.js';
import { Cursor, cursorOf } from './cursor.js';
import { Index, LONE } from './indexes.js';

const LEAST_GARBAGE: i32 = 1 << 14;
const GARBAGE_PER_CLAUSE: i32 = 16;
/** Orders are compared by their difference, so those of a table must stay closer than 2^31. */
const MAX_SPAN: i32 = 1 << 30;

let firstDirty: Ref = 0;
/** In bytes: what was erased since the last purge, less what would make the next worthwhile. */
let garbage: i32 = 0;

export function markDirty(table: Ref, bytes: i32): void {
  if (field(table, Table.NextDirty) === 0) {
    setField(table, Table.NextDirty, firstDirty + 1);
    firstDirty = table;
    garbage -= GARBAGE_PER_CLAUSE * field(table, Chain.Count);
  }
  garbage += bytes;
}

/** No search may be under way, other than in a choice point. */
export function purgeIfDue(): void {
  if (garbage > LEAST_GARBAGE + currentLevel() + get(Reg.ParkedWords)) purge();
}

export function purge(): void {
  let table = firstDirty;
  firstDirty = garbage = 0;
  if (table === 0) return;
  do findReaders();
  while (visitNextSet());
  while (table !== 0) {
    const next = field(table, Table.NextDirty) - 1;
    setField(table, Table.NextDirty, 0);
    const kept = doomUnseen(table);
    for (let index = field(table, Table.Indexes); index !== 0; index = field(index, Index.Next)) sweepIndex(index);
    sweepChain(table);
    // Generations must stay close enough to be compared.
    const generation = field(table, Table.Generation);
    if (!isBelow(generation - field(table, Table.Revival), MAX_SPAN)) setField(table, Table.Revival, generation);
    if (kept > 0) markDirty(table, -(kept >> 1));
    table = next;
  }
}

function findReaders(): void {
  for (let choice = get(Reg.B); choice !== get(Reg.StackEnd); choice = word(choice, Choice.Previous)) {
    const cursor = cursorOf(choice, Op.NextClause);
    if (cursor === 0 || field(word(cursor, Cursor.Table), Table.NextDirty) === 0) continue;
    // The list is built backward, so it starts with the oldest.
    setWord(cursor, Cursor.Later, field(word(cursor, Cursor.Table), Table.Readers));
    setField(word(cursor, Cursor.Table), Table.Readers, cursor);
  }
}

/** Returns the bytes of the erased clauses that stay. */
function doomUnseen(table: Ref): i32 {
  truncate(Buffer.Pending, 0);
  for (let cursor = field(table, Table.Readers); cursor !== 0; cursor = word(cursor, Cursor.Later)) {
    push(Buffer.Pending, cursor);
  }
  setField(table, Table.Readers, 0);
  if (get(Reg.ParkedWords) !== 0) sortReaders();
  let kept = 0;
  for (let clause = field(table, Chain.First); clause !== 0; clause = field(clause, Link.Next)) {
    if (field(clause, Clause.Died) === 0) continue;
    if (isHeld(clause) || isSeen(clause)) kept += sizeOfBlock(clause);
    else addToField(clause, Clause.Traits, Trait.IsDoomed);
  }
  truncate(Buffer.Pending, 0);
  return kept;
}

function beganLater(cursor: Address, other: Address): boolean {
  const generations = word(cursor, Cursor.Generation) - word(other, Cursor.Generation);
  if (generations !== 0) return generations > 0;
  return (
    word(cursor, Cursor.Newest) - word(cursor, Cursor.Oldest) > word(other, Cursor.Newest) - word(other, Cursor.Oldest)
  );
}

/** Those of different sets of stacks come in no order. Shell's method needs no room. */
function sortReaders(): void {
  const readers = startOf(Buffer.Pending);
  const count = usedBytes(Buffer.Pending) >>> 2;
  for (let gap = count; gap > 1;) {
    gap = gap / 3 + 1;
    for (let i = gap; i < count; i++) {
      const reader = word(readers, i);
      let at = i;
      for (; at >= gap && beganLater(word(readers, at - gap), reader); at -= gap)
        setWord(readers, at, word(readers, at - gap));
      setWord(readers, at, reader);
    }
  }
}

/** Of the readers that began before it died, the latest sees the most. */
function isSeen(clause: Ref): boolean {
  const readers = startOf(Buffer.Pending);
  let low = 0;
  for (let high = usedBytes(Buffer.Pending) >>> 2; low < high;) {
    const middle = (low + high) >>> 1;
    if (field(clause, Clause.Died) - word(word(readers, middle), Cursor.Generation) > 0) low = middle + 1;
    else high = middle;
  }
  if (low === 0) return false;
  const reader = word(readers, low - 1);
  const order = field(clause, Clause.Order);
  return order - word(reader, Cursor.Oldest) >= 0 && order - word(reader, Cursor.Newest) <= 0;
}

function sweepChain(chain: Ref): void {
  let last = chain;
  for (let link = field(chain, Chain.First); link !== 0; link = field(last, Link.Next)) {
    if ((field(clauseOf(link), Clause.Traits) & Trait.IsDoomed) === 0) setField((last = link), Link.Skip, 0);
    else {
      setField(last, Link.Next, field(link, Link.Next));
      free(link);
    }
  }
  setField(chain, Chain.Last, last);
}

function sweepIndex(index: Ref): void {
  sweepChain(index + WORD * Index.Open);
  for (let row = firstRow(index); row <= lastRow(index); row += ROW) {
    const bucket = field(row, 1);
    if (bucket === 0 || (bucket & LONE) === LONE) continue;
    sweepChain(bucket);
    if (field(bucket, Chain.First) !== 0) continue;
    free(bucket);
    remove(index, field(row, 0));
    // Another row may have moved up into this one.
    row -= ROW;
  }
  shrinkMap(index);
}

/** How many clauses come no later than an order. */
function rankOf(table: Ref, order: i32): i32 {
  let rank = 0;
  for (let clause = field(table, Chain.First); clause !== 0; clause = field(clause, Link.Next)) {
    if (field(clause, Clause.Order) - order <= 0) rank++;
  }
  return rank;
}

/** @inline */
export function renumberIfDue(table: Ref): void {
  if (!isBelow(field(table, Table.Newest) - field(table, Table.Oldest), MAX_SPAN)) renumber(table);
}

function renumberReaders(table: Ref): void {
  for (let choice: Address = get(Reg.B); choice !== get(Reg.StackEnd); choice = word(choice, Choice.Previous)) {
    const cursor = cursorOf(choice, Op.NextClause);
    if (cursor === 0 || word(cursor, Cursor.Table) !== table) continue;
    setWord(cursor, Cursor.Oldest, rankOf(table, word(cursor, Cursor.Oldest) - 1) + 1);
    setWord(cursor, Cursor.Newest, rankOf(table, word(cursor, Cursor.Newest)));
  }
}

function renumber(table: Ref): void {
  do renumberReaders(table);
  while (visitNextSet());
  let order = 0;
  for (let clause = field(table, Chain.First); clause !== 0; clause = field(clause, Link.Next)) {
    setField(clause, Clause.Order, ++order);
  }
  setField(table, Table.Oldest, 0);
  setField(table, Table.Newest, order);
}
