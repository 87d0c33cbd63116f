// Splitting text into fields, encoding it, and changing its case and spacing.
import { Fault } from '../../vm/errors.js';
import { Primitive } from '../../vm/kernel/abi/primitives.js';
import { decode, textOfUnits } from '../streams/decoding.js';
import { encodable, encode, encodingNamed } from '../streams/encoding.js';
import { asAtom } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { asTerm, builtin, optional } from '../terms/builtin.js';
import { primitive } from '../terms/primitive.js';
import { asText, unifyText, writeText } from '../terms/text.js';
import { WHITE_SPACE } from './characters.js';

const WHITE_SPACE_RUN = new RegExp(`${WHITE_SPACE.source}+`, 'g');

export const STRINGS: Builtins = {
  //! split_string(+String, +Separators, +Pad, -Fields)
  //  Cuts String at each character of Separators, and strips the characters of Pad from both ends of each field.
  //  ?- split_string("a, b,c", ",", " ", Fields).
  //  Fields = ["a","b","c"]
  'split_string/4': primitive(Primitive.SplitString),

  //! upcase_atom(+Text, -Upper)
  //! downcase_atom(+Text, -Lower)
  //! string_upper(+Text, -Upper)
  //! string_lower(+Text, -Lower)
  //  Text in one case, as an atom; string_upper/2 and string_lower/2 give a string.
  //  ?- upcase_atom(abc, Upper).
  //  Upper = 'ABC'
  'upcase_atom/2': primitive(Primitive.UpcaseAtom),
  'downcase_atom/2': primitive(Primitive.DowncaseAtom),
  'string_upper/2': primitive(Primitive.StringUpper),
  'string_lower/2': primitive(Primitive.StringLower),

  //! sub_atom_icasechk(+Text, ?Start, +Part)
  //  Part first occurs in Text after Start characters, if case is ignored.
  //  ?- sub_atom_icasechk('Prolog', Start, pro).
  //  Start = 0
  'sub_atom_icasechk/3': primitive(Primitive.FindIgnoringCase),

  //! string_bytes(?String, ?Bytes, +Encoding)
  //  Bytes spell String in Encoding.
  //  ?- string_bytes("é", Bytes, utf8).
  //  Bytes = [195,169]
  'string_bytes/3': builtin([optional(asText), asTerm, asAtom], (engine, text, list, name) => {
    const encoding = encodingNamed(name);
    if (text !== undefined) {
      const bytes = encode(encodable(text, encoding, 'error'), encoding);
      return unifyText(engine, list, textOfUnits(bytes), 'codes');
    }
    const units = asText(engine, list);
    if (units instanceof Fault) return units;
    const bytes = encode(encodable(units, 'octet', 'error'), 'octet');
    return unifyText(engine, engine.argument(0), decode(bytes, encoding), 'string');
  }),

  //! normalize_space(+Output, +Text)
  //  Writes the words of Text with single spaces between them, to any output that format/3 takes.
  //  ?- normalize_space(atom(A), "  a   b ").
  //  A = 'a b'
  'normalize_space/2': builtin([asTerm, asText], (engine, output, text) => {
    return writeText(engine, output, text.replace(WHITE_SPACE_RUN, ' ').replace(/^ | $/g, ''));
  }),
};
