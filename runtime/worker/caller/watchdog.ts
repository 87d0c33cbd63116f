// Finds out whether the thread is stuck in one long step, where it can see neither an abort nor a timeout.
//
// A job is watched from its abort or its deadline until the thread has ended it. A thread that answers pings will do so
// by itself. Silence is counted in ticks and not by the clock, since a busy calling side hears nothing either.

const TICK_MS = 50;
/** After so much silence a timeout is reported, though the thread may still come round. */
const TIMEOUT_SILENCE_MS = 100;

export interface Watched<Job> {
  ping(): void;
  hasBegun(job: Job): boolean;
  /** Whether the thread is known to be starting, or at work on a change other than this job. */
  isBusyElsewhere(job: Job): boolean;
  timeOut(job: Job): void;
  replaceThread(culprit: Job): void;
}

export class Watchdog<Job> {
  /** In milliseconds. */
  private readonly silences = new Map<Job, number>();
  private timer: ReturnType<typeof setInterval> | undefined;
  private awaitsPong = false;

  constructor(
    private readonly watched: Watched<Job>,
    private readonly grace: number,
  ) {}

  watch(job: Job): void {
    if (!this.silences.has(job)) this.silences.set(job, 0);
    this.timer ??= setInterval(() => this.tick(), TICK_MS);
    this.ping();
  }

  release(job: Job): void {
    if (!this.silences.delete(job) || this.silences.size > 0) return;
    clearInterval(this.timer);
    this.timer = undefined;
  }

  /** Also for a new thread, which owes no answer. */
  hearPong(): void {
    this.awaitsPong = false;
    for (const job of this.silences.keys()) this.silences.set(job, 0);
  }

  private ping(): void {
    if (!this.awaitsPong) this.watched.ping();
    this.awaitsPong = true;
  }

  private tick(): void {
    const { watched, silences } = this;
    const hasCulprit = [...silences.keys()].some((job) => watched.hasBegun(job));
    for (const [job, before] of silences) {
      const hasBegun = watched.hasBegun(job);
      // A job that only waits for a stuck thread to be replaced gets its whole time on the next.
      const isExcused = watched.isBusyElsewhere(job) || (!hasBegun && hasCulprit);
      const silence = isExcused || !this.awaitsPong ? 0 : before + TICK_MS;
      silences.set(job, silence);
      if (silence >= TIMEOUT_SILENCE_MS) watched.timeOut(job);
      if (hasBegun && silence > 0 && silence >= this.grace) return watched.replaceThread(job);
    }
    this.ping();
  }
}
