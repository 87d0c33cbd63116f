// Between atoms, strings, numbers, codes and characters.
import { Header, isNumber, isString, isVariable, smallInteger, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { atomNamed, Name } from '../abi/names.js';
import { Stub } from '../abi/opcodes.js';
import { Form } from '../abi/texts.js';
import { answer, mustBeStrict } from '../builtins/arguments.js';
import { expected, noTerm, outcome, throwError, typeError } from '../control/errors.js';
import { parseNumber } from '../host.js';
import { compound } from '../memory/heap.js';
import { characterAtom, codeAt, compareTexts, lengthOf, textOf } from '../memory/texts.js';
import { get } from '../memory/words.js';
import { EXACT_DOUBLES, isInteger, numberCell } from '../numbers/boxes.js';
import { Char } from './characters.js';
import { slice } from './drafts.js';
import { elementCode, formOfList, isSymbol, partInForm, symbolOfAtomic, symbolOfList, tagFor } from './forms.js';
import { Accept, badElement, deliver, read, readList, requirePartialText } from './readers.js';
import { sizeOf } from './search.js';

/** So many digits always fit 64 bits. */
const SAFE_DIGITS: i32 = 18;

/** The text of a string, or of a list of codes or characters; under ISO only of a list of this form. Or else zero. */
function spelling(list: Cell, form: Form): Cell {
  if (mustBeStrict()) return symbolOfList(list, form, Tag.String);
  return isString(list) ? list : symbolOfList(list, formOfList(list), Tag.String);
}

function readSpelling(list: Cell, form: Form, tag: i32): Cell {
  if (mustBeStrict()) return readList(list, form, Name.List, tag);
  return isString(list) ? list : readList(list, formOfList(list), Name.List, tag);
}

/** The list is the second argument. */
function unifySpelling(list: Cell, symbol: Cell, form: Form): Ref {
  if (symbol === 0) return Stub.Throw;
  if (!isVariable(list)) {
    const given = spelling(list, form);
    if (given !== 0) return outcome(compareTexts(given, symbol) === 0);
    if (mustBeStrict() && requirePartialText(list, form, Name.List) !== 0) return Stub.Throw;
  }
  return answer(1, partInForm(symbol, 0, sizeOf(symbol), form));
}

/** What the built-ins of ISO take for an atom. */
export function acceptedAtoms(): Accept {
  return mustBeStrict() ? Accept.Atom : Accept.Atomic;
}

export function spellAtom(atom: Cell, list: Cell, form: Form): Ref {
  if (isVariable(atom)) return deliver(atom, readSpelling(list, form, Tag.Atom), Form.Atom);
  return unifySpelling(list, read(atom, acceptedAtoms(), Name.Atom), form);
}

function readNumber(number: Cell, tag: i32): Cell {
  return isNumber(number) ? symbolOfAtomic(number, tag) : noTerm(expected(Name.Number, number));
}

/** Zero if the text spells no number. One that `isBare` has no layout before it, and is not held to ISO. */
function numberIn(symbol: Cell, isBare: boolean): Cell {
  const text = textOf(symbol);
  const length = lengthOf(text);
  if (length === 0) return 0;
  const sign = codeAt(text, 0);
  const first = sign === Char.Minus || (sign === Char.Plus && isBare) ? 1 : 0;
  let position = first;
  let value: i64 = 0;
  let point = 0;
  for (; position < min(length, SAFE_DIGITS); position++) {
    const digit = codeAt(text, position) - Char.Zero;
    if (digit === Char.Dot - Char.Zero && point === 0 && position > first && position + 1 < length) point = position;
    else if (digit < 0 || digit > 9) break;
    else value = 10 * value + (digit as i64);
  }
  if (position === first && isBare) return 0;
  if (position === first || position < length || (point !== 0 && value >= EXACT_DOUBLES)) {
    return parseNumber(symbol, !isBare && get(Reg.Iso) !== 0);
  }
  if (point === 0) return numberCell(Header.Long, sign === Char.Minus ? -value : value);
  // Both are exact, so their quotient is the nearest float.
  let scale: f64 = sign === Char.Minus ? -1 : 1;
  while (++point < length) scale *= 10;
  return numberCell(Header.Float, reinterpret<i64>((value as f64) / scale));
}

export function spellNumber(number: Cell, list: Cell, form: Form): Ref {
  if (!isVariable(number) && (!isNumber(number) || spelling(list, form) === 0)) {
    return unifySpelling(list, readNumber(number, Tag.String), form);
  }
  const symbol = readSpelling(list, form, Tag.String);
  if (symbol === 0) return Stub.Throw;
  const value = numberIn(symbol, false);
  return value === 0 ? throwError(compound(Name.SyntaxError, atomNamed(Name.IllegalNumber))) : answer(0, value);
}

function answerNumber(position: i32, symbol: Cell): Ref {
  if (symbol === 0) return Stub.Throw;
  const value = numberIn(symbol, true);
  return value === 0 ? Stub.Fail : answer(position, value);
}

export function atomNumber(atom: Cell, number: Cell): Ref {
  if (isVariable(atom)) return deliver(atom, readNumber(number, Tag.Atom), Form.Atom);
  return isSymbol(atom) ? answerNumber(1, atom) : typeError(Name.Atom, atom);
}

export function numberString(number: Cell, text: Cell): Ref {
  if (isVariable(text)) return deliver(text, readNumber(number, Tag.String), Form.String);
  return answerNumber(0, read(text, Accept.Text, Name.List));
}

export function spellAtomic(atomic: Cell, codes: Cell): Ref {
  if (!isVariable(atomic)) return unifySpelling(codes, read(atomic, Accept.Atomic, Name.Atomic), Form.Codes);
  const symbol = readSpelling(codes, Form.Codes, Tag.Atom);
  if (symbol === 0) return Stub.Throw;
  const value = numberIn(symbol, true);
  return answer(0, value === 0 ? slice(symbol, 0, sizeOf(symbol), Tag.Atom) : value);
}

function typeOf(form: Form): Name {
  return form === Form.Atom ? Name.Atom : form === Form.String ? Name.String : Name.List;
}

export function convert(left: Cell, leftForm: Form, right: Cell, rightForm: Form): Ref {
  if (isVariable(left)) return deliver(left, read(right, Accept.Text, typeOf(rightForm), tagFor(leftForm)), leftForm);
  return deliver(right, read(left, Accept.Text, typeOf(leftForm), tagFor(rightForm)), rightForm);
}

export function textToString(text: Cell): Ref {
  const symbol = isNumber(text) ? noTerm(typeError(Name.Text, text)) : read(text, Accept.Text, Name.Text);
  return symbol === 0 ? Stub.Throw : answer(1, slice(symbol, 0, sizeOf(symbol), Tag.String));
}

export function characterCode(character: Cell, code: Cell): Ref {
  if (!isVariable(character)) {
    const own = elementCode(character, Form.Chars);
    if (own < 0) return badElement(character, Form.Chars);
    if (isVariable(code)) return answer(1, smallInteger(own));
  }
  const given = elementCode(code, Form.Codes);
  if (given >= 0) return answer(0, characterAtom(given));
  return isInteger(code) ? badElement(code, Form.Codes) : expected(Name.Integer, code);
}
