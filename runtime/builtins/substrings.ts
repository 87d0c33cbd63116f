// Measuring, joining and cutting atoms and strings.
import { Primitive } from '../../vm/kernel/abi/primitives.js';
import type { Builtins } from '../terms/arguments.js';
import { primitive } from '../terms/primitive.js';

export const SUBSTRINGS: Builtins = {
  //! atom_length(+Atom, ?Length)
  //! string_length(+String, ?Length)
  //  The text has Length characters.
  //  ?- atom_length(naïve, N).
  //  N = 5
  'atom_length/2': primitive(Primitive.AtomLength),
  'string_length/2': primitive(Primitive.StringLength),

  //! atom_concat(?Front, ?Back, ?Atom)
  //! string_concat(?Front, ?Back, ?String)
  //! text_concat(?Front, ?Back, ?Text)
  //  The last is Front followed by Back; given only the last, they give every way to cut it.
  //  ?- atom_concat(X, Y, a).
  //  X = '', Y = a ; X = a, Y = ''
  'atom_concat/3': primitive(Primitive.AtomConcat),
  'string_concat/3': primitive(Primitive.StringConcat),
  'text_concat/3': primitive(Primitive.TextConcat),

  //! sub_atom(+Atom, ?Before, ?Length, ?After, ?Part)
  //! sub_string(+String, ?Before, ?Length, ?After, ?Part)
  //  Part has Length characters, with Before characters before it and After after it.
  //  ?- sub_atom(banana, Before, _, _, ana).
  //  Before = 1 ; Before = 3
  'sub_atom/5': primitive(Primitive.SubAtom),
  'sub_string/5': primitive(Primitive.SubString),

  //! string_code(?Index, +String, ?Code)
  //  Code is that of the character at Index, counting from 1.
  //  ?- string_code(2, "abc", Code).
  //  Code = 98
  'string_code/3': primitive(Primitive.StringCode),

  //! atomic_list_concat(+Parts, -Atom)
  //! atomic_list_concat(?Parts, +Separator, ?Atom)
  //  Atom is the parts joined; if some are unknown, Atom is split at each Separator.
  //  ?- atomic_list_concat(Parts, '-', 'a-b').
  //  Parts = [a,b]
  'atomic_list_concat/2': primitive(Primitive.Join),
  'atomic_list_concat/3': primitive(Primitive.JoinOrSplit),
  '$join_as_string/2': primitive(Primitive.JoinAsString),
};
