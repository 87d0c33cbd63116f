/** Times warm code: each system runs the Prolog driver in a process of its own, and reports its samples. */
import { inScratchDirectory } from './context.js';
import { complaint, execute, Failure, type Command, type Output } from './process.js';
import { measureRow, type Comparison } from './report/comparison.js';
import type { System } from './systems.js';
import { driverFor, type Workload } from './workload.js';

const FULL = { sampleMs: 80, samples: 4, capSeconds: 20 };
const QUICK = { sampleMs: 40, samples: 3, capSeconds: 6 };
/** In lengths of the timing. The hot tier takes on a large program only after some seconds. */
const WARM_UPS = 2;
const TRANSLATING_WARM_UPS = 10;

type Driven = Output & { answers: string[] };

/** Runs a goal of the driver, and gives its output with the answers that it printed. */
export function drive(workload: Workload, system: System, goal: string, capSeconds: number): Promise<Driven> {
  return inScratchDirectory(async (directory) => {
    const launch = { ...workload.install(directory, driverFor(system)), directory, goal };
    return withAnswers(await execute(await system.command(launch), directory, capSeconds));
  });
}

function withAnswers(output: Output): Driven {
  const answers = Array.from(output.stdout.matchAll(/^@answer\r?\n(.*?)^@end/gms), (match) => match[1]);
  // Some systems exit with status 0 when the goal fails or throws.
  if (!/^@done/m.test(output.stdout)) throw new Failure('failed', complaint(output.stderr || output.stdout));
  return { ...output, answers };
}

export async function timeWorkload(workload: Workload, system: System, quick: boolean): Promise<number> {
  const { sampleMs, samples, capSeconds } = quick ? QUICK : FULL;
  const warmMs = (system.id === 'wambat' ? TRANSLATING_WARM_UPS : WARM_UPS) * sampleMs * samples;
  const goal = `bench_measure(${warmMs}, ${sampleMs}, ${samples})`;
  return fastestRun(workload, await drive(workload, system, goal, capSeconds));
}

/** Times a script that does a workload's work, and takes the arguments and prints the lines of `bench_measure/3`. */
export async function timeScript(script: Command, workload: Workload, quick: boolean): Promise<number> {
  const { sampleMs, samples, capSeconds } = quick ? QUICK : FULL;
  const timing = [WARM_UPS * sampleMs * samples, sampleMs, samples].map(String);
  return fastestRun(workload, withAnswers(await execute([...script, ...timing], process.cwd(), capSeconds)));
}

/** Milliseconds for one run, from the fastest sample: other work on the machine only ever adds time. */
function fastestRun(workload: Workload, { stdout, answers }: Driven): number {
  answers.forEach((answer) => workload.check(answer));
  return Math.min(
    ...Array.from(stdout.matchAll(/^@sample (\d+) (\d+)/gm), ([, count, ms]) => Math.max(1, +ms) / +count),
  );
}

export async function compareWorkloads(
  title: string,
  workloads: Workload[],
  systems: System[],
  quick: boolean,
): Promise<Comparison> {
  const rows = [];
  for (const workload of workloads) {
    const row = await measureRow(workload.name, systems, (system) => timeWorkload(workload, system, quick));
    rows.push({ ...row, inferences: workload.inferences });
  }
  return { title, columns: systems, rows };
}
