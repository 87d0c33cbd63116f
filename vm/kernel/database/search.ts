// Going through the clauses of a table that match a head, for a call, `clause/2` or `retract/1`.
// A search looks one clause ahead, so that the last match leaves no choice point.
import { isVariable, Known } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Label, Reg } from '../abi/layout.js';
import type { Address, Ref } from '../abi/layout.js';
import { Stub } from '../abi/opcodes.js';
import { Chain, Clause, Table, Use, Watch } from '../abi/tables.js';
import { solve } from '../control/constructs.js';
import { outcome } from '../control/errors.js';
import { noteHotRule, noteHotTable, noteSearch, referenceTo } from '../host.js';
import { argument, argumentsOf, derefInline } from '../memory/heap.js';
import { levelOf, popChoice, pushChoice, restoreArguments } from '../memory/stack.js';
import { beginTentative, bindInline, undoTentative } from '../memory/trail.js';
import {
  addressOf,
  addToField,
  field,
  get,
  set,
  setWord,
  spend,
  STEP,
  valueOf,
  word,
  WORD,
  X,
} from '../memory/words.js';
import { loadImage } from '../terms/copy.js';
import { unify, unifyResult } from '../terms/unify.js';
import { clauseOf, linkAfter, orderOf } from './chains.js';
import { eraseClause } from './clauses.js';
import { Cursor } from './cursor.js';
import { keyedClauses, LONE, narrowDown, openClauses } from './indexes.js';
import { isConstant, mayMatch } from './keys.js';
import { purgeIfDue } from './purge.js';

/** A rule is interpreted until it has been called this often. */
const CALLS_BEFORE_LINKING: i32 = 256;

// The cursor of the search at hand.
let keyed: Ref = 0;
let open: Ref = 0;
let generation: i32 = 0;
let newest: i32 = 0;

/** @inline */
function isAtKeyed(): boolean {
  return open === 0 || (keyed !== 0 && orderOf(keyed) - orderOf(open) < 0);
}

/** Returns the clause that the cursor is at, and moves it on. @inline */
function advance(): Ref {
  const link = isAtKeyed() ? keyed : open;
  const next = linkAfter(link, generation, newest);
  if (link === keyed) keyed = next;
  else open = next;
  return clauseOf(link);
}

/** Moves the cursor up to a candidate, if there is one. */
function seek(args: Address, arity: i32): boolean {
  let passed = 0;
  for (; (keyed | open) !== 0; passed++) {
    if (mayMatch(args, addressOf(clauseOf(isAtKeyed() ? keyed : open)) + WORD * Clause.Image, arity)) break;
    advance();
  }
  if (passed > 0) spend(passed);
  return (keyed | open) !== 0;
}

/** Returns the first candidate, or zero, and leaves the cursor after it. */
function begin(table: Ref, args: Address): Ref {
  narrowDown(table, args);
  keyed = open = 0;
  if ((keyedClauses & LONE) === LONE) return keyedClauses ^ LONE;
  generation = field(table, Table.Generation);
  newest = field(table, Table.Newest);
  if (keyedClauses !== 0) keyed = linkAfter(keyedClauses, generation, newest);
  if (openClauses !== 0) open = linkAfter(openClauses, generation, newest);
  return seek(args, field(table, Table.Arity)) ? advance() : 0;
}

/** @inline */
function argumentsFor(use: Use): Address {
  return use === Use.Call ? X : argumentsOf(argument(0));
}

export function search(table: Ref, use: Use): Ref {
  const args = argumentsFor(use);
  if ((field(table, Table.Watch) & Watch.Searches) !== 0) noteSearch(table, args);
  const clause = begin(table, args);
  if (clause === 0) return Stub.Fail;
  set(Reg.B0, get(Reg.B));
  if ((keyed | open) !== 0 && seek(args, field(table, Table.Arity))) {
    const cursor = pushChoice(use === Use.Call ? table + WORD * Table.Retry : Stub.NextClause + 16 * use, Cursor.Size);
    setWord(cursor, Cursor.Table, table);
    setWord(cursor, Cursor.Keyed, keyed);
    setWord(cursor, Cursor.Open, open);
    setWord(cursor, Cursor.Generation, generation);
    setWord(cursor, Cursor.Oldest, field(table, Table.Oldest));
    setWord(cursor, Cursor.Newest, newest);
  }
  return attempt(table, clause, use, args);
}

