/** Compares whole processes, from start to exit: what a user at a shell waits for. */
import type { ColdProgram } from './cold-program.js';
import { inScratchDirectory, type Context } from './context.js';
import { attempt, checkAnswer, Failure } from './process.js';
import { showProgress, type Comparison } from './report/comparison.js';
import { duration } from './report/format.js';
import { swipl, type System, type SystemId } from './systems.js';
import { KNOWS_CPU_TIME, timeProcess, type Times } from './whole-process.js';

const DEFAULT_SYSTEMS: SystemId[] = ['wambat', 'no-jit', 'one-core', 'embedded', 'swipl'];

type Cell = Times | Failure;

function timeProgram(
  program: ColdProgram,
  system: System,
  check: (output: string) => void,
  runs: number,
): Promise<Cell> {
  return attempt(() =>
    inScratchDirectory(async (directory) => {
      const command = await system.command({ ...program.install(directory, system), directory });
      return timeProcess(command, directory, (stdout) => check(program.normalise?.(stdout) ?? stdout), runs);
    }),
  );
}

/** swipl runs first, with or without a column of its own, because what it prints is the expected output. */
async function measureProgram(program: ColdProgram, columns: System[], runs: number): Promise<Cell[]> {
  let expected: string | undefined;
  const check = (output: string): void => checkAnswer(output, (expected ??= output));
  const reference = await timeProgram(program, swipl, check, columns.includes(swipl) ? runs : 1);
  const cells: Cell[] = [];
  for (const system of columns) {
    let cell: Cell;
    if (system === swipl) cell = reference;
    else if (reference instanceof Failure) cell = new Failure('failed', `swipl gave no answer: ${reference.message}`);
    else cell = await timeProgram(program, system, check, runs);
    showProgress(program.name, system.label, cell instanceof Failure ? cell : duration(cell.clockMs));
    cells.push(cell);
  }
  return cells;
}

/** Yields a table by the clock and one by CPU time, from the same runs. */
export async function* compareFromCold(
  title: string,
  programs: ColdProgram[],
  { wants, systems, runs }: Context,
): AsyncIterable<Comparison> {
  const wanted = programs.filter(({ name }) => wants(name));
  if (wanted.length === 0) return;
  if (swipl.version() === undefined) return console.error('  skipped: swipl is needed for the expected outputs');
  const columns = systems(DEFAULT_SYSTEMS);
  const measured: { name: string; cells: Cell[] }[] = [];
  for (const program of wanted)
    measured.push({ name: program.name, cells: await measureProgram(program, columns, runs) });

  const comparison = (measure: string, time: keyof Times): Comparison => ({
    title: `${title} from cold, by ${measure}`,
    columns,
    rows: measured.map(({ name, cells }) => ({
      name,
      cells: cells.map((cell) => (cell instanceof Failure ? cell : cell[time])),
    })),
  });
  yield comparison('the clock', 'clockMs');
  if (KNOWS_CPU_TIME) yield comparison('CPU time', 'cpuMs');
  else console.error('  no table of CPU time: it is read from /proc');
}
