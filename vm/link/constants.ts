// The constants of instructions, as cells and images.
import { isWord } from '../code/instructions.js';
import type { Relation, TypeTest } from '../code/instructions.js';
import { PrologString } from '../code/term.js';
import type { Term } from '../code/term.js';
import { smallInteger } from '../kernel/abi/cells.js';
import type { Cell } from '../kernel/abi/cells.js';
import type { Heap } from '../memory/heap.js';
import { toHeap } from '../terms/convert.js';
import { record } from '../terms/copy.js';
import type { TermRecord } from '../terms/copy.js';
import { Kind, Order } from '../kernel/abi/opcodes.js';

export const ACCEPTED_KINDS: Record<TypeTest, number> = {
  var: Kind.Variable,
  nonvar: ~Kind.Variable,
  atom: Kind.Atom,
  number: Kind.Number,
  integer: Kind.Integer,
  float: Kind.Float,
  atomic: Kind.Number | Kind.Atom | Kind.String,
  compound: Kind.Compound,
  callable: Kind.Atom | Kind.Compound,
};

export const ACCEPTED_ORDERS: Record<Relation, number> = {
  eq: Order.Equal,
  ne: ~Order.Equal,
  lt: Order.Less,
  ge: Order.Greater | Order.Equal,
  gt: Order.Greater,
  le: Order.Less | Order.Equal,
};

/** The cell of a constant that needs no heap. */
export function constantCell(heap: Heap, constant: Term): Cell | undefined {
  if (constant instanceof PrologString) return heap.string(constant.text);
  if (!isWord(constant)) return undefined;
  return typeof constant === 'string' ? heap.atom(constant) : smallInteger(constant as number);
}

/** Runs `use` on a term that is on the heap only for the moment. */
export function withTerm<Result>(heap: Heap, term: Term, use: (cell: Cell) => Result): Result {
  const { H } = heap;
  const result = use(toHeap(heap, term));
  heap.H = H;
  return result;
}

export function imageOf(heap: Heap, term: Term): TermRecord {
  return withTerm(heap, term, (cell) => record(heap, [cell]));
}

/** Equal constants have equal keys. Other boxes, and small integers, seldom do; the head of the clause tells them apart. */
export function constantKey(heap: Heap, constant: Term): number {
  return constantCell(heap, constant) ?? withTerm(heap, constant, (box) => heap.kernel.shallowKey(0, box));
}
