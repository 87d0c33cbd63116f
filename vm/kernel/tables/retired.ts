// Frees the sets that are out of use, once no choice point reads them. Cuts do not tell us when a reader is gone,
// so a sweep looks through the choice points, and waits until the memory at stake is worth that.
import { Choice, Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { Op } from '../abi/opcodes.js';
import { Variants } from '../abi/variants.js';
import { cursorOf } from '../database/cursor.js';
import { visitNextSet } from '../memory/parking.js';
import { currentLevel } from '../memory/stack.js';
import { free, sizeOfBlock } from '../memory/store.js';
import { field, get, isBelow, setField, spend, word } from '../memory/words.js';
import { Reader } from './answers.js';

/** A stack of fewer words is always worth looking through. */
const SHALLOW: i32 = 1024;

let firstRetired: Ref = 0;
/** The bytes of those that were retired since the last sweep. */
let garbage: i32 = 0;
let sweeps: i32 = 0;

/** It can be read until the next sweep, and after that by the readers that it has by then. */
export function retireSet(set: Ref): void {
  const entries = field(set, Variants.Entries);
  const bytes = sizeOfBlock(set) + (entries === 0 ? 0 : sizeOfBlock(entries));
  setField(set, Variants.NextRetired, firstRetired);
  firstRetired = set;
  garbage += bytes;
  spend(bytes >>> 4);
}

/** `wanted` is how many bytes are about to be taken. */
export function sweepSetsIfDue(wanted: i32): void {
  if (isBelow(currentLevel() + get(Reg.ParkedWords), SHALLOW + garbage + wanted)) sweepSets();
}

export function sweepSets(): void {
  let set = firstRetired;
  if (set === 0) return;
  firstRetired = garbage = 0;
  sweeps++;
  do {
    for (let choice = get(Reg.B); choice !== get(Reg.StackEnd); choice = word(choice, Choice.Previous)) {
      const reader = cursorOf(choice, Op.NextAnswer);
      if (reader !== 0) setField(word(reader, Reader.Table), Variants.LastRead, sweeps);
    }
  } while (visitNextSet());
  while (set !== 0) {
    const next = field(set, Variants.NextRetired);
    if (field(set, Variants.LastRead) === sweeps) {
      setField(set, Variants.NextRetired, firstRetired);
      firstRetired = set;
    } else {
      if (field(set, Variants.Entries) !== 0) free(field(set, Variants.Entries));
      if (field(set, Variants.Slots) !== 0) free(field(set, Variants.Slots));
      free(set);
    }
    set = next;
  }
}
