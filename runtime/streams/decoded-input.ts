// Input from a source of bytes, which is read and decoded a block at a time.
import { requireTextLength } from '../core/text-limits.js';
import type { IoEngine } from '../core/views.js';
import { warnOnce } from '../messages/warnings.js';
import { byteAfter, completeLength, decode, Findings, hasUtf32Mark, markOf, unmarkedWideEncoding } from './decoding.js';
import { isUnicode } from './encoding.js';
import type { Encoding } from './encoding.js';
import { InputStream } from './input.js';
import { Position } from './position.js';
import { BYTES_PER_CHARACTER } from './stream.js';
import type { Newline } from './stream.js';

const BLOCK_BYTES = 1 << 16;
/** A program that seeks may want only a little from each place. */
const BLOCK_AFTER_SEEK = 1 << 10;
/** V8 copies a shorter part of a string. A longer one points into the whole, and keeps that alive. */
const LEAST_SHARED_LENGTH = 13;

export const NO_BYTES = new Uint8Array(0);

export function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const bytes = new Uint8Array(first.length + second.length);
  bytes.set(first);
  bytes.set(second, first.length);
  return bytes;
}

export abstract class DecodedInput extends InputStream {
  /** What may change the encoding at the start: a byte order mark, or also the look of the first bytes. */
  detects: 'nothing' | 'mark' | 'looks' = 'looks';
  /** The program has named the encoding, so that any byte against it is worth a warning. */
  hasGivenEncoding = false;
  /** The program has said how lines end. */
  hasGivenNewline = false;
  /** Those of the buffer, and then those of a character that is not complete. */
  private bytes: Uint8Array = NO_BYTES;
  private decodedLength = 0;
  /** The offset in the source of the first of `bytes`. */
  private base = 0;
  private markLength = 0;
  private blockBytes = BLOCK_BYTES;
  private hasStarted = false;
  /** The first block has returns and no line feeds, as the files of old Macs do. */
  private hasOnlyReturns = false;
  private findings = new Findings();

  constructor(engine: IoEngine) {
    super(engine, '');
  }

  /** About so many bytes from an offset, which stay as they are. None at the end. */
  protected abstract fetch(offset: number, wanted: number): Uint8Array;

  /** The offset in the source of the first byte that is not held. */
  protected get fetchedTo(): number {
    return this.base + this.bytes.length;
  }

  protected get unreadBytes(): Uint8Array {
    return this.bytes.subarray(this.position.bytes - this.base);
  }

  private get skipsReturns(): boolean {
    return this.newline !== 'posix' && !this.isBinary && !(this.newline === 'detect' && this.hasOnlyReturns);
  }

  override advance(position: Position, from: number, to: number): void {
    if (from === to) return;
    if (this.buffer.length === this.decodedLength) return position.advanceByLines(this.buffer, from, to);
    const at = position.bytes - this.base;
    position.advance(this.buffer, from, to);
    position.bytes = this.base + byteAfter(this.bytes, at, to - from, this.encoding, this.skipsReturns);
  }

  /** A copy, or each line that a program keeps would keep a whole block. */
  protected override excerpt(from: number, to: number): string {
    const text = this.buffer.slice(from, to);
    return text.length < LEAST_SHARED_LENGTH || 2 * text.length > this.buffer.length ? text : ` ${text}`.slice(1);
  }

  override fill(): boolean {
    if (this.isPastEnd && this.eofAction !== 'reset') return false;
    if (this.offset > 0) this.warnOfStrayBytes();
    const unread = this.unreadBytes;
    // Doubling what is held keeps the cost of a long term in proportion to its length.
    const wanted = Math.max(this.blockBytes, unread.length);
    requireTextLength(unread.length + wanted);
    this.engine.requireBytes((1 + BYTES_PER_CHARACTER) * wanted);
    const piece = this.fetch(this.fetchedTo, wanted);
    const isAtEnd = piece.length === 0;
    if (isAtEnd && this.decodedLength === this.bytes.length) return false;
    this.blockBytes = Math.min(2 * this.blockBytes, BLOCK_BYTES);
    const decodedLength = this.decodedLength - (this.bytes.length - unread.length);
    this.restart(joined(unread, piece), this.buffer.slice(this.offset), decodedLength);
    if (this.hasStarted) this.decodeMore(isAtEnd);
    else this.start(isAtEnd);
    return true;
  }

  /** Makes the bytes, which start at the counted position, all that is held. The text is that of so many of them. */
  private restart(bytes: Uint8Array, text: string = '', decodedLength: number = 0): void {
    this.base = this.counted.bytes;
    this.bytes = bytes;
    this.decodedLength = decodedLength;
    this.offset = this.countedTo = 0;
    this.setBuffer(text, bytes.length);
  }

