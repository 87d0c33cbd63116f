import type { Channel, FromThread } from '../protocol.js';

const BURST = 100;
const BURST_MS = 10;
const JOINED_LENGTH = 2 ** 16;

/**
 * Sends messages in order. Output goes at once, since the thread may not get another turn, unless it comes so fast that
 * the calling side would do nothing else. Then it is joined.
 */
export class Outbox {
  isQuiet = false;
  private held: { channel: Channel; data: string } | undefined;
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
    if (typeof data !== 'string') return this.post({ kind: 'output', channel, data: data.slice() });
    if (++this.writes <= BURST) return this.post({ kind: 'output', channel, data });
    if (this.held?.channel !== channel) this.flush();
    if (this.writes === BURST + 1) setTimeout(() => this.flush(), BURST_MS);
    this.held ??= { channel, data: '' };
    this.held.data += data;
    if (this.held.data.length >= JOINED_LENGTH) this.flush();
  }

  private flush(): void {
    if (this.held !== undefined) this.send({ kind: 'output', ...this.held });
    this.held = undefined;
  }
}
