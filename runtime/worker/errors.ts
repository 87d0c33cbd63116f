// Errors on their way between threads.
import type { Classes } from '../api/classes.js';
import { pack, unpack } from './packing.js';
import type { PackedError } from './protocol.js';

const STANDARD: readonly ErrorConstructor[] = [TypeError, RangeError, SyntaxError, ReferenceError];

export const namedError = (name: string, message: string, options?: ErrorOptions): Error =>
  Object.defineProperty(new Error(message, options), 'name', { value: name, writable: true, configurable: true });

/** Without its cause. */
export function packError(error: unknown, classes: Classes): PackedError {
  if (!(error instanceof Error)) return { name: 'Error', message: String(error) };
  const term = error instanceof classes.PrologError ? pack(error.term, classes) : undefined;
  return { name: String(error.name), message: String(error.message), term };
}

export function unpackError({ name, message, term }: PackedError, classes: Classes, options?: ErrorOptions): Error {
  if (term !== undefined) return new classes.PrologError(unpack(term, classes), message, options);
  const Standard = STANDARD.find((each) => each.name === name);
  return Standard === undefined ? namedError(name, message, options) : new Standard(message, options);
}
