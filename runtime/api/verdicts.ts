// Predicates in JavaScript that only say yes or no, and cannot say yes by mistake.
import { isPromise } from '../core/promises.js';
import { check } from './inputs.js';

type Implementation = (...args: unknown[]) => unknown;

function verdict(result: unknown): boolean {
  const isClear = typeof result === 'boolean' || result === null || result === undefined;
  check(isClear, 'The result of a test', 'true, false, null or undefined', result);
  return result === true;
}

/** The function that `define` takes for a test. */
export function implementationOfTest(template: string, test: Implementation): Implementation {
  check(!/[-?]/.test(String(template)), 'The template of a test', 'like "is_admin(+User)", with only inputs', template);
  check(typeof test === 'function', 'The implementation of a test', 'a function', test);
  return (...args) => {
    const result = test(...args);
    return isPromise(result) ? Promise.resolve(result).then(verdict) : verdict(result);
  };
}
