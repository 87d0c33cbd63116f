// The libraries of an embedded engine: those in the bundle, then those it was handed, then those of the installed package.
import type { Libraries, OpenLibrary } from '../core/libraries.js';
import { readCompactLibrary } from './compact-text.js';
import { BUNDLED, CATALOGUE } from './compiled.js';
import { withNeeded } from './imported.js';
import type { ImportedLibrary } from './imported.js';
import { openInstalled } from './installed.js';

export interface EmbeddedLibraries extends Libraries {
  add(imported: readonly ImportedLibrary[]): void;
}

export function librariesWith(imported: readonly ImportedLibrary[]): EmbeddedLibraries {
  const handed = new Map<string, ImportedLibrary>();
  const add = (libraries: readonly ImportedLibrary[]): void => {
    for (const library of withNeeded(libraries)) handed.set(library.name, library);
  };
  add(imported);
  const open = (name: string): OpenLibrary | undefined => {
    if (Object.hasOwn(BUNDLED.texts, name)) return { content: readCompactLibrary(BUNDLED, name) };
    const library = handed.get(name);
    return library
      ? { content: readCompactLibrary(library.compact, name), native: library.native }
      : openInstalled(name);
  };
  return { ...CATALOGUE, open, add };
}

export const LIBRARIES: Libraries = librariesWith([]);
