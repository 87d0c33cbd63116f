// Reads and stores the clauses that follow one of the same predicate. The host has nothing to do for those.
import { isCallable, isStructure, Known } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { functorNamed, Name } from '../abi/names.js';
import { Found } from '../abi/syntax.js';
import type { Quotes } from '../abi/syntax.js';
import { Chain, Trait } from '../abi/tables.js';
import { addClause } from '../database/clauses.js';
import { arg, functorOf, hasFunctor } from '../memory/heap.js';
import { field, get, set, setField } from '../memory/words.js';
import { writeImage } from './clauses.js';
import { translateRule } from './grammar.js';
import { readTerm } from './parser.js';
import { found } from './source.js';
import { variableNames } from './variables.js';

let table: Ref = 0;
let headFunctor: Cell = 0;
let termFunctor: Cell = 0;
let traits: i32 = 0;
let mostWithSource: i32 = 0;

/** `outer` is the functor that each term must have, or zero. Up to the size `sourceLimit` the table keeps names. */
export function beginRun(into: Ref, head: Cell, outer: Cell, ownerTraits: i32, sourceLimit: i32): void {
  table = into;
  headFunctor = head;
  termFunctor = outer;
  traits = ownerTraits;
  mostWithSource = sourceLimit;
}

function addToRun(clause: Cell): boolean {
  if (!isStructure(clause) || field(found, Found.HasSingletons) !== 0) return false;
  if (termFunctor !== 0 && !hasFunctor(clause, termFunctor)) return false;
  if (hasFunctor(clause, functorNamed(Name.GrammarNeck, 2)) && (clause = translateRule(clause)) === 0) return false;
  const isRule = hasFunctor(clause, Known.NeckFunctor);
  const head = isRule ? arg(clause, 0) : clause;
  if (!isCallable(head) || functorOf(head) !== headFunctor) return false;
  const hasSource = field(table, Chain.Count) <= mostWithSource;
  if (!writeImage(head, isRule ? arg(clause, 1) : Known.True, hasSource ? variableNames(false) : 0)) return false;
  addClause(table, false, hasSource ? traits | Trait.HasSource : traits);
  return true;
}

/** Returns how many clauses it added. If any, `Found` has the start and the end of the last. */
export function readRun(text: Ref, offset: i32, quotes: Quotes): i32 {
  const top = get(Reg.H);
  let count = 0;
  let start = 0;
  for (; addToRun(readTerm(text, offset, quotes, false, true)); count++) {
    start = field(found, Found.Start);
    offset = field(found, Found.End);
    set(Reg.H, top);
  }
  set(Reg.H, top);
  setField(found, Found.Start, start);
  setField(found, Found.End, offset);
  return count;
}
