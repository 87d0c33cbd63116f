// The file of all the libraries, for the command and for engines under Node. It is a line of JSON, and then the bytecode.
import { readProgram } from '../../compiler/bytecode/read.js';
import type { Catalogue, Libraries, NativePart, OpenLibrary } from '../core/libraries.js';

export interface PackIndex extends Catalogue {
  /** Where each library starts and ends, counted from after the line. */
  readonly ranges: Record<string, [number, number]>;
  /** The libraries that have a file of their own in JavaScript. */
  readonly natives: readonly string[];
}

export const nativeFile = (library: string): string => `native/${library}.cjs`;

/** `require` starts from the directory of the pack. */
export function librariesInPack(pack: Buffer, require: (path: string) => NativePart): Libraries {
  const start = pack.indexOf('\n') + 1;
  const { ranges, natives, ...catalogue }: PackIndex = JSON.parse(pack.toString('utf8', 0, start));
  const bytecode = new Uint8Array(pack.buffer, pack.byteOffset + start, pack.length - start);
  const open = (name: string): OpenLibrary => ({
    content: readProgram(bytecode.subarray(...ranges[name]), { trusted: true }),
    native: natives.includes(name) ? require(`./${nativeFile(name)}`) : undefined,
  });
  return { ...catalogue, open };
}
