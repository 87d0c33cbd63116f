// Libraries on their way to the thread, whose own bundle has none but those of `wambat`.
import type { NativePart } from '../core/libraries.js';
import { withNeeded } from '../library/imported.js';
import type { ImportedLibrary } from '../library/imported.js';
import { importAtRunTime, isNode } from './platform.js';
import type { PackedLibrary } from './protocol.js';

/** A native part refers to nothing outside itself, so its text is all of it. */
export const packLibraries = (libraries: readonly ImportedLibrary[]): PackedLibrary[] =>
  Array.from(withNeeded(libraries), ({ name, compact, native }) => ({ name, compact, native: native?.toString() }));

async function importNative(name: string, text: string): Promise<NativePart> {
  const [source, type] = [`export default ${text}`, 'text/javascript'];
  const url = isNode()
    ? `data:${type},${encodeURIComponent(source)}`
    : URL.createObjectURL(new Blob([source], { type }));
  try {
    return (await importAtRunTime<{ default: NativePart }>(url)).default;
  } catch (cause) {
    const advice = 'A Content-Security-Policy must allow blob: in script-src.';
    throw new Error(`The worker could not load the JavaScript of library(${name}). ${advice}`, { cause });
  } finally {
    if (!isNode()) URL.revokeObjectURL(url);
  }
}

export function unpackLibraries(libraries: readonly PackedLibrary[]): Promise<ImportedLibrary[]> {
  return Promise.all(
    libraries.map(async ({ name, compact, native }) => ({
      name,
      compact,
      native: native === undefined ? undefined : await importNative(name, native),
      needs: () => [],
    })),
  );
}
