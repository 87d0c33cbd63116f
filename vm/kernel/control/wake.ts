// Running the goals that the bindings of attributed variables wake.
//
// Binding one only leaves a mark (see `trailRarely`). At the next call, return or wake point, the live registers are
// saved in an environment, `'$wake'/1` is called with a list of `Attributes-Value`, or a lone hook directly, and the
// continuation restores them.
import { isAtom, Known, smallInteger, smallValue } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer, Reg, Woken } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { atomNamed, functorNamed, Name } from '../abi/names.js';
import { Stub } from '../abi/opcodes.js';
import { startOf, usedBytes } from '../memory/buffers.js';
import { arg, argumentsOf, arityOf, compound, cons, hasFunctor, headOf } from '../memory/heap.js';
import { isAttributed, openCompound, tailOf } from '../memory/heap.js';
import { choiceAt, levelOf, popFrame, pushFrame } from '../memory/stack.js';
import { makeFunctor } from '../memory/texts.js';
import { field, get, set, setWord, valueOf, word, WORD, X } from '../memory/words.js';
import { ATTRIBUTES } from '../terms/attributes.js';
import { callSystem, enter, procedureOf } from './procedures.js';

/** In the order of their binding. */
function wokenPairs(): Cell {
  const first = get(Reg.Wake) - startOf(Buffer.Trail);
  set(Reg.Wake, 0);
  let list: Cell = Known.Nil;
  for (let at = usedBytes(Buffer.Trail); at > first;) {
    const entry = word(startOf(Buffer.Trail) + (at -= WORD));
    if ((entry & 1) === 1) at -= WORD;
    else if (isAttributed(entry)) list = cons(compound(Name.Minus, valueOf(entry + ATTRIBUTES), entry), list);
  }
  return list;
}

/**
 * Returns where to go on: in the woken goals, or else at `resume`. The addresses of the `count` live X registers are
 * listed at `live`; without a list they are the first ones.
 */
export function wakeGoals(live: Ref, count: i32, resume: Ref): Ref {
  const pairs = wokenPairs();
  if (pairs === Known.Nil) return resume;
  const saved = openCompound(makeFunctor(atomNamed(Name.Registers), 1 + 2 * count));
  setWord(argumentsOf(saved), 0, smallInteger(levelOf(get(Reg.B0))));
  for (let i = 0; i < count; i++) {
    const register = live === 0 ? X + WORD * i : field(live, i);
    setWord(argumentsOf(saved), 1 + 2 * i, smallInteger(register));
    setWord(argumentsOf(saved), 2 + 2 * i, word(register));
  }
  const frame = pushFrame(Stub.Resume, Woken.Size);
  setWord(frame, Woken.Saved, saved);
  setWord(frame, Woken.Resume, ~resume);
  return callHooks(pairs);
}

/** Mostly one variable with one attribute was bound, and its hook needs no help from Prolog. */
function callHooks(pairs: Cell): Ref {
  const attribute = arg(headOf(pairs), 0);
  const isAlone = tailOf(pairs) === Known.Nil && hasFunctor(attribute, functorNamed(Name.Att, 3));
  if (!isAlone || arg(attribute, 2) !== Known.Nil || !isAtom(arg(attribute, 0)) || get(Reg.IsDebugging) !== 0) {
    setWord(X, 0, pairs);
    return callSystem(Name.Wake, 1);
  }
  setWord(X, 0, arg(attribute, 1));
  setWord(X, 1, arg(headOf(pairs), 1));
  return enter(procedureOf(arg(attribute, 0), functorNamed(Name.UnifyHook, 2)));
}

export function resumeAfterWaking(): Ref {
  const frame = popFrame();
  const saved = word(frame, Woken.Saved);
  const args = argumentsOf(saved);
  set(Reg.B0, choiceAt(smallValue(word(args))));
  for (let i = arityOf(saved) - 2; i > 0; i -= 2) setWord(smallValue(word(args, i)), 0, word(args, i + 1));
  return ~word(frame, Woken.Resume);
}
