// Hash indexes of a table, which are built when a call could use them.
import { MapWord } from '../abi/layout.js';
import { isCompound, isVariable } from '../abi/cells.js';
import type { Address, Ref } from '../abi/layout.js';
import { Chain, Clause, Link, Table } from '../abi/tables.js';
import { requireBytes } from '../host.js';
import { arityOf, derefInline } from '../memory/heap.js';
import { lookUp, openMap, put, remove } from '../memory/maps.js';
import { allocateUnchecked } from '../memory/store.js';
import { addressOf, addToField, field, setField, spend, word, WORD } from '../memory/words.js';
import { addLink, isHeld, newLink, openChain } from './chains.js';
import { combine, deepKey, innerKey, isConstant, NO_KEY, shallowKey } from './keys.js';

/** An index starts with a map from a key to a chain, or, with the bit LONE, to the one clause that has had that key. */
export const enum Index {
  /** The chain of the clauses that have no key, and so may match any call. */
  Open = MapWord.Size,
  Next = Open + Chain.Size,
  /** If positive, the mask of the arguments whose deep keys are combined. Otherwise see `shapeAt`. */
  Shape,
  Size,
}

export const LONE: i32 = 1;
/** So few candidates are not worth another index. */
export const FEW_CLAUSES: i32 = 8;
const MIN_SURVEY_GAP: i32 = 64;
const MAX_INDEXES: i32 = 16;
const MAX_INDEXED_ARGUMENTS: i32 = 24;
const MAX_INDEXED_FIELDS: i32 = 3;
const BYTES_PER_ENTRY: i32 = 24;

/** The shallow key of an argument, or with a `position` from 0 on its inner key there. @inline */
function shapeAt(argument: i32, position: i32): i32 {
  return ~(((position + 1) << 5) | argument);
}

/** @inline */
function keyFor(shape: i32, origin: Address, args: Address): i32 {
  if (shape < 0) {
    const term = word(args, ~shape & 31);
    return ~shape < 32 ? shallowKey(origin, term) : innerKey(origin, term, (~shape >> 5) - 1);
  }
  let hash = 0;
  for (; shape !== 0; shape &= shape - 1) {
    const key = deepKey(origin, word(args, ctz(shape)));
    if (key === NO_KEY) return NO_KEY;
    hash = combine(hash, key);
  }
  return hash;
}

function keyOfClause(index: Ref, clause: Ref): i32 {
  const image = addressOf(clause) + WORD * Clause.Image;
  return keyFor(field(index, Index.Shape), image, image);
}

function chainFor(index: Ref, key: i32, bucket: i32): Ref {
  if ((bucket & LONE) === 0) return bucket;
  const chain = openChain(allocateUnchecked(WORD * Chain.Size, true));
  addLink(chain, newLink(bucket ^ LONE), false);
  put(index, key, chain);
  return chain;
}

export function addToIndex(index: Ref, clause: Ref, atFront: boolean): void {
  const key = keyOfClause(index, clause);
  const bucket = key === NO_KEY ? index + WORD * Index.Open : lookUp(index, key);
  if (bucket === 0) put(index, key, clause | LONE);
  else addLink(chainFor(index, key, bucket), newLink(clause), atFront);
}

export function removeFromIndex(index: Ref, clause: Ref): void {
  const key = keyOfClause(index, clause);
  const bucket = key === NO_KEY ? index + WORD * Index.Open : lookUp(index, key);
  if ((bucket & LONE) === 0 || isHeld(clause)) addToField(chainFor(index, key, bucket), Chain.Count, -1);
  else remove(index, key);
}

/** Counts a held clause again. */
export function returnToIndex(index: Ref, clause: Ref): void {
  const key = keyOfClause(index, clause);
  addToField(key === NO_KEY ? index + WORD * Index.Open : lookUp(index, key), Chain.Count, 1);
}

/** Zero if the table has too many. */
function newIndex(table: Ref, shape: i32): Ref {
  let count = 0;
  let index = field(table, Table.Indexes);
  for (; index !== 0; index = field(index, Index.Next)) count++;
  if (count === MAX_INDEXES) return 0;
  requireBytes(BYTES_PER_ENTRY * field(table, Chain.Count));
  index = openMap(allocateUnchecked(WORD * Index.Size, true));
  openChain(index + WORD * Index.Open);
  setField(index, Index.Shape, shape);
  for (let clause = field(table, Chain.First); clause !== 0; clause = field(clause, Link.Next)) {
    const isErased = field(clause, Clause.Died) !== 0;
    if (!isErased || isHeld(clause)) addToIndex(index, clause, false);
    if (isErased && isHeld(clause)) removeFromIndex(index, clause);
  }
  spend(field(table, Chain.Count));
  setField(index, Index.Next, field(table, Table.Indexes));
  setField(table, Table.Indexes, index);
  return index;
}

/** What `narrowDown` found: a chain, a lone clause or zero, and a chain or zero. Their clauses merge in order. */
export let keyedClauses: i32 = 0;
export let openClauses: Ref = 0;

