// Input streams. This class reads a text that is all in memory, and those that extend it fill its buffer as needed.
import { widthOf } from '../../compiler/syntax/characters.js';
import { requireTextRoom } from '../core/text-limits.js';
import type { IoEngine } from '../core/views.js';
import { decode } from './decoding.js';
import { encode } from './encoding.js';
import type { Encoding } from './encoding.js';
import { Position } from './position.js';
import { BYTES_PER_CHARACTER, Stream } from './stream.js';
import type { Newline } from './stream.js';

export const END_OF_FILE = -1;

/** A read that has come this far looks at the clock. A shorter one may only have waited for somebody to type. */
export const LONG_READ = 1 << 16;

/** Gives the offset at which a read ends, or -1 if that is beyond the buffer. */
type FindEnd = (buffer: string, offset: number) => number;

export class InputStream extends Stream {
  readonly mode = 'read';
  /** What is still to be read starts at `offset`. */
  buffer = '';
  offset = 0;
  /** A read has returned the end of the file. */
  isPastEnd = false;
  // The position is worked out only on demand. This one is that of `countedTo`.
  protected counted = new Position();
  protected countedTo = 0;
  private charged = 0;

  constructor(
    protected readonly engine: IoEngine,
    text: string,
  ) {
    super();
    engine.requireBytes(BYTES_PER_CHARACTER * text.length);
    this.setBuffer(text);
  }

  get position(): Position {
    this.advance(this.counted, this.countedTo, this.offset);
    this.countedTo = this.offset;
    return this.counted;
  }

  /** Moves a position from one offset in the buffer to another. */
  advance(position: Position, from: number, to: number): void {
    position.advance(this.buffer, from, to, this.encoding);
  }

  /** Whether `fill` may have to wait for somebody. */
  get mayWait(): boolean {
    return false;
  }

  /** Adds to the buffer, which may change `offset`, and may add no whole character. False at the end of the input. */
  fill(): boolean {
    return false;
  }

  /** Comes first in a built-in that can be called again if its input has to be waited for. */
  beginRead(): void {}

  /** Comes before a read for which the ends of lines matter. */
  expectLines(): void {}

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
    characters: for (let count = 0; count < limit; count++) {
      while (this.offset + length >= this.buffer.length) if (!this.fill()) break characters;
      length += widthOf(this.buffer.codePointAt(this.offset + length) as number);
    }
    return this.excerpt(this.offset, this.offset + length);
  }

  /** Reads the buffer up to an offset. */
  take(end: number): string {
    return this.excerpt(this.offset, (this.offset = end));
  }

  protected excerpt(from: number, to: number): string {
    return this.buffer.slice(from, to);
  }

  /** At most that many characters. */
  read(limit: number): string {
    if (limit === 0) return '';
    if (limit === Infinity) return this.readBefore(() => -1);
    return this.readBefore((buffer, offset) => {
      for (; limit > 0 && offset < buffer.length; limit--) offset += widthOf(buffer.codePointAt(offset) as number);
      return limit === 0 ? offset : -1;
    });
  }

  /** Reads up to the first character that `isEnd` accepts, or else to the end. */
  readUntil(isEnd: (code: number) => boolean): string {
    return this.readBefore(firstThat(isEnd));
  }

  /** Reads up to the first of some characters, or else to the end. */
  readUpTo(ends: string): string {
    return this.readBefore(firstOf(ends));
  }

  /** As `readUntil`, but it keeps nothing. */
  skipUntil(isEnd: (code: number) => boolean): void {
    this.readBefore(firstThat(isEnd), false);
  }

  private readBefore(findEnd: FindEnd, keeps: boolean = true): string {
    let text = '';
    for (let end = -1, length = 0; end < 0 && this.peek() !== END_OF_FILE;) {
      if (length > LONG_READ) this.checkTime();
      end = findEnd(this.buffer, this.offset);
      const stop = end < 0 ? this.buffer.length : end;
      length += stop - this.offset;
      if (!keeps) this.offset = stop;
      else {
        if (text !== '') requireTextRoom(this.engine, length);
        text += this.take(stop);
      }
    }
    return text;
  }

  checkTime(): void {
    if (this.engine.schedule.timed) this.engine.schedule.checkLimits();
  }

  get size(): number {
    const end = this.position.copy();
    this.advance(end, this.offset, this.buffer.length);
    return end.bytes;
  }

  moveTo(position: Position): void {
    const { buffer } = this;
    let offset = Math.min(position.characters, buffer.length);
    // Each character of two units before the place moves it on by one.
    if (position.bytes > position.characters) {
      for (let i = 0; i < offset; i++) if ((buffer.charCodeAt(i) & 0xfc00) === 0xd800) offset++;
    }
    this.offset = this.countedTo = offset;
    this.counted = position;
    this.isPastEnd = false;
  }

  override seek(byte: number): void {
    this.moveTo(new Position());
    // No character takes more than four bytes, so a step never passes the target by a whole character.
    while (this.position.bytes < byte && this.peek() !== END_OF_FILE) {
      this.read(Math.max(1, (byte - this.position.bytes) >> 2));
    }
  }

  recode(encoding: Encoding): void {
    if (encoding !== this.encoding) this.changeRest((text) => decode(encode(text, this.encoding), encoding));
    this.encoding = encoding;
  }

  override setNewline(newline: Newline): void {
    this.newline = newline;
    if (newline !== 'posix') this.changeRest((text) => text.replaceAll('\r', ''));
  }

  private changeRest(change: (text: string) => string): void {
    const { buffer, offset } = this;
    this.counted = this.position;
    this.setBuffer(buffer.slice(0, offset) + change(buffer.slice(offset)));
  }

  /** The buffer counts against the memory limit, with whatever other bytes the stream holds. */
  protected setBuffer(text: string, otherBytes: number = 0): void {
    const bytes = BYTES_PER_CHARACTER * text.length + otherBytes;
    this.engine.externalBytes += bytes - this.charged;
    this.charged = bytes;
    this.buffer = text;
  }

  close(): void {
    this.engine.reader.forget(this.buffer);
    this.setBuffer('');
  }
}

const firstThat =
  (isEnd: (code: number) => boolean): FindEnd =>
  (buffer, offset) => {
    for (let code; offset < buffer.length; offset += widthOf(code)) {
      if (isEnd((code = buffer.codePointAt(offset) as number))) return offset;
    }
    return -1;
  };

function firstOf(ends: string): FindEnd {
  if (ends.length === 1) return (buffer, offset) => buffer.indexOf(ends, offset);
  const codes = Array.from(ends, (character) => character.codePointAt(0));
  return firstThat((code) => codes.includes(code));
}
