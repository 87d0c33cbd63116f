// The classes of terms that embedders see. They are the engine's own, but print as Prolog text.
import { formatFloat } from '../../compiler/syntax/numbers.js';
import * as plain from '../../vm/code/term.js';
import { valueText } from './value-text.js';

// As released, a PrologString by itself prints as its bare text.
export { PrologString, Rational, Variable } from '../../vm/code/term.js';

/** A compound term. */
export class Compound<Argument = plain.Term> extends plain.Compound<Argument> {
  override toString(): string {
    return valueText(this);
  }
}

/** A float, kept apart from the integer of the same value. */
export class Float extends plain.Float {
  override toString(): string {
    return formatFloat(this.value);
  }
}
