// Between atoms, strings, numbers, codes and characters.
import { Primitive } from '../../vm/kernel/abi/primitives.js';
import type { Builtins } from '../terms/arguments.js';
import { primitive } from '../terms/primitive.js';

export const CONVERSIONS: Builtins = {
  //! atom_chars(?Atom, ?Chars)
  //! atom_codes(?Atom, ?Codes)
  //! string_chars(?String, ?Chars)
  //! string_codes(?String, ?Codes)
  //  The list spells Atom; string_chars/2 and string_codes/2 do the same for a string.
  //  ?- atom_chars(abc, Chars).
  //  Chars = [a,b,c]
  'atom_chars/2': primitive(Primitive.AtomChars),
  'atom_codes/2': primitive(Primitive.AtomCodes),
  'string_chars/2': primitive(Primitive.StringChars),
  'string_codes/2': primitive(Primitive.StringCodes),

  //! char_code(?Char, ?Code)
  //  Code is the Unicode code point of Char.
  //  ?- char_code(Char, 97).
  //  Char = a
  'char_code/2': primitive(Primitive.CharCode),

  //! number_chars(?Number, ?Chars)
  //! number_codes(?Number, ?Codes)
  //  The list spells Number, perhaps after white space; any other text is a syntax error.
  //  ?- number_chars(N, ['0',x,f]).
  //  N = 15
  'number_chars/2': primitive(Primitive.NumberChars),
  'number_codes/2': primitive(Primitive.NumberCodes),

  //! atom_number(?Atom, ?Number)
  //! number_string(?Number, ?String)
  //  The text spells Number; these fail if it spells none.
  //  ?- atom_number('-2.5', N).
  //  N = -2.5
  'atom_number/2': primitive(Primitive.AtomNumber),
  'number_string/2': primitive(Primitive.NumberString),

  //! name(?Atomic, ?Codes)
  //  Codes spell Atomic, which is a number if they can be read as one.
  //  ?- name(X, [52,50]).
  //  X = 42
  'name/2': primitive(Primitive.Name),

  //! atom_string(?Atom, ?String)
  //! string_to_atom(?String, ?Atom)
  //! text_to_string(+Text, -String)
  //  Both have the same text; the one that is given may be text of any form.
  //  ?- atom_string(Atom, "abc").
  //  Atom = abc
  'atom_string/2': primitive(Primitive.AtomString),
  'string_to_atom/2': primitive(Primitive.StringToAtom),
  'text_to_string/2': primitive(Primitive.TextToString),
};
