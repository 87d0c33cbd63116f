// Type tests and comparisons of terms, as conditions on dereferenced values.
import type { Relation, TypeTest } from '../../code/instructions.js';
import { Header } from '../../kernel/abi/cells.js';
import * as i32 from '../encoding/expressions.js';
import { and, eq, load, lt, ne, not, or, select, sub, gt } from '../encoding/expressions.js';
import type { Expr } from '../encoding/expressions.js';
import { boxAddress, hasLowBits, isAtomCell, isBoxed, isCompoundCell, isUnbound, tagOf } from '../idioms.js';
import type { Emitter } from './emitter.js';
import type { Value } from './state.js';

/** The header of a box, and something harmless for any other cell. */
const headerOf = (cell: Expr): Expr => load(select(isBoxed(cell), boxAddress(cell), 0));
/** Compound terms and boxes. */
const POINTER_CELLS = 0x54145414;
const ATOMIC_CELLS = 0xeaeaeaea;

const TYPE_CONDITIONS: Record<TypeTest, (cell: Expr) => Expr> = {
  var: isUnbound,
  nonvar: tagOf,
  atom: isAtomCell,
  number: (cell) => or(and(cell, 1), isBoxed(cell)),
  integer: (cell) => or(and(cell, 1), and(isBoxed(cell), ne(headerOf(cell), Header.Float))),
  float: (cell) => eq(headerOf(cell), Header.Float),
  atomic: (cell) => hasLowBits(ATOMIC_CELLS, cell),
  compound: isCompoundCell,
  callable: (cell) => or(isAtomCell(cell), isCompoundCell(cell)),
};

export function lacksType(out: Emitter, type: TypeTest, cell: Expr): Expr {
  if (type !== 'integer') return not(TYPE_CONDITIONS[type](cell));
  const lacks = out.f.let(0);
  out.f.if(not(and(cell, 1)), () => out.f.set(lacks, not(TYPE_CONDITIONS.integer(cell))));
  return lacks;
}

/** -1, 0 or 1. */
export function orderOf(out: Emitter, { code: a }: Value, { code: b }: Value): Expr {
  const { f } = out;
  const order = f.local();
  f.rarelyIf(
    not(and(and(a, b), 1)),
    () => {
      f.set(order, out.batch.call('compare', a, b));
      f.set(order, sub(gt(order, 0), lt(order, 0)));
    },
    () => f.set(order, sub(gt(a, b), lt(a, b))),
  );
  return order;
}

export function holds(out: Emitter, relation: Relation, left: Value, right: Value): Expr {
  if (relation !== 'eq' && relation !== 'ne') return i32[relation](orderOf(out, left, right), 0);
  const { f } = out;
  const [a, b] = [left.code, right.code];
  if ([left, right].some(({ code, kind }) => typeof code === 'number' || kind === 'integer'))
    return i32[relation](a, b);
  const identical = f.let(eq(a, b));
  f.rarelyIf(and(hasLowBits(POINTER_CELLS, a), not(identical)), () =>
    f.set(identical, out.batch.call('areIdentical', a, b)),
  );
  return relation === 'eq' ? identical : not(identical);
}
