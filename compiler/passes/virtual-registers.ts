// Between the passes, code names the argument registers as they are and every other value by a virtual register.
// A virtual register is written once on each path, so a copy of it stays equal to it.
import { X_REGISTERS } from '../../vm/code/instructions.js';
import type { Register } from '../../vm/code/instructions.js';

export const FIRST_VIRTUAL: Register = X_REGISTERS;

export function isVirtual(register: Register): boolean {
  return register >= FIRST_VIRTUAL;
}
