// Finds where the next clause of a stream ends, reading no further than it must.
import { findClauseEnd } from '../../compiler/syntax/clause-end.js';
import type { Notation } from '../../compiler/syntax/notation.js';
import { LONG_READ } from './input.js';
import type { InputStream } from './input.js';

/** Takes the text of the next clause, or all that is left. It stays in the buffer until the next read. */
export function takeClauseText(stream: InputStream, iso: boolean, notation?: Notation): string {
  stream.expectLines();
  let end = findClauseEnd(stream.buffer, stream.offset, iso, notation);
  // A full stop at the very end of the buffer may yet turn out to be the start of something else.
  while (end < 0 || end === stream.buffer.length) {
    const known = stream.buffer.length - stream.offset;
    if (!stream.fill()) break;
    // A pipe gives little at a time, and scanning a long term again for each piece would take quadratic time.
    const mayEnd = end >= 0 || /\.(?![\w'"([])/.test(stream.buffer.slice(stream.offset + Math.max(0, known - 1)));
    if (known > LONG_READ) stream.checkTime();
    if (mayEnd) end = findClauseEnd(stream.buffer, stream.offset, iso, notation);
  }
  return stream.take(end < 0 ? stream.buffer.length : end);
}
