// The libraries of an embedded engine: those in the bundle, then those it was handed, then those of the installed package.
import type { Libraries, NativePart, OpenLibrary } from '../core/libraries.js';
import { readCompactLibrary } from './compact-text.js';
import type { CompactLibraries } from './compact-text.js';
import { BUNDLED, CATALOGUE } from './compiled.js';
import { openInstalled } from './installed.js';

/** The default export of `wambat/library/NAME`. */
export interface ImportedLibrary {
  readonly name: string;
  readonly compact: CompactLibraries;
  readonly native?: NativePart;
  /** A function, since two libraries may need each other. */
  needs(): readonly ImportedLibrary[];
}

export function librariesWith(imported: readonly ImportedLibrary[]): Libraries {
  const handed = new Map(imported.map((library) => [library.name, library]));
  for (const library of handed.values()) for (const needed of library.needs()) handed.set(needed.name, needed);
  const open = (name: string): OpenLibrary | undefined => {
    if (Object.hasOwn(BUNDLED.texts, name)) return { content: readCompactLibrary(BUNDLED, name) };
    const library = handed.get(name);
    return library
      ? { content: readCompactLibrary(library.compact, name), native: library.native }
      : openInstalled(name);
  };
  return { ...CATALOGUE, open };
}

export const LIBRARIES: Libraries = librariesWith([]);
