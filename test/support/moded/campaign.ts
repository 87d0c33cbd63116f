// A range of programs, in batches, with a report for each that fails.
import type { Compound } from '../../../vm/code/term.js';
import { runBatch, timed } from './batch.js';
import type { Times, Way } from './batch.js';
import { generate, planOf } from './program.js';
import type { Flavour, Plan } from './program.js';
import { describe, shrink } from './shrink.js';

/** Programs share an engine and a flavour by their numbers, so a program is the same in any range. */
const BATCH = 40;
/** Each redefinition may have the whole batch translated again. */
const REDEFINING_BATCH = 4;
const PLAIN: Flavour = { stress: false, cold: false, attributes: false, lastingChanges: false, redefines: false };
const FLAVOURS: Partial<Flavour>[] = [
  {},
  { attributes: true },
  { stress: true },
  { cold: true },
  { redefines: true },
  { lastingChanges: true },
  {},
  {},
  { attributes: true, stress: true },
  {},
  { stress: true },
  {},
  { cold: true, stress: true },
  {},
  { attributes: true, cold: true },
  {},
  {},
  { stress: true },
  {},
  { redefines: true, stress: true },
  {},
  { attributes: true },
  {},
  { lastingChanges: true, stress: true },
  {},
];

export const TRAITS = Object.keys(PLAIN) as (keyof Flavour)[];

export class Campaign {
  programs = 0;
  /** Of the probes. The oracle gave up on those that were dropped. */
  readonly goals = { succeeded: 0, failed: 0, threw: 0, dropped: 0 };
  readonly times: Times = { generating: 0, oracle: 0, consulting: 0, translating: 0, running: 0 };

  constructor(
    private readonly seed: number,
    private readonly way: Way,
    /** Other batches are passed over. */
    private readonly isWanted: (flavour: Flavour) => boolean = () => true,
  ) {}

  /** Yields a report for each failure, and undefined after each batch. */
  *run(from: number, count: number): Generator<string | undefined> {
    for (let first = from; first < from + count;) {
      const flavour = { ...PLAIN, ...FLAVOURS[Math.floor(first / BATCH) % FLAVOURS.length] };
      const size = flavour.redefines ? REDEFINING_BATCH : BATCH;
      const end = Math.min(from + count, first - (first % size) + size);
      if (this.isWanted(flavour)) {
        const plans = Array.from({ length: end - first }, (_, i) => this.plan(first + i, flavour));
        yield* this.reports(plans, flavour);
      }
      yield undefined;
      first = end;
    }
  }

  private plan(number: number, flavour: Flavour): Plan {
    const program = timed(this.times, 'generating', () => generate(this.seed, number, flavour));
    const plan = timed(this.times, 'oracle', () => planOf(program));
    this.programs++;
    this.goals.dropped += program.probes.length - plan.probes.length;
    for (const { answers } of plan.probes) {
      const last = (answers.at(-1) as Compound | undefined)?.name;
      this.goals[last === undefined ? 'failed' : last === 'error' || last === 'ball' ? 'threw' : 'succeeded']++;
    }
    return plan;
  }

  private *reports(plans: readonly Plan[], flavour: Flavour): Generator<string> {
    const traits = TRAITS.filter((trait) => flavour[trait]).join(', ') || 'plain';
    const title = (from: number, count: number): string =>
      `% --seed ${this.seed} --from ${from} --count ${count} (${traits})`;
    const mismatches = runBatch(plans, flavour, this.way, this.times);
    for (const mismatch of mismatches) {
      let failsAlone = false;
      for (const suspect of mismatch.plan ? [mismatch.plan] : plans) {
        const small = shrink(suspect, flavour, this.way);
        if (small === undefined) continue;
        failsAlone = true;
        yield `${title(suspect.program.number, 1)}\n${describe(small)}`;
      }
      if (!failsAlone)
        yield `${title(plans[0].program.number, plans.length)}, and only in this batch\n${describe(mismatch)}`;
    }
    if (mismatches.at(-1)?.isFatal && mismatches.at(-1)?.plan)
      yield* this.reports(
        plans.filter((plan) => !mismatches.some((mismatch) => mismatch.plan === plan)),
        flavour,
      );
  }
}
