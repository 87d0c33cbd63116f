import type { Machine } from '../../vm/run/machine.js';

/** Of the plain term that the parser builds. */
const BYTES_PER_TOKEN = 32;

/** Keeps the parsing of a clause within the limits. `count` is how many tokens it has so far. */
export function watchTokens(machine: Machine, count: number): void {
  machine.requireBytes(BYTES_PER_TOKEN * count);
  machine.schedule.checkLimits();
}
