// The host's standard input.
import type { IoEngine } from '../core/views.js';
import { DecodedInput, NO_BYTES } from './decoded-input.js';
import { encode } from './encoding.js';

export class HostInput extends DecodedInput {
  /** For the host to show when it has to wait for a line. */
  prompt = '|: ';
  /** Takes its place once. */
  nextPrompt: string | undefined;
  /** The first half of a surrogate pair, with which the last piece of text ended. */
  private heldBack = '';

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

  protected fetch(): Uint8Array {
    for (;;) {
      const prompt = this.nextPrompt ?? this.prompt;
      this.nextPrompt = undefined;
      const piece = this.engine.host.stdin?.(prompt);
      if (piece === undefined) return NO_BYTES;
      // A copy, since the host may use its array again.
      const bytes = typeof piece === 'string' ? this.bytesOf(piece) : new Uint8Array(piece);
      if (bytes.length > 0) return bytes;
    }
  }

  private bytesOf(piece: string): Uint8Array {
    const text = this.heldBack + piece;
    this.heldBack = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800 ? text.slice(-1) : '';
    return encode(text.slice(0, text.length - this.heldBack.length), 'utf8');
  }
}
