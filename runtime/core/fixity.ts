// Operators as the kernel takes them.
import { leftLimit, rightLimit } from '../../compiler/syntax/operators.js';
import type { Operators } from '../../compiler/syntax/operators.js';
import { Fixity } from '../../vm/kernel/abi/syntax.js';

/** Bits of `Fixity`. */
export function fixityOf(operators: Operators, name: string): number {
  const prefix = operators.prefix(name);
  const infix = operators.infix(name);
  let fixity = Fixity.IsKnown | (operators.postfix(name) === undefined ? 0 : Fixity.IsPostfix);
  if (prefix !== undefined) fixity |= prefix.priority | (prefix.type === 'fy' ? Fixity.PrefixNests : 0);
  if (infix === undefined) return fixity;
  fixity |= (infix.priority << Fixity.InfixShift) | (leftLimit(infix) === infix.priority ? Fixity.LeftNests : 0);
  return fixity | (rightLimit(infix) === infix.priority ? Fixity.RightNests : 0);
}
