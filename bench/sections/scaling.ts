/** wambat's time and peak memory on the loads of programs/scaling, at one and ten times the size. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inScratchDirectory, type Context } from '../context.js';
import { factsText } from '../facts.js';
import { attempt, checkAnswer, execute, Failure, type Command } from '../process.js';
import { showProgress } from '../report/comparison.js';
import { duration, failureNote, figure, paragraphs, table } from '../report/format.js';
import { benchPath, type Build } from '../systems.js';
import type { Result } from './section.js';

interface Load {
  name: string;
  /** A closure of loads.pl. */
  closure: string;
  /** The smaller size. */
  size: number;
  /** The text of input.pl, for a load that reads it. */
  input?: (size: number) => string;
}

interface Usage {
  ms: number;
  megabytes: number;
}

const GROWTH = 10;
const QUICK_DIVISOR = 20;
const CAP_SECONDS = 60;
const OPERATIONS = ['unify', 'compare', 'sort', 'copy', 'findall', 'assert', 'throw', 'write'];

function load(name: string, size: number, input?: Load['input']): Load {
  return { name, closure: name, size, input };
}

function termLoads(shape: string, size: number): Load[] {
  return OPERATIONS.map((operation) => ({
    name: `${shape}_${operation}`,
    closure: `term(${shape}, ${operation})`,
    size,
  }));
}

const LOADS = [
  load('garbage', 2_000_000),
  load('fresh_atoms', 1_000_000),
  load('database_counter', 1_000_000),
  load('recursion', 500_000),
  ...termLoads('list', 500_000),
  ...termLoads('deep', 100_000),
  load('read_list', 100_000, (size) => `[${Array.from({ length: size }, (_, n) => n).join(',')}].\n`),
  load('queue', 100_000),
  load('second_argument', 100_000),
  load('consult_facts', 100_000, factsText),
];

function measure({ cli, node }: Build, { closure, input }: Load, size: number): Promise<Usage> {
  return inScratchDirectory(async (directory) => {
    if (input) writeFileSync(join(directory, 'input.pl'), input(size));
    const host: Command = [node, '--import', pathToFileURL(benchPath('hosts/peak-memory.js')).href];
    const run = [cli, 'run', benchPath('programs/scaling/loads.pl'), '-g', `report(${closure}, ${size})`];
    const { stdout, stderr, ms } = await execute([...host, ...run], directory, CAP_SECONDS);
    checkAnswer(stdout, String(size));
    return { ms, megabytes: Number(/^@peak-kilobytes (\d+)/m.exec(stderr)?.[1]) / 1024 };
  });
}

function usageCells(usage: Usage | Failure): string[] {
  return usage instanceof Failure ? [usage.kind, ''] : [duration(usage.ms), `${Math.round(usage.megabytes)} MB`];
}

function growthCells([small, large]: (Usage | Failure)[]): string[] {
  if (small instanceof Failure || large instanceof Failure) return ['', ''];
  return [figure(large.ms / small.ms), figure(large.megabytes / small.megabytes)];
}

export async function* scaling({ cli, node, wants, quick }: Context): AsyncIterable<Result> {
  const rows = [];
  const notes = [];
  for (const load of LOADS.filter(({ name }) => wants(name))) {
    const base = quick ? load.size / QUICK_DIVISOR : load.size;
    const usages = [];
    for (const size of [base, base * GROWTH]) {
      const usage = await attempt(() => measure({ cli, node }, load, size));
      showProgress(load.name, String(size), usage instanceof Failure ? usage : usageCells(usage).join(', '));
      if (usage instanceof Failure) notes.push(failureNote(`${load.name} at ${size}`, usage));
      usages.push(usage);
    }
    rows.push([load.name, base.toLocaleString('en-US'), ...usages.flatMap(usageCells), ...growthCells(usages)]);
  }
  if (rows.length === 0) return;
  const larger = `at ${GROWTH} N`;
  yield paragraphs(
    '## Scaling',
    'Time and peak memory of the whole wambat process, start-up included.',
    table(['', 'N', 'time', 'memory', `time ${larger}`, `memory ${larger}`, 'time growth', 'memory growth'], rows),
    notes.join('\n'),
  );
}
