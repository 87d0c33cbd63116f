// Keeps the making and the parsing of text within the limits.
import { resourceError } from '../../vm/errors.js';
import type { Machine } from '../../vm/run/machine.js';

/** In UTF-16 units: the longest string that V8 can make, rounded down. */
const MAX_TEXT_LENGTH = 5e8;

export function requireTextLength(length: number): void {
  if (length > MAX_TEXT_LENGTH) throw resourceError('memory');
}

/** Refuses a text of so many UTF-16 units before it is built. */
export function requireTextRoom(machine: Machine, length: number): void {
  requireTextLength(length);
  machine.requireBytes(2 * length);
}

const PIECES_PER_CHECK = 1 << 14;
/** Its place in an array and in a list. */
const BYTES_PER_PIECE = 16;

/** Keeps the splitting of a text within the limits. `count` is how many pieces there are so far. */
export function watchPieces(machine: Machine, count: number): void {
  if (count % PIECES_PER_CHECK !== 0) return;
  // The symbols up to the threshold may be garbage.
  machine.requireBytes(BYTES_PER_PIECE * count + Math.max(0, machine.symbols.bytes - machine.symbolThreshold));
  machine.schedule.checkLimits();
}

/** Of the plain term that the parser builds. */
const BYTES_PER_TOKEN = 32;

/** Keeps the parsing of a clause within the limits. `count` is how many tokens it has so far. */
export function watchTokens(machine: Machine, count: number): void {
  machine.requireBytes(BYTES_PER_TOKEN * count);
  machine.schedule.checkLimits();
}
