// Rebuilds the state of the interpreter from the records that an exit has left: see abi/exits.ts.
import { Header, Known, smallInteger, smallValue, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Exit, Mark, Rebuild } from '../abi/exits.js';
import { Area, Buffer, Choice, Frame, Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { Stub } from '../abi/opcodes.js';
import { Threshold } from '../abi/thresholds.js';
import { noteHotExit } from '../host.js';
import { isEmpty, push, startOf, topOf, truncate, usedBytes } from '../memory/buffers.js';
import { choiceAt, currentLevel, openChoice, popFrame, pushFrame } from '../memory/stack.js';
import { functorArity } from '../memory/texts.js';
import { assign, pushOnTrail } from '../memory/trail.js';
import { add, field, get, set, setField, setValue, setWord, STEP, word, WORD } from '../memory/words.js';
import { numberCell } from '../numbers/boxes.js';
import { observeAgain } from '../observe.js';
import { newestCatch } from './exceptions.js';

/** The next word of the description, and the offset of its record. */
let cursor: Ref = 0;
let record: i32 = 0;
/**
 * An assignment must be trailed between its two choice points, though later entries are there already. So from the
 * first choice point on, those wait in the buffer Pending. These are the depths that they had: of the first, or -1, and
 * of the first that is not back yet.
 */
let heldFrom: i32 = -1;
let heldNext: i32 = 0;

function next(): i32 {
  cursor += WORD;
  return field(cursor, -1);
}

function operand(): i32 {
  const code = next();
  return (code & Tag.Mask) === Tag.Reference ? word(startOf(Buffer.Exits) + record, code >> 3) : code;
}

function pushOnHeap(value: Cell): Cell {
  const place = get(Reg.H);
  setValue(place, value);
  add(Reg.H, STEP);
  return place;
}

/** Leaves on the trail what was there up to a depth, or all for `Mark.None`. */
function restoreTrail(depth: i32): void {
  if (heldFrom < 0) {
    heldNext = heldFrom = depth === Mark.None ? usedBytes(Buffer.Trail) : depth;
    for (let at = startOf(Buffer.Trail) + heldFrom; at !== topOf(Buffer.Trail); at += WORD)
      push(Buffer.Pending, word(at));
    truncate(Buffer.Trail, heldFrom);
  }
  const end = depth === Mark.None ? heldFrom + usedBytes(Buffer.Pending) : depth;
  for (; heldNext < end; heldNext += WORD) pushOnTrail(word(startOf(Buffer.Pending) + heldNext - heldFrom));
}

/** The word is newer than every choice point that was there before the exit. It may have its value already. */
function assignOnce(place: Cell, value: Cell): void {
  if (value === place) return;
  if (heldFrom < 0) setValue(place, value);
  else assign(place, value);
}

function rebuildChoice(): void {
  const alternative = next();
  const continuation = next();
  restoreTrail(operand());
  const count = next();
  const choice = openChoice(
    alternative,
    get(Reg.E),
    continuation === 0 ? get(Reg.CP) : continuation,
    get(Reg.H),
    count,
  );
  for (let i = 0; i < count; i++) setWord(choice, Choice.Arguments + i, operand());
}

function rebuildCompound(): Cell {
  const functor = next();
  const term = functor === Known.ListFunctor ? get(Reg.H) | Tag.List : pushOnHeap(functor) | Tag.Structure;
  for (let i = functorArity(functor); i > 0; i--) pushOnHeap(operand());
  return term;
}

function rebuildNumber(): Cell {
  const header: Header = next();
  const low = (operand() as i64) & 0xffffffff;
  return numberCell(header, low | ((operand() as i64) << 32));
}

function isSafepointDue(): boolean {
  return get(Reg.Fuel) < 0 || get(Reg.H) > get(Reg.Limit);
}

/** Returns the position to go on at. Outputs pass from one record to the next in the scratch registers. */
// prettier-ignore
function rebuildRecord(position: Ref): Ref {
  let given: i32 = Area.Scratch, taken: i32 = Area.Scratch, first = 0;
  for (let step = next(); step !== Rebuild.End; step = next()) {
    switch (step) {
      case Rebuild.Variable: push(Buffer.Exits, pushOnHeap(get(Reg.H))); break;
      case Rebuild.Holder: push(Buffer.Exits, pushOnHeap(operand())); break;
      case Rebuild.Compound: push(Buffer.Exits, rebuildCompound()); break;
      case Rebuild.Number: push(Buffer.Exits, rebuildNumber()); break;
      case Rebuild.Level: push(Buffer.Exits, smallInteger(currentLevel())); break;
      case Rebuild.Take: push(Buffer.Exits, get(taken++)); break;
      case Rebuild.Give: set(given++, operand()); break;
      case Rebuild.Assign: first = operand(); assignOnce(first, operand()); break;
      case Rebuild.Choice: rebuildChoice(); break;
      case Rebuild.Frame: pushFrame(Stub.Fail, next()); break;
      case Rebuild.Slot: first = next(); setWord(get(Reg.E), Frame.Slots + first, operand()); break;
      case Rebuild.Deallocate: popFrame(); break;
      case Rebuild.Register: first = next(); set(first, operand()); break;
      case Rebuild.Entry: set(Reg.B0, choiceAt(smallValue(operand()))); break;
      case Rebuild.Check: first = next(); if (isSafepointDue()) position = first;
    }
  }
  return position;
}

/** Returns the position at which the interpreter goes on. */
export function resumeFromExit(): Ref {
  set(Reg.H, word(startOf(Buffer.Exits)));
  observeAgain();
  heldFrom = -1;
  const exit = get(Reg.Exit);
  record = 0;
  cursor = exit + WORD * Exit.Resume;
  let position: Ref = operand();
  if (position < 0) position = ~position;
  // Only the message for a ball that nothing catches has any use for the frames.
  if (position === Stub.Throw && newestCatch() !== 0) truncate(Buffer.Exits, 0);
  let records = 0;
  for (; !isEmpty(Buffer.Exits); records++) {
    const outermost = word(topOf(Buffer.Exits), -1);
    record = usedBytes(Buffer.Exits) - WORD * (1 + field(outermost, Exit.Values));
    cursor = outermost + WORD * Exit.Steps;
    position = rebuildRecord(position);
    truncate(Buffer.Exits, record);
  }
  if (heldFrom >= 0) restoreTrail(Mark.None);
  truncate(Buffer.Pending, 0);
  if (get(Reg.Wake) === 0 && isSafepointDue()) set(Reg.WasTranslated, 1);
  else if (position !== Stub.Throw && field(exit, Exit.Heat) >= 0) addHeat(exit, records);
  return position;
}

function addHeat(exit: Ref, records: i32): void {
  const heat = field(exit, Exit.Heat) + records;
  setField(exit, Exit.Heat, heat < Threshold.ExitHeat ? heat : 0);
  if (heat >= Threshold.ExitHeat) noteHotExit(field(exit, Exit.Id), records);
}
