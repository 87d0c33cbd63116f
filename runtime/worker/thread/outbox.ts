import type { Channel, FromThread, OutputPiece } from '../protocol.js';

const BURST = 100;
const BURST_MS = 10;
const JOINED_LENGTH = 2 ** 16;

/**
 * Sends messages in order. Output goes at once, since the thread may not get another turn, unless it comes so fast that
 * the calling side would do nothing else. Then it is joined.
 */
export class Outbox {
  isQuiet = false;
  private held: OutputPiece[] = [];
  private heldLength = 0;
  private burstEnd = 0;
  private writes = 0;

  constructor(private readonly send: (message: FromThread) => void) {}

  post(message: FromThread): void {
    this.flush();
    this.send(message);
  }

  write(channel: Channel, data: string | Uint8Array): void {
    if (this.isQuiet) return;
    const now = performance.now();
    if (now >= this.burstEnd) [this.burstEnd, this.writes] = [now + BURST_MS, 0];
    const last = this.held.at(-1);
    if (typeof data === 'string' && last?.[0] === channel && typeof last[1] === 'string') last[1] += data;
    else this.held.push([channel, data.slice()]);
    this.heldLength += data.length;
    if (++this.writes === BURST + 1) setTimeout(() => this.flush(), BURST_MS);
    if (this.writes <= BURST || this.heldLength >= JOINED_LENGTH) this.flush();
  }

  private flush(): void {
    if (this.held.length > 0) this.send({ kind: 'output', pieces: this.held });
    [this.held, this.heldLength] = [[], 0];
  }
}
