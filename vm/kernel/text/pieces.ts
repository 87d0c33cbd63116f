// Joins atomic terms into one text, and gathers the pieces that a text is cut into. Both keep them in `Buffer.Sorted`.
import { Header, isNumber, Known } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer, Reg } from '../abi/layout.js';
import type { Address } from '../abi/layout.js';
import { checkClock, requireBytes } from '../host.js';
import { push, startOf, topOf, truncate, usedBytes } from '../memory/buffers.js';
import { openList, setItem } from '../memory/heap.js';
import { lengthOf, setCodeIn, textOf, widthOf } from '../memory/texts.js';
import { get, spend, word, WORD } from '../memory/words.js';
import { bitsOf, headerOf } from '../numbers/boxes.js';
import { stringOfNumber } from '../writing/digits.js';
import { Char } from './characters.js';
import { closeDraft, copyCharacters, openDraft } from './drafts.js';

/** The longest string that V8 can make, rounded down. */
const MAX_LENGTH: i32 = 500000000;
/** The limits are checked once in so many characters, or pieces. It is a power of two. */
export const STEPS_PER_CHECK: i32 = 1 << 14;
/** Its place in the buffer and in a list. */
const BYTES_PER_PIECE: i32 = 16;

let joinedLength: i32 = 0;
let joinedWidth: i32 = 0;

export function beginPieces(): void {
  truncate(Buffer.Sorted, 0);
  joinedLength = 0;
  joinedWidth = 0;
}

function writtenLength(integer: i64): i32 {
  let length = integer < 0 ? 2 : 1;
  for (; integer > 9 || integer < -9; integer /= 10) length++;
  return length;
}

/** Returns the address after it. */
function writeInteger(to: Address, width: i32, integer: i64): Address {
  const length = writtenLength(integer);
  let position = length;
  if (integer < 0) setCodeIn(to, width, 0, Char.Minus);
  do {
    const rest: i64 = integer / 10;
    setCodeIn(to, width, --position, Char.Zero + abs((integer - 10 * rest) as i32));
    integer = rest;
  } while (integer !== 0);
  return to + (length << (width << 1));
}

/** Takes an atom, a string or a number. */
export function addToJoin(piece: Cell): void {
  const before = joinedLength;
  if (isNumber(piece) && headerOf(piece) !== Header.Long) piece = stringOfNumber(piece);
  if (isNumber(piece)) joinedLength += writtenLength(bitsOf(piece));
  else {
    joinedLength += lengthOf(textOf(piece));
    joinedWidth |= widthOf(textOf(piece));
  }
  if (joinedLength !== before) push(Buffer.Sorted, piece);
  if ((joinedLength ^ before) < STEPS_PER_CHECK) return;
  // The host may need a copy.
  requireBytes(joinedLength > MAX_LENGTH ? -1 : 2 * joinedLength);
  checkClock();
}

/** Returns an atom or a string, by the tag. */
export function join(tag: i32): Cell {
  let to = openDraft(joinedLength, joinedWidth);
  for (let place = startOf(Buffer.Sorted); place !== topOf(Buffer.Sorted); place += WORD) {
    const piece = word(place);
    if (isNumber(piece)) to = writeInteger(to, joinedWidth, bitsOf(piece));
    else to = copyCharacters(to, joinedWidth, textOf(piece), 0, lengthOf(textOf(piece)));
  }
  return closeDraft(tag);
}

export function addToList(piece: Cell): void {
  push(Buffer.Sorted, piece);
  const count = usedBytes(Buffer.Sorted) >>> 2;
  if ((count & (STEPS_PER_CHECK - 1)) !== 0) return;
  // The texts below the alarm may be garbage.
  requireBytes(BYTES_PER_PIECE * count + max(0, get(Reg.TextBytes) - get(Reg.TextAlarm)));
  checkClock();
}

/** `scanned` is the length of the text that was cut. */
export function listOfPieces(scanned: i32): Cell {
  const count = usedBytes(Buffer.Sorted) >>> 2;
  const list = openList(count, Known.Nil);
  for (let i = 0; i < count; i++) setItem(list, i, word(startOf(Buffer.Sorted), i));
  spend(scanned);
  return list;
}
