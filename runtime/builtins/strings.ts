// Splitting text into fields, and changing its case and spacing.
import { Fault } from '../../vm/errors.js';
import type { Builtin, Outcome } from '../../vm/link/predicate.js';
import { isVariable, smallInteger } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { watchPieces } from '../core/text-limits.js';
import type { TermEngine } from '../core/views.js';
import { asNatural } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { asTerm, builtin } from '../terms/builtin.js';
import { asAtomic, asText, unifyText, writeText } from '../terms/text.js';
import type { TextForm } from '../terms/text.js';
import { toLower, toUpper, WHITE_SPACE } from './characters.js';
import { charactersOf } from './positions.js';
import { findText } from './search-text.js';

const WHITE_SPACE_RUN = new RegExp(`${WHITE_SPACE.source}+`, 'g');
/** An array of all the characters of a long text would take many times its size. */
const CHUNK = /.{1,4096}/gsu;

const FEW_CODES = 16;

/** For the usual few characters, a search is quicker than a `Set`. */
function codesOf(text: string): readonly number[] | Set<number> {
  const codes: number[] | Set<number> = text.length > FEW_CODES ? new Set() : [];
  for (const character of text) {
    if (codes instanceof Set) codes.add(character.codePointAt(0) as number);
    else codes.push(character.codePointAt(0) as number);
  }
  return codes;
}

function has(codes: readonly number[] | Set<number>, code: number): boolean {
  if (codes instanceof Set) return codes.has(code);
  for (let i = 0; i < codes.length; i++) if (codes[i] === code) return true;
  return false;
}

/** The padding goes before a field's end is sought, so a separator that is also padding never makes an empty field. */
function splitString(engine: TermEngine, text: string, separatorText: string, padText: string, list: Cell): boolean {
  const characters = charactersOf(engine, text);
  const separators = codesOf(separatorText);
  const pad = codesOf(padText);
  const withoutPad = (start: number, end: number): number => {
    while (end > start && has(pad, characters.codeAt(end - 1))) end--;
    return end;
  };
  const limit = withoutPad(0, characters.length);
  const fields: Cell[] = [];
  for (let start = 0, end; start <= limit; start = end + 1) {
    while (start < limit && has(pad, characters.codeAt(start))) start++;
    for (end = start; end < limit && !has(separators, characters.codeAt(end));) end++;
    watchPieces(engine, fields.push(engine.string(characters.slice(start, withoutPad(start, end)))));
  }
  return engine.unify(list, engine.list(fields));
}

/** Character by character, so that the length stays the same. */
function changeCase(engine: TermEngine, text: string, isUpper: boolean): string {
  if (!/[^ -~\s]/.test(text)) return isUpper ? text.toUpperCase() : text.toLowerCase();
  const change = isUpper ? toUpper : toLower;
  const changed = (character: string): string => String.fromCodePoint(change(character.codePointAt(0) as number));
  return text.replace(CHUNK, (chunk) => (engine.schedule.checkLimits(), Array.from(chunk, changed).join('')));
}

const inCase = (isUpper: boolean, form: TextForm): Builtin<TermEngine> =>
  builtin([asAtomic], (engine, text, result) => unifyText(engine, result, changeCase(engine, text, isUpper), form));

function findIgnoringCase(engine: TermEngine, whole: string, start: Cell, part: string): Outcome {
  const characters = charactersOf(engine, changeCase(engine, whole, false));
  const wanted = changeCase(engine, part, false);
  if (!isVariable(start)) {
    const position = asNatural(engine, start);
    if (position instanceof Fault) return position;
    return position <= characters.length && characters.text.startsWith(wanted, characters.offsetOf(position));
  }
  const offset = findText(characters.text, wanted);
  return offset >= 0 && engine.unify(start, smallInteger(characters.positionOf(offset)));
}

export const STRINGS: Builtins<TermEngine> = {
  //! split_string(+String, +Separators, +Pad, -Fields)
  //  Cuts String at each character of Separators, and strips the characters of Pad from both ends of each field.
  //  ?- split_string("a, b,c", ",", " ", Fields).
  //  Fields = ["a","b","c"]
  'split_string/4': builtin([asText, asText, asText], splitString),

  //! upcase_atom(+Text, -Upper)
  //! downcase_atom(+Text, -Lower)
  //  Text in one case, as an atom; string_upper/2 and string_lower/2 give a string.
  //  ?- upcase_atom(abc, Upper).
  //  Upper = 'ABC'
  'upcase_atom/2': inCase(true, 'atom'),
  'downcase_atom/2': inCase(false, 'atom'),
  'string_upper/2': inCase(true, 'string'),
  'string_lower/2': inCase(false, 'string'),

  //! sub_atom_icasechk(+Text, ?Start, +Part)
  //  Part first occurs in Text after Start characters, if case is ignored.
  //  ?- sub_atom_icasechk('Prolog', Start, pro).
  //  Start = 0
  'sub_atom_icasechk/3': builtin([asText, asTerm, asText], findIgnoringCase),

  //! normalize_space(+Output, +Text)
  //  Writes the words of Text with single spaces between them, to any output that format/3 takes.
  //  ?- normalize_space(atom(A), "  a   b ").
  //  A = 'a b'
  'normalize_space/2': builtin([asTerm, asText], (engine, output, text) => {
    return writeText(engine, output, text.replace(WHITE_SPACE_RUN, ' ').replace(/^ | $/g, ''));
  }),
};
