// The constants of instructions, as cells and images.
import { isWord } from '../code/instructions.js';
import type { Relation, TypeTest } from '../code/instructions.js';
import { PrologString } from '../code/term.js';
import type { Term } from '../code/term.js';
import { boxIndex, Header, smallInteger } from '../memory/cells.js';
import type { Cell } from '../memory/cells.js';
import type { Heap } from '../memory/heap.js';
import { toHeap } from '../terms/convert.js';
import { record } from '../terms/copy.js';
import type { TermRecord } from '../terms/copy.js';
import { Kind, Order } from './opcodes.js';

export const ACCEPTED_KINDS: Record<TypeTest, number> = {
  var: Kind.Variable,
  nonvar: ~Kind.Variable,
  atom: Kind.Atom,
  number: Kind.Integer | Kind.Float,
  integer: Kind.Integer,
  float: Kind.Float,
  atomic: Kind.Integer | Kind.Float | Kind.Atom | Kind.String,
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

const HASH_MODULUS = 2n ** 29n - 3n;

/** Equal boxes have equal keys. Others, and small integers, seldom do; the head of the clause tells them apart. */
export function boxKey(heap: Heap, box: Cell, mem: ArrayLike<number> = heap.mem): Cell {
  const index = boxIndex(box);
  if (mem[index] === Header.Big) return smallInteger(Number(heap.symbols.big(mem[index + 1]) % HASH_MODULUS));
  const mixed = Math.imul(mem[index + 2] ^ (mem[index + 2] >>> 15), 0x85ebca6b) + mem[index + 1];
  return smallInteger(mixed ^ (mixed >>> 31));
}
