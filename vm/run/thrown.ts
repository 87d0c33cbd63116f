// What ends a computation from the host's side.
import type { Predicate } from '../link/predicate.js';
import type { TermRecord } from '../terms/copy.js';

/** A ball on its way through JavaScript. */
export class Thrown {
  /** The predicates that were waiting for it, the innermost first. Set only when no `catch/3` is there to get it. */
  callers: Set<Predicate> | undefined;

  constructor(
    readonly ball: TermRecord,
    /** The position of the code that raised it, for messages. */
    readonly site: number,
  ) {}
}

/** Ends every open query that it passes through. No program can catch it. */
export class Abort {
  constructor(
    readonly reason: 'halt' | 'timeout' | 'abort',
    /** The exit status of `halt/1`. */
    readonly status: number = 0,
  ) {}
}

/** That of `halt/0`, which leaves the exit status to the host. */
export const PLAIN_HALT = new Abort('halt');

/** A built-in that has changed nothing throws this, to be called again once the promise is settled. */
export class NotYet {
  constructor(readonly awaited: Promise<unknown>) {}
}
