/** The sections that time programs as whole processes. */
import { existsSync } from 'node:fs';
import { programsIn, type ColdProgram } from '../cold-program.js';
import type { Context } from '../context.js';
import { compareFromCold } from '../from-cold.js';
import { EXAMPLES, installExample, normalise } from '../gprolog-examples.js';
import { LIBRARY_PROGRAMS } from '../library-sources.js';
import { driverFor } from '../workload.js';
import type { Result } from './section.js';

/** How many runs take `swipl -O` most of a second. Fixed, so that every system does the same work. */
const EXAMPLE_REPEATS = { boyer: 30, chat_parser: 80, nand: 800, reducer: 500, sdda: 25_000 };

export function examples(): ColdProgram[] {
  if (!existsSync(EXAMPLES)) {
    console.error(`  without the programs of gprolog-doc: there is no ${EXAMPLES}`);
    return [];
  }
  return Object.entries(EXAMPLE_REPEATS).map(([name, repeats]) => ({
    name,
    install: (directory, system) => ({
      ...installExample(name, directory, driverFor(system)),
      goal: `bench_repeat(${repeats}), bench_show`,
    }),
    normalise,
  }));
}

export function jobs(context: Context): AsyncIterable<Result> {
  return compareFromCold('Everyday jobs', programsIn('jobs'), context);
}

export function applications(context: Context): AsyncIterable<Result> {
  return compareFromCold('Applications', [...programsIn('applications'), ...examples(), ...LIBRARY_PROGRAMS], context);
}

/** Programs that nothing is tuned on, which show whether gains on the others carry over. */
export async function* heldOut(context: Context): AsyncIterable<Result> {
  yield* compareFromCold('Held-out jobs', programsIn('held-out/jobs'), context);
  yield* compareFromCold('Held-out applications', programsIn('held-out/applications'), context);
}