export function callTable(table: Ref): Ref {
  addToField(table, Table.Calls, 1);
  const patience = field(table, Table.Patience);
  if (patience !== 0 && field(table, Table.Calls) >> patience > field(table, Chain.Count)) {
    const position = noteHotTable(table);
    if (position !== 0) return position;
  }
  return search(table, Use.Call);
}

/** After backtracking to the alternative at a position. */
export function searchOn(alternative: Ref): Ref {
  const cursor = restoreArguments(field(alternative, Label.Info));
  const use = field(alternative, 1);
  const table = word(cursor, Cursor.Table);
  const args = argumentsFor(use);
  keyed = word(cursor, Cursor.Keyed);
  open = word(cursor, Cursor.Open);
  generation = word(cursor, Cursor.Generation);
  newest = word(cursor, Cursor.Newest);
  const clause = advance();
  if (seek(args, field(table, Table.Arity))) {
    setWord(cursor, Cursor.Keyed, keyed);
    setWord(cursor, Cursor.Open, open);
  } else popChoice();
  return attempt(table, clause, use, args);
}

/** Unifies the head with the arguments at an address, and returns the body, or 0 if they do not unify. */
function unifyHead(clause: Ref, arity: i32, args: Address): Cell {
  let base: Cell = 0;
  const image = clause + WORD * Clause.Image;
  for (let i = 0; i < arity; i++) {
    const own = field(image, i);
    const given = derefInline(word(args, i));
    // A table of constants is matched without copying anything.
    if (isConstant(own)) {
      if (given === own) continue;
      if (!isVariable(given)) return 0;
      bindInline(given, own);
      continue;
    }
    if (base === 0) base = loadImage(image, field(clause, Clause.Words));
    if (!unifyResult(given, valueOf(base + STEP * i))) return 0;
  }
  if (isConstant(field(image, arity))) return field(image, arity);
  return valueOf((base === 0 ? loadImage(image, field(clause, Clause.Words)) : base) + STEP * arity);
}

function attempt(table: Ref, clause: Ref, use: Use, args: Address): Ref {
  const arity = field(table, Table.Arity);
  if (use === Use.Call && field(clause, Clause.Image + arity) !== Known.True) return callRule(table, clause);
  const body = unifyHead(clause, arity, args);
  if (body === 0) return Stub.Fail;
  if (use === Use.Call) return Stub.Proceed;
  if (!unifyResult(word(X, 1), body)) return Stub.Fail;
  if (use === Use.Refer) return outcome(unify(word(X, 2), referenceTo(table, clause)));
  if (use === Use.Retract) {
    eraseClause(table, clause);
    purgeIfDue();
  }
  return Stub.Proceed;
}

function callRule(table: Ref, clause: Ref): Ref {
  if (get(Reg.IsDebugging) === 0) {
    if (field(clause, Clause.Code) === -CALLS_BEFORE_LINKING) noteHotRule(table, clause);
    const code = field(clause, Clause.Code);
    if (code > 0) return code;
    if (code >= -CALLS_BEFORE_LINKING) addToField(clause, Clause.Code, -1);
  }
  const body = unifyHead(clause, field(table, Table.Arity), X);
  return body === 0 ? Stub.Fail : solve(body, field(table, Table.Owner), levelOf(get(Reg.B0)));
}

/** Erases every clause whose head unifies with one. */
export function eraseMatching(table: Ref, head: Cell): void {
  const args = argumentsOf(head);
  const arity = field(table, Table.Arity);
  const top = get(Reg.H);
  for (let clause = begin(table, args); clause !== 0; clause = seek(args, arity) ? advance() : 0) {
    const mark = beginTentative();
    const unifies = unifyHead(clause, arity, args) !== 0;
    undoTentative(mark);
    set(Reg.H, top);
    if (unifies) eraseClause(table, clause);
    spend(1);
  }
  purgeIfDue();
}
