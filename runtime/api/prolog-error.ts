import type { Input, Value } from './types.js';

/** A ball that nothing caught. A predicate in JavaScript throws one to throw its `term` in Prolog. */
export class PrologError extends Error {
  override readonly name = 'PrologError';
  readonly term: Value;

  constructor(term: Input, message: string = 'A Prolog exception', options?: { cause?: unknown }) {
    super(message, options);
    this.term = term as Value;
  }
}
