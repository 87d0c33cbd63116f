// Input streams. Each has its text in a buffer: all of it for a file or a string, and a line or so for the host's input.
import { widthOf } from '../../compiler/syntax/characters.js';
import { requireTextRoom } from '../builtins/text.js';
import type { Engine } from '../engine.js';
import { recoded } from './encoding.js';
import type { Encoding } from './encoding.js';
import { BYTES_PER_CHARACTER } from './output.js';
import { Position } from './position.js';
import { Stream } from './stream.js';

export const END_OF_FILE = -1;

export class InputStream extends Stream {
  readonly mode = 'read';
  /** What is still to be read starts at `offset`. */
  buffer = '';
  offset = 0;
  /** A read has returned the end of the file. */
  isPastEnd = false;
  // The position is worked out only on demand. This one is that of `countedTo`.
  private counted = new Position();
  private countedTo = 0;

  constructor(
    protected readonly engine: Engine,
    text: string,
  ) {
    super();
    this.setBuffer(text);
  }

  get position(): Position {
    this.counted.advance(this.buffer, this.countedTo, this.offset);
    this.countedTo = this.offset;
    return this.counted;
  }

  /** Adds to the buffer, which may change `offset`. False at the end of the input. */
  fill(): boolean {
    return false;
  }

  /** The next code point, or `END_OF_FILE`. */
  peek(): number {
    while (this.offset >= this.buffer.length) if (!this.fill()) return END_OF_FILE;
    return this.buffer.codePointAt(this.offset) as number;
  }

  next(): number {
    const code = this.peek();
    if (code === END_OF_FILE) this.isPastEnd = true;
    else this.offset += widthOf(code);
    return code;
  }

  /** At most that many characters. It waits for no more input than it needs. */
  peekText(limit: number): string {
    let length = 0;
    for (let count = 0; count < limit; count++) {
      while (this.offset + length >= this.buffer.length) if (!this.fill()) return this.buffer.slice(this.offset);
      length += widthOf(this.buffer.codePointAt(this.offset + length) as number);
    }
    return this.buffer.slice(this.offset, this.offset + length);
  }

  read(limit: number): string {
    if (limit === Infinity) return this.readBefore(() => -1);
    const text = this.peekText(limit);
    this.offset += text.length;
    return text;
  }

  /** Reads up to the first character that `isEnd` accepts, or else to the end. */
  readUntil(isEnd: (code: number) => boolean): string {
    return this.readBefore((buffer, offset) => {
      for (let code; offset < buffer.length; offset += widthOf(code)) {
        if (isEnd((code = buffer.codePointAt(offset) as number))) return offset;
      }
      return -1;
    });
  }

  /** Reads up to the first of some characters, or else to the end. */
  readUpTo(ends: string): string {
    if (ends.length === 1) return this.readBefore((buffer, offset) => buffer.indexOf(ends, offset));
    return this.readUntil((code) => ends.includes(String.fromCodePoint(code)));
  }

  private readBefore(findEnd: (buffer: string, offset: number) => number): string {
    let text = '';
    for (let end = -1; end < 0 && this.peek() !== END_OF_FILE;) {
      const { buffer, offset } = this;
      end = findEnd(buffer, offset);
      this.offset = end < 0 ? buffer.length : end;
      if (text !== '') requireTextRoom(this.engine, text.length + this.offset - offset);
      text += buffer.slice(offset, this.offset);
    }
    return text;
  }

  moveTo(position: Position): void {
    const { buffer } = this;
    let offset = Math.min(position.characters, buffer.length);
    // Each character of two units before the place moves it on by one.
    if (position.extraBytes > 0) {
      for (let i = 0; i < offset; i++) if ((buffer.charCodeAt(i) & 0xfc00) === 0xd800) offset++;
    }
    this.offset = this.countedTo = offset;
    this.counted = position;
    this.isPastEnd = false;
  }

  recode(encoding: Encoding): void {
    const { buffer, offset } = this;
    this.setBuffer(buffer.slice(0, offset) + recoded(buffer.slice(offset), this.encoding, encoding));
    this.encoding = encoding;
  }

  /** Drops what has been read, and adds a text at the end. */
  protected append(text: string): void {
    this.counted = this.position;
    requireTextRoom(this.engine, this.buffer.length - this.offset + text.length);
    this.setBuffer(this.buffer.slice(this.offset) + text);
    this.offset = this.countedTo = 0;
  }

  private setBuffer(text: string): void {
    this.engine.charge(BYTES_PER_CHARACTER * (text.length - this.buffer.length));
    this.buffer = text;
  }

  close(): void {
    this.setBuffer('');
  }
}

export class HostInput extends InputStream {
  /** For the host to show when it has to wait for a line. */
  prompt = '|: ';
  /** Takes its place once. */
  nextPrompt: string | undefined;

  constructor(engine: Engine) {
    super(engine, '');
    this.eofAction = 'reset';
  }

  /** Forgets what has been typed and not yet read. */
  discardBuffered(): void {
    this.offset = this.buffer.length;
  }

  override fill(): boolean {
    const prompt = this.nextPrompt ?? this.prompt;
    this.nextPrompt = undefined;
    const text = this.engine.host.stdin?.(prompt);
    if (text !== undefined) this.append(recoded(text, 'utf8', this.encoding));
    return text !== undefined;
  }
}
