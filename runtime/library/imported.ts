// The libraries that a bundle imports. Nothing here brings the engine along.
import type { NativePart } from '../core/libraries.js';
import type { CompactLibraries } from './compact-text.js';

/** The default export of `wambat/library/NAME`. */
export interface ImportedLibrary {
  readonly name: string;
  readonly compact: CompactLibraries;
  readonly native?: NativePart;
  /** A function, since two libraries may need each other. */
  needs(): readonly ImportedLibrary[];
}

/** The property in which the bytecode of an imported .pl file has the libraries that it needs. */
export const CARRIED_LIBRARIES = Symbol.for('wambat.libraries');

export const librariesCarriedBy = (bytecode: object): readonly ImportedLibrary[] =>
  Reflect.get(bytecode, CARRIED_LIBRARIES) ?? [];

export function withNeeded(libraries: readonly ImportedLibrary[]): Set<ImportedLibrary> {
  const all = new Set(libraries);
  for (const library of all) for (const needed of library.needs()) all.add(needed);
  return all;
}
