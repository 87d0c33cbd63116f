import { compound, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';

/** A clause or grammar rule that cannot be compiled. `formal` is the first argument of the ISO error term. */
export class CompileError extends Error {
  override readonly name = 'CompileError';

  constructor(
    readonly formal: Term,
    message: string,
  ) {
    super(message);
  }
}

/** The error for a term that stands where an atom or a compound term must. `role` names that place. */
export function notCallable(culprit: Term, role: string): CompileError {
  return culprit instanceof Variable
    ? new CompileError('instantiation_error', `${role} is a variable`)
    : new CompileError(compound('type_error', 'callable', culprit), `${role} is not callable`);
}
