// Reads the arguments that must be text. Each reader returns a symbol, or 0 after an error.
import { isAtom, isAtomic, isListCell, isVariable, Known, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { Name } from '../abi/names.js';
import { Stub } from '../abi/opcodes.js';
import { Form } from '../abi/texts.js';
import { expected, instantiationError, noTerm, outcome, representationError, typeError } from '../control/errors.js';
import { headOf, skipList, tailOf } from '../memory/heap.js';
import { get } from '../memory/words.js';
import { isInteger } from '../numbers/boxes.js';
import { elementCode, formOfList, symbolOfAtomic, symbolOfList, unifyText } from './forms.js';

export const enum Accept {
  Atom,
  Atomic,
  /** Also lists of codes or characters, and then `[]` is the empty one. */
  Text,
}

/** The error for a term that is no character, or no code. */
export function badElement(cell: Cell, form: Form): Ref {
  if (form === Form.Chars) return expected(Name.Character, cell);
  if (get(Reg.Iso) === 0) return expected(Name.CharacterCode, cell);
  return isInteger(cell) ? representationError(Name.CharacterCode) : expected(Name.Integer, cell);
}

/** Zero if binding its variables could make the term a list of this form. */
export function requirePartialText(list: Cell, form: Form, type: Name): Ref {
  const end = skipList(list);
  if (end !== Known.Nil && !isVariable(end)) return typeError(type, list);
  for (; isListCell(list); list = tailOf(list)) {
    if (!isVariable(headOf(list)) && elementCode(headOf(list), form) < 0) return badElement(headOf(list), form);
  }
  return 0;
}

export function readList(list: Cell, form: Form, type: Name, tag: i32): Cell {
  const symbol = symbolOfList(list, form, tag);
  if (symbol === 0 && requirePartialText(list, form, type) === 0) instantiationError();
  return symbol;
}

/** As `read`, but a number stays as it is. */
export function readPiece(cell: Cell, accept: Accept, type: Name, tag: i32 = Tag.String): Cell {
  if (accept === Accept.Atom) return isAtom(cell) ? cell : noTerm(expected(Name.Atom, cell));
  if (accept === Accept.Atomic) return isAtomic(cell) ? cell : noTerm(expected(type, cell));
  return isAtomic(cell) && cell !== Known.Nil ? cell : readList(cell, formOfList(cell), type, tag);
}

/** `type` is what an error says was expected. The tag is the one to prefer, if a symbol has to be made. */
export function read(cell: Cell, accept: Accept, type: Name, tag: i32 = Tag.String): Cell {
  return symbolOfAtomic(readPiece(cell, accept, type, tag), tag);
}

/** Gives a term the text that a reader has found, or passes on its error. */
export function deliver(target: Cell, symbol: Cell, form: Form): Ref {
  return symbol === 0 ? Stub.Throw : outcome(unifyText(target, symbol, form));
}
