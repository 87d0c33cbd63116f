/** Whole processes, from start to exit: what a user at a shell waits for. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inScratchDirectory, type Context } from '../context.js';
import { factsText } from '../facts.js';
import { checkAnswer, execute, type Command } from '../process.js';
import { measureRow, type Column, type Comparison, type Row } from '../report/comparison.js';
import type { System } from '../systems.js';
import { timeProcess } from '../whole-process.js';
import { driverFor, ownWorkloads, type Workload } from '../workload.js';
import type { Result } from './section.js';

/** How many runs of each program take `swipl -O` about a second. Fixed, so that every system does the same work. */
const RUNS = new Map([
  ['parser', 7000],
  ['queens', 3000],
  ['rewriter', 7000],
  ['assoc', 30],
  ['sudoku', 6],
  ['bigints', 300],
  ['edit_distance', 40],
  ['exceptions', 110],
  ['format', 90],
  ['text', 250],
]);
const FACT_COUNT = 100_000;
const COMPILE_CAP_SECONDS = 60;

/** A column that is one command, with what it must print. */
interface Contender extends Column {
  command(directory: string): Promise<Command>;
  expected: string;
}

function timeProgram(workload: Workload, system: System, quick: boolean): Promise<number> {
  return inScratchDirectory(async (directory) => {
    const goal = `bench_repeat(${RUNS.get(workload.name)}), bench_show, nl`;
    const command = await system.command({ ...workload.install(directory, driverFor(system)), directory, goal });
    return timeProcess(command, directory, workload.check, quick);
  });
}

async function programs({ wants, systems, quick }: Context): Promise<Comparison> {
  const columns = systems(['wambat', 'no-jit', 'swipl']);
  const rows: Row[] = [];
  for (const workload of ['classic', 'everyday'].flatMap(ownWorkloads)) {
    if (!RUNS.has(workload.name) || !wants(workload.name)) continue;
    rows.push(await measureRow(workload.name, columns, (system) => timeProgram(workload, system, quick)));
  }
  return { title: 'Whole process, from cold', columns, rows };
}

async function contest(title: string, name: string, columns: Contender[], quick: boolean): Promise<Comparison> {
  const row = await measureRow(name, columns, ({ command, expected }) =>
    inScratchDirectory(async (directory) =>
      timeProcess(await command(directory), directory, (stdout) => checkAnswer(stdout, expected), quick),
    ),
  );
  return { title, columns, rows: [row] };
}

function startup({ cli, quick }: Context): Promise<Comparison> {
  const node = process.execPath;
  const query: Command = [node, cli, 'query', 'append(X,[b],[a,b])'];
  const columns: Contender[] = [
    { id: 'node', label: 'node -e 0', command: async () => [node, '-e', '0'], expected: '' },
    { id: 'wambat', label: 'wambat query', command: async () => query, expected: 'X = [a]' },
  ];
  return contest('Start to first answer, with a library predicate', 'startup', columns, quick);
}

function facts({ cli, systems, quick }: Context): Promise<Comparison> {
  const [source, bytecode, last] = ['facts.pl', 'facts.wamb', FACT_COUNT - 1];
  const goal = `fact(${last}, Name, _), write(Name), nl`;
  const fromSource = (system: System): Contender => ({
    id: system.id,
    label: system.label,
    expected: `name_${last}`,
    command(directory) {
      writeFileSync(join(directory, source), factsText(FACT_COUNT));
      return system.command({ directory, file: source, goal });
    },
  });
  const fromBytecode = (system: System): Contender => ({
    ...fromSource(system),
    label: `${system.label} from .wamb`,
    async command(directory) {
      await fromSource(system).command(directory);
      await execute([process.execPath, cli, 'compile', source, '-o', bytecode], directory, COMPILE_CAP_SECONDS);
      return system.command({ directory, file: bytecode, goal });
    },
  });
  const columns = systems(['wambat', 'swipl']).flatMap((system) =>
    system.id === 'wambat' ? [fromSource(system), fromBytecode(system)] : fromSource(system),
  );
  return contest(`Loading ${FACT_COUNT.toLocaleString('en-US')} facts`, 'facts', columns, quick);
}

export async function* cold(context: Context): AsyncIterable<Result> {
  yield programs(context);
  if (context.wants('startup')) yield startup(context);
  if (context.wants('facts')) yield facts(context);
}
