// Atoms and strings in quotes, for the options of write_term/2 that depart from how writeq/1 spells them.

import { CharClass, skipClass } from './characters.js';
import type { Notation } from './notation.js';
import { needsQuotes, quoteText } from './quoting.js';

export interface Spelling extends Partial<Pick<Notation, 'backQuotes' | 'characterEscapes'>> {
  /** `\u0001` in place of `\x1\`. */
  unicodeEscapes?: boolean;
  quoteNonAscii?: boolean;
  /** `1/3` in place of `1r3`. */
  naturalRationals?: boolean;
}

export const ratioSeparator = (spelling: Spelling | undefined): string => (spelling?.naturalRationals ? '/' : 'r');

function inQuotes(text: string, quote: string, { characterEscapes, unicodeEscapes }: Spelling, iso: boolean): string {
  if (characterEscapes === false) return quote + text.replaceAll(quote, quote + quote) + quote;
  return quoteText(text, quote, iso, unicodeEscapes);
}

export function spellAtom(name: string, spelling: Spelling, iso: boolean): string {
  const symbols = spelling.backQuotes === 'symbol_char' && name.includes('`') ? name.replaceAll('`', '+') : '';
  const isBare = !needsQuotes(symbols !== '' && skipClass(symbols, 0, CharClass.Symbol) > 0 ? symbols : name);
  return isBare && !(spelling.quoteNonAscii && /\P{ASCII}/u.test(name)) ? name : inQuotes(name, "'", spelling, iso);
}

export function spellString(text: string, spelling: Spelling, iso: boolean): string {
  return inQuotes(text, spelling.backQuotes === 'string' ? '`' : '"', spelling, iso);
}
