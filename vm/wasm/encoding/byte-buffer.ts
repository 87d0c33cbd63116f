// Flattens nested arrays of bytes.
import type { Bytes } from './expressions.js';

export class ByteBuffer {
  size = 0;
  private bytes = new Uint8Array(1 << 12);

  get content(): Uint8Array<ArrayBuffer> {
    return this.bytes.subarray(0, this.size);
  }

  push(byte: number): void {
    if (this.size === this.bytes.length) this.grow(0);
    this.bytes[this.size++] = byte;
  }

  append(items: Bytes): void {
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      if (typeof item !== 'number') this.append(item);
      else if (this.size < this.bytes.length) this.bytes[this.size++] = item;
      else this.push(item);
    }
  }

  /** Leaves the other empty. */
  moveFrom(other: ByteBuffer): void {
    if (this.size + other.size > this.bytes.length) this.grow(other.size);
    this.bytes.set(other.content, this.size);
    this.size += other.size;
    other.size = 0;
  }

  private grow(more: number): void {
    const larger = new Uint8Array(2 * (this.size + more));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}
