// What a flag is, and the common kinds.
import type { Term } from '../../vm/code/term.js';
import type { Engine } from '../core/engine.js';
import type { Module } from '../core/module.js';
import { warnOnce } from '../messages/warnings.js';

export const FLAG_TYPES = ['bool', 'integer', 'float', 'atom'] as const;

/** `module` matters only to the flags that each module has for itself. */
export interface Flag {
  get(module: Module): Term;
  /** A flag without it is read-only. */
  set?(value: Term, module: Module): void;
  /** The atoms that it can be, or a type. Any other value is an error. */
  readonly values?: readonly Term[] | (typeof FLAG_TYPES)[number];
}

export const BOOLEANS = new Map<Term, string>(
  Object.entries({ true: 'true', on: 'true', false: 'false', off: 'false' }),
);

export function typeOf(value: Term): Flag['values'] {
  if (value === 'true' || value === 'false') return 'bool';
  return typeof value === 'number' || typeof value === 'bigint' ? 'integer' : undefined;
}

export const constant = (value: Term, values: Flag['values'] = typeOf(value)): Flag => ({ get: () => value, values });

export function stored(value: Term): Flag {
  return { ...constant(value), get: () => value, set: (next) => (value = next) };
}

export const untyped = (value: Term): Flag => ({ ...stored(value), values: undefined });

export function warnOfValue(engine: Engine, name: string, value: Term): void {
  warnOnce(
    engine,
    `set_prolog_flag/2: the value ${engine.show(value)} of the flag ${name} is not supported, and has no effect`,
  );
}
