// The classes of the calling side. See api/classes.ts.
import { keepNames, sharedClasses } from '../../api/classes.js';
import type { Classes } from '../../api/classes.js';
import { PrologError } from '../../api/prolog-error.js';
import { Compound, Float, PrologString, Rational, Variable } from '../../api/terms.js';
import type { Value } from '../../api/types.js';

/** `instanceof` of these also holds for the shared ones. */
export const OWN_CLASSES: Classes = { Compound, Float, PrologError, PrologString, Rational, Variable };

keepNames(OWN_CLASSES);
const inherits = Function.prototype[Symbol.hasInstance];
for (const [name, own] of Object.entries(OWN_CLASSES)) {
  // The writer of terms tests for the class that an exported one extends.
  const parent = Object.getPrototypeOf(own);
  const base = parent === Error || parent === Function.prototype ? own : parent;
  Object.defineProperty(base, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      const shared = this === own || this === base ? sharedClasses()?.[name as keyof Classes] : undefined;
      return inherits.call(this, value) || inherits.call(shared, value);
    },
  });
}

/** Those that results are made of. */
export const resultClasses = (): Classes => sharedClasses() ?? OWN_CLASSES;

const residuals = new WeakMap<object, Value[]>();

export function noteResiduals(answer: object, goals: Value[]): void {
  if (goals.length > 0) for (const map of [residuals, sharedClasses()?.residuals]) map?.set(answer, goals);
}

/** The constraints that are left on the variables of an answer, such as `dif(X, a)`. */
export function residualGoals(answer: object): Value[] {
  return residuals.get(answer) ?? sharedClasses()?.residuals.get(answer) ?? [];
}
