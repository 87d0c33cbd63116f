// The classes that embedders see. `wambat/worker` has copies, since it must not bring the engine along, and finds those
// of an entry with an engine through a global symbol. So its answers are instances of either.
import type { PrologError } from './prolog-error.js';
import type { Compound, Float, PrologString, Rational, Variable } from './terms.js';
import type { Value } from './types.js';

export interface Classes {
  readonly Compound: typeof Compound;
  readonly Float: typeof Float;
  readonly PrologError: typeof PrologError;
  readonly PrologString: typeof PrologString;
  readonly Rational: typeof Rational;
  readonly Variable: typeof Variable;
}

interface Shared extends Classes {
  /** What `residualGoals` reads. */
  readonly residuals: WeakMap<object, Value[]>;
}

const SHARED = Symbol.for('wambat.classes');

export const sharedClasses = (): Shared | undefined => Reflect.get(globalThis, SHARED);

/** The first entry that is loaded stays. Where the global object is frozen, nothing is shared. */
export function shareClasses(shared: Shared): void {
  Reflect.defineProperty(globalThis, SHARED, { value: sharedClasses() ?? shared });
}

/** Consoles show the names of classes, which minifying would lose. */
export function keepNames(classes: object): void {
  for (const [value, kind] of Object.entries(classes)) Object.defineProperty(kind, 'name', { value });
}
