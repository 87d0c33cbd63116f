import { formatInstruction } from '../../compiler/bytecode/disassemble.js';
import { verifyClause } from '../../compiler/bytecode/verify.js';
import { compileClause } from '../../compiler/compile-clause.js';
import { CompileError } from '../../compiler/passes/compile-error.js';
import { Operators } from '../../compiler/syntax/operators.js';
import { parseTerm } from '../../compiler/syntax/reader.js';
import { formatTerm } from '../../compiler/syntax/writer.js';
import { Compound, hasFunctor } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';

const operators = Operators.standard(false);

export const parse = (text: string) => parseTerm(text, { operators, iso: false, doubleQuotes: 'string' }).term;
export const show = (term: Term) => formatTerm(term, { operators, quoted: true });

export function compileVerified(head: Term, body: Term) {
  const code = compileClause(head, body);
  verifyClause(code, head instanceof Compound ? head.args.length : 0);
  return code;
}

export function compileText(text: string) {
  const clause = parse(text);
  return hasFunctor(clause, ':-', 2)
    ? compileVerified(clause.args[0], clause.args[1])
    : compileVerified(clause, 'true');
}

/** The verified code of a clause, with its instructions parted by semicolons. */
export const listing = (text: string) => compileText(text).map(formatInstruction).join('; ').replaceAll(':; ', ': ');

/** The formal term of the CompileError that an action throws. */
export function refusal(action: () => unknown) {
  try {
    action();
  } catch (error) {
    if (error instanceof CompileError) return show(error.formal);
    throw error;
  }
  return 'accepted';
}
