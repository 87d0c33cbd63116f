// Output streams: to the host, and to memory.
import { requireTextLength } from '../builtins/text.js';
import type { Engine } from '../engine.js';
import { encode } from './encoding.js';
import type { Encoding } from './encoding.js';
import { Position } from './position.js';
import { Stream } from './stream.js';
import type { Mode } from './stream.js';

export abstract class OutputStream extends Stream {
  readonly mode: Mode = 'write';
  position = new Position();
  /** The last UTF-16 unit that was written, which `partial(true)` keeps a term apart from. */
  lastCode = 32;

  write(text: string): void {
    this.send(text);
    this.position.advance(text);
    if (text !== '') this.lastCode = text.charCodeAt(text.length - 1);
  }

  protected abstract send(text: string): void;

  flush(): void {}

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
  /** The host takes text, so bytes are read as UTF-8. */
  private decoder: InstanceType<typeof TextDecoder> | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly channel: 'stdout' | 'stderr',
  ) {
    super();
    this.mode = engine.iso ? 'append' : 'write';
    this.eofAction = 'reset';
  }

  protected send(text: string): void {
    if (this.encoding === 'octet')
      text = (this.decoder ??= new TextDecoder()).decode(encode(text, 'octet'), { stream: true });
    this.engine.host[this.channel](text);
  }

  override flush(): void {
    this.engine.host.flush?.();
  }
}

export class NullOutput extends OutputStream {
  protected send(): void {}
}

export const BYTES_PER_CHARACTER = 2;
/** Joining this many pieces at a time keeps a long text from being held as millions of little strings. */
const PIECES_PER_CHUNK = 1024;

export class MemoryOutput extends OutputStream {
  private chunks = '';
  private pieces: string[] = [];
  private length = 0;

  constructor(private readonly engine: Engine) {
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
