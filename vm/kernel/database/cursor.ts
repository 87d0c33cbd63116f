// What the choice point of a search holds after its arguments. None of these words is a cell.
import { Choice, Label } from '../abi/layout.js';
import type { Address } from '../abi/layout.js';
import type { Op } from '../abi/opcodes.js';
import { positionOf } from '../memory/stack.js';
import { field, word, WORD } from '../memory/words.js';

export const enum Cursor {
  Table,
  /** The links of the next candidates in the two chains. */
  Keyed,
  Open,
  /** Those of the table when the search began. */
  Generation,
  Oldest,
  Newest,
  Signature,
  /** During a purge: the next newer cursor of the same table. */
  Later,
  Size,
}

/** The address of the words after the arguments, if the alternative is this instruction, or else zero. */
export function cursorOf(choice: Address, op: Op): Address {
  const position = positionOf(word(choice, Choice.Alternative));
  return field(position, 0) === op ? choice + WORD * (Choice.Arguments + field(position, Label.Info)) : 0;
}
