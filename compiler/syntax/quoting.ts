// Atoms and strings as writeq/1 shows them.

import { EMPTY_LIST } from '../../vm/code/term.js';
import {
  Char,
  CharClass,
  classOf,
  codeAt,
  CONTROL_LETTERS,
  FIRST_NAMED_CONTROL,
  skipAlphanumerics,
  skipClass,
  widthOf,
} from './characters.js';

export function needsQuotes(name: string): boolean {
  const first = codeAt(name, 0);
  switch (classOf(first)) {
    case CharClass.Lower:
      return skipAlphanumerics(name, 0) < name.length;
    case CharClass.Symbol:
      return skipClass(name, 0, CharClass.Symbol) < name.length || name === '.' || name.startsWith('/*');
    case CharClass.Solo:
      return widthOf(first) < name.length;
    default:
      return name !== EMPTY_LIST && name !== '{}';
  }
}

export function isVariableName(name: string): boolean {
  return classOf(codeAt(name, 0)) === CharClass.Upper && skipAlphanumerics(name, 0) === name.length;
}

/** The atom as it reads back: in quotes only if it needs them. */
export function quoteAtom(name: string, iso: boolean = false): string {
  return needsQuotes(name) ? quoteText(name, "'", iso) : name;
}

export function quoteText(text: string, quote: string, iso: boolean, unicodeEscapes: boolean = false): string {
  let quoted = quote;
  let plain = 0;
  for (let offset = 0, code; offset < text.length; offset += widthOf(code)) {
    code = codeAt(text, offset);
    if (isVisible(code) && code !== Char.Backslash && text[offset] !== quote) continue;
    quoted +=
      text.slice(plain, offset) + (iso && text[offset] === quote ? quote + quote : escape(code, iso, unicodeEscapes));
    plain = offset + widthOf(code);
  }
  return quoted + text.slice(plain) + quote;
}

function isVisible(code: number): boolean {
  return code < Char.Delete ? code >= Char.Space : classOf(code) < CharClass.Layout;
}

function escape(code: number, iso: boolean, unicodeEscapes: boolean): string {
  if (isVisible(code)) return `\\${String.fromCharCode(code)}`;
  const letter = CONTROL_LETTERS.charAt(code - FIRST_NAMED_CONTROL);
  if (letter !== '') return `\\${letter}`;
  const hex = code.toString(16).toUpperCase();
  if (unicodeEscapes) return code > 0xffff ? `\\U${hex.padStart(8, '0')}` : `\\u${hex.padStart(4, '0')}`;
  return iso ? `\\${code.toString(8)}\\` : `\\x${hex}\\`;
}
