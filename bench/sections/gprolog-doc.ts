/**
 * The programs of gprolog-doc, warm.
 *
 * What GNU Prolog prints is the expected answer; browse, nrev and poly_10 print none, and need only succeed.
 * Their nrev calls the append/3 of the system under test, so it times that and not the compiler alone.
 */
import { existsSync } from 'node:fs';
import type { Context } from '../context.js';
import { EXAMPLES, installExample, normalise } from '../gprolog-examples.js';
import { attempt, checkAnswer, Failure } from '../process.js';
import { compareWorkloads, drive } from '../steady-state.js';
import { installedSystems, type System, type SystemId } from '../systems.js';
import type { Workload } from '../workload.js';
import type { Result } from './section.js';

const PROGRAMS =
  'boyer browse cal chat_parser crypt ham meta_qsort nand nrev poly_10 queens queensn reducer sendmore tak zebra';
/** The peers from npm would take minutes over these programs, so they run only on request. */
const DEFAULT_SYSTEMS: SystemId[] = ['wambat', 'no-jit', 'swipl', 'gplc'];
const REFERENCE_CAP_SECONDS = 20;

async function example(name: string, reference: System): Promise<Workload> {
  const workload: Workload = {
    name,
    install: (directory, driver) => installExample(name, directory, driver),
    check(answer) {
      if (expected instanceof Failure) throw new Failure('failed', `GNU Prolog gave no answer: ${expected.message}`);
      checkAnswer(normalise(answer), normalise(expected.answers[0]));
    },
  };
  const expected = await attempt(() => drive(workload, reference, 'bench_once', REFERENCE_CAP_SECONDS));
  return workload;
}

export async function* gprologDoc({ cli, node, wants, systems, quick }: Context): AsyncIterable<Result> {
  const reference = installedSystems({ cli, node }).find(({ id }) => id === 'gplc');
  if (reference === undefined || !existsSync(EXAMPLES)) {
    console.error(`  skipped: this section needs gplc and ${EXAMPLES}`);
    return;
  }
  const workloads = [];
  for (const name of PROGRAMS.split(' ').filter(wants)) workloads.push(await example(name, reference));
  yield compareWorkloads('The programs of gprolog-doc', workloads, systems(DEFAULT_SYSTEMS), quick);
}
