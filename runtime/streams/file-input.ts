// Input from a file.
import { Fault } from '../../vm/errors.js';
import type { IoEngine } from '../core/views.js';
import type { InputFile } from '../host.js';
import { warnOnce } from '../messages/warnings.js';
import { DecodedInput, NO_BYTES } from './decoded-input.js';
import { guarded, onFiles } from './file-system.js';
import type { Attempt } from './file-system.js';

/** A file that is held whole, and counts against the memory limit. */
class HeldFile implements InputFile {
  private bytes: Uint8Array = NO_BYTES;

  constructor(
    private readonly engine: IoEngine,
    private readonly path: string,
    attempt: Attempt,
  ) {
    this.load(attempt);
  }

  load(attempt: Attempt): void {
    const { engine, path } = this;
    if (engine.host.files?.size !== undefined) {
      engine.requireBytes(onFiles(engine, attempt, 'size', path) - this.bytes.length);
    }
    const bytes = onFiles(engine, attempt, 'read', path);
    engine.charge(bytes.length - this.bytes.length);
    this.bytes = bytes;
  }

  read(offset: number, length: number): Uint8Array {
    return new Uint8Array(this.bytes.subarray(offset, offset + length));
  }

  size(): number {
    return this.bytes.length;
  }

  close(): void {
    this.engine.charge(-this.bytes.length);
    this.bytes = NO_BYTES;
  }
}

export class FileInput extends DecodedInput {
  file: InputFile;
  /** Until it is open, its errors are those of opening it. */
  private opening: Attempt | undefined;

  constructor(
    engine: IoEngine,
    readonly path: string,
    attempt: Attempt,
    pipe?: InputFile,
  ) {
    super(engine);
    this.opening = attempt;
    const inPieces = pipe ?? (engine.host.files?.openInput && onFiles(engine, attempt, 'openInput', path));
    this.file = inPieces ?? new HeldFile(engine, path, attempt);
  }

  /** Reads the first block, which may tell the encoding. */
  begin(): void {
    if (!this.mayWait) this.fill();
    this.opening = undefined;
  }

  private get attempt(): Attempt {
    return this.opening ?? { action: 'read', kind: 'stream', culprit: this.term };
  }

  override get mayWait(): boolean {
    return this.file.size === undefined;
  }

  override get size(): number {
    return guarded(this.attempt, () => this.file.size?.() ?? this.fetchedTo);
  }

  protected fetch(offset: number, wanted: number): Uint8Array {
    const { file } = this;
    if (file instanceof HeldFile && this.eofAction === 'reset' && offset >= file.size()) file.load(this.attempt);
    return guarded(this.attempt, () => file.read(offset, wanted));
  }

  /** The file is about to be emptied. A program may rewrite a file as it reads it, so what is unread is kept. */
  keepContents(): void {
    const { engine, file } = this;
    if (file instanceof HeldFile || this.mayWait || this.eofAction === 'reset' || this.size <= this.fetchedTo) return;
    try {
      this.file = new HeldFile(engine, this.path, this.attempt);
      guarded(this.attempt, () => file.close());
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      warnOnce(engine, `${this.fileName} is being overwritten while it is open for reading, and is too large to keep`);
    }
  }

  override close(): void {
    try {
      guarded(this.attempt, () => this.file.close());
    } finally {
      super.close();
    }
  }
}
