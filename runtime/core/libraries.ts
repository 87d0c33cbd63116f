// Where an engine gets wambat's own Prolog libraries.
import type { Program } from '../../compiler/bytecode/program.js';

/** The same in every build, whichever libraries it holds. A list has a `Name/Arity` on each line. */
export interface Catalogue {
  /** For each library, such as `lists` or `dcg/basics`, the predicates that load it on first use. */
  readonly exports: Readonly<Record<string, string>>;
  /** The predicates of those that a program must ask for. */
  readonly onRequest: Readonly<Record<string, string>>;
  /** The names of the libraries in runtime/library/further. */
  readonly further: readonly string[];
}

/** The part of a library that is written in TypeScript. Given runtime/builtins/kit.ts, it makes its `Builtins`. */
export type NativePart = (kit: object) => object;

export interface OpenLibrary {
  /** Compiled; or source text, while the libraries themselves are being built. */
  readonly content: Program | string;
  readonly native?: NativePart;
}

export interface Libraries extends Catalogue {
  /** Undefined if this bundle lacks it. */
  open(name: string): OpenLibrary | undefined;
}

export function exportsOf({ exports }: Catalogue, library: string): string[] {
  return exports[library].split('\n').filter((entry) => entry !== '');
}

/** Searching the text is quicker at start-up than building a table. */
export function libraryThatExports(lists: Catalogue['exports'], name: string, arity: number): string | undefined {
  const line = `\n${name}/${arity}\n`;
  for (const library in lists) if (lists[library].includes(line)) return library;
  return undefined;
}

/** Libraries of SWI-Prolog whose useful part is built in, or that only tune it. A bundle need not have their rest. */
export const BUILT_IN_LIBRARIES = `apply_macros
between
charsio
dialect
dif
edinburgh
filesex
format
make
md5
operators
pio
pldoc
porter_stem
predicate_options
prolog_code
prolog_stack
statistics
string
system
tabling
thread
time
tty
varnumbers
when`.split('\n');

/** The dialect, its library, and the directory of what its libraries have beyond wambat's. */
export const SICSTUS = 'sicstus';

export const hasLibrary = ({ exports }: Catalogue, name: string): boolean => Object.hasOwn(exports, name);
export const isBuiltInLibrary = (name: string): boolean => BUILT_IN_LIBRARIES.includes(name);
