// Output to a file, in large blocks.
import type { IoEngine } from '../core/views.js';
import type { OutputFile } from '../host.js';
import { encode, isUnicode } from './encoding.js';
import { guarded, onFiles } from './file-system.js';
import type { Attempt } from './file-system.js';
import { OutputStream } from './output.js';
import type { Position } from './position.js';
import type { Mode } from './stream.js';

const BLOCK_BYTES = 1 << 15;
const ASCII_SIZE = 0x80;
const BYTE_ORDER_MARK = '\ufeff';

export class FileOutput extends OutputStream {
  private readonly block = new Uint8Array(BLOCK_BYTES);
  private used = 0;
  /** Where the block goes, in bytes, once the stream has been moved. */
  private offset: number | undefined;

  constructor(
    private readonly engine: IoEngine,
    readonly file: OutputFile,
    private readonly path: string,
    override readonly mode: Mode,
  ) {
    super();
    engine.externalBytes += BLOCK_BYTES;
  }

  private get attempt(): Attempt {
    return { action: 'write', kind: 'stream', culprit: this.term };
  }

  protected override get room(): number {
    return (BLOCK_BYTES - this.used) >> 1;
  }

  override get size(): number {
    this.flush();
    const { engine, attempt, path } = this;
    return engine.host.files?.size === undefined
      ? onFiles(engine, attempt, 'read', path).length
      : onFiles(engine, attempt, 'size', path);
  }

  /** A file that is added to has had its start. */
  writeMark(): void {
    if (!isUnicode(this.encoding) || (this.mode === 'append' && this.size > 0)) return;
    this.write(BYTE_ORDER_MARK);
    this.position.column = 0;
    this.hasBom = true;
  }

  protected send(text: string): void {
    if (this.copyAscii(text)) return;
    const bytes = encode(text, this.encoding);
    if (this.used + bytes.length > BLOCK_BYTES) this.flush();
    if (bytes.length > BLOCK_BYTES) return this.store(bytes);
    this.block.set(bytes, this.used);
    this.used += bytes.length;
  }

  /** For short texts this is far quicker than an encoder. False if the text needs one, or does not fit. */
  private copyAscii(text: string): boolean {
    const { block, used, encoding } = this;
    const { length } = text;
    if (used + length > BLOCK_BYTES || encoding === 'utf16le' || encoding === 'utf16be') return false;
    const limit = encoding === 'octet' ? 2 * ASCII_SIZE : ASCII_SIZE;
    for (let i = 0; i < length; i++) {
      const code = text.charCodeAt(i);
      if (code >= limit) return false;
      block[used + i] = code;
    }
    this.used += length;
    return true;
  }

  private store(bytes: Uint8Array): void {
    guarded(this.attempt, () => this.file.write(bytes, this.offset));
    if (this.offset !== undefined) this.offset += bytes.length;
  }

  override flush(): void {
    const { used } = this;
    this.used = 0;
    if (used > 0) this.store(this.block.slice(0, used));
  }

  override moveTo(position: Position): void {
    this.flush();
    this.offset = position.bytes;
    super.moveTo(position);
  }

  override close(): void {
    this.engine.externalBytes -= BLOCK_BYTES;
    try {
      this.flush();
    } finally {
      guarded(this.attempt, () => this.file.close());
    }
  }
}
