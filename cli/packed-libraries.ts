// Takes the place of runtime/library/index.ts in the command's bundle. As text in the bundle, and again in its code
// cache, the libraries would be read at every start. The pack is a line of JSON, and then the bytecode.
import { readProgram } from '../compiler/bytecode/read.js';
import type { Libraries } from '../runtime/core/libraries.js';

export interface PackIndex {
  readonly exports: Libraries['exports'];
  /** Where each library starts and ends, counted from after the line. */
  readonly ranges: Record<string, [number, number]>;
}

/** launch.ts passes it to the bundle. */
declare const libraryPack: Buffer;

const start = libraryPack.indexOf('\n') + 1;
const { exports, ranges }: PackIndex = JSON.parse(libraryPack.toString('utf8', 0, start));
const bytecode = new Uint8Array(libraryPack.buffer, libraryPack.byteOffset + start, libraryPack.length - start);

export const LIBRARIES: Libraries = {
  exports,
  open: (name) => readProgram(bytecode.subarray(...ranges[name]), { trusted: true }),
};
