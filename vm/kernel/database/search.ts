// Going through the clauses of a table that match a head, for a call, `clause/2` or `retract/1`.
// A search looks one clause ahead, so that the last match leaves no choice point.
import { isListCell, isVariable, Known } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Label, OccursCheck, Reg } from '../abi/layout.js';
import type { Address, Ref } from '../abi/layout.js';
import { Stub } from '../abi/opcodes.js';
import { Chain, Clause, Link, Table, Trait, Use, Watch } from '../abi/tables.js';
import { Threshold } from '../abi/thresholds.js';
import { solve } from '../control/constructs.js';
import { outcome } from '../control/errors.js';
import { noteHotTable, noteSearch } from '../host.js';
import { argument, argumentsOf, derefInline, placeOf } from '../memory/heap.js';
import { levelOf, popChoice, pushChoice, restoreArguments } from '../memory/stack.js';
import { beginTentative, bindInline, undoTentative } from '../memory/trail.js';
import {
  addressOf,
  addToField,
  field,
  get,
  set,
  setField,
  setValue,
  setWord,
  spend,
  STEP,
  valueOf,
  word,
  WORD,
  X,
} from '../memory/words.js';
import { compileClause } from '../rules/compile.js';
import { loadImage } from '../terms/copy.js';
import { unify, unifyResult } from '../terms/unify.js';
import { clauseOf, linkAfter, orderOf } from './chains.js';
import { eraseClause, isRule } from './clauses.js';
import { Cursor } from './cursor.js';
import { FEW_CLAUSES, keyedClauses, LONE, narrowDown, openClauses } from './indexes.js';
import { isConstant, mayMatch, signatureOf, signaturesClash } from './keys.js';
import { purgeIfDue } from './purge.js';
import { referenceTo } from './references.js';

const MANY_CALLS: i32 = 1 << 30;
/** How far along a list in a head `matchFields` goes itself. */
const MATCHED_DEPTH: i32 = 2;

// What the search at hand sees of the table, and its next candidates: see `Cursor`.
let searched: Ref = 0;
let generation: i32 = 0;
let newest: i32 = 0;
let signature: i32 = 0;
let keyed: Ref = 0;
let open: Ref = 0;

/** The next link after one, or of a chain, whose clause is a candidate. With an arity of 0 only signatures count. */
function candidateAfter(link: Ref, args: Address, arity: i32): Ref {
  let passed = 0;
  for (; (link = linkAfter(searched, link, generation, newest)) !== 0; passed++) {
    const clause = addressOf(clauseOf(link));
    if (signaturesClash(word(clause, Clause.Signature), signature)) continue;
    if (mayMatch(args, clause + WORD * Clause.Image, arity)) break;
  }
  if (passed > FEW_CLAUSES) spend(passed);
  return link;
}

/** Returns the earlier of the two candidates, and finds the one after it. @inline */
function advance(args: Address, arity: i32): Ref {
  const isKeyed = open === 0 || (keyed !== 0 && orderOf(keyed) - orderOf(open) < 0);
  const link = isKeyed ? keyed : open;
  const next = field(link, Link.Next) === 0 ? 0 : candidateAfter(link, args, arity);
  if (isKeyed) keyed = next;
  else open = next;
  return clauseOf(link);
}

/** Returns the first candidate, or zero. @inline */
function begin(table: Ref, args: Address, arity: i32): Ref {
  keyed = table;
  open = 0;
  if (field(table, Chain.Count) > FEW_CLAUSES) {
    narrowDown(table, args);
    const found = keyedClauses;
    keyed = (found & LONE) === LONE ? 0 : found;
    open = openClauses;
    if ((keyed | open) === 0) return found & ~LONE;
  }
  searched = table;
  generation = field(table, Table.Generation);
  newest = field(table, Table.Newest);
  signature = signatureOf(0, args, arity, field(table, Table.Signatures));
  // The first clause is about to be unified, which compares it anyway.
  if (keyed !== 0) keyed = candidateAfter(keyed, args, open === 0 ? 0 : arity);
  if (open !== 0) open = candidateAfter(open, args, arity);
  return (keyed | open) === 0 ? 0 : advance(args, arity);
}

