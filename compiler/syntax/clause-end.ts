import { Lexer, Token } from './lexer.js';
import type { Notation } from './notation.js';

/** The offset just past the full stop of the clause that starts at `from`, or -1 if the clause is not yet complete. */
export function findClauseEnd(text: string, from: number = 0, iso: boolean = false, notation?: Notation): number {
  const lexer = new Lexer(text, iso, notation).skimming();
  for (let token = lexer.seek(from); token !== Token.FullStop; token = lexer.advance()) {
    if (token === Token.EndOfText || token === Token.Unclosed) return -1;
  }
  return lexer.end;
}
