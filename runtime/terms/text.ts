// Text in its four forms (atom, string, list of codes, list of characters), to and from JavaScript strings.
import { widthOf } from '../../compiler/syntax/characters.js';
import { formatFloat } from '../../compiler/syntax/numbers.js';
import { exactText } from '../../vm/arithmetic/huge/digits.js';
import { Float } from '../../vm/code/term.js';
import { held, instantiationError, representationError, typeError } from '../../vm/errors.js';
import type { Fault } from '../../vm/errors.js';
import type { Outcome } from '../../vm/link/predicate.js';
import {
  isAtom,
  isListCell,
  isNumber,
  isSmallInteger,
  isString,
  isVariable,
  Known,
} from '../../vm/kernel/abi/cells.js';
import { smallValue } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Form, Unicode } from '../../vm/kernel/abi/texts.js';
import { listOfString, skipList, stringOfList } from '../core/term-access.js';
import type { TermEngine } from '../core/views.js';
import { expected, orThrow } from './arguments.js';

export type ListForm = 'codes' | 'chars';
export type TextForm = 'atom' | 'string' | ListForm;

export const MAX_CODE: number = Unicode.MaxCode;

/** The text of an atom, a string or a number. */
export function atomicText(engine: TermEngine, cell: Cell): string | undefined {
  if (isAtom(cell) || isString(cell)) return engine.text(cell);
  if (!isNumber(cell)) return undefined;
  const value = engine.numberOf(cell);
  return value instanceof Float ? formatFloat(value.value) : exactText(engine.evaluator, value);
}

/** The code of a text of one character, or -1. */
export function soleCode(text: string): number {
  const code = text.codePointAt(0);
  return code !== undefined && text.length === widthOf(code) ? code : -1;
}

/** The code that an element of a list stands for, or -1. */
export function elementCode(engine: TermEngine, cell: Cell, form: ListForm): number {
  if (form === 'chars') return isAtom(cell) ? soleCode(engine.text(cell)) : -1;
  return isSmallInteger(cell) && smallValue(cell) >= 0 && smallValue(cell) <= MAX_CODE ? smallValue(cell) : -1;
}

/** The error for a term that is no character, or no code. */
export function badElement(engine: TermEngine, cell: Cell, form: ListForm): Fault {
  if (form === 'chars') return expected('character', cell);
  if (!engine.iso) return expected('character_code', cell);
  return engine.isInteger(cell) ? representationError('character_code') : expected('integer', cell);
}

function formOf(engine: TermEngine, list: Cell): ListForm {
  return isListCell(list) && isAtom(engine.arg(list, 0)) ? 'chars' : 'codes';
}

const kernelForm = (form: ListForm): Form => (form === 'codes' ? Form.Codes : Form.Chars);

/** The text of a proper list of codes or characters. Its first element says which. */
export function listText(engine: TermEngine, list: Cell): string | undefined {
  const string = stringOfList(engine, list, kernelForm(formOf(engine, list)));
  return string === 0 ? undefined : engine.text(string);
}

/** Undefined if binding its variables could make the term a list of this form. */
function partialTextError(engine: TermEngine, list: Cell, type: string): Fault | undefined {
  const form = formOf(engine, list);
  const { end } = skipList(engine, list);
  if (end !== Known.Nil && !isVariable(end)) return typeError(type, held(list));
  for (let rest = list; isListCell(rest); rest = engine.arg(rest, 1)) {
    const element = engine.arg(rest, 0);
    if (!isVariable(element) && elementCode(engine, element, form) < 0) return badElement(engine, element, form);
  }
  return undefined;
}

/** The text of any form, or of a number. `[]` is the empty list. `type` is what an error says was expected. */
export function asText(engine: TermEngine, cell: Cell, type: string = 'text'): string | Fault {
  const text = cell === Known.Nil ? '' : (atomicText(engine, cell) ?? listText(engine, cell));
  return text ?? partialTextError(engine, cell, type) ?? instantiationError();
}

export const anyText = (engine: TermEngine, cell: Cell): string => orThrow(asText(engine, cell));

export function textList(engine: TermEngine, text: string, form: ListForm, tail: Cell = Known.Nil): Cell {
  return listOfString(engine, engine.string(text), kernelForm(form), tail);
}

export function textCell(engine: TermEngine, text: string, form: TextForm): Cell {
  if (form === 'atom') return engine.computedAtom(text);
  return form === 'string' ? engine.string(text) : textList(engine, text, form);
}

/** The outcome of a built-in that ends by writing text to any output of format/3. */
export function writeText(engine: TermEngine, output: Cell, text: string): Outcome {
  const args = [output, engine.atom('~w'), engine.list([engine.string(text)])];
  return engine.tailCall(engine.system.procedure('format', 3), args);
}

/** Binds a variable to the text in a form. A term that is text already matches in whatever form it has. */
export function unifyText(engine: TermEngine, target: Cell, text: string, form: TextForm): boolean {
  target = engine.deref(target);
  if (isVariable(target)) return engine.unify(target, textCell(engine, text, form));
  if (target === Known.Nil && text === '' && form !== 'atom') return true;
  const given = atomicText(engine, target) ?? listText(engine, target);
  return given === undefined ? engine.unify(target, textCell(engine, text, form)) : given === text;
}
