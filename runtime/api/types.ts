// The types that embedders see.
import type { FileSystem, InputPiece } from '../host.js';
import type { Compound, Float, PrologString, Rational, Variable } from './terms.js';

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

/** A term that comes from Prolog under `values: 'json'`. A string is an atom or a string. */
export type JsonValue =
  | string
  | number
  | bigint
  | boolean
  | null
  | Float
  | Rational
  | Variable
  | JsonValue[]
  | Compound<JsonValue>
  | { [key: string]: JsonValue };

export type ValueForm = 'terms' | 'json';

/** What an engine gives whose option `values` is of this type. */
export type ValueIn<Form> = [Form] extends ['json'] ? JsonValue : Value;

/** What only the embedder knows the type of. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- An interface fits no other index signature.
export type Unchecked = any;

/** An object of any type or interface, but for a date, a collection or a promise. */
export interface PlainObject {
  readonly [key: string]: Unchecked;
  readonly [Symbol.toPrimitive]?: never;
  readonly [Symbol.iterator]?: never;
  readonly [Symbol.toStringTag]?: never;
}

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
  | PlainObject;

/** The value of each variable of a query whose name does not start with `_`. */
export type Answer = Record<string, Value>;

/** Values for variables of a query. They are data, and never parsed. */
export type Bindings = Readonly<Record<string, Unchecked>>;

/** Holds each property of some bindings to `Input`. */
export type Inputs<Given> = Bindings & { readonly [Name in keyof Given]: Input };

/** A query that has been read and compiled. Its methods are those of an engine, without the goal. */
export interface PreparedQuery<Shape = Answer> {
  query<Given extends Inputs<Given> = Bindings>(
    bindings?: Given,
    options?: QueryOptions,
  ): Generator<Shape, void, undefined>;
  once<Given extends Inputs<Given> = Bindings>(bindings?: Given, options?: QueryOptions): Shape | undefined;
  queryAsync<Given extends Inputs<Given> = Bindings>(
    bindings?: Given,
    options?: AsyncQueryOptions,
  ): AsyncGenerator<Shape, void, undefined>;
  onceAsync<Given extends Inputs<Given> = Bindings>(
    bindings?: Given,
    options?: AsyncQueryOptions,
  ): Promise<Shape | undefined>;
}

/** What a predicate in JavaScript gives for one solution. */
export type Solution = Input | void;

export type PredicateResult = Solution | PromiseLike<Solution> | Iterator<Solution> | AsyncIterator<Solution>;

/** Only `true` makes a test succeed. */
export type Verdict = boolean | null | undefined;

export interface TimeOptions {
  /** How many milliseconds it may run, over all its answers. By default, the engine's `timeout`. */
  readonly timeout?: number;
}

export interface QueryOptions extends TimeOptions {
  /** For its answers, its errors and the arguments of predicates in JavaScript. By default, the engine's `values`. */
  readonly values?: ValueForm;
}

export interface AsyncQueryOptions extends QueryOptions {
  /** Ends the query, which then throws the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface LoadOptions extends TimeOptions {
  /** What messages call the text, and what a later one may replace. */
  readonly name?: string;
  /** Loads it in place of all that the name held. After any error nothing has changed. */
  readonly replace?: boolean;
  /** Libraries that the entry does not hold, for a bundle. The engine keeps them. */
  readonly libraries?: readonly Library[];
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
  readonly stdin?: string | Uint8Array | (() => InputPiece | PromiseLike<InputPiece>);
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
  /** With `'json'`, the atoms `true`, `false` and `null` come out as those values, and Prolog strings as strings. */
  readonly values?: ValueForm;
}

export interface CompileOptions
  extends Omit<LoadOptions, 'replace'>, Pick<PrologOptions, 'memoryLimit' | 'stderr' | 'files' | 'iso'> {}

export interface Statistics {
  /** Calls of predicates since the engine was made. */
  readonly inferences: number;
  /** How many predicates have been translated to WebAssembly. */
  readonly translatedPredicates: number;
}

export type AnswerIn<Form> = Record<string, ValueIn<Form>>;
export type Json = { readonly values: 'json' };