/** @inline */
function argumentsFor(use: Use): Address {
  return use === Use.Call ? X : argumentsOf(argument(0));
}

export function search(table: Ref, use: Use): Ref {
  const fields = addressOf(table);
  if (use === Use.Call) {
    const calls = word(fields, Table.Calls) + Threshold.SearchWeight;
    const patience = word(fields, Table.Patience);
    setWord(fields, Table.Calls, calls);
    const position = patience !== 0 && calls >> patience >= max(1, word(fields, Chain.Count)) ? noteHotTable(table) : 0;
    if (position !== 0) return position;
  }
  const args = argumentsFor(use);
  const arity = field(table, Table.Arity);
  if ((field(table, Table.Watch) & Watch.Searches) !== 0) noteSearch(table, args);
  const clause = begin(table, args, arity);
  if (clause === 0) return Stub.Fail;
  set(Reg.B0, get(Reg.B));
  if ((keyed | open) !== 0) {
    const cursor = pushChoice(use === Use.Call ? table + WORD * Table.Retry : Stub.NextClause + 16 * use, Cursor.Size);
    setWord(cursor, Cursor.Table, table);
    setWord(cursor, Cursor.Keyed, keyed);
    setWord(cursor, Cursor.Open, open);
    setWord(cursor, Cursor.Generation, generation);
    setWord(cursor, Cursor.Oldest, field(table, Table.Oldest));
    setWord(cursor, Cursor.Newest, newest);
    setWord(cursor, Cursor.Signature, signature);
  }
  // A call of one among many facts goes no further.
  if (use === Use.Call && !mayHaveCode(table)) return unifyHead(clause, arity, args) === 0 ? Stub.Fail : Stub.Proceed;
  return attempt(table, clause, use, args);
}

/** @inline */
function mayHaveCode(table: Ref): boolean {
  return field(table, Table.Rules) > 0 || field(table, Chain.Count) <= Threshold.CompiledFacts;
}

/**
 * For the interpreter, which need save no register for it: the code of the one clause of a small table that fits the
 * call. Zero if it takes a search.
 */
export function soleCode(table: Ref): Ref {
  const calls = field(table, Table.Calls);
  const count = field(table, Chain.Count);
  if (count > FEW_CLAUSES || calls >> field(table, Table.Patience) >= count) return 0;
  if ((field(table, Table.Watch) | get(Reg.IsDebugging) | field(table, Table.NextDirty)) !== 0) return 0;
  const wanted = signatureOf(0, X, field(table, Table.Arity), field(table, Table.Signatures));
  let found: Ref = 0;
  for (let clause = field(table, Chain.First); clause !== 0; clause = field(clause, Link.Next)) {
    if (signaturesClash(field(clause, Clause.Signature), wanted)) continue;
    if (found !== 0) return 0;
    found = clause;
  }
  if (found !== 0 && field(found, Clause.Code) <= 0) return 0;
  setField(table, Table.Calls, calls + 1);
  return found === 0 ? Stub.Fail : field(found, Clause.Code);
}

/** After backtracking to the alternative at a position. */
export function searchOn(alternative: Ref): Ref {
  const cursor = restoreArguments(field(alternative, Label.Info));
  const use = field(alternative, 1);
  const table = word(cursor, Cursor.Table);
  const args = argumentsFor(use);
  if (use === Use.Call) addToField(table, Table.Calls, Threshold.SearchWeight);
  searched = table;
  keyed = word(cursor, Cursor.Keyed);
  open = word(cursor, Cursor.Open);
  generation = word(cursor, Cursor.Generation);
  newest = word(cursor, Cursor.Newest);
  signature = get(Reg.TermsMayChange) === 0 ? word(cursor, Cursor.Signature) : 0;
  const clause = advance(args, field(table, Table.Arity));
  if ((keyed | open) === 0) popChoice();
  else {
    setWord(cursor, Cursor.Keyed, keyed);
    setWord(cursor, Cursor.Open, open);
  }
  return attempt(table, clause, use, args);
}

