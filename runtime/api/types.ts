// The types that embedders see.
import type { Compound, Float, PrologString, Rational, Variable } from '../../vm/code/term.js';
import type { FileSystem } from '../host.js';

/** A term that comes from Prolog. A string is an atom, an array is a list, and a plain object is a dict. */
export type Value =
  | string
  | number
  | bigint
  | Float
  | Rational
  | PrologString
  | Variable
  | Value[]
  | Compound<Value>
  | { [key: string]: Value };

/** A term that goes to Prolog: a `Value` that may be read-only, or `true`, `false` or `null` for that atom. */
export type Input =
  | string
  | number
  | bigint
  | boolean
  | null
  | Float
  | Rational
  | PrologString
  | Variable
  | readonly Input[]
  | Compound<Input>
  | { readonly [key: string]: Input };

/** The value of each variable of a query whose name does not start with `_`. */
export type Answer = Record<string, Value>;

/** Values for variables of a query. They are data, and never parsed. */
export type Bindings = Readonly<Record<string, Input>>;

/** What a predicate in JavaScript gives for one solution. */
export type Solution = Input | void;

export type PredicateResult = Solution | PromiseLike<Solution> | Iterator<Solution> | AsyncIterator<Solution>;

export interface QueryOptions {
  /** How many milliseconds it may run, over all its answers. By default, the engine's `timeout`. */
  readonly timeout?: number;
}

export interface AsyncQueryOptions extends QueryOptions {
  /** Ends the query, which then throws the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface LoadOptions extends QueryOptions {
  /** What messages call the text. */
  readonly name?: string;
}

/** The default export of `wambat/library/NAME`. */
export interface Library {
  readonly name: string;
}

export interface PrologOptions {
  /** In bytes. By default 1 GiB. */
  readonly memoryLimit?: number;
  /** In milliseconds, for each query and load that has no timeout of its own. By default there is none. */
  readonly timeout?: number;
  /** Takes the program's output. By default whole lines go to `console.log`. */
  readonly stdout?: (text: string) => void;
  /** Takes warnings and `user_error`. By default whole lines go to `console.error`. */
  readonly stderr?: (text: string) => void;
  /** Takes what a standard stream writes once it is binary or not in UTF-8. Without it, that comes as text. */
  readonly writeBytes?: (channel: 'stdout' | 'stderr', bytes: Uint8Array) => void;
  /** The whole input, or a function that gives its next piece, and undefined at its end. By default it is empty. */
  readonly stdin?: string | Uint8Array | (() => string | Uint8Array | undefined);
  /** The files that programs may use, such as `nodeFiles` of `wambat/node`. By default there are none. */
  readonly files?: FileSystem;
  /** The variables that `getenv/2` may read. `setenv/2` changes only the engine's view of them. By default both are refused. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Libraries that the entry does not hold, for a bundle. Node finds them by itself. */
  readonly libraries?: readonly Library[];
  /** Strict ISO Prolog. */
  readonly iso?: boolean;
  /** With false, nothing is translated to WebAssembly. */
  readonly jit?: boolean;
  /** Gives each float as a `Float`, so that `2.0` differs from `2`. */
  readonly wrapFloats?: boolean;
}

export interface CompileOptions
  extends LoadOptions, Pick<PrologOptions, 'memoryLimit' | 'stderr' | 'files' | 'iso' | 'libraries'> {}

export interface Statistics {
  /** Calls of predicates since the engine was made. */
  readonly inferences: number;
  /** How many predicates have been translated to WebAssembly. */
  readonly translatedPredicates: number;
}
