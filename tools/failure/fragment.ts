// What explains a failure, as data.
import type { TermReading } from '../notation/reading.js';

export interface FragmentLine {
  /** A goal that has been removed has `*` before it, and a subterm that has been removed is `_`. */
  readonly text: string;
  /** Where in the text a removed goal starts and ends. */
  readonly removed?: readonly [number, number];
}

export interface FragmentClause {
  /** A clause that was asserted, or that came as bytecode, has no place. */
  readonly file?: string;
  readonly line?: number;
  readonly lines: readonly FragmentLine[];
}

export interface FragmentPredicate {
  readonly predicate: string;
  /** It was not generalised, since a goal that is not monotonic may call it. */
  readonly isKept: boolean;
  /** A large table of facts is only counted. */
  readonly clauseCount: number;
  readonly clauses: readonly FragmentClause[];
  /** Says that it is kept, or why no clause is listed. */
  readonly note?: string;
}

export interface FailureExplanation {
  /** Of a program with arrows. */
  readonly reading?: TermReading;
  /** Only a goal that `fails` has a fragment. */
  readonly outcome: 'fails' | 'succeeds' | 'throws' | 'halts' | 'unfinished';
  readonly message: string;
  readonly fragment?: {
    readonly goal: readonly FragmentLine[];
    readonly predicates: readonly FragmentPredicate[];
    /** The goals in it that are not monotonic, as `name/arity`. */
    readonly careful: readonly string[];
    readonly usesState: boolean;
    /** False if no goal and no subterm could be removed. */
    readonly isGeneralised: boolean;
    /** False if time ran out before every goal and subterm had been tried. */
    readonly isMinimal: boolean;
    /** How to read the fragment, and then what else the fields above say, in the words of the text. */
    readonly notes?: readonly string[];
  };
}

export interface FailureOptions {
  /** The names that are variables, in a program with arrows. */
  readonly vars?: readonly string[];
  /** Within which the goal itself must fail. 10,000,000 by default. */
  readonly inferences?: number;
}
