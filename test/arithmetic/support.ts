import { Operators } from '../../compiler/syntax/operators.js';
import { parseTerm } from '../../compiler/syntax/reader.js';
import { formatTerm } from '../../compiler/syntax/writer.js';
import { findEvaluable } from '../../vm/arithmetic/functions.js';
import { ArithmeticFlags } from '../../vm/arithmetic/context.js';
import type { ArithmeticContext } from '../../vm/arithmetic/context.js';
import { Compound, isNumberTerm } from '../../vm/code/term.js';
import type { NumberTerm, Term } from '../../vm/code/term.js';
import { Fault } from '../../vm/errors.js';

const operators = Operators.standard(false);

export function contextWith(changes: Partial<ArithmeticContext> = {}): ArithmeticContext {
  const host = { iso: false, requireBytes() {}, random: Math.random, cpuTime: () => 1.5, inferences: () => 42 };
  return { ...host, flags: new ArithmeticFlags(), stepBits: Infinity, checkLimits() {}, ...changes };
}

export function apply(context: ArithmeticContext, name: string, ...[a, b, c]: NumberTerm[]): NumberTerm {
  return findEvaluable(name, [a, b, c].filter((operand) => operand !== undefined).length)!(context, a, b, c);
}

export function parse(text: string): Term {
  return parseTerm(`${text} .`, { operators, iso: false, doubleQuotes: 'string' }).term;
}

export function evaluate(text: string, context = contextWith()): NumberTerm {
  const valueOf = (term: Term): NumberTerm => {
    if (isNumberTerm(term)) return term;
    if (term instanceof Compound) return apply(context, term.name, ...term.args.map(valueOf));
    return apply(context, term as string);
  };
  return valueOf(parse(text));
}

/** The value or the formal error, as text. */
export function outcome(text: string, context = contextWith()): string {
  try {
    return formatTerm(evaluate(text, context), { operators, quoted: true });
  } catch (error) {
    if (error instanceof Fault) return formatTerm(error.formal, { operators, quoted: true });
    throw error;
  }
}
