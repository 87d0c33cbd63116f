// What a search needs of any store of clauses.
import type { MarkSymbols } from '../../vm/memory/symbols.js';
import type { Machine } from '../../vm/run/machine.js';
import type { Clause } from './chain.js';

export interface Searchable {
  /** For a call whose arguments are at `first` in the machine's memory. */
  select(first: number): Candidates;
}

export interface Candidates {
  /** The next clause that may match those arguments, which may have moved. */
  next(machine: Machine, first: number): Clause | undefined;
  markSymbols(mark: MarkSymbols): void;
}
