// A file in memory, and its streams.
import type { IoEngine } from '../../../core/views.js';
import type { Encoding } from '../../../streams/encoding.js';
import type { Position } from '../../../streams/position.js';
import type { Mode, Stream } from '../../../streams/stream.js';
import { decode, DecodedInput, encode, OutputStream, requireTextRoom } from '../../kit.js';

const BYTES_PER_FILE = 300;
const UNITS_HELD_BACK = 1 << 12;

export class MemoryFile {
  stream: Stream | undefined;
  isReadOnly = false;
  length = 0;
  private storage = new Uint8Array(0);
  private currentEncoding: Encoding = 'utf8';
  /** Undefined until it is needed. */
  private characters: number | undefined = 0;

  constructor(private readonly engine: IoEngine) {
    engine.charge(BYTES_PER_FILE);
  }

  get encoding(): Encoding {
    return this.currentEncoding;
  }

  set encoding(encoding: Encoding) {
    this.currentEncoding = encoding;
    this.characters = undefined;
  }

  get bytes(): Uint8Array {
    return this.storage.subarray(0, this.length);
  }

  text(encoding: Encoding = this.encoding, from: number = 0, to: number = this.length): string {
    requireTextRoom(this.engine, to - from);
    return decode(this.storage.subarray(from, to), encoding);
  }

  /** Whether a byte goes on with a character. */
  private isInside(at: number, encoding: Encoding): boolean {
    if (encoding === 'utf8') return (this.storage[at] & 0xc0) === 0x80;
    if (encoding !== 'utf16le' && encoding !== 'utf16be') return false;
    return at % 2 === 1 || (this.storage[encoding === 'utf16le' ? at + 1 : at] & 0xfc) === 0xdc;
  }

  count(encoding: Encoding, from: number = 0, to: number = this.length): number {
    let count = 0;
    for (let at = from; at < to; at++) if (!this.isInside(at, encoding)) count++;
    return count;
  }

  get size(): number {
    return (this.characters ??= this.count(this.encoding));
  }

  /** The offset in bytes of a character, or of the end. */
  offsetOf(character: number): number {
    if (character >= this.size) return this.length;
    if (this.size === this.length) return character;
    let at = 0;
    while (this.isInside(at, this.encoding) || character-- > 0) at++;
    return at;
  }

  /** A gap before `from` is filled with zeros. */
  replace(from: number, to: number, bytes: Uint8Array): void {
    const { length, encoding } = this;
    to = Math.min(to, length);
    const newLength = from + bytes.length + length - to;
    if (newLength > this.storage.length) {
      const capacity = Math.max(newLength, Math.floor(1.5 * this.storage.length));
      requireTextRoom(this.engine, capacity / 2);
      this.engine.charge(capacity - this.storage.length);
      const larger = new Uint8Array(capacity);
      larger.set(this.bytes);
      this.storage = larger;
    }
    if (from > length || this.stream !== undefined) this.characters = undefined;
    if (this.characters !== undefined) this.characters -= this.count(encoding, from, to);
    this.storage.fill(0, length, from);
    this.storage.copyWithin(from + bytes.length, to, length).set(bytes, from);
    this.length = newLength;
    if (this.characters !== undefined) this.characters += this.count(encoding, from, from + bytes.length);
  }

  free(): void {
    this.engine.charge(-BYTES_PER_FILE - this.storage.length);
    this.storage = new Uint8Array(0);
  }
}

export class MemoryFileInput extends DecodedInput {
  constructor(
    engine: IoEngine,
    private readonly file: MemoryFile,
    private readonly onClose: () => void,
  ) {
    super(engine);
    this.detects = 'nothing';
  }

  override get size(): number {
    return this.file.length;
  }

  protected fetch(offset: number, wanted: number): Uint8Array {
    return this.file.bytes.slice(offset, offset + wanted);
  }

  override close(): void {
    super.close();
    this.onClose();
  }
}

export class MemoryFileOutput extends OutputStream {
  private pending = '';
  private offset: number;

  constructor(
    private readonly file: MemoryFile,
    override readonly mode: Mode,
    private readonly inserts: boolean,
    private readonly onClose: () => void,
  ) {
    super();
    if (mode === 'write') file.replace(0, file.length, new Uint8Array(0));
    this.offset = mode === 'append' ? file.length : 0;
  }

  protected send(text: string): void {
    this.pending += text;
    if (this.pending.length > UNITS_HELD_BACK) this.flush();
  }

  override flush(): void {
    if (this.pending === '') return;
    const bytes = encode(this.pending, this.encoding);
    this.pending = '';
    this.file.replace(this.offset, this.offset + (this.inserts ? 0 : bytes.length), bytes);
    this.offset += bytes.length;
  }

  override get size(): number {
    this.flush();
    return this.file.length;
  }

  override moveTo(position: Position): void {
    this.flush();
    this.offset = position.bytes;
    super.moveTo(position);
  }

  override close(): void {
    try {
      this.flush();
    } finally {
      this.onClose();
    }
  }
}
