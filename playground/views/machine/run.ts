// The steps of a run so far, which come in batches.
import type { MachineOptions, MachineState, MachineStep, MachineTrace } from 'wambat/tools';

const FIRST_BATCH = 500;
const LARGEST_BATCH = 2000;
/** Each holds a whole state. */
export const MOST_STEPS = 10_000;

/** What there is to see after some steps. */
export interface Moment {
  /** The one just done. */
  readonly step?: MachineStep;
  readonly code: string;
  /** After the step that ends the run, it is the one before. */
  readonly state?: MachineState;
  readonly before?: MachineState;
}

export class Run {
  end: MachineTrace['end'] | undefined;
  private readonly moments: Moment[] = [];
  /** Those that have output or an answer. */
  private readonly telling: MachineStep[] = [];

  constructor(
    readonly program: string,
    readonly query: string,
  ) {}

  get count(): number {
    return Math.max(0, this.moments.length - 1);
  }

  get hasMore(): boolean {
    return this.end?.reason === 'steps';
  }

  /** The tool keeps nothing, so it runs the query again up to there. */
  get nextBatch(): MachineOptions {
    const { count } = this;
    const steps = Math.min(count || FIRST_BATCH, LARGEST_BATCH, MOST_STEPS - count);
    return { show: 'state', from: count + 1, steps };
  }

  add({ start, steps, listings, end }: MachineTrace): void {
    const { moments } = this;
    if (moments.length === 0) moments.push({ code: listings[0]?.text ?? '', state: start });
    for (const step of steps) {
      const before = moments[moments.length - 1].state;
      moments.push({ step, code: listings[step.listing].text, state: step.state ?? before, before });
      if ((step.output ?? step.answer) !== undefined) this.telling.push(step);
    }
    this.end = end;
  }

  at(number: number): Moment {
    return this.moments[number];
  }

  toldBy(number: number): MachineStep[] {
    return this.telling.filter((step) => step.number <= number);
  }
}
