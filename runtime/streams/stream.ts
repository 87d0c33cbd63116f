// What input and output streams have in common.
import { compound } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Encoding, RepresentationErrors } from './encoding.js';
import { Position } from './position.js';

export const STREAM_NAME = '$stream';

export const MODES = ['read', 'write', 'append', 'update'] as const;
export const TYPES = ['text', 'binary'] as const;
export const EOF_ACTIONS = ['error', 'eof_code', 'reset'] as const;
export const NEWLINES = ['posix', 'dos', 'detect'] as const;
export const BUFFERINGS = ['full', 'line', 'false'] as const;

export const BYTES_PER_CHARACTER = 2;

export type Mode = (typeof MODES)[number];
export type EofAction = (typeof EOF_ACTIONS)[number];
export type Newline = (typeof NEWLINES)[number];
export type Buffering = (typeof BUFFERINGS)[number];

export abstract class Stream {
  /** Given by the table of open streams. */
  id = -1;
  abstract readonly mode: Mode;
  /** A binary stream holds each byte as the character of that code. */
  isBinary = false;
  encoding: Encoding = 'utf8';
  eofAction: EofAction = 'eof_code';
  newline: Newline = 'posix';
  /** With `newline(detect)`, the input has shown a carriage return. */
  hasMetReturn = false;
  hasBom = false;
  representationErrors: RepresentationErrors = 'error';
  buffering: Buffering = 'full';
  /** What the program has asked for. Blocks have their own size, which changes nothing that it can read. */
  bufferSize: number | undefined;
  closesOnAbort = true;
  recordsPosition = true;
  /** What the program has said of it, in place of what the host says. */
  isTerminal: boolean | undefined;
  canReposition = false;
  /** As locale_create/3 gave it. `default` stands for the current one. */
  locale: Term = 'default';
  fileName: string | undefined;
  /** Set by see/1 and tell/1: the stream that was current before. */
  displaced: Stream | undefined;

  abstract get position(): Position;
  /** Only if `canReposition`. */
  abstract moveTo(position: Position): void;
  /** In bytes. Only if `canReposition`. */
  abstract get size(): number;
  abstract recode(encoding: Encoding): void;
  abstract close(): void;

  get term(): Term {
    return compound(STREAM_NAME, this.id);
  }

  /** Goes to an offset in bytes. Only if `canReposition`. */
  seek(byte: number): void {
    this.moveTo(Position.atByte(byte));
  }

  setNewline(newline: Newline): void {
    this.newline = newline;
  }

  /** Passes a byte order mark, if one comes next, and takes up its encoding. */
  takeMark(): boolean {
    return false;
  }
}
