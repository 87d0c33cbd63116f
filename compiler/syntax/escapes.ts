// Backslash escapes, as quoted text and 0'c literals contain them.

import { Char, CharClass, codeAt, CONTROL_LETTERS, digitValue, FIRST_NAMED_CONTROL, skipClass } from './characters.js';
import { Fault } from './syntax-error.js';

export interface Escape {
  /** The character that the escape stands for, or '' if it only continues the text. */
  readonly value: string | Fault;
  readonly end: number;
}

/** Reads the escape whose backslash is at `start`. */
export function scanEscape(text: string, start: number, iso: boolean): Escape {
  const letter = text.charAt(start + 1);
  const end = start + 2;
  if (letter === '') return undefinedEscape(start);
  if ('\\\'"`'.includes(letter)) return { value: letter, end };
  const control = CONTROL_LETTERS.indexOf(letter);
  if (control >= 0) return { value: String.fromCharCode(FIRST_NAMED_CONTROL + control), end };
  if (letter === '\n') return continuation(text, end, iso);
  if (text.startsWith('\r\n', start + 1)) return continuation(text, end + 1, iso);
  if (letter === 'x') return numericEscape(text, start, end, 16, iso);
  if (letter >= '0' && letter <= '7') return numericEscape(text, start, start + 1, 8, iso);
  if (iso) return undefinedEscape(start);
  switch (letter) {
    case 'e':
      return { value: '\x1b', end };
    case 's':
      return { value: ' ', end };
    case 'c':
      return { value: '', end: skipClass(text, end, CharClass.Layout) };
    case 'u':
      return unicodeEscape(text, start, 4);
    case 'U':
      return unicodeEscape(text, start, 8);
    default:
      return undefinedEscape(start);
  }
}

/** A backslash at the end of a line. By default the indentation of the next line goes with it. */
function continuation(text: string, nextLine: number, iso: boolean): Escape {
  let end = nextLine;
  while (!iso && (text[end] === ' ' || text[end] === '\t')) end++;
  return { value: '', end };
}

function undefinedEscape(start: number): Escape {
  return badEscape('unknown escape sequence; write \\\\ for a backslash', start, start + 1);
}

function badEscape(detail: string, start: number, end: number): Escape {
  return { value: new Fault('undefined_char_escape', detail, start), end };
}

function numericEscape(text: string, start: number, firstDigit: number, radix: number, iso: boolean): Escape {
  let end = firstDigit;
  while (digitValue(codeAt(text, end)) < radix) end++;
  if (end === firstDigit) return badEscape('expected hexadecimal digits after \\x', start, end);
  const closed = codeAt(text, end) === Char.Backslash;
  if (iso && !closed) return badEscape('expected a backslash to close this numeric escape', start, end);
  return characterEscape(parseInt(text.slice(firstDigit, end), radix), start, closed ? end + 1 : end);
}

function unicodeEscape(text: string, start: number, digits: number): Escape {
  const end = start + 2 + digits;
  for (let offset = start + 2; offset < end; offset++) {
    if (digitValue(codeAt(text, offset)) >= 16) {
      return badEscape(`expected ${digits} hexadecimal digits after \\${text[start + 1]}`, start, offset);
    }
  }
  return characterEscape(parseInt(text.slice(start + 2, end), 16), start, end);
}

function characterEscape(code: number, start: number, end: number): Escape {
  if (code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)) return { value: String.fromCodePoint(code), end };
  return { value: new Fault('illegal_character_code', 'no Unicode character has this code', start), end };
}
