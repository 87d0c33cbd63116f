// When to translate, and what. The machine takes a sample whenever a slice of fuel runs out in the interpreter.
import { Head } from '../kernel/abi/opcodes.js';
import type { LinkedCode, Predicate } from '../link/predicate.js';
import type { Machine } from '../run/machine.js';
import { sizeOf } from './translate/selection.js';

export interface Policy {
  /** Each predicate is translated as soon as it is linked. */
  readonly isEager: boolean;
  /** Returns those of the candidates that are to be translated now. */
  sample(predicate: Predicate, candidates: () => Predicate[]): Predicate[];
  discarded(): void;
}

/** About 40,000 inferences: a program that ends sooner would not win back the cost of the first module. */
const FIRST_WAIT = 80;
const LATER_WAIT = 24;
/** Modules that share a table cost quadratic time, so each batch waits longer than the one before. */
const WAIT_GROWTH = 1.25;
/** A batch waits until the interpreter has taken about as long as translating it will. */
const INSTRUCTIONS_PER_SAMPLE = 12;
const MAX_BATCH = 12000;
const CALLS_PER_SAMPLE = 250;

/** Translates, in batches, all that has been called often for its size. */
export class WhenHot implements Policy {
  readonly isEager = false;
  private samples = 0;
  private wait = FIRST_WAIT;
  private laterWait = LATER_WAIT;

  constructor(private readonly machine: Machine) {}

  sample(predicate: Predicate, candidates: () => Predicate[]): Predicate[] {
    if (predicate.linked === undefined) return [];
    predicate.samples++;
    if (++this.samples < this.wait) return [];
    const ranked = candidates()
      .map((candidate) => {
        const size = sizeOf(candidate.linked as LinkedCode);
        return {
          candidate,
          size,
          heat: (this.machine.field(candidate.header, Head.Calls) + CALLS_PER_SAMPLE * candidate.samples) / size,
        };
      })
      .filter(({ heat }) => heat >= 0.25)
      .sort((a, b) => b.heat - a.heat);
    // Calls within a batch are the fastest, so it is better to wait than to split what is hot.
    let budget = MAX_BATCH;
    const chosen = ranked.filter(({ size }) => (budget -= size) + size > 0);
    this.wait = chosen.reduce((sum, { size }) => sum + size, 0) / INSTRUCTIONS_PER_SAMPLE;
    if (this.samples < this.wait) return [];
    this.samples = 0;
    this.wait = this.laterWait *= WAIT_GROWTH;
    return chosen.map(({ candidate }) => candidate);
  }

  discarded(): void {
    this.laterWait *= WAIT_GROWTH;
  }
}

/** For tests: every predicate, or with `share` every other one, so that control keeps crossing between the tiers. */
export class AtOnce implements Policy {
  private turn = 0;

  constructor(private readonly share: 'all' | 'half') {}

  get isEager(): boolean {
    return this.share === 'all' || ((this.turn = (Math.imul(this.turn, 1103515245) + 12345) | 0) & 0x10000) === 0;
  }

  sample(): Predicate[] {
    return [];
  }

  discarded(): void {}
}
