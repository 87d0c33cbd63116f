// Writes the image of a clause straight from its plain form, without the detour through the heap.
import type { Leaf } from '../../compiler/bytecode/program.js';
import { Compound, PrologString, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { fitsCell, Known, Size, smallInteger, Tag } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Buffer } from '../../vm/kernel/abi/layout.js';
import type { Heap } from '../../vm/memory/heap.js';

const KEPT_WORDS = 1 << 12;
const words: number[] = [];
/** The term that belongs at each word of the image, or undefined for a word that is done. */
const pending: (Term | undefined)[] = [];
let size = 0;
/** In the order of their words. */
let variables: Map<Variable, Cell> | undefined;

function reserve(term: Term | undefined, word: number = 0): void {
  pending[size] = term;
  words[size++] = word;
}

function leafCell(heap: Heap, leaf: Leaf, at: number): Cell {
  if (typeof leaf === 'string') return heap.atom(leaf);
  if (typeof leaf === 'number' && fitsCell(leaf)) return smallInteger(leaf);
  if (leaf instanceof PrologString) return heap.string(leaf.text);
  if (leaf instanceof Variable) {
    const cell = (variables ??= new Map<Variable, Cell>()).get(leaf) ?? at << 3;
    variables.set(leaf, cell);
    return cell;
  }
  for (let i = 0; i < Size.Box; i++) reserve(undefined);
  heap.writeBox(words, size - Size.Box, leaf);
  return ((size - Size.Box) << 4) | Tag.Box;
}

/** The arguments must be reserved next. */
function openCompound(heap: Heap, name: string, arity: number): Cell {
  const functor = heap.functor(name, arity);
  if (functor === Known.ListFunctor) return (size << 3) | Tag.List;
  reserve(undefined, functor);
  return ((size - 1) << 3) | Tag.Structure;
}

function handOver(heap: Heap): void {
  heap.fill(Buffer.Image, words, size);
  variables = undefined;
  if (size > KEPT_WORDS) words.length = pending.length = 0;
}

/**
 * Puts the image in the buffer Image. With `original` it has two more roots: the names of its variables in the order
 * of their cells, as a string with spaces between, and that term.
 */
export function writeClause(heap: Heap, args: readonly Term[], body: Term, original?: Term): void {
  size = 0;
  variables = undefined;
  for (const argument of args) reserve(argument);
  reserve(body);
  if (original !== undefined) for (const root of [undefined, original]) reserve(root);
  for (let at = 0; at < size; at++) {
    const term = pending[at];
    if (term === undefined) continue;
    pending[at] = undefined;
    if (term instanceof Compound) {
      words[at] = openCompound(heap, term.name, term.args.length);
      for (const argument of term.args) reserve(argument);
    } else words[at] = leafCell(heap, term, at);
  }
  if (original !== undefined) words[args.length + 1] = heap.string(variableNames());
  handOver(heap);
}

const variableNames = (): string => Array.from(variables?.keys() ?? [], ({ name }) => name).join(' ');
