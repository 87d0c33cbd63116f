// Throwing a ball: finding the `catch/3` that gets it, and the choice points that have cleanup handlers.
import { isVariable } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer, Choice, Reg } from '../abi/layout.js';
import type { Address, Ref } from '../abi/layout.js';
import { Stub } from '../abi/opcodes.js';
import { cutWithCleanups, unwound } from '../host.js';
import { isEmpty, pop, push, topOf, truncate } from '../memory/buffers.js';
import { deref } from '../memory/heap.js';
import { choiceAt, currentLevel, levelOf, positionOf } from '../memory/stack.js';
import { beginTentative, undoTentative } from '../memory/trail.js';
import { get, set, valueOf, word } from '../memory/words.js';
import { loadBuffer } from '../terms/copy.js';
import { unify } from '../terms/unify.js';
import { dropUnwoundBags } from './bags.js';
import { outcome } from './errors.js';

const EXITED_ARGUMENT: i32 = 3;

/** The choice point of the newest active `catch/3` of the innermost query, or 0. */
export function newestCatch(): Address {
  for (let choice = get(Reg.B); levelOf(choice) > get(Reg.QueryLevel); choice = word(choice, Choice.Previous)) {
    if (positionOf(word(choice, Choice.Alternative)) !== get(Reg.CatchAlternative)) continue;
    if (isVariable(deref(word(choice, Choice.Arguments + EXITED_ARGUMENT)))) return choice;
  }
  return 0;
}

/** Makes that the newest choice point, if there is one. */
export function unwindToCatch(): boolean {
  const choice = newestCatch();
  if (choice === 0) return false;
  const level = levelOf(choice);
  if (level < get(Reg.Cleanup)) cutWithCleanups(level, true);
  set(Reg.B, choiceAt(level));
  return true;
}

/** The ball is in its buffer. */
export function unwind(): Ref {
  set(Reg.Running, 0);
  if (!unwindToCatch()) return Stub.Uncaught;
  unwound();
  dropUnwoundBags();
  return Stub.Fail;
}

/** Fails unless it was an exception that resumed the alternative. Throws the ball on if the catcher does not match. */
export function catchBall(catcher: Cell): Ref {
  if (isEmpty(Buffer.Ball)) return Stub.Fail;
  const ball = valueOf(loadBuffer(Buffer.Ball, 0));
  if (!isVariable(catcher)) {
    const mark = beginTentative();
    const matches = unify(catcher, ball);
    undoTentative(mark);
    if (!matches) return Stub.Throw;
  }
  truncate(Buffer.Ball, 0);
  return outcome(unify(catcher, ball));
}

export function watchCleanup(): void {
  push(Buffer.Cleanups, currentLevel());
  set(Reg.Cleanup, currentLevel());
}

export function unwatchCleanup(): void {
  if (!isEmpty(Buffer.Cleanups)) pop(Buffer.Cleanups);
  set(Reg.Cleanup, isEmpty(Buffer.Cleanups) ? 0 : word(topOf(Buffer.Cleanups), -1));
}
