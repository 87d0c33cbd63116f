// Streams that pass on the bytes of another, and keep their hash.
import type { IoEngine } from '../../../core/views.js';
import { decode, DecodedInput, encode, existenceError, OutputStream, streamsOf } from '../../kit.js';
import type { InputStream } from '../../kit.js';
import type { Hasher } from './digests.js';

/** Those that are there, waiting only if none are. None at the end. */
export function nextBytes(stream: InputStream): Uint8Array {
  return encode(stream.peek() < 0 ? '' : stream.take(stream.buffer.length), stream.encoding);
}

function requireOpen(engine: IoEngine, stream: InputStream | OutputStream): void {
  if (!streamsOf(engine).open.has(stream.id)) throw existenceError('stream', stream.term);
}

export class HashedInput extends DecodedInput {
  constructor(
    engine: IoEngine,
    readonly hasher: Hasher,
    private readonly parent: InputStream,
    private readonly closesParent: boolean,
  ) {
    super(engine);
    this.detects = 'nothing';
  }

  override get mayWait(): boolean {
    return this.parent.mayWait;
  }

  protected fetch(): Uint8Array {
    requireOpen(this.engine, this.parent);
    const bytes = nextBytes(this.parent);
    this.hasher.update(bytes);
    return bytes;
  }

  override close(): void {
    super.close();
    if (this.closesParent) streamsOf(this.engine).close(this.parent);
  }
}

export class HashedOutput extends OutputStream {
  constructor(
    private readonly engine: IoEngine,
    readonly hasher: Hasher,
    private readonly parent: OutputStream,
    private readonly closesParent: boolean,
  ) {
    super();
  }

  /** Nothing is held back, so that the two streams may be used in turn. */
  protected override get room(): number {
    return 0;
  }

  protected send(text: string): void {
    const { parent, encoding } = this;
    requireOpen(this.engine, parent);
    const bytes = encode(text, encoding);
    parent.write(parent.encoding === encoding ? text : decode(bytes, parent.encoding));
    this.hasher.update(bytes);
  }

  override flush(): void {
    this.parent.flush();
  }

  override close(): void {
    if (this.closesParent) streamsOf(this.engine).close(this.parent);
  }
}