/** Takes an index if that leaves fewer candidates, and returns how many there now are. */
function narrow(table: Ref, args: Address, candidates: i32, shape: i32): i32 {
  const key = keyFor(shape, 0, args);
  if (key === NO_KEY) return candidates;
  let index = field(table, Table.Indexes);
  while (index !== 0 && field(index, Index.Shape) !== shape) index = field(index, Index.Next);
  if (index === 0) index = newIndex(table, shape);
  if (index === 0) return candidates;
  const bucket = lookUp(index, key);
  const open = field(index, Index.Open + Chain.Count);
  const count = open + (bucket === 0 ? 0 : (bucket & LONE) === LONE ? 1 : field(bucket, Chain.Count));
  if (count >= candidates) return candidates;
  keyedClauses = open === 0 ? bucket : chainFor(index, key, bucket);
  openClauses = open === 0 ? 0 : index + WORD * Index.Open;
  return count;
}

/** Finds the arguments that no index could halve the clauses by, so that calls need not work out their keys. */
function survey(table: Ref, arity: i32): void {
  const all = field(table, Chain.Count);
  let keyless = 0;
  let vague = 0;
  for (let i = 0; i < arity; i++) {
    let variables = 0;
    let withVariables = 0;
    for (let clause = field(table, Chain.First); clause !== 0; clause = field(clause, Link.Next)) {
      const image = addressOf(clause) + WORD * Clause.Image;
      if (isConstant(word(image, i)) || field(clause, Clause.Died) !== 0) continue;
      if (isVariable(word(image, i))) variables++;
      if (deepKey(image, word(image, i)) === NO_KEY) withVariables++;
    }
    if (2 * variables > all) keyless |= 1 << i;
    if (2 * withVariables > all) vague |= 1 << i;
  }
  spend(all);
  setField(table, Table.Keyless, keyless);
  setField(table, Table.Vague, vague);
  setField(table, Table.UntilSurvey, max(all, MIN_SURVEY_GAP));
}

/** Tries indexes for the arguments at an address until one leaves few clauses. @inline */
export function narrowDown(table: Ref, args: Address): void {
  const arity = min(field(table, Table.Arity), MAX_INDEXED_ARGUMENTS);
  const keyless = field(table, Table.Keyless);
  openClauses = 0;
  // The usual call has only constants and variables, and an index without open clauses is there for it.
  let mask = 0;
  let hash = 0;
  for (let i = 0; i < arity; i++) {
    const cell = derefInline(word(args, i));
    if (isVariable(cell) || (keyless & (1 << i)) !== 0) continue;
    mask |= isConstant(cell) ? 1 << i : 1 << MAX_INDEXED_ARGUMENTS;
    hash = combine(hash, cell);
  }
  for (let index = field(table, Table.Indexes); index !== 0; index = field(index, Index.Next)) {
    const shape = field(index, Index.Shape);
    const isFirst = shape === shapeAt(0, -1) && (mask & 1) === 1;
    if ((shape !== mask && !isFirst) || field(index, Index.Open + Chain.Count) !== 0) continue;
    const bucket = lookUp(index, isFirst ? derefInline(word(args)) : hash);
    keyedClauses = bucket;
    if (!isFirst || mask === 1 || bucket === 0 || (bucket & LONE) === LONE) return;
    if (field(bucket, Chain.Count) <= FEW_CLAUSES) return;
  }
  keyedClauses = table;
  if (arity > 0) tryIndexes(table, args, arity);
}

/** Builds them as need be. */
function tryIndexes(table: Ref, args: Address, arity: i32): void {
  const all = field(table, Chain.Count);
  if (field(table, Table.UntilSurvey) === 0) survey(table, arity);
  const keyless = field(table, Table.Keyless);
  const vague = field(table, Table.Vague);
  let bound = 0;
  for (let i = 0; i < arity; i++) if (!isVariable(derefInline(word(args, i)))) bound |= 1 << i;
  bound &= ~keyless;
  let candidates = all;
  const first = derefInline(word(args));
  const isFirstPlain = (bound & 1) !== 0 && ((vague & 1) !== 0 || !isCompound(first));
  if (isFirstPlain) candidates = narrow(table, args, all, shapeAt(0, -1));
  if (candidates <= FEW_CLAUSES) return;
  let mask = bound & ~vague;
  for (let rest = mask; rest !== 0; rest &= rest - 1) {
    const cell = derefInline(word(args, ctz(rest)));
    if (isCompound(cell) && deepKey(0, cell) === NO_KEY) mask ^= rest & -rest;
  }
  if (mask > 1 || (mask === 1 && !isFirstPlain)) {
    candidates = narrow(table, args, candidates, mask);
    // Where every clause has a key, the arguments of the mask can tell no more one by one.
    if (openClauses !== 0 || candidates === all) mask = 0;
  }
  for (bound &= ~mask; bound !== 0 && candidates > FEW_CLAUSES; bound &= bound - 1) {
    const i = ctz(bound);
    const fields = min(arityOf(derefInline(word(args, i))), MAX_INDEXED_FIELDS);
    for (let position = i === 0 && isFirstPlain ? 0 : -1; position < fields && candidates > FEW_CLAUSES; position++) {
      candidates = narrow(table, args, candidates, shapeAt(i, position));
    }
  }
}
