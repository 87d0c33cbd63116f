// A call may wait for an incomplete table only where a later answer is as good as an earlier one.
import { compound } from '../../vm/code/term.js';
import { Fault } from '../../vm/errors.js';
import type { FrameShape } from '../../vm/run/continuations.js';
import type { Procedure } from '../core/module.js';
import type { Table } from './table.js';

/** Whether the frame would take the failure of a suspended call to mean that there are no more answers. */
export function needsAllAnswers({ isCondition, mustFail, levels, owner }: FrameShape): boolean {
  if (isCondition || (mustFail && levels.length > 0)) return true;
  return (owner as Procedure | undefined)?.home.isLibrary === true && (mustFail || owner?.name === 'findall');
}

export function notStratified({ predicate }: Pick<Table, 'predicate'>): Fault {
  const { indicator } = predicate.procedure;
  const reason = 'it depends on itself through a negation, a condition or an aggregate, so it is not stratified';
  return new Fault(
    compound('permission_error', 'negate', 'incomplete_table', indicator),
    compound('context', indicator, reason),
  );
}
