// Numbers as bytes. A natural number takes seven bits a byte, lowest first; the top bit says that more follow.
import { damaged } from './bytecode-error.js';

export const MORE = 0x80;
export const FLOAT_BYTES = 8;
/** Engines differ in the bits of a NaN, and a file must not. */
const NAN_BITS = 0x7ff8000000000000n;

/** Folds the integers onto the natural numbers: 0, -1, 1, -2, 2... */
export function zigzag(value: number): number {
  return value < 0 ? -2 * value - 1 : 2 * value;
}

export function unzigzag(natural: number): number {
  return natural & 1 ? -(natural + 1) / 2 : natural / 2;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export class ByteWriter {
  private buffer = new Uint8Array(256);
  length = 0;

  natural(value: number): void {
    this.reserve(8);
    for (; value >= MORE; value = Math.floor(value / MORE)) this.buffer[this.length++] = value | MORE;
    this.buffer[this.length++] = value;
  }

  float(value: number): void {
    this.reserve(FLOAT_BYTES);
    if (Number.isNaN(value)) viewOf(this.buffer).setBigUint64(this.length, NAN_BITS, true);
    else viewOf(this.buffer).setFloat64(this.length, value, true);
    this.length += FLOAT_BYTES;
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Appends the length of what another writer holds, then its bytes. */
  block(content: ByteWriter): void {
    this.natural(content.length);
    this.append(content.bytes());
  }

  /** A view that lasts until the next write. */
  bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = new Uint8Array(Math.max(2 * this.buffer.length, this.length + count));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}

/** Reads a range of a file, and refuses to leave it. */
export class ByteReader {
  private view: DataView | undefined;

  constructor(
    readonly bytes: Uint8Array,
    public position: number,
    readonly end: number,
  ) {}

  get atEnd(): boolean {
    return this.position === this.end;
  }

  natural(): number {
    const { bytes } = this;
    if (this.position < this.end && bytes[this.position] < MORE) return bytes[this.position++];
    let value = 0;
    // Four bytes stay within the integers that engines compute with fastest.
    for (let shift = 0; shift < 28; shift += 7) {
      const byte = bytes[this.skip(1)];
      value |= (byte & ~MORE) << shift;
      if (byte < MORE) return value;
    }
    for (let scale = 2 ** 28; scale <= Number.MAX_SAFE_INTEGER; scale *= MORE) {
      const byte = bytes[this.skip(1)];
      value += (byte & ~MORE) * scale;
      if (byte < MORE && value <= Number.MAX_SAFE_INTEGER) return value;
    }
    throw damaged('a number is too large');
  }

  /** A number of things that take at least a byte each, so that it is safe to make room for them. */
  count(): number {
    const count = this.natural();
    this.require(count);
    return count;
  }

  float(): number {
    this.view ??= viewOf(this.bytes);
    return this.view.getFloat64(this.skip(FLOAT_BYTES), true);
  }

  /** Steps over what `ByteWriter.block` wrote, and gives a reader for it. */
  block(): ByteReader {
    const start = this.skip(this.natural());
    return new ByteReader(this.bytes, start, this.position);
  }

  /** A second reader at the same place. */
  fork(): ByteReader {
    return new ByteReader(this.bytes, this.position, this.end);
  }

  require(count: number): void {
    if (count > this.end - this.position) throw damaged('a part is longer than the space that holds it');
  }

  /** Gives the position from before the step. */
  private skip(count: number): number {
    this.require(count);
    const start = this.position;
    this.position = start + count;
    return start;
  }
}
