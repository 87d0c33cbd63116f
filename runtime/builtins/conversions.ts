// Between atoms, strings, numbers, codes and characters.
import { parseNumber } from '../../compiler/syntax/numbers.js';
import { integerOfDigits } from '../../vm/arithmetic/huge/digits.js';
import type { NumberTerm } from '../../vm/code/term.js';
import { Fault, held, instantiationError, syntaxError, typeError } from '../../vm/errors.js';
import type { Builtin, Outcome } from '../../vm/link/predicate.js';
import { isAtom, isNumber, isString, isVariable, smallInteger } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { TermEngine } from '../core/views.js';
import { asAtom, expected, isStrict } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { asAtomic, asText, badElement, elementCode, listText, partialTextError, textCell } from '../terms/text.js';
import { unifyText } from '../terms/text.js';
import type { ListForm, TextForm } from '../terms/text.js';

/** The text of a string, or of a list of codes or characters; under ISO only of a list of this form. */
function spelling(engine: TermEngine, list: Cell, form: ListForm): string | undefined {
  if (isStrict(engine)) return listText(engine, list, form);
  return isString(list) ? engine.text(list) : listText(engine, list);
}

function asSpelling(engine: TermEngine, list: Cell, form: ListForm): string | Fault {
  return (
    spelling(engine, list, form) ??
    partialTextError(engine, list, isStrict(engine) ? form : undefined) ??
    instantiationError()
  );
}

function unifySpelling(engine: TermEngine, list: Cell, text: string, form: ListForm): Outcome {
  if (isVariable(list)) return engine.unify(list, textCell(engine, text, form));
  const given = spelling(engine, list, form);
  if (given !== undefined) return given === text;
  const error = isStrict(engine) ? partialTextError(engine, list, form) : undefined;
  return error ?? engine.unify(list, textCell(engine, text, form));
}

/** Gives a term the text that a reader has found, or passes on its error. */
function deliver(engine: TermEngine, target: Cell, text: string | Fault, form: TextForm): Outcome {
  return text instanceof Fault ? text : unifyText(engine, target, text, form);
}

const atomAs =
  (form: ListForm): Builtin<TermEngine> =>
  (engine, atom, list) => {
    if (isVariable(atom)) return deliver(engine, atom, asSpelling(engine, list, form), 'atom');
    const text = isStrict(engine) ? asAtom(engine, atom) : asAtomic(engine, atom, 'atom');
    return text instanceof Fault ? text : unifySpelling(engine, list, text, form);
  };

function asNumberText(engine: TermEngine, number: Cell): string | Fault {
  return isNumber(number) ? asAtomic(engine, number) : expected('number', number);
}

function numberIn(engine: TermEngine, text: string, iso: boolean): NumberTerm | undefined {
  return parseNumber(text, iso, (digits, radix) => integerOfDigits(engine.evaluator, digits, radix));
}

const numberAs =
  (form: ListForm): Builtin<TermEngine> =>
  (engine, number, list) => {
    const written = isVariable(number) ? undefined : asNumberText(engine, number);
    if (written instanceof Fault) return written;
    if (written !== undefined && spelling(engine, list, form) === undefined) {
      return unifySpelling(engine, list, written, form);
    }
    const text = asSpelling(engine, list, form);
    if (text instanceof Fault) return text;
    const value = numberIn(engine, text, engine.iso);
    return value === undefined ? syntaxError('illegal_number') : engine.unify(number, engine.number(value));
  };

/** The number that a text spells with no layout before it. */
function bareNumber(engine: TermEngine, text: string): Cell | undefined {
  const value = /^[-+]?\d/.test(text) ? numberIn(engine, text, false) : undefined;
  return value === undefined ? undefined : engine.number(value);
}

/** `rightType` is what an error says was expected on the right. */
const between =
  (leftForm: TextForm, rightForm: TextForm, rightType: string = rightForm): Builtin<TermEngine> =>
  (engine, left, right) =>
    isVariable(left)
      ? deliver(engine, left, asText(engine, right, rightType), leftForm)
      : deliver(engine, right, asText(engine, left, leftForm), rightForm);

function asCode(engine: TermEngine, cell: Cell, form: ListForm): number | Fault {
  const code = elementCode(engine, cell, form);
  if (code >= 0) return code;
  return form === 'codes' && !engine.isInteger(cell) ? expected('integer', cell) : badElement(engine, cell, form);
}

export const CONVERSIONS: Builtins<TermEngine> = {
  //! atom_chars(?Atom, ?Chars)
  //! atom_codes(?Atom, ?Codes)
  //  The list spells Atom; string_chars/2 and string_codes/2 do the same for a string.
  //  ?- atom_chars(abc, Chars).
  //  Chars = [a,b,c]
  'atom_chars/2': atomAs('chars'),
  'atom_codes/2': atomAs('codes'),
  'string_chars/2': between('string', 'chars', 'list'),
  'string_codes/2': between('string', 'codes', 'list'),

  //! char_code(?Char, ?Code)
  //  Code is the Unicode code point of Char.
  //  ?- char_code(Char, 97).
  //  Char = a
  'char_code/2': (engine, char, code) => {
    const ofChar = isVariable(char) ? undefined : asCode(engine, char, 'chars');
    if (ofChar instanceof Fault) return ofChar;
    if (ofChar !== undefined && isVariable(code)) return engine.unify(code, smallInteger(ofChar));
    const given = asCode(engine, code, 'codes');
    if (given instanceof Fault) return given;
    return ofChar === undefined ? engine.unify(char, engine.atom(String.fromCodePoint(given))) : given === ofChar;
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
    if (isVariable(atom)) return deliver(engine, atom, asNumberText(engine, number), 'atom');
    if (!isAtom(atom) && !isString(atom)) return typeError('atom', held(atom));
    const value = bareNumber(engine, engine.text(atom));
    return value !== undefined && engine.unify(number, value);
  },
  'number_string/2': (engine, number, string) => {
    if (isVariable(string)) return deliver(engine, string, asNumberText(engine, number), 'string');
    const text = asText(engine, string, 'list');
    if (text instanceof Fault) return text;
    const value = bareNumber(engine, text);
    return value !== undefined && engine.unify(number, value);
  },

  //! name(?Atomic, ?Codes)
  //  Codes spell Atomic, which is a number if they can be read as one.
  //  ?- name(X, [52,50]).
  //  X = 42
  'name/2': (engine, atomic, codes) => {
    const text = isVariable(atomic) ? asSpelling(engine, codes, 'codes') : asAtomic(engine, atomic);
    if (text instanceof Fault) return text;
    if (!isVariable(atomic)) return unifySpelling(engine, codes, text, 'codes');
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
  'text_to_string/2': (engine, cell, string) => {
    const text = isNumber(cell) ? typeError('text', held(cell)) : asText(engine, cell);
    return text instanceof Fault ? text : engine.unify(string, engine.string(text));
  },
};
