// Binding variables, and undoing it.
import { Header, smallInteger } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Invariant } from '../abi/invariants.js';
import { Buffer, Choice, Reg, Span } from '../abi/layout.js';
import type { Address } from '../abi/layout.js';
import { grownCapacity, setCapacity, setTop, startOf, topOf, trim, usedBytes } from './buffers.js';
import { mendTrail } from './stack.js';
import { check, get, interrupt, isBelow, set, setValue, setWord, STEP, valueOf, word, WORD } from './words.js';

/** The trail always has room for an entry of two words. */
const TRAIL_SLACK: i32 = 2 * WORD;

/** Only the trail moves, so the machine's other registers need not be saved. */
function growTrail(): void {
  const start = startOf(Buffer.Trail);
  setCapacity(Buffer.Trail, grownCapacity(usedBytes(Buffer.Trail) + TRAIL_SLACK));
  mendTrail(startOf(Buffer.Trail) - start);
}

export function trimTrail(): void {
  const start = startOf(Buffer.Trail);
  trim(Buffer.Trail);
  if (startOf(Buffer.Trail) !== start) mendTrail(startOf(Buffer.Trail) - start);
}

/** @inline */
function isFull(top: Address): boolean {
  return isBelow(get(Buffer.Trail + Span.End), top + TRAIL_SLACK);
}

/** Attributed variables are always below HB, so this is the one place that has to notice them. */
export function trailRarely(variable: Cell): Cell {
  const entry = topOf(Buffer.Trail) - WORD;
  if (valueOf(variable + STEP) === Header.Attributes) {
    if (isBelow(entry, get(Reg.Wake) - 1)) set(Reg.Wake, entry);
    interrupt();
  }
  if (isFull(entry + WORD)) growTrail();
  return variable;
}

/** The value must not be a variable: `unify` knows which of two to bind. @inline */
export function bindInline(variable: Cell, value: Cell): void {
  if (IS_CHECKED) check(valueOf(variable) === variable, Invariant.BoundVariableWasUnbound);
  setValue(variable, value);
  if (variable < get(Reg.HB)) {
    const top = topOf(Buffer.Trail);
    setWord(top, 0, variable);
    setTop(Buffer.Trail, top + WORD);
    if (valueOf(variable + STEP) === Header.Attributes || isFull(top + WORD)) trailRarely(variable);
  }
}

export function bind(variable: Cell, value: Cell): void {
  bindInline(variable, value);
}

export function pushOnTrail(entry: i32): void {
  const top = topOf(Buffer.Trail);
  setWord(top, 0, entry);
  setTop(Buffer.Trail, top + WORD);
  if (isFull(top + WORD)) growTrail();
}

/** Overwrites the word of the heap that a reference points to, until backtracking. */
export function assign(place: Cell, value: Cell): void {
  if (place < get(Reg.HB)) {
    pushOnTrail(valueOf(place));
    pushOnTrail(smallInteger(place >> 3));
  }
  setValue(place, value);
}

/** @inline */
export function undoTo(bottom: Address): void {
  for (let top = topOf(Buffer.Trail); top !== bottom;) {
    const entry = word((top -= WORD));
    if ((entry & 1) === 0) setValue(entry, entry);
    else setWord((entry - 1) << 1, 0, word((top -= WORD)));
  }
  setTop(Buffer.Trail, bottom);
}

/** Starts bindings that `undoTentative` takes back. What is built meanwhile stays on the heap. */
export function beginTentative(): i32 {
  set(Reg.HB, get(Reg.H));
  return usedBytes(Buffer.Trail);
}

export function undoTentative(mark: i32): void {
  undoTo(startOf(Buffer.Trail) + mark);
}

/** Restores the state that a choice point saved, and makes it the newest. */
export function backtrackTo(choice: Address): void {
  set(Reg.B, choice);
  undoTo(word(choice, Choice.TR));
  set(Reg.H, max(word(choice, Choice.H), get(Reg.Frozen)));
  set(Reg.HB, get(Reg.H));
  set(Reg.E, word(choice, Choice.E));
  set(Reg.CP, word(choice, Choice.CP));
}

/** Keeps everything that is now on the heap from being freed by backtracking. */
export function freeze(): void {
  set(Reg.Frozen, get(Reg.H));
  set(Reg.HB, get(Reg.H));
}
