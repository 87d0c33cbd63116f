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
