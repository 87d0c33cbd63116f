// What input and output streams have in common.
import { compound } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Encoding } from './encoding.js';
import type { Position } from './position.js';

export const STREAM_NAME = '$stream';

export const MODES = ['read', 'write', 'append', 'update'] as const;
export const TYPES = ['text', 'binary'] as const;
export const EOF_ACTIONS = ['error', 'eof_code', 'reset'] as const;

export type Mode = (typeof MODES)[number];
export type EofAction = (typeof EOF_ACTIONS)[number];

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
  /** Set by see/1 and tell/1: the stream that was current before. */
  displaced: Stream | undefined;

  abstract get position(): Position;
  /** Only if `canReposition`. */
  abstract moveTo(position: Position): void;
  abstract recode(encoding: Encoding): void;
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
