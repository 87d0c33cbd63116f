// The tables of a predicate: finding that of a call, making it, and taking it out of use.
//
// A query cannot wait for a table that another is filling, so it fills a rival. The first to be complete stays, and
// comes first in their chain.
import { Known } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { ABSENT, Entry, Subgoal, Tabled, Variants } from '../abi/variants.js';
import { runningArity } from '../builtins/arguments.js';
import { cons, newVariable } from '../memory/heap.js';
import { lookUp, newMap, put } from '../memory/maps.js';
import { addToField, field, get, setField, setWord, word, X } from '../memory/words.js';
import { entryAfter, entryAt } from './answers.js';
import { retireSet } from './retired.js';
import { addVariant, dropAbsent, findVariant, newVariantSet } from './sets.js';
import { takeVariant } from './variant.js';

/** By the header that calls them. */
let predicates: Ref = 0;

// What `findSubgoal` has learnt of the call in the X registers.
export let callTemplate: Cell = 0;
let variables: Cell = 0;
let callEntry: i32 = 0;

export function attachTabled(header: Ref, predicate: Ref): void {
  if (predicates === 0) predicates = newMap();
  put(predicates, header, predicate);
}

export function runningTabled(): Ref {
  return lookUp(predicates, get(Reg.Running));
}

/** Puts the arguments that are moded, or the others, before a list. */
function withArguments(predicate: Ref, moded: i32, list: Cell): Cell {
  for (let i = runningArity() - 1; i >= 0; i--) {
    if (field(predicate, Tabled.Modes + i) === moded) list = cons(word(X, i), list);
  }
  return list;
}

/** The table that the running call can use, or zero. The call becomes the present variant. */
export function findSubgoal(predicate: Ref): Ref {
  variables = takeVariant(withArguments(predicate, 0, Known.Nil), 0, true);
  callTemplate = withArguments(predicate, 1, variables);
  if ((callEntry = findVariant(predicate)) === ABSENT) return 0;
  const first = tableOfCall(predicate, callEntry);
  // It goes on with a table of its own, since moded answers depend on those that came before.
  for (let table = first; table !== 0; table = field(table, Subgoal.Rival)) {
    if (field(table, Subgoal.Query) === get(Reg.QueryId)) return table;
  }
  return first !== 0 && field(first, Subgoal.IsFinal) !== 0 ? first : 0;
}

/** The first of the chain, or zero. */
function tableOfCall(predicate: Ref, call: i32): Ref {
  const table = field(entryAt(predicate, call), Entry.Value);
  return table === ABSENT ? 0 : table;
}

function chain(table: Ref): void {
  const predicate = field(table, Subgoal.Predicate);
  const rival = tableOfCall(predicate, field(table, Subgoal.Call));
  setField(table, Subgoal.Rival, rival);
  setField(entryAt(predicate, field(table, Subgoal.Call)), Entry.Value, table);
  if (rival === 0) addToField(predicate, Tabled.Removed, -1);
}

function unchain(table: Ref): void {
  const predicate = field(table, Subgoal.Predicate);
  const rival = field(table, Subgoal.Rival);
  let before = tableOfCall(predicate, field(table, Subgoal.Call));
  if (before === table) {
    setField(entryAt(predicate, field(table, Subgoal.Call)), Entry.Value, rival === 0 ? ABSENT : rival);
    if (rival === 0) addToField(predicate, Tabled.Removed, 1);
    return;
  }
  while (field(before, Subgoal.Rival) !== table) before = field(before, Subgoal.Rival);
  setField(before, Subgoal.Rival, rival);
}

/** For a table that has just been completed. False if a rival was sooner. */
export function outrunsRivals(table: Ref): boolean {
  const first = tableOfCall(field(table, Subgoal.Predicate), field(table, Subgoal.Call));
  if (first === table) return true;
  if (field(first, Subgoal.Depth) === 0) return false;
  unchain(table);
  chain(table);
  return true;
}

/** For the call that `findSubgoal` has just missed. */
export function newSubgoal(predicate: Ref): Ref {
  if (callEntry === ABSENT) {
    callEntry = addVariant(predicate, ABSENT);
    addToField(predicate, Tabled.Removed, 1);
  }
  const table = newVariantSet(Subgoal.Size);
  setField(table, Subgoal.Predicate, predicate);
  setField(table, Subgoal.Call, callEntry);
  setField(table, Subgoal.Query, get(Reg.QueryId));
  chain(table);
  return table;
}

/** The clauses get fresh moded arguments: what the caller gave is unified only with the best answer. */
export function setProducerArguments(table: Ref): void {
  for (let i = runningArity() - 1; i >= 0; i--) {
    if (field(field(table, Subgoal.Predicate), Tabled.Modes + i) === 0) continue;
    setWord(X, i, newVariable());
    variables = cons(word(X, i), variables);
    addToField(table, Subgoal.ModedCount, 1);
  }
  setWord(X, runningArity(), variables);
}

/** An incomplete table goes on for its generator and consumers alone, and the next call makes another. */
export function disownSubgoal(table: Ref): void {
  if (field(table, Subgoal.Call) === ABSENT) return;
  unchain(table);
  setField(table, Subgoal.Call, ABSENT);
  setField(table, Subgoal.IsDoomed, 1);
}

function removeOrDoom(table: Ref): void {
  setField(table, Subgoal.IsDoomed, 1);
  if (field(table, Subgoal.Depth) !== 0) return;
  disownSubgoal(table);
  retireSet(table);
}

/** Drops the calls that have no table, once they are the majority. */
function compact(predicate: Ref): void {
  if (2 * field(predicate, Tabled.Removed) <= field(predicate, Variants.Count)) return;
  setField(predicate, Tabled.Removed, 0);
  dropAbsent(predicate);
  for (let entry = 0; entry < field(predicate, Variants.End); entry = entryAfter(predicate, entry)) {
    for (let table = tableOfCall(predicate, entry); table !== 0; table = field(table, Subgoal.Rival)) {
      setField(table, Subgoal.Call, entry);
    }
  }
}

/** Calls that are reading the table go on to its end. An incomplete one is only doomed. */
export function removeSubgoal(table: Ref): void {
  removeOrDoom(table);
  compact(field(table, Subgoal.Predicate));
}

/** The same for all the tables of a predicate that are not noted. */
export function removeSubgoals(predicate: Ref): void {
  for (let entry = 0; entry < field(predicate, Variants.End); entry = entryAfter(predicate, entry)) {
    for (let table = tableOfCall(predicate, entry); table !== 0; table = field(table, Subgoal.Rival)) {
      if (field(table, Subgoal.IsNoted) === 0) removeOrDoom(table);
    }
  }
  compact(predicate);
}
