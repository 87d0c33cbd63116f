// The host's standard input.
import type { IoEngine } from '../core/views.js';
import { compound } from '../../vm/code/term.js';
import { Fault } from '../../vm/errors.js';
import { NotYet } from '../../vm/run/thrown.js';
import { isPromise } from '../core/promises.js';
import type { InputPiece } from '../host.js';
import { DecodedInput, joined, NO_BYTES } from './decoded-input.js';
import { encode } from './encoding.js';
import type { Position } from './position.js';

const systemError = (message: string): Fault => new Fault(compound('system_error', message));

export class HostInput extends DecodedInput {
  /** For the host to show when it has to wait for a line. */
  prompt = '|: ';
  /** Takes its place once. */
  nextPrompt: string | undefined;
  /** The first half of a surrogate pair, with which the last piece of text ended. */
  private heldBack = '';
  /** What comes before the host's next piece: what a promise has given, or what is to be read again. */
  private readonly queued: (Uint8Array | Fault)[] = [];
  private pending: Promise<unknown> | undefined;
  /** How to take back the latest read that may wait: where it began, and all the bytes since. */
  private begun: { readonly builtin: unknown; readonly position: Position; readonly pieces: Uint8Array[] } | undefined;

  constructor(engine: IoEngine) {
    super(engine);
    this.eofAction = 'reset';
    this.detects = 'mark';
  }

  override get mayWait(): boolean {
    return true;
  }

  /** Forgets what has been typed and not yet read. */
  discardBuffered(): void {
    this.offset = this.buffer.length;
  }

  override beginRead(): void {
    const { mayWait, running } = this.engine;
    if (!mayWait) return void (this.begun = undefined);
    this.begun = {
      builtin: running,
      position: this.position.copy(),
      pieces: [this.unreadBytes].filter(({ length }) => length > 0),
    };
  }

  protected fetch(): Uint8Array {
    while (this.queued.length === 0) {
      if (this.pending !== undefined) throw this.postponed(this.pending);
      const prompt = this.nextPrompt ?? this.prompt;
      this.nextPrompt = undefined;
      const piece = this.engine.host.stdin?.(prompt);
      if (!isPromise(piece)) this.accept(piece);
      else {
        this.pending = Promise.resolve(piece)
          .then((given) => this.accept(given))
          .catch((error: unknown) =>
            this.queued.push(systemError(error instanceof Error ? error.message : String(error))),
          )
          .then(() => (this.pending = undefined));
      }
    }
    const next = this.queued.shift() as Uint8Array | Fault;
    if (next instanceof Fault) throw next;
    if (this.begun?.builtin === this.engine.running) this.begun?.pieces.push(next);
    return next;
  }

  private accept(piece: InputPiece | null): void {
    if (piece === undefined || piece === null) return void this.queued.push(NO_BYTES);
    // A copy, since the host may use its array again.
    const bytes = typeof piece === 'string' ? this.bytesOf(piece) : new Uint8Array(piece);
    if (bytes.length > 0) this.queued.push(bytes);
  }

  private postponed(pending: Promise<unknown>): NotYet | Fault {
    const { begun, engine } = this;
    if (!engine.mayWait || begun === undefined || begun.builtin !== engine.running) {
      return systemError('An asynchronous stdin is read only under queryAsync or onceAsync, and not while loading');
    }
    this.moveTo(begun.position);
    if (begun.pieces.length > 0) this.queued.push(begun.pieces.reduce(joined));
    return new NotYet(pending);
  }

  private bytesOf(piece: string): Uint8Array {
    const text = this.heldBack + piece;
    this.heldBack = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800 ? text.slice(-1) : '';
    return encode(text.slice(0, text.length - this.heldBack.length), 'utf8');
  }
}
