// What the lower floors need of the higher ones. assembly.ts hands an engine one of each.
import type { Term } from '../../vm/code/term.js';
import type { Ref } from '../../vm/kernel/abi/layout.js';
import type { Builtin } from '../../vm/link/predicate.js';
import type { Module, Procedure, Tabled } from './module.js';

/** A file or a text that is being loaded. */
export interface CurrentLoad {
  readonly module: Module;
  /** `message` is what the program's hooks get. */
  warn(message: Term, text: string): void;
  /** It declares the procedure. */
  adopt(procedure: Procedure): void;
}

export interface Loading {
  /** The innermost load in progress. */
  readonly current: CurrentLoad | undefined;
  /** The program is being written down, and does not run. */
  readonly isCompiling: boolean;
  /** By path, each with its name for messages. */
  readonly sources: ReadonlyMap<string, { readonly name: string }>;
  /** What messages call the file or the text that has this path. */
  nameOfSource(path: string): string;
  /** The module of the library that exports the predicate, loaded. */
  autoload(name: string, arity: number): Module | undefined;
  /** Declares a hook that has been asked for before it has clauses. */
  openHook(procedure: Procedure): Procedure;
  loadLibrary(library: string): { readonly module: Module | undefined };
}

export interface Linking {
  /** Finds out what the procedure means, and calls that. */
  readonly unsettled: Builtin;
}

export interface Tabling {
  /** Makes calls of `entry` go through the tables. The caller links the clauses to `tabled.inner`. */
  define(entry: Procedure, tabled: Tabled, keepsTables: boolean): void;
  untable(procedure: Procedure): void;
  /** The clauses of an incremental procedure are being searched for the arguments at `first` in memory. */
  noteSearch(procedure: Procedure, first: number): void;
  /** A clause was added or erased, or, without one, anything may have changed. */
  noteChange(procedure: Procedure, clause?: Ref): void;
}

/** The debugger, while it is on. */
export interface Tracing {
  readonly promptPrefix: string;
  /** Gives an unsettled procedure its wrapper. False if it needs none. */
  wrap(procedure: Procedure): boolean;
  setMode(mode: 'off'): void;
}
