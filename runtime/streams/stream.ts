// What input and output streams have in common.
import { compound } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Position } from './position.js';

export const STREAM_NAME = '$stream';

export type Mode = 'read' | 'write' | 'append' | 'update';
export type EofAction = 'error' | 'eof_code' | 'reset';
export type Encoding = 'utf8' | 'octet' | 'ascii' | 'iso_latin_1' | 'utf16le' | 'utf16be';

export abstract class Stream {
  /** Given by the table of open streams. */
  id = -1;
  abstract readonly mode: Mode;
  /** A binary stream holds each byte as the character of that code. */
  isBinary = false;
  encoding: Encoding = 'utf8';
  eofAction: EofAction = 'eof_code';
  canReposition = false;
  fileName: string | undefined;

  abstract get position(): Position;
  /** Only if `canReposition`. */
  abstract moveTo(position: Position): void;
  abstract close(): void;

  get term(): Term {
    return compound(STREAM_NAME, this.id);
  }

  /** How many bytes come before a position. */
  bytesAt({ characters, extraBytes }: Position): number {
    if (this.encoding === 'utf8') return characters + extraBytes;
    return this.encoding.startsWith('utf16') ? 2 * characters : characters;
  }
}
