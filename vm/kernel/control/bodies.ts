// A term as the body of a clause: each of its goals must be callable, and a variable stands for `call/1` of it.
import { isCallable, isStructure, isVariable } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer } from '../abi/layout.js';
import { functorNamed, Name } from '../abi/names.js';
import { checkClock, requireBytes } from '../host.js';
import { isEmpty, pop, push, truncate } from '../memory/buffers.js';
import { allocate, argumentsOf, derefInline, openCompound, placeOf, structureFunctor } from '../memory/heap.js';
import { setValue, valueOf, word } from '../memory/words.js';
import { isCyclic } from '../terms/walk.js';
import { noTerm, representationError, typeError } from './errors.js';

/** A body that is cyclic, or that shares its parts, may be far larger than the heap. */
const GOALS_PER_CHECK: i32 = 1 << 16;
const BYTES_PER_GOAL: i32 = 12;

/** @inline */
export function isConstruct(goal: Cell): boolean {
  if (!isStructure(goal)) return false;
  const name = structureFunctor(goal) >>> 9;
  const isNamed = name === Name.Comma || (name >= Name.Semicolon && name <= Name.Bar);
  return isNamed && structureFunctor(goal) === functorNamed(name, 2);
}

/** Returns the body, with `call/1` around its variables, or 0 after an error. A cycle in it raises the one given. */
export function checkedBody(body: Cell, cycleError: Name): Cell {
  let hasVariables = false;
  let goal = body;
  let count = 0;
  while (true) {
    if (++count === GOALS_PER_CHECK) {
      truncate(Buffer.Pending, 0);
      if (!isCyclic(body)) goal = body;
      else return noTerm(representationError(cycleError));
    } else if (count % GOALS_PER_CHECK === 0) {
      requireBytes(count < 1 << 28 ? BYTES_PER_GOAL * count : -1);
      checkClock();
    }
    goal = derefInline(goal);
    if (isConstruct(goal)) {
      push(Buffer.Pending, word(argumentsOf(goal), 1));
      goal = word(argumentsOf(goal));
      continue;
    }
    if (isVariable(goal)) hasVariables = true;
    else if (!isCallable(goal)) {
      truncate(Buffer.Pending, 0);
      return noTerm(typeError(Name.Callable, body));
    }
    if (isEmpty(Buffer.Pending)) return hasVariables ? withCalls(body) : body;
    goal = pop(Buffer.Pending);
  }
}

function withCalls(body: Cell): Cell {
  const root = allocate(1);
  setValue(root, body);
  push(Buffer.Pending, root);
  while (!isEmpty(Buffer.Pending)) {
    const place = pop(Buffer.Pending);
    const goal = derefInline(valueOf(place));
    if (isVariable(goal)) {
      const call = openCompound(functorNamed(Name.Call, 1));
      setValue(placeOf(call, 0), goal);
      setValue(place, call);
    } else if (isConstruct(goal)) {
      const copy = openCompound(structureFunctor(goal));
      setValue(place, copy);
      for (let i = 0; i < 2; i++) {
        setValue(placeOf(copy, i), word(argumentsOf(goal), i));
        push(Buffer.Pending, placeOf(copy, i));
      }
    }
  }
  return valueOf(root);
}
