// The form of some terms that is the same for all their variants: an image (see vm/terms/copy.ts) without sharing.
//
// It is made breadth first, so each variable is numbered by the place where that order first meets it.
import { held, resourceError, typeError } from '../../vm/errors.js';
import { boxIndex, Header, isBoxHeader, Size, Tag } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import type { Heap } from '../../vm/memory/heap.js';
import { isCyclic } from '../../vm/terms/traverse.js';
import { WordBuffer } from '../../vm/terms/work.js';

/** Marks the binding of a variable, for the moment, to its place in the image. */
const FORWARDED = 1 << 31;

export class Variant extends WordBuffer {
  size = 0;
  hash = 0;
  /** In the order of the image. */
  readonly variables = new WordBuffer();
  variableCount = 0;
  private readonly roots = new WordBuffer();
  private rootCount = 0;
  /** The places of the handles of big integers, which may differ for equal values. */
  private handles: number[] | undefined;

  constructor(private readonly heap: Heap) {
    super();
  }

  begin(): void {
    this.rootCount = 0;
  }

  addRoot(cell: Cell): void {
    if (this.rootCount === this.roots.words.length) this.roots.grow();
    this.roots.words[this.rootCount++] = cell;
  }

  /** Refuses cyclic terms and attributed variables. */
  finish(): this {
    const { heap } = this;
    // An image that outgrows the heap is that of a cyclic or a heavily shared term.
    if (!this.scan(heap.H)) {
      const cyclic = this.roots.words.subarray(0, this.rootCount).find((root) => isCyclic(heap, root));
      if (cyclic !== undefined) throw typeError('acyclic_term', held(cyclic));
      if (!this.scan(Math.min((heap.memoryLimit - heap.externalBytes) / 16, 1 << 27))) throw resourceError('memory');
    }
    for (let i = 0; i < this.variableCount; i++) {
      const variable = this.variables.words[i];
      if (heap.isAttributed(variable)) throw typeError('free_of_attvar', held(variable));
    }
    return this;
  }

  /** Whether an image of the same size is this one. */
  matches(other: Int32Array, start: number): boolean {
    const { words, size } = this;
    for (let i = 0; i < size; i++) {
      if (words[i] === other[start + i]) continue;
      if (this.handles?.includes(i) !== true) return false;
      if (this.heap.symbols.big(words[i]) !== this.heap.symbols.big(other[start + i])) return false;
    }
    return true;
  }

  private scan(limit: number): boolean {
    const { heap, variables } = this;
    const { mem, symbols } = heap;
    let size = this.rootCount;
    let words = size > this.words.length ? this.grow(size) : this.words;
    for (let i = 0; i < size; i++) words[i] = this.roots.words[i];
    this.handles = undefined;
    let hash = 0;
    let bound = 0;
    for (let at = 0; at < size && size <= limit; at++) {
      let cell = words[at];
      if ((cell & 1) === 0) {
        let next: Cell;
        while ((cell & (FORWARDED | Tag.Mask)) === Tag.Reference && (next = mem[cell >> 3]) !== cell) cell = next;
        const tag = cell & Tag.Mask;
        let from = cell >> 3;
        let count = 0;
        if (tag === Tag.List || tag === Tag.Structure) {
          count = tag === Tag.List ? 2 : 1 + symbols.functorArity(mem[from]);
          cell = (size << 3) | tag;
        } else if (tag === Tag.Reference) {
          if (cell < 0) cell ^= FORWARDED;
          else {
            if (bound === variables.words.length) variables.grow();
            variables.words[bound++] = cell;
            mem[from] = (cell = at << 3) | FORWARDED;
          }
        } else if ((cell & Tag.WideMask) === Tag.Box) {
          from = boxIndex(cell);
          count = Size.Box;
          cell = (size << 4) | Tag.Box;
        } else if (isBoxHeader(cell)) {
          hash = mix(hash, this.hashOfBox(at));
          at += Size.Box - 1;
          continue;
        }
        words[at] = cell;
        if (size + count > words.length) words = this.grow(size + count);
        while (count-- > 0) words[size++] = mem[from++];
      }
      hash = mix(hash, cell);
    }
    this.variableCount = bound;
    while (bound > 0) mem[variables.words[--bound] >> 3] = variables.words[bound];
    this.size = size;
    this.hash = hash;
    return size <= limit;
  }

  private hashOfBox(at: number): number {
    const { words } = this;
    if (words[at] !== Header.Big) return mix(words[at + 1], words[at + 2]);
    (this.handles ??= []).push(at + 1);
    return Number(this.heap.symbols.big(words[at + 1]) % 0x7fffffffn);
  }
}

function mix(hash: number, word: number): number {
  hash = Math.imul(hash ^ word, 0x9e3779b1);
  return hash ^ (hash >>> 15);
}
