// Calling terms, and putting modules on them.
import { isAtom, isCallable, Known } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { Name } from '../abi/names.js';
import { Head, Stub } from '../abi/opcodes.js';
import { checkedBody } from '../control/bodies.js';
import { solve } from '../control/constructs.js';
import { expected, typeError } from '../control/errors.js';
import { contextModule, strippedModule, stripModule } from '../control/procedures.js';
import { arg, compound, hasFunctor } from '../memory/heap.js';
import { currentLevel } from '../memory/stack.js';
import { field, get } from '../memory/words.js';
import { unifyResult } from '../terms/unify.js';
import { answer } from './arguments.js';

/** The running built-in is the construct. */
export function callConstruct(left: Cell, right: Cell): Ref {
  const context = get(Reg.Running);
  const body = checkedBody(compound(field(context, Head.Functor) >>> 9, left, right), Name.AcyclicTerm);
  return body === 0 ? Stub.Throw : solve(body, context, currentLevel());
}

export function qualify(term: Cell): Cell {
  return hasFunctor(term, Known.ColonFunctor) ? term : compound(Name.Colon, contextModule(), term);
}

/** The term with one qualifier: its innermost, or else that of the context. */
export function innermost(term: Cell): Ref {
  for (let steps = get(Reg.H) >> 3; hasFunctor(term, Known.ColonFunctor) && isAtom(arg(term, 0)); term = arg(term, 1)) {
    if (!hasFunctor(arg(term, 1), Known.ColonFunctor)) break;
    if (--steps === 0) return typeError(Name.AcyclicTerm, term);
  }
  return answer(1, qualify(term));
}

export function splitModule(term: Cell, module: Cell): Ref {
  if ((term = stripModule(term, contextModule())) === 0) return Stub.Throw;
  return unifyResult(module, strippedModule) ? answer(2, term) : Stub.Fail;
}

export function requireGoal(goal: Cell): Ref {
  if ((goal = stripModule(goal, contextModule())) === 0) return Stub.Throw;
  return isCallable(goal) ? Stub.Proceed : expected(Name.Callable, goal);
}
