// Sequences of clauses that can be read while they change: the logical update view.
//
// A reader sees the clauses that were there when it began: those whose order is at most its `newest`, and that had not
// died by its generation. Erasing unlinks nothing, so a reader keeps its way; a run of erased clauses gets a short cut
// for the readers that may take it, and purge.ts frees those that no reader can see. Counts may wrap around, so they
// are compared by their difference.
import type { Ref } from '../abi/layout.js';
import { Chain, Clause, Link, Table, Trait } from '../abi/tables.js';
import { allocateUnchecked } from '../memory/store.js';
import { addToField, field, setField, WORD } from '../memory/words.js';

/** @inline */
export function clauseOf(link: Ref): Ref {
  return field(link, Link.Clause);
}

/** @inline */
export function orderOf(link: Ref): i32 {
  return field(clauseOf(link), Clause.Order);
}

/** @inline */
export function isHeld(clause: Ref): boolean {
  return (field(clause, Clause.Traits) & Trait.IsHeld) !== 0;
}

/** @inline */
function isGone(link: Ref, generation: i32): boolean {
  const died = field(clauseOf(link), Clause.Died);
  return died !== 0 && died - generation <= 0;
}

function skipGone(table: Ref, first: Ref, generation: i32): Ref {
  const revival = field(table, Table.Revival);
  let last = first;
  while (true) {
    const since = field(last, Link.Since);
    if (field(last, Link.Skip) !== 0 && since - generation <= 0 && since - revival >= 0) last = field(last, Link.Skip);
    const next = field(last, Link.Next);
    if (next === 0 || !isGone(next, generation)) {
      setField(first, Link.Skip, last);
      setField(first, Link.Since, generation);
      return next;
    }
    last = next;
  }
}

/** The next link that a reader sees after a link, or at the start of a chain. Zero at the end. @inline */
export function linkAfter(table: Ref, link: Ref, generation: i32, newest: i32): Ref {
  let next = field(link, Link.Next);
  if (next !== 0 && isGone(next, generation)) next = skipGone(table, next, generation);
  return next !== 0 && orderOf(next) - newest <= 0 ? next : 0;
}

export function openChain(chain: Ref): Ref {
  setField(chain, Chain.First, 0);
  setField(chain, Chain.Last, chain);
  setField(chain, Chain.Count, 0);
  return chain;
}

export function newLink(clause: Ref): Ref {
  const link = allocateUnchecked(WORD * Link.Size, true);
  setField(link, Link.Clause, clause);
  return link;
}

export function addLink(chain: Ref, link: Ref, atFront: boolean): void {
  const before = atFront ? chain : field(chain, Chain.Last);
  setField(link, Link.Skip, 0);
  setField(link, Link.Next, field(before, Link.Next));
  setField(before, Link.Next, link);
  if (before === field(chain, Chain.Last)) setField(chain, Chain.Last, link);
  addToField(chain, Chain.Count, 1);
}
