// Calling a tabled predicate, and negating such a call.
import { isCallable } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { Head, Op, Stub } from '../abi/opcodes.js';
import { Primitive } from '../abi/primitives.js';
import { Purpose, Tabled } from '../abi/variants.js';
import { contextModule, procedureOf, strippedModule, stripModule } from '../control/procedures.js';
import { callBuiltin, callTabled } from '../host.js';
import { argumentsOf, arityOf, functorOf } from '../memory/heap.js';
import { copyWords, field, get, set, X } from '../memory/words.js';
import { consume, generate } from './evaluation.js';
import { callTemplate, findSubgoal, runningTabled } from './subgoals.js';

/** The running built-in is the tabled predicate. */
export function callSubgoal(isNegated: boolean): Ref {
  const predicate = runningTabled();
  if (field(predicate, Tabled.HostCalls) !== 0) return callTabled(predicate, isNegated);
  const table = findSubgoal(predicate);
  const template: Cell = isNegated ? Purpose.Negation : callTemplate;
  return table === 0 ? generate(predicate, template) : consume(table, template);
}

/** `tnot/1`. The host has the rest of it, for a goal that does not lead straight to a tabled predicate. */
export function negateGoal(qualified: Cell): Ref {
  const goal = stripModule(qualified, contextModule());
  if (goal === 0) return Stub.Throw;
  if (isCallable(goal)) {
    let header = procedureOf(strippedModule, functorOf(goal));
    let entry = field(header, Head.Entry);
    while (field(entry, 0) === Op.Forward) entry = field((header = field(entry, 1)), Head.Entry);
    if (field(entry, 0) === Op.Primitive && field(entry, 1) === Primitive.CallTabled) {
      copyWords(X, argumentsOf(goal), arityOf(goal));
      set(Reg.Running, header);
      return callSubgoal(true);
    }
  }
  return callBuiltin(field(get(Reg.Running), Head.Id));
}
