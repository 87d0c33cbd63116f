// The terms that text in double or back quotes can stand for.

import { listTerm, PrologString, type Term } from '../../vm/code/term.js';
import { codeAt } from './characters.js';

export const DOUBLE_QUOTES = ['codes', 'chars', 'atom', 'string'] as const;
export type DoubleQuotes = (typeof DOUBLE_QUOTES)[number];

export function quotedTerm(text: string, form: DoubleQuotes): Term {
  switch (form) {
    case 'string':
      return new PrologString(text);
    case 'codes':
      return listTerm(Array.from(text, (character) => codeAt(character, 0)));
    case 'chars':
      return listTerm(Array.from(text));
    case 'atom':
      return text;
  }
}
