// How far a stream has come.
import { Char } from '../../compiler/syntax/characters.js';
import { isWide } from './encoding.js';
import type { Encoding } from './encoding.js';

const TAB_WIDTH = 8;

export class Position {
  characters = 0;
  line = 1;
  column = 0;
  bytes = 0;

  /** What is known of a place that was reached by its offset alone. */
  static atByte(bytes: number): Position {
    return Object.assign(new Position(), { characters: bytes, bytes });
  }

  copy(): Position {
    return Object.assign(new Position(), this);
  }

  /** As `advance` for a text with a byte for each unit. Only its last line is read a character at a time. */
  advanceByLines(text: string, from: number, to: number): void {
    const bytes = this.bytes + to - from;
    let lineStart = from;
    const part = text.slice(0, to);
    for (let end; (end = part.indexOf('\n', lineStart)) >= 0; lineStart = end + 1) this.line++;
    if (lineStart > from) this.column = 0;
    this.characters += lineStart - from;
    this.advance(text, lineStart, to);
    this.bytes = bytes;
  }

  /** Moves past a text, or a part of one. */
  advance(text: string, from: number = 0, to: number = text.length, encoding: Encoding = 'utf8'): void {
    let { column } = this;
    const units = to - from;
    // How many more bytes than units the text takes in UTF-8.
    let extraBytes = 0;
    this.characters += units;
    for (let i = from; i < to; i++) {
      const code = text.charCodeAt(i);
      if (code > Char.Return && code < 0x80) column++;
      else if (code === Char.Newline) {
        this.line++;
        column = 0;
      } else if (code === Char.Return) column = 0;
      else if (code === Char.Tab) column += TAB_WIDTH - (column % TAB_WIDTH);
      else if (code === Char.Backspace) column = Math.max(0, column - 1);
      // The second half of a pair.
      else if ((code & 0xfc00) === 0xdc00) this.characters--;
      else {
        column++;
        if (code >= 0x80) extraBytes += code < 0x800 ? 1 : 2;
      }
    }
    this.column = column;
    this.bytes += encoding === 'utf8' ? units + extraBytes : isWide(encoding) ? 2 * units : units;
  }
}
