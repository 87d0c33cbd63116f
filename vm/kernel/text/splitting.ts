// Cutting a text at its separators.
import { Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer } from '../abi/layout.js';
import type { Address, Ref } from '../abi/layout.js';
import { Name } from '../abi/names.js';
import { Stub } from '../abi/opcodes.js';
import { answer } from '../builtins/arguments.js';
import { domainError } from '../control/errors.js';
import { reserve } from '../memory/buffers.js';
import { charactersOf, codeAt, codeIn, lengthOf, textOf, widthOf } from '../memory/texts.js';
import { setWord, spend, word, WORD } from '../memory/words.js';
import { slice } from './drafts.js';
import { addToList, beginPieces, listOfPieces } from './pieces.js';
import { Accept, read } from './readers.js';
import { find, sizeOf } from './search.js';

/** The first argument gets the atoms between the separators. */
export function splitAtom(text: Cell, separator: Cell): Ref {
  const whole = read(text, Accept.Atomic, Name.Text);
  if (whole === 0) return Stub.Throw;
  if (sizeOf(separator) === 0) return domainError(Name.NonEmptyAtom, separator);
  beginPieces();
  for (let start = 0, end = 0; end >= 0; start = end + sizeOf(separator)) {
    end = find(whole, separator, start);
    addToList(slice(whole, start, (end < 0 ? sizeOf(whole) : end) - start, Tag.Atom));
  }
  return answer(0, listOfPieces(0));
}

const enum Role {
  Separator = 1,
  Pad = 2,
}

/** Two bits for each code, in that many words. */
let roles: Address = 0;
let roleWords: i32 = 0;

function highestCode(text: Ref): i32 {
  let highest = 0;
  for (let i = lengthOf(text) - 1; i >= 0; i--) highest = max(highest, codeAt(text, i));
  return highest;
}

function assignRole(text: Ref, role: Role): void {
  for (let i = lengthOf(text) - 1; i >= 0; i--) {
    const code = codeAt(text, i);
    setWord(roles, code >> 4, word(roles, code >> 4) | (role << ((code & 15) << 1)));
  }
  spend(lengthOf(text));
}

/** @inline */
function hasRole(code: i32, role: Role): boolean {
  return code >> 4 < roleWords && ((word(roles, code >> 4) >> ((code & 15) << 1)) & role) !== 0;
}

function endWithoutPad(text: Ref, start: i32, end: i32): i32 {
  while (end > start && hasRole(codeAt(text, end - 1), Role.Pad)) end--;
  return end;
}

/** The padding goes before a field's end is sought, so a separator that is also padding never makes an empty field. */
export function splitString(whole: Cell, separators: Cell, pad: Cell): Ref {
  if ((whole = read(whole, Accept.Text, Name.Text)) === 0) return Stub.Throw;
  if ((separators = read(separators, Accept.Text, Name.Text)) === 0) return Stub.Throw;
  if ((pad = read(pad, Accept.Text, Name.Text)) === 0) return Stub.Throw;
  roleWords = (max(highestCode(textOf(separators)), highestCode(textOf(pad))) >> 4) + 1;
  roles = reserve(Buffer.Pending, WORD * roleWords);
  for (let i = 0; i < roleWords; i++) setWord(roles, i, 0);
  assignRole(textOf(separators), Role.Separator);
  assignRole(textOf(pad), Role.Pad);
  const text = textOf(whole);
  const characters = charactersOf(text);
  const width = widthOf(text);
  const limit = endWithoutPad(text, 0, lengthOf(text));
  beginPieces();
  for (let start = 0, end = 0; start <= limit; start = end + 1) {
    while (start < limit && hasRole(codeIn(characters, width, start), Role.Pad)) start++;
    end = start;
    while (end < limit && !hasRole(codeIn(characters, width, end), Role.Separator)) end++;
    addToList(slice(whole, start, endWithoutPad(text, start, end) - start, Tag.String));
  }
  return answer(3, listOfPieces(lengthOf(text) + roleWords));
}
