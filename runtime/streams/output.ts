// Output streams: to the host, and to memory.
import { requireTextLength } from '../core/text-limits.js';
import type { IoEngine } from '../core/views.js';
import { completeLength, decode } from './decoding.js';
import { encodable, encode } from './encoding.js';
import type { Encoding } from './encoding.js';
import { Position } from './position.js';
import { BYTES_PER_CHARACTER, Stream } from './stream.js';
import type { Mode } from './stream.js';

export abstract class OutputStream extends Stream {
  readonly mode: Mode = 'write';
  position = new Position();
  /** The last UTF-16 unit that was written, which `partial(true)` keeps a term apart from. */
  lastCode = 32;

  write(text: string): void {
    const { encoding } = this;
    if (this.newline === 'dos' && !this.isBinary) text = text.replaceAll('\n', '\r\n');
    if (encoding !== 'utf8') text = encodable(text, encoding, this.representationErrors);
    this.send(text);
    this.position.advance(text, 0, text.length, encoding);
    if (text !== '') this.lastCode = text.charCodeAt(text.length - 1);
    if (this.buffering !== 'full' && (this.buffering === 'false' || text.includes('\n'))) this.flush();
  }

  /** How many characters of Latin-1 can reach it late, with no error and nobody to notice. */
  get patience(): number {
    return this.encoding === 'utf8' && this.buffering === 'full' && this.newline !== 'dos' ? this.room : 0;
  }

  protected get room(): number {
    return Infinity;
  }

  protected abstract send(text: string): void;

  flush(): void {}

  get size(): number {
    return this.position.bytes;
  }

  moveTo(position: Position): void {
    this.position = position;
  }

  recode(encoding: Encoding): void {
    this.flush();
    this.encoding = encoding;
  }

  close(): void {
    this.flush();
  }
}

export class HostOutput extends OutputStream {
  override readonly mode: Mode;
  /** For a host that takes only text, bytes are read as UTF-8. These are the first of a character. */
  private incomplete = '';
  /** Also gets what is written, for protocol/1. */
  copy: ((text: string) => void) | undefined;

  constructor(
    private readonly engine: IoEngine,
    private readonly channel: 'stdout' | 'stderr',
  ) {
    super();
    this.mode = engine.iso ? 'append' : 'write';
    this.eofAction = 'reset';
    this.representationErrors = 'unicode';
  }

  protected send(text: string): void {
    const { encoding, channel } = this;
    const { host } = this.engine;
    this.copy?.(text);
    if (encoding === 'utf8') host[channel](text);
    else if (host.writeBytes !== undefined) host.writeBytes(channel, encode(text, encoding));
    else if (encoding !== 'octet') host[channel](text);
    else {
      const pending = this.incomplete + text;
      const bytes = encode(pending, 'octet');
      const length = completeLength(bytes, 'utf8');
      this.incomplete = pending.slice(length);
      if (length > 0) host[channel](decode(bytes.subarray(0, length), 'utf8'));
    }
  }

  /** A host that does not buffer gets each text as it is written. */
  protected override get room(): number {
    return this.channel === 'stdout' && this.engine.host.flush !== undefined ? Infinity : 0;
  }

  override flush(): void {
    this.engine.host.flush?.();
  }

  /** No more bytes will come to complete a character. */
  finish(): void {
    const bytes = encode(this.incomplete, 'octet');
    this.incomplete = '';
    if (bytes.length > 0) this.engine.host[this.channel](decode(bytes, 'utf8'));
  }

  override recode(encoding: Encoding): void {
    this.finish();
    super.recode(encoding);
  }
}

export class NullOutput extends OutputStream {
  protected send(): void {}
}

/** Joining this many pieces at a time keeps a long text from being held as millions of little strings. */
const PIECES_PER_CHUNK = 1024;

export class MemoryOutput extends OutputStream {
  private chunks = '';
  private pieces: string[] = [];
  private length = 0;

  constructor(private readonly engine: IoEngine) {
    super();
  }

  get text(): string {
    return this.chunks + this.pieces.join('');
  }

  protected send(text: string): void {
    requireTextLength(this.length + text.length);
    this.engine.charge(BYTES_PER_CHARACTER * text.length);
    this.length += text.length;
    if (this.pieces.push(text) < PIECES_PER_CHUNK) return;
    this.chunks = this.text;
    this.pieces = [];
  }

  override close(): void {
    this.engine.charge(-BYTES_PER_CHARACTER * this.length);
  }
}
