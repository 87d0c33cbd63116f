// Output streams: to the host, and to memory.
import type { Engine } from '../engine.js';
import { Position } from './position.js';
import { Stream } from './stream.js';
import type { Mode } from './stream.js';

export abstract class OutputStream extends Stream {
  readonly mode: Mode = 'append';
  position = new Position();

  write(text: string): void {
    this.send(text);
    this.position.advance(text);
  }

  protected abstract send(text: string): void;

  flush(): void {}

  moveTo(position: Position): void {
    this.position = position;
  }

  close(): void {
    this.flush();
  }
}

export class HostOutput extends OutputStream {
  constructor(
    private readonly engine: Engine,
    private readonly channel: 'stdout' | 'stderr',
  ) {
    super();
  }

  protected send(text: string): void {
    this.engine.host[this.channel](text);
  }

  flush(): void {
    this.engine.host.flush?.();
  }
}

export const BYTES_PER_CHARACTER = 2;
/** Joining this many pieces at a time keeps a long text from being held as millions of little strings. */
const PIECES_PER_CHUNK = 1024;
/** Safely below the longest string of any JavaScript engine. */
const MAX_TEXT_LENGTH = 2 ** 28;

/** Refuses a text that would pass the memory limit, or that JavaScript could not hold. */
export function requireText(engine: Engine, length: number): void {
  engine.requireBytes(length > MAX_TEXT_LENGTH ? Infinity : BYTES_PER_CHARACTER * length);
}

export class MemoryOutput extends OutputStream {
  readonly mode: Mode = 'write';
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
    if (this.length + text.length > MAX_TEXT_LENGTH) requireText(this.engine, Infinity);
    this.engine.charge(BYTES_PER_CHARACTER * text.length);
    this.length += text.length;
    if (this.pieces.push(text) < PIECES_PER_CHUNK) return;
    this.chunks = this.text;
    this.pieces = [];
  }

  close(): void {
    this.engine.charge(-BYTES_PER_CHARACTER * this.length);
  }
}
