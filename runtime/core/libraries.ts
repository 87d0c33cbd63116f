// Where an engine gets wambat's own Prolog libraries.
import type { Program } from '../../compiler/bytecode/program.js';

export interface Libraries {
  /** For each library, such as `lists` or `dcg/basics`, the `Name/Arity` that load it on first use, a line each. */
  readonly exports: Readonly<Record<string, string>>;
  /** Compiled; or source text, while the libraries themselves are being built. */
  open(name: string): Program | string;
}

export function exportsOf(libraries: Libraries, library: string): string[] {
  return libraries.exports[library].split('\n').filter((entry) => entry !== '');
}

/** Searching the text is quicker at start-up than building a table. */
export function libraryThatExports({ exports }: Libraries, name: string, arity: number): string | undefined {
  const line = `\n${name}/${arity}\n`;
  for (const library in exports) if (exports[library].includes(line)) return library;
  return undefined;
}

/** Libraries of SWI-Prolog whose useful part is built in, or that only tune it. */
const BUILT_IN_LIBRARIES =
  /^(apply_macros|between|charsio|dialect|dif|edinburgh|filesex|format|make|md5|operators|pio|porter_stem|portray_text|prolog_(code|stack)|statistics|string|system|tabling|thread|time|tty|varnumbers|when)$/;
const UNSUPPORTED_LIBRARIES: Readonly<Record<string, string>> = {
  chr: 'chr',
  dicts: 'dicts',
  thread_pool: 'threads',
  clpq: 'rationals',
};

export const hasLibrary = ({ exports }: Libraries, name: string): boolean => Object.hasOwn(exports, name);
export const isBuiltInLibrary = (name: string): boolean => BUILT_IN_LIBRARIES.test(name);

/** The feature that wambat lacks for a library of SWI-Prolog. */
export function unsupportedFeature(name: string): string | undefined {
  return Object.hasOwn(UNSUPPORTED_LIBRARIES, name) ? UNSUPPORTED_LIBRARIES[name] : undefined;
}
