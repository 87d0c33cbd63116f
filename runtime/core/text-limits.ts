// Keeps the making of text within the limits.
import { resourceError } from '../../vm/errors.js';
import type { TermEngine } from './views.js';

/** In UTF-16 units: the longest string that V8 can make, rounded down. */
const MAX_TEXT_LENGTH = 5e8;

export function requireTextLength(length: number): void {
  if (length > MAX_TEXT_LENGTH) throw resourceError('memory');
}

/** Refuses a text of so many UTF-16 units before it is built. */
export function requireTextRoom(engine: TermEngine, length: number): void {
  requireTextLength(length);
  engine.requireBytes(2 * length);
}
