import { isPermanent, slotOf } from '../../vm/code/instructions.js';
import type { Register } from '../../vm/code/instructions.js';

/** The textbook name of a register, which counts from 1. */
export function registerName(register: Register): string {
  return isPermanent(register) ? `Y${slotOf(register) + 1}` : `X${register + 1}`;
}
