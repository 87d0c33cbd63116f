import type { ImportedLibrary } from '../library/imported.js';
import { check } from './inputs.js';
import type { Library } from './types.js';

/** The option `libraries`, checked. */
export function librariesIn({
  libraries = [],
}: {
  readonly libraries?: readonly Library[];
}): readonly ImportedLibrary[] {
  const isSound = Array.isArray(libraries) && libraries.every((each) => typeof each?.needs === 'function');
  check(isSound, 'libraries', "an array of default exports of 'wambat/library/NAME'", libraries);
  return libraries as ImportedLibrary[];
}
