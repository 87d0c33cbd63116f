// The comments of a text, which the lexer passes over.

import { Char, codeAt } from './characters.js';
import { endOfLine, Token, type Lexer } from './lexer.js';

/** The offsets of each. Adjacent lines that start with `%` continue a `%` comment. */
export function commentsOf(lexer: Lexer): { start: number; end: number }[] {
  const { text } = lexer;
  const comments = [];
  for (lexer.seek(0); ; lexer.advance()) {
    for (let start = lexer.previousEnd; start < lexer.start; start++) {
      const first = codeAt(text, start);
      if (first !== Char.Percent && first !== Char.Slash) continue;
      let end = first === Char.Slash ? lexer.commentEnd(start) : endOfLine(text, start);
      while (first === Char.Percent && codeAt(text, end + 1) === Char.Percent) end = endOfLine(text, end + 1);
      comments.push({ start, end });
      start = end - 1;
    }
    if (lexer.token === Token.FullStop || lexer.token === Token.EndOfText) return comments;
  }
}
