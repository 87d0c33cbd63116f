// How far a stream has come.

const TAB_WIDTH = 8;

const enum Code {
  Backspace = 8,
  Tab = 9,
  Newline = 10,
  Return = 13,
}

export class Position {
  characters = 0;
  line = 1;
  column = 0;
  /** How many more bytes than characters the text so far takes in UTF-8. */
  extraBytes = 0;

  copy(): Position {
    return Object.assign(new Position(), this);
  }

  /** Moves past a text, or a part of one. */
  advance(text: string, from: number = 0, to: number = text.length): void {
    let { column } = this;
    this.characters += to - from;
    for (let i = from; i < to; i++) {
      const code = text.charCodeAt(i);
      if (code > Code.Return && code < 0x80) column++;
      else if (code === Code.Newline) {
        this.line++;
        column = 0;
      } else if (code === Code.Return) column = 0;
      else if (code === Code.Tab) column += TAB_WIDTH - (column % TAB_WIDTH);
      else if (code === Code.Backspace) column = Math.max(0, column - 1);
      else if ((code & 0xfc00) === 0xdc00) {
        // The second half of a pair.
        this.characters--;
        this.extraBytes++;
      } else {
        column++;
        if (code >= 0x80) this.extraBytes += code < 0x800 ? 1 : 2;
      }
    }
    this.column = column;
  }
}