/** Unifies the head with the arguments at an address, and returns the body, or 0 if they do not unify. @inline */
function unifyHead(clause: Ref, arity: i32, args: Address): Cell {
  const image = addressOf(clause) + WORD * Clause.Image;
  // A table of constants is matched without copying anything.
  for (let i = 0; isConstant(word(image, i)); i++) {
    const own = word(image, i);
    if (i === arity) return own;
    const given = derefInline(word(args, i));
    if (given === own) continue;
    if (!isVariable(given)) return 0;
    bindInline(given, own);
  }
  return unifyCopy(clause, arity, args);
}

function unifyCopy(clause: Ref, arity: i32, args: Address): Cell {
  const base = loadImage(clause + WORD * Clause.Image, field(clause, Clause.Words));
  return matchFields(args, base, arity, MATCHED_DEPTH) ? valueOf(base + STEP * arity) : 0;
}

/** Unifies the terms at an address with those of a fresh copy, which are mostly first occurrences of its variables. */
function matchFields(args: Address, place: Cell, count: i32, depth: i32): boolean {
  const isPlain = get(Reg.OccursCheck) === OccursCheck.False;
  for (const end = args + WORD * count; args !== end; args += WORD, place += STEP) {
    const given = derefInline(word(args));
    const own = valueOf(place);
    if (given === own) continue;
    if (isPlain) {
      if (own === place && place >= get(Reg.HB) && (!isVariable(given) || given < place)) {
        setValue(place, given);
        continue;
      }
      if (isVariable(given) && !isVariable(own)) {
        bindInline(given, own);
        continue;
      }
      if (depth > 0 && isListCell(own) && isListCell(given)) {
        if (matchFields(argumentsOf(given), placeOf(own, 0), 2, depth - 1)) continue;
        return false;
      }
    }
    if (!unify(given, own)) return false;
  }
  return true;
}

function attempt(table: Ref, clause: Ref, use: Use, args: Address): Ref {
  if (use === Use.Call && mayHaveCode(table)) {
    const code = field(clause, Clause.Code) > 0 ? field(clause, Clause.Code) : codeIfDue(table, clause);
    if (code !== 0 && get(Reg.IsDebugging) === 0) return code;
  }
  const body = unifyHead(clause, field(table, Table.Arity), args);
  if (body === 0) return Stub.Fail;
  if (use === Use.Call) {
    return body === Known.True ? Stub.Proceed : solve(body, field(table, Table.Owner), levelOf(get(Reg.B0)));
  }
  if (!unifyResult(word(X, 1), body)) return Stub.Fail;
  if (use === Use.Refer) return outcome(unify(word(X, 2), referenceTo(table, clause)));
  if (use === Use.Retract) {
    eraseClause(table, clause);
    purgeIfDue();
  }
  return Stub.Proceed;
}

/** Counts a call of a clause that has no code. Zero if it is to be run as a term. */
function codeIfDue(table: Ref, clause: Ref): Ref {
  const calls = -field(clause, Clause.Code);
  const isFromFile = field(clause, Clause.Traits) >>> Trait.OwnerShift !== 0;
  const due = !isRule(table, clause) ? Threshold.FactCalls : isFromFile ? 0 : Threshold.AssertedRuleCalls;
  if (calls > due || get(Reg.IsDebugging) !== 0 || field(clause, Clause.Died) !== 0) return 0;
  setField(clause, Clause.Code, -calls - 1);
  if (calls < due) return 0;
  if (!isRule(table, clause) && field(table, Chain.Count) > Threshold.CompiledFacts) return 0;
  const code = compileClause(table, clause);
  // The compiler proper takes any clause.
  if (code === 0) setField(table, Table.Calls, MANY_CALLS);
  return code;
}

/** Erases every clause whose head unifies with one. */
export function eraseMatching(table: Ref, head: Cell): void {
  const args = argumentsOf(head);
  const arity = field(table, Table.Arity);
  const top = get(Reg.H);
  for (let clause = begin(table, args, arity); clause !== 0; clause = (keyed | open) === 0 ? 0 : advance(args, arity)) {
    const mark = beginTentative();
    const unifies = unifyCopy(clause, arity, args) !== 0;
    undoTentative(mark);
    set(Reg.H, top);
    if (unifies) eraseClause(table, clause);
    spend(1);
  }
  purgeIfDue();
}
