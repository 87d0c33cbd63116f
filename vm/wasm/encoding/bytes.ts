// A growing array of bytes, with WebAssembly's ways of writing numbers.

export class Bytes {
  size = 0;
  private bytes = new Uint8Array(1 << 10);

  get content(): Uint8Array<ArrayBuffer> {
    return this.bytes.subarray(0, this.size);
  }

  byte(byte: number): void {
    if (this.size === this.bytes.length) this.grow(1);
    this.bytes[this.size++] = byte;
  }

  unsigned(value: number): void {
    for (; value > 0x7f; value >>>= 7) this.byte((value & 0x7f) | 0x80);
    this.byte(value);
  }

  signed(value: number): void {
    for (; value < -64 || value > 63; value >>= 7) this.byte((value & 0x7f) | 0x80);
    this.byte(value & 0x7f);
  }

  long(value: bigint): void {
    for (; value < -64n || value > 63n; value >>= 7n) this.byte(Number(value & 0x7fn) | 0x80);
    this.byte(Number(value & 0x7fn));
  }

  append(bytes: ArrayLike<number>): void {
    if (this.size + bytes.length > this.bytes.length) this.grow(bytes.length);
    this.bytes.set(bytes, this.size);
    this.size += bytes.length;
  }

  /** After its length. */
  sized(bytes: ArrayLike<number>): void {
    this.unsigned(bytes.length);
    this.append(bytes);
  }

  text(text: string): void {
    this.sized(new TextEncoder().encode(text));
  }

  private grow(more: number): void {
    const larger = new Uint8Array(2 * (this.size + more));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}
