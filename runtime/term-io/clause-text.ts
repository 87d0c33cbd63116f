// The text of a term that is being read, and the places of its parts in the stream that it came from.
import { commentsOf } from '../../compiler/syntax/comments.js';
import { Lexer, Token } from '../../compiler/syntax/lexer.js';
import { SubtermPositions } from '../../compiler/syntax/positions.js';
import type { ReadOptions } from '../../compiler/syntax/reader.js';
import { compound, listTerm, PrologString } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { InputStream } from '../streams/input.js';
import type { Position } from '../streams/position.js';
import { positionTerm } from '../streams/properties.js';

export class ClauseText {
  /** Where the text starts in the stream's buffer, which holds it until the next read. */
  private readonly offset: number;

  constructor(
    readonly text: string,
    private readonly syntax: ReadOptions,
    private readonly start: Position,
    readonly stream?: InputStream,
  ) {
    this.offset = stream === undefined ? 0 : stream.offset - text.length;
  }

  /** It has nothing but layout and comments. */
  get isBlank(): boolean {
    return this.lexer().seek(0) === Token.EndOfText;
  }

  /** Of its first token. */
  termPosition(): Term {
    const lexer = this.lexer();
    lexer.seek(0);
    return this.termFor(this.walker()(lexer.start));
  }

  /** A list of `Position-String`. */
  comments(): Term {
    const positionAt = this.walker();
    const pairs = commentsOf(this.lexer()).map(({ start, end }) =>
      compound('-', this.termFor(positionAt(start)), new PrologString(this.text.slice(start, end))),
    );
    return listTerm(pairs);
  }

  subtermPositions(): SubtermPositions {
    const positionAt = this.walker();
    return new SubtermPositions((offset) => positionAt(offset).characters);
  }

  /** As in SWI-Prolog, `end_of_file` is laid out as if it were written over the last character. */
  endOfFileLayout(): Term {
    const from = this.walker()(this.text.length).characters - 1;
    return compound('-', from, from + 'end_of_file'.length);
  }

  private lexer(): Lexer {
    return new Lexer(this.text, this.syntax.iso, this.syntax.notation).skimming();
  }

  /** Gives the positions of offsets that come in rising order. */
  private walker(): (offset: number) => Position {
    const position = this.start.copy();
    let reached = 0;
    return (offset) => {
      if (this.stream === undefined) position.advance(this.text, reached, offset);
      else this.stream.advance(position, this.offset + reached, this.offset + offset);
      reached = offset;
      return position;
    };
  }

  private termFor(position: Position): Term {
    if (this.stream !== undefined) return positionTerm(this.stream, position);
    const { characters, line, column } = position;
    return compound('$stream_position', characters, line, column, characters);
  }
}