  private start(isAtEnd: boolean): void {
    const { bytes } = this;
    if (this.detects !== 'nothing' && isUnicode(this.encoding) && this.base === 0) {
      if (hasUtf32Mark(bytes))
        warnOnce(this.engine, `${this.name} is in UTF-32, which is not supported; save it as UTF-8`);
      const mark = markOf(bytes);
      if (mark !== undefined && mark.length > bytes.length && !isAtEnd) return;
      if (mark !== undefined && mark.length <= bytes.length) this.skipMark(mark.encoding, mark.length);
      else if (this.detects === 'looks') this.encoding = unmarkedWideEncoding(bytes) ?? this.encoding;
    }
    this.hasStarted = true;
    if (!this.mayWait && !this.isBinary && this.bytes.includes(13)) {
      const text = decode(this.bytes, this.encoding).slice(
        0,
        isAtEnd || this.bytes.length < BLOCK_BYTES ? undefined : -1,
      );
      this.hasOnlyReturns = text.includes('\r') && !text.includes('\n');
    }
    this.decodeMore(isAtEnd);
  }

  private skipMark(encoding: Encoding, length: number): void {
    this.hasBom = true;
    this.encoding = encoding;
    if (this.base === 0) this.markLength = length;
    this.counted.bytes += length;
    this.restart(this.bytes.subarray(length));
  }

  override takeMark(): boolean {
    for (;;) {
      const wasAtMark = this.position.bytes === this.markLength;
      if (this.hasBom && wasAtMark) return true;
      const unread = this.unreadBytes;
      const mark = markOf(unread);
      if (mark === undefined) return false;
      if (mark.length <= unread.length) {
        this.restart(unread);
        this.skipMark(mark.encoding, mark.length);
        this.decodeMore(false);
        return true;
      }
      if (!this.fill()) return false;
    }
  }

  private decodeMore(isAtEnd: boolean): void {
    const rest = this.bytes.subarray(this.decodedLength);
    const length = isAtEnd ? rest.length : completeLength(rest, this.encoding);
    let text = decode(rest.subarray(0, length), this.encoding, this.findings);
    if (this.encoding === 'ascii') this.findings.hasStrayBytes ||= /[\x80-\xff]/.test(text);
    if (this.newline !== 'posix' && !this.isBinary && text.includes('\r')) {
      this.hasMetReturn = true;
      text = text.replaceAll('\r', this.skipsReturns ? '' : '\n');
    }
    this.decodedLength += length;
    // Joining gives a flat string, which is quicker to read than the pair that `+` gives.
    this.setBuffer([this.buffer, text].join(''), this.bytes.length);
  }

  /** Decodes what has not been read again, after a change to how that is done. */
  private redecode(change: () => void): void {
    const unread = this.unreadBytes;
    change();
    this.restart(unread);
    if (this.hasStarted) this.decodeMore(false);
  }

  override recode(encoding: Encoding): void {
    this.hasGivenEncoding = true;
    if (this.detects === 'looks') this.detects = 'mark';
    if (encoding === this.encoding) return;
    this.findings = new Findings();
    this.redecode(() => (this.encoding = encoding));
  }

  override setNewline(newline: Newline): void {
    this.hasGivenNewline = true;
    this.redecode(() => (this.newline = newline));
  }

  override expectLines(): void {
    if (!this.hasStarted && !this.mayWait) this.fill();
    if (this.hasOnlyReturns && !this.hasGivenNewline) this.setNewline('detect');
  }

  override moveTo(position: Position): void {
    if (position.bytes < this.markLength) Object.assign(position, { bytes: this.markLength, characters: 0 });
    this.counted = position;
    this.isPastEnd = false;
    this.blockBytes = BLOCK_AFTER_SEEK;
    this.restart(NO_BYTES);
  }

  override seek(byte: number): void {
    this.moveTo(Position.atByte(byte));
  }

  /** Not as they are decoded, since a program may yet ask for the rest in another encoding. */
  private warnOfStrayBytes(): void {
    if (!(this.hasGivenEncoding || this.hasBom ? this.findings.hasStrayBytes : this.findings.isDoubtful)) return;
    const [expected, taken] = this.encoding === 'ascii' ? ['ASCII', 'Latin-1'] : ['UTF-8', 'Windows-1252'];
    warnOnce(this.engine, `${this.name} has bytes that are not ${expected}; each of them was read as ${taken}`);
  }

  private get name(): string {
    return this.fileName ?? 'The input';
  }

  override close(): void {
    this.bytes = NO_BYTES;
    super.close();
    if (this.offset === 0) return;
    this.warnOfStrayBytes();
    if (this.hasOnlyReturns && !this.hasGivenNewline && this.encoding !== 'octet') {
      warnOnce(this.engine, `${this.name} ends its lines with carriage returns alone; open it with newline(detect)`);
    }
  }
}
