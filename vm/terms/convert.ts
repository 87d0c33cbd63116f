// Between plain terms and cells.
import { Compound, PrologString, Rational, Variable } from '../code/term.js';
import type { Term } from '../code/term.js';
import { Fault, HeapTerm } from '../errors.js';
import { argumentsIndex, isAtom, isCompound, isString, isVariable } from '../kernel/abi/cells.js';
import type { Cell } from '../kernel/abi/cells.js';
import type { Heap } from '../memory/heap.js';
import { cycleEntries, unfoldedWeight } from './traverse.js';
import { UNTRACKED_STEPS } from './work.js';
import type { TimedHeap } from './work.js';

/** Builds a finite term on the heap. `variables` gives the cells of known variables, and receives the new ones. */
export function toHeap(heap: Heap, term: Term, variables?: Map<Variable, Cell>): Cell {
  if (typeof term === 'string') return heap.atom(term);
  const root = heap.allocate(1);
  // Pairs of a term and its place. A first argument is built at once, so a list or a small term puts little here.
  const pending: Term[] = [];
  // Each new cell for a big integer counts its whole size against the memory limit.
  let bigs: Map<bigint | Rational, Cell> | undefined;
  for (let next: Term = term, place = root; ;) {
    let cell: Cell;
    if (typeof next === 'string') cell = heap.atom(next);
    else if (next instanceof Compound) {
      const { name, args }: Compound = next;
      cell = heap.openCompound(heap.functor(name, args.length));
      if (args.length > 0) {
        heap.mem[place] = cell;
        place = argumentsIndex(cell);
        for (let i = args.length - 1; i > 0; i--) pending.push(args[i], place + i);
        next = args[0];
        continue;
      }
    } else if (next instanceof HeapTerm) cell = next.cell;
    else if (next instanceof Variable) (variables ??= new Map()).set(next, (cell = variables.get(next) ?? place << 3));
    else if (typeof next === 'bigint' || next instanceof Rational)
      (bigs ??= new Map()).set(next, (cell = bigs.get(next) ?? heap.number(next)));
    else cell = next instanceof PrologString ? heap.string(next.text) : heap.number(next);
    heap.mem[place] = cell;
    if (pending.length === 0) return heap.mem[root];
    place = pending.pop() as number;
    next = pending.pop() as Term;
  }
}

/**
 * The plain form of a term. `variables` gives the plain forms of known variables, and receives the new ones.
 * Where a cycle closes stands the atom `...`, so the result is finite.
 */
export function fromHeap(heap: TimedHeap, cell: Cell, variables: Map<Cell, Variable> = new Map()): Term {
  return unfolded(heap, cell, variables, heap.schedule);
}

type Clock = TimedHeap['schedule'];

function unfolded(heap: Heap, cell: Cell, variables: Map<Cell, Variable>, clock?: Clock): Term {
  const small = convert(heap, cell, variables, undefined);
  if (small !== undefined) return small;
  const cycles = cycleEntries(heap, cell);
  heap.requireBytes(unfoldedWeight(heap, cell, cycles, BYTES_PER_COMPOUND, BYTES_PER_ARGUMENT));
  return convert(heap, cell, variables, cycles, clock) as Term;
}

/**
 * As `fromHeap`, for a message, which there must be even when time or memory has run out. If the plain form would be too
 * large, each compound term is given only once, and is `...` wherever else it occurs.
 */
export function abridgedFromHeap(heap: Heap, cell: Cell): Term {
  try {
    return unfolded(heap, cell, new Map());
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return convert(heap, cell, new Map(), EVERY_COMPOUND) as Term;
  }
}

const EVERY_COMPOUND = { has: (): boolean => true };

/** A term among the `cuts` is entered only once. Without them it gives up on a large term. */
function convert(
  heap: Heap,
  root: Cell,
  variables: Map<Cell, Variable>,
  cuts: Pick<Set<Cell>, 'has'> | undefined,
  clock?: Clock,
): Term | undefined {
  const unfilled: Compound[] = [];
  const sources: Cell[] = [];
  const entered = new Set<Cell>();
  let bytes = 0;
  const givesUp = (): boolean => cuts === undefined && bytes > UNCHECKED_BYTES;
  const shallow = (cell: Cell): Term => {
    if (isAtom(cell)) return heap.text(cell);
    if (isCompound(cell)) {
      if (givesUp()) return '...';
      if (cuts?.has(cell) && entered.size === entered.add(cell).size) return '...';
      const term = new Compound<Term>(heap.nameOf(cell), new Array<Term>(heap.arityOf(cell)));
      bytes += BYTES_PER_COMPOUND + BYTES_PER_ARGUMENT * term.args.length;
      unfilled.push(term);
      sources.push(cell);
      return term;
    }
    if (!isVariable(cell)) return isString(cell) ? new PrologString(heap.text(cell)) : heap.numberOf(cell);
    let variable = variables.get(cell);
    if (variable === undefined) variables.set(cell, (variable = new Variable(variableName(cell))));
    return variable;
  };
  const result = shallow(heap.deref(root));
  for (let steps = 1; unfilled.length > 0; steps++) {
    if (steps % UNTRACKED_STEPS === 0) clock?.checkLimits();
    if (givesUp()) return undefined;
    const { args } = unfilled.pop() as Compound;
    const source = sources.pop() as Cell;
    for (let i = 0; i < args.length; i++) args[i] = shallow(heap.arg(source, i));
  }
  return result;
}

const BYTES_PER_COMPOUND = 48;
const BYTES_PER_ARGUMENT = 8;
const UNCHECKED_BYTES = UNTRACKED_STEPS * (BYTES_PER_COMPOUND + 2 * BYTES_PER_ARGUMENT);

export function variableName(variable: Cell): string {
  return `_G${variable >> 3}`;
}
