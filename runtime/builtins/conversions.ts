// Between atoms, strings, numbers, codes and characters.
import { parseNumber } from '../../compiler/syntax/numbers.js';
import { integerOfDigits } from '../../vm/arithmetic/huge/digits.js';
import type { NumberTerm } from '../../vm/code/term.js';
import { held, instantiationError, syntaxError, typeError } from '../../vm/errors.js';
import type { Builtin } from '../../vm/link/predicate.js';
import { isAtom, isNumber, isString, isVariable, smallInteger } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import type { TermEngine } from '../core/views.js';
import { atomText, expected, isStrict } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { anyText, badElement, elementCode, listText, requiredText, requirePartialText } from '../terms/text.js';
import { textCell, unifyText } from '../terms/text.js';
import type { ListForm, TextForm } from '../terms/text.js';

/** The text of a string, or of a list of codes or characters; under ISO only of a list of this form. */
function spelling(engine: TermEngine, list: Cell, form: ListForm): string | undefined {
  if (isStrict(engine)) return listText(engine, list, form);
  return isString(list) ? engine.text(list) : listText(engine, list);
}

function requiredSpelling(engine: TermEngine, list: Cell, form: ListForm): string {
  const text = spelling(engine, list, form);
  if (text !== undefined) return text;
  requirePartialText(engine, list, isStrict(engine) ? form : undefined);
  throw instantiationError();
}

function unifySpelling(engine: TermEngine, list: Cell, text: string, form: ListForm): boolean {
  if (isVariable(list)) return engine.unify(list, textCell(engine, text, form));
  const given = spelling(engine, list, form);
  if (given !== undefined) return given === text;
  if (isStrict(engine)) requirePartialText(engine, list, form);
  return engine.unify(list, textCell(engine, text, form));
}

const atomAs =
  (form: ListForm): Builtin<TermEngine> =>
  (engine, atom, list) => {
    if (isVariable(atom)) return engine.unify(atom, engine.atom(requiredSpelling(engine, list, form)));
    const text = isStrict(engine) ? atomText(engine, atom) : requiredText(engine, atom, 'atom');
    return unifySpelling(engine, list, text, form);
  };

const stringAs =
  (form: ListForm): Builtin<TermEngine> =>
  (engine, string, list) =>
    isVariable(string)
      ? engine.unify(string, engine.string(anyText(engine, list, 'list')))
      : unifyText(engine, list, anyText(engine, string, 'string'), form);

function numberText(engine: TermEngine, number: Cell): string {
  if (!isNumber(number)) throw expected('number', number);
  return requiredText(engine, number, 'number');
}

function numberIn(engine: TermEngine, text: string, iso: boolean): NumberTerm | undefined {
  return parseNumber(text, iso, (digits, radix) => integerOfDigits(engine.evaluator, digits, radix));
}

const numberAs =
  (form: ListForm): Builtin<TermEngine> =>
  (engine, number, list) => {
    const written = isVariable(number) ? undefined : numberText(engine, number);
    if (written !== undefined && spelling(engine, list, form) === undefined) {
      return unifySpelling(engine, list, written, form);
    }
    const value = numberIn(engine, requiredSpelling(engine, list, form), engine.iso);
    if (value === undefined) throw syntaxError('illegal_number');
    return engine.unify(number, engine.number(value));
  };

/** The number that a text spells with no layout before it. */
function bareNumber(engine: TermEngine, text: string): Cell | undefined {
  const value = /^[-+]?\d/.test(text) ? numberIn(engine, text, false) : undefined;
  return value === undefined ? undefined : engine.number(value);
}

const between =
  (leftForm: TextForm, rightForm: TextForm): Builtin<TermEngine> =>
  (engine, left, right) =>
    isVariable(left)
      ? unifyText(engine, left, anyText(engine, right, rightForm), leftForm)
      : unifyText(engine, right, anyText(engine, left, leftForm), rightForm);

function checkedCode(engine: TermEngine, cell: Cell, form: ListForm): number {
  const code = elementCode(engine, cell, form);
  if (code >= 0) return code;
  throw form === 'codes' && !engine.isInteger(cell) ? expected('integer', cell) : badElement(engine, cell, form);
}

export const CONVERSIONS: Builtins<TermEngine> = {
  //! atom_chars(?Atom, ?Chars)
  //! atom_codes(?Atom, ?Codes)
  //  The list spells Atom; string_chars/2 and string_codes/2 do the same for a string.
  //  ?- atom_chars(abc, Chars).
  //  Chars = [a,b,c]
  'atom_chars/2': atomAs('chars'),
  'atom_codes/2': atomAs('codes'),
  'string_chars/2': stringAs('chars'),
  'string_codes/2': stringAs('codes'),

  //! char_code(?Char, ?Code)
  //  Code is the Unicode code point of Char.
  //  ?- char_code(Char, 97).
  //  Char = a
  'char_code/2': (engine, char, code) => {
    if (isVariable(char)) {
      return engine.unify(char, engine.atom(String.fromCodePoint(checkedCode(engine, code, 'codes'))));
    }
    const value = checkedCode(engine, char, 'chars');
    return isVariable(code) ? engine.unify(code, smallInteger(value)) : checkedCode(engine, code, 'codes') === value;
  },

  //! number_chars(?Number, ?Chars)
  //! number_codes(?Number, ?Codes)
  //  The list spells Number, perhaps after white space; any other text is a syntax error.
  //  ?- number_chars(N, ['0',x,f]).
  //  N = 15
  'number_chars/2': numberAs('chars'),
  'number_codes/2': numberAs('codes'),

  //! atom_number(?Atom, ?Number)
  //! number_string(?Number, ?String)
  //  The text spells Number; these fail if it spells none.
  //  ?- atom_number('-2.5', N).
  //  N = -2.5
  'atom_number/2': (engine, atom, number) => {
    if (isVariable(atom)) return engine.unify(atom, engine.atom(numberText(engine, number)));
    if (!isAtom(atom) && !isString(atom)) throw typeError('atom', held(atom));
    const value = bareNumber(engine, engine.text(atom));
    return value !== undefined && engine.unify(number, value);
  },
  'number_string/2': (engine, number, string) => {
    if (isVariable(string)) return engine.unify(string, engine.string(numberText(engine, number)));
    const value = bareNumber(engine, anyText(engine, string, 'list'));
    return value !== undefined && engine.unify(number, value);
  },

  //! name(?Atomic, ?Codes)
  //  Codes spell Atomic, which is a number if they can be read as one.
  //  ?- name(X, [52,50]).
  //  X = 42
  'name/2': (engine, atomic, codes) => {
    if (!isVariable(atomic)) return unifySpelling(engine, codes, requiredText(engine, atomic, 'atomic'), 'codes');
    const text = requiredSpelling(engine, codes, 'codes');
    return engine.unify(atomic, bareNumber(engine, text) ?? engine.atom(text));
  },

  //! atom_string(?Atom, ?String)
  //! string_to_atom(?String, ?Atom)
  //! text_to_string(+Text, -String)
  //  Both have the same text; the one that is given may be text of any form.
  //  ?- atom_string(Atom, "abc").
  //  Atom = abc
  'atom_string/2': between('atom', 'string'),
  'string_to_atom/2': between('string', 'atom'),
  'text_to_string/2': (engine, text, string) => {
    if (isNumber(text)) throw typeError('text', held(text));
    return engine.unify(string, engine.string(anyText(engine, text)));
  },
};
