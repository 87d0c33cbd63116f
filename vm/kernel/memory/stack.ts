// Environments and choice points, and what has to be mended when the stack or the trail moves.
import type { Cell } from '../abi/cells.js';
import { Invariant } from '../abi/invariants.js';
import { Buffer, Choice, Frame, Label, Reg, Span } from '../abi/layout.js';
import type { Address, Ref } from '../abi/layout.js';
import { growMemory } from '../host.js';
import { startOf, topOf } from './buffers.js';
import { visitNextSet } from './parking.js';
import { allocateUnchecked, free, resize } from './store.js';
import { add, addressOf, check, copyWords, field, get, isBelow, set, setWord, signal, word, WORD, X } from './words.js';

/** @inline */
export function levelOf(choice: Address): i32 {
  return (get(Reg.StackEnd) - choice) >>> 2;
}

/** @inline */
export function choiceAt(level: i32): Address {
  return get(Reg.StackEnd) - (level << 2);
}

/** @inline */
export function currentLevel(): i32 {
  return levelOf(get(Reg.B));
}

/** Where that many bytes go on the stack. Past its limit there is still room until the next safepoint. @inline */
export function stackPlace(frame: Address, bytes: i32): Address {
  const choice = get(Reg.B);
  const place = (isBelow(frame, choice) ? frame : choice) - bytes;
  if (isBelow(place, get(Reg.StackLimit))) {
    set(Reg.Limit, 0);
    set(Reg.HostLimit, 0);
  }
  if (IS_CHECKED) check(!isBelow(place, addressOf(get(Reg.Stack))), Invariant.StackHasRoom);
  return place;
}

/** Leaves that many words for the caller to fill. @inline */
export function openChoice(alternative: i32, frame: Address, continuation: i32, top: Cell, words: i32): Address {
  const choice = stackPlace(frame, WORD * (Choice.Arguments + words));
  setWord(choice, Choice.Alternative, alternative);
  setWord(choice, Choice.Previous, get(Reg.B));
  setWord(choice, Choice.E, frame);
  setWord(choice, Choice.CP, continuation);
  setWord(choice, Choice.H, top);
  setWord(choice, Choice.TR, topOf(Buffer.Trail));
  set(Reg.HB, top);
  set(Reg.B, choice);
  return choice;
}

/** Saves the X registers that the alternative needs. Returns the address of `extra` more words, which hold no cells. */
export function pushChoice(alternative: Ref, extra: i32): Address {
  const arity = field(alternative, Label.Info);
  const args = openChoice(~alternative, get(Reg.E), get(Reg.CP), get(Reg.H), arity + extra) + WORD * Choice.Arguments;
  copyWords(args, X, arity);
  return args + WORD * arity;
}

/** After backtracking. Returns the address of the extra words. @inline */
export function restoreArguments(arity: i32): Address {
  const choice = get(Reg.B);
  copyWords(X, choice + WORD * Choice.Arguments, arity);
  set(Reg.B0, word(choice, Choice.Previous));
  return choice + WORD * (Choice.Arguments + arity);
}

/** @inline */
export function popChoice(): void {
  set(Reg.B, word(get(Reg.B), Choice.Previous));
}

/** Pushes an environment that a return goes to. The caller fills its slots. */
export function pushFrame(continuation: Ref, words: i32): Address {
  const frame = stackPlace(get(Reg.E), WORD * words);
  setWord(frame, Frame.Previous, get(Reg.E));
  setWord(frame, Frame.CP, get(Reg.CP));
  set(Reg.E, frame);
  set(Reg.CP, ~continuation);
  return frame;
}

/** Its slots can be read until the next push. @inline */
export function popFrame(): Address {
  const frame = get(Reg.E);
  set(Reg.CP, word(frame, Frame.CP));
  set(Reg.E, word(frame, Frame.Previous));
  return frame;
}

/** @inline */
export function positionOf(label: i32): Ref {
  return label < 0 ? ~label : word(startOf(Buffer.Slots), label);
}

export function stackTop(): Address {
  return isBelow(get(Reg.E), get(Reg.B)) ? get(Reg.E) : get(Reg.B);
}

/** @inline */
function shifted(address: Address, index: i32, shift: i32): Address {
  setWord(address, index, word(address, index) + shift);
  return word(address, index);
}

/** An environment that is older than a choice point is on that choice point's chain, so each is visited once. */
function mendStack(shift: i32): void {
  add(Reg.E, shift);
  add(Reg.B, shift);
  add(Reg.B0, shift);
  add(Reg.StackEnd, shift);
  add(Reg.StackLimit, shift);
  for (let frame = get(Reg.E), choice = get(Reg.B); ; choice = shifted(choice, Choice.Previous, shift)) {
    while (isBelow(frame, choice)) frame = shifted(frame, Frame.Previous, shift);
    if (choice === get(Reg.StackEnd)) return;
    frame = shifted(choice, Choice.E, shift);
  }
}

export function mendTrail(shift: i32): void {
  if (get(Reg.Wake) !== 0) add(Reg.Wake, shift);
  for (let choice = get(Reg.B); choice !== get(Reg.StackEnd); choice = word(choice, Choice.Previous)) {
    shifted(choice, Choice.TR, shift);
  }
}

/** The new size must hold what is in use. */
export function resizeStack(bytes: i32): void {
  const end = get(Reg.StackEnd);
  const used = end - stackTop();
  const old = get(Reg.Stack);
  const size = end - addressOf(old);
  const block = bytes > size ? resize(old, bytes, size) : allocateUnchecked(bytes, true);
  const newEnd = addressOf(block) + bytes;
  memory.copy(newEnd - used, (bytes > size ? addressOf(block) + size : end) - used, used);
  if (bytes <= size) free(old);
  set(Reg.Stack, block);
  mendStack(newEnd - end);
}

function shiftRegisters(from: i32, to: i32, shift: i32): void {
  for (let register = from; register < to; register++) add(register, shift);
}

/** Gives the heap a new end. */
export function moveStore(to: Address): void {
  const shift = to - get(Reg.Store);
  if (isBelow(get(Reg.StoreEnd), get(Reg.StoreTop) + max(shift, 0))) growMemory(get(Reg.StoreTop) + shift);
  memory.copy(to, get(Reg.Store), get(Reg.StoreTop));
  set(Reg.Store, to);
  add(Reg.StoreEnd, -shift);
  shiftRegisters(Buffer.Pairs, Buffer.Ball, shift);
  shiftRegisters(Buffer.Cleanups + Span.Size, Buffer.End, shift);
  do {
    shiftRegisters(Buffer.Trail, Buffer.Pairs, shift);
    shiftRegisters(Buffer.Ball, Buffer.Cleanups + Span.Size, shift);
    mendStack(shift);
    mendTrail(shift);
  } while (visitNextSet());
  signal();
}
