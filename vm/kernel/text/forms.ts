// Text in its four forms. The built-ins read any of them as a symbol: an atom or a string that has the same text.
import { isAtom, isListCell, isNumber, isSmallInteger, isString, isVariable, Known } from '../abi/cells.js';
import { Header, smallInteger, smallValue, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Form, Unicode } from '../abi/texts.js';
import { numberText } from '../host.js';
import { deref, headOf, listLength, openList, setItem, skipList, tailOf } from '../memory/heap.js';
import { characterAtom, codeAt, LAST_NARROW, lengthOf, setCodeIn, textOf, WIDE } from '../memory/texts.js';
import { headerOf } from '../numbers/boxes.js';
import { unifyResult } from '../terms/unify.js';
import { closeDraft, dropDraft, openDraft, slice } from './drafts.js';
import { addToJoin, beginPieces, join } from './pieces.js';
import { occursAt, sizeOf } from './search.js';

/** @inline */
export function isSymbol(cell: Cell): boolean {
  return isAtom(cell) || isString(cell);
}

/** The tag of the symbol to make for a text that is wanted in this form. @inline */
export function tagFor(form: Form): i32 {
  return form === Form.Atom ? Tag.Atom : Tag.String;
}

/** The code of a symbol of one character, or -1. @inline */
export function soleCode(symbol: Cell): i32 {
  const text = textOf(symbol);
  return lengthOf(text) === 1 ? codeAt(text, 0) : -1;
}

/** The code that an element of a list stands for, or a negative number. @inline */
export function elementCode(cell: Cell, form: Form): i32 {
  if (form === Form.Chars) return isAtom(cell) ? soleCode(cell) : -1;
  return isSmallInteger(cell) && smallValue(cell) <= Unicode.MaxCode ? smallValue(cell) : -1;
}

/** @inline */
export function elementFor(code: i32, form: Form): Cell {
  return form === Form.Chars ? characterAtom(code) : smallInteger(code);
}

export function formOfList(list: Cell): Form {
  return isListCell(list) && isAtom(headOf(list)) ? Form.Chars : Form.Codes;
}

/** Zero unless it is a proper list of that form. */
export function symbolOfList(list: Cell, form: Form, tag: i32): Cell {
  if (skipList(list) !== Known.Nil) return 0;
  let width = 0;
  let characters = openDraft(listLength, width);
  for (let rest = list, position = 0; rest !== Known.Nil;) {
    const code = elementCode(headOf(rest), form);
    if (code < 0) {
      dropDraft();
      return 0;
    }
    if (code > LAST_NARROW && width !== WIDE) {
      characters = openDraft(listLength, (width = WIDE));
      rest = list;
      position = 0;
    } else {
      setCodeIn(characters, width, position++, code);
      rest = tailOf(rest);
    }
  }
  return closeDraft(tag);
}

/** Zero unless it is atomic. The tag is for an integer. */
export function symbolOfAtomic(cell: Cell, tag: i32 = Tag.String): Cell {
  if (!isNumber(cell)) return isSymbol(cell) ? cell : 0;
  if (headerOf(cell) !== Header.Long) return numberText(cell);
  beginPieces();
  addToJoin(cell);
  return join(tag);
}

export function listOfText(symbol: Cell, start: i32, count: i32, form: Form, tail: Cell): Cell {
  const list = openList(count, tail);
  const text = textOf(symbol);
  for (let i = 0; i < count; i++) setItem(list, i, elementFor(codeAt(text, start + i), form));
  return list;
}

export function partInForm(symbol: Cell, start: i32, count: i32, form: Form): Cell {
  if (form === Form.Codes || form === Form.Chars) return listOfText(symbol, start, count, form, Known.Nil);
  return slice(symbol, start, count, tagFor(form));
}

/** Binds a variable to part of a text, in a form. A term that is text already matches in whatever form it has. */
export function unifyPart(target: Cell, symbol: Cell, start: i32, count: i32, form: Form): boolean {
  target = deref(target);
  if (!isVariable(target)) {
    if (target === Known.Nil && count === 0 && form !== Form.Atom) return true;
    const given = isListCell(target) ? symbolOfList(target, formOfList(target), Tag.String) : symbolOfAtomic(target);
    if (given !== 0) return sizeOf(given) === count && occursAt(symbol, given, start);
  }
  return unifyResult(target, partInForm(symbol, start, count, form));
}

export function unifyText(target: Cell, symbol: Cell, form: Form): boolean {
  return unifyPart(target, symbol, 0, sizeOf(symbol), form);
}
