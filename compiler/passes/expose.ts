// The debugger sees only calls. For it, the goals that would be compiled inline go through `call/1`.
import { compound, hasFunctor } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { asCondition } from './conditions.js';
import { isConstruct, isInlineMetaCall, mapGoals, someGoal } from './goals.js';

function isInline(goal: Term): boolean {
  return (
    isInlineMetaCall(goal) ||
    ['=', '\\=', 'is'].some((name) => hasFunctor(goal, name, 2)) ||
    asCondition(goal) !== undefined
  );
}

/** The same body, with its control constructs and cuts as they were. */
export function exposeGoals(body: Term): Term {
  if (body === 'true') return body;
  return mapGoals(body, isConstruct, (goal) => (isInline(goal) ? compound('call', goal) : goal));
}

/** Such a body is already running when the debugger starts, too late to be compiled again. */
export function startsDebugger(body: Term): boolean {
  return someGoal(body, (goal) => goal === 'trace' || goal === 'debug' || hasFunctor(goal, 'spy', 1));
}
