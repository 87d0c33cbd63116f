// A large table of static facts from a bytecode file, as one array of records with a hash index on the first argument.
// Making an object for each clause is most of the cost of loading, so that waits until calls need other indexes.
import type { ClauseNodes, Definition } from '../../compiler/bytecode/program.js';
import { PrologString, Variable } from '../../vm/code/term.js';
import { fitsCell, isAtomic, isBox, isVariable, Known, Size, smallInteger, Tag } from '../../vm/memory/cells.js';
import type { Heap } from '../../vm/memory/heap.js';
import type { MarkSymbols } from '../../vm/memory/symbols.js';
import { Image } from '../../vm/terms/copy.js';
import type { Candidates, Searchable } from './candidates.js';
import { Clause } from './chain.js';
import { combine, mayMatch } from './keys.js';

const NO_ROW = -1;

export class PackedFacts implements Searchable {
  private readonly records = new Image();
  /** Where each record starts, and where the last ends. */
  private readonly starts = new Image();
  /** The words of a record that still lack their terms, the next on top. */
  private readonly places = new Image();
  /** The first row of each bucket, and for each row the next of its bucket. */
  private buckets = new Int32Array(0);
  private sameBucket = new Int32Array(0);
  /** How many more rows than one a search has turned down, summed over all searches. */
  private wasted = 0;
  private markedBy: MarkSymbols | undefined;

  private constructor(
    private readonly heap: Heap,
    private readonly arity: number,
  ) {}

  /** Undefined unless they are large, and all facts whose first argument is an atom, a string or a small integer. */
  static of(heap: Heap, definitions: readonly Definition[]): PackedFacts | undefined {
    if (definitions.length !== 1) return undefined;
    const [{ name, arity, nodes: open }] = definitions;
    if (open === undefined || arity === 0) return undefined;
    const facts = new PackedFacts(heap, arity);
    for (const nodes = open(); !nodes.atEnd; nodes.endClause()) {
      if (nodes.start() !== undefined || nodes.name !== name || !facts.addRow(nodes)) return undefined;
    }
    facts.index();
    return facts;
  }

  /** Building a table with more indexes would by now have cost less. */
  get needsIndexes(): boolean {
    return this.wasted > 2 * this.starts.size;
  }

  private addRow(nodes: ClauseNodes): boolean {
    const { heap, records, places } = this;
    const start = records.size;
    let variables: Map<Variable, number> | undefined;
    this.starts.push(start);
    this.reserve(this.arity);
    records.push(Known.True);
    while (places.size > 0) {
      const place = places.words[--places.size];
      const leaf = nodes.next();
      const end = records.size - start;
      let cell: number;
      if (typeof leaf === 'string') cell = heap.atom(leaf);
      else if (typeof leaf === 'number' && fitsCell(leaf)) cell = smallInteger(leaf);
      else if (leaf === undefined) {
        const functor = heap.functor(nodes.name, nodes.arity);
        cell = (end << 3) | (functor === Known.ListFunctor ? Tag.List : Tag.Structure);
        if (functor !== Known.ListFunctor) records.push(functor);
        this.reserve(nodes.arity);
      } else if (leaf instanceof Variable) {
        (variables ??= new Map()).set(leaf, (cell = variables.get(leaf) ?? (place - start) << 3));
      } else if (leaf instanceof PrologString) cell = heap.string(leaf.text);
      else {
        cell = (end << 4) | Tag.Box;
        for (let i = 0; i < Size.Box; i++) records.push(0);
        heap.writeBox(records.words, start + end, leaf);
      }
      records.words[place] = cell;
    }
    return isAtomic(records.words[start]) && !isBox(records.words[start]);
  }

  private reserve(count: number): void {
    const { records, places } = this;
    for (let i = count - 1; i >= 0; i--) places.push(records.size + i);
    while (count-- > 0) records.push(0);
  }

  private index(): void {
    const { starts, records } = this;
    const buckets = (this.buckets = new Int32Array(2 << (32 - Math.clz32(starts.size))).fill(NO_ROW));
    this.sameBucket = new Int32Array(starts.size);
    for (let row = starts.size - 1; row >= 0; row--) {
      const bucket = combine(0, records.words[starts.words[row]]) & (buckets.length - 1);
      this.sameBucket[row] = buckets[bucket];
      buckets[bucket] = row;
    }
    starts.push(records.size);
  }

  select(first: number): Candidates {
    const { heap, buckets, sameBucket, starts, records } = this;
    const key = heap.deref(heap.mem[first]);
    const isKeyed = !isVariable(key);
    let row = isKeyed ? buckets[combine(0, key) & (buckets.length - 1)] : 0;
    if (this.wasted > 0) this.wasted--;
    return {
      next: (_, args) => {
        while (row !== NO_ROW && row < sameBucket.length) {
          const record: number[] = [];
          for (let at = starts.words[row]; at < starts.words[row + 1]; at++) record.push(records.words[at]);
          row = isKeyed ? sameBucket[row] : row + 1;
          if (mayMatch(heap, record, args, this.arity)) return new Clause(record, 0, undefined, undefined);
          this.wasted++;
        }
        return undefined;
      },
      markSymbols: (mark) => this.markSymbols(mark),
    };
  }

  markSymbols(mark: MarkSymbols): void {
    if (this.markedBy !== mark) mark(this.records.words, 0, this.records.size);
    this.markedBy = mark;
  }
}
