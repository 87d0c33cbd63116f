// The record of plain terms, made without the detour through the heap. Loading a table of facts is mostly this.
import { Compound, PrologString, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { fitsCell, Known, Size, smallInteger, Tag } from '../../vm/memory/cells.js';
import type { Heap } from '../../vm/memory/heap.js';
import type { TermRecord } from '../../vm/terms/copy.js';

const KEPT_WORDS = 1 << 12;
/** The term that belongs at each word of the image, or undefined for a word that is done. */
const pending: (Term | undefined)[] = [];
const words: number[] = [];

/** Its roots are `roots` and then `lastRoot`. The layout is breadth first, as `record` makes it. */
export function recordPlain(heap: Heap, roots: readonly Term[], lastRoot: Term): TermRecord {
  let variables: Map<Variable, number> | undefined;
  let size = 0;
  for (const root of roots) size = reserve(size, root);
  size = reserve(size, lastRoot);
  for (let at = 0; at < size; at++) {
    const term = pending[at];
    if (term === undefined) continue;
    pending[at] = undefined;
    if (typeof term === 'string') words[at] = heap.atom(term);
    else if (typeof term === 'number' && fitsCell(term)) words[at] = smallInteger(term);
    else if (term instanceof Compound) {
      const functor = heap.functor(term.name, term.args.length);
      words[at] = (size << 3) | (functor === Known.ListFunctor ? Tag.List : Tag.Structure);
      if (functor !== Known.ListFunctor) size = reserve(size, undefined, functor);
      for (const argument of term.args) size = reserve(size, argument);
    } else if (term instanceof Variable) {
      variables ??= new Map();
      variables.set(term, (words[at] = variables.get(term) ?? at << 3));
    } else if (term instanceof PrologString) words[at] = heap.string(term.text);
    else {
      words[at] = (size << 4) | Tag.Box;
      for (let i = 0; i < Size.Box; i++) size = reserve(size, undefined);
      heap.writeBox(words, size - Size.Box, term);
    }
  }
  const record = words.slice(0, size);
  if (size > KEPT_WORDS) words.length = pending.length = 0;
  return record;
}

function reserve(at: number, term: Term | undefined, word: number = 0): number {
  pending[at] = term;
  words[at] = word;
  return at + 1;
}
