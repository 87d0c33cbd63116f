// What a .wamb file holds, as the loader sees it.
import type { ClauseCode } from '../../vm/code/instructions.js';
import type { Compound, Term } from '../../vm/code/term.js';

export interface Program {
  /** Whether it was compiled under `--iso`. */
  readonly iso: boolean;
  readonly units: readonly Unit[];
  /** The units to load, in order. The others are reached through `Load` items. */
  readonly roots: readonly number[];
}

/** One source file, with what it includes. */
export interface Unit {
  /** For messages. Never an absolute path, so that the same source gives the same bytes anywhere. */
  readonly name: string;
  readonly items: readonly Item[];
}

export type Item = Definition | Directive | Load;

/** Consecutive clauses of one predicate. Clauses whose head names a module stand under `:`/2. */
export interface Definition {
  readonly kind: 'definition';
  readonly name: string;
  readonly arity: number;
  readonly line: number;
  /** Decodes the clauses one at a time, so that a table of facts is never held whole as terms. */
  clauses(): Iterable<StoredClause>;
  /** The same without building the terms. Only a large definition in a file has it. */
  readonly nodes?: () => ClauseNodes;
}

/** Some clauses as the file has them. Who decodes any by other means moves `position` and `used` past them. */
export interface ClauseNodes {
  readonly input: { readonly bytes: Uint8Array; position: number; readonly end: number };
  readonly symbols: { readonly table: { readonly text: string; readonly starts: Uint32Array }; used: number };
  /** Decodes the next. */
  clause(): StoredClause;
}

export type Leaf = Exclude<Term, Compound>;

export interface StoredClause {
  /** The clause after expansion: `Head`, `Head :- Body` or `Head => Body`. */
  readonly term: Term;
  /** Absent where the machine works from the term: in dynamic predicates and large tables of facts. */
  readonly code?: ClauseCode;
}

export interface Directive {
  readonly kind: 'directive';
  readonly goal: Term;
  readonly line: number;
}

/** Stands for a `use_module`, `ensure_loaded` or `consult` directive whose file is another unit of this program. */
export interface Load {
  readonly kind: 'load';
  readonly unit: number;
  /** The atom `all`, or the second argument of `use_module/2`. */
  readonly imports: Term;
  readonly line: number;
}
