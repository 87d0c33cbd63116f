/** `npm run bench`: progress goes to stderr, and the results, as Markdown, to stdout. */
import { existsSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import type { Context } from './context.js';
import { chart } from './report/chart.js';
import type { Comparison } from './report/comparison.js';
import { environment } from './report/environment.js';
import { comparisonMarkdown } from './report/markdown.js';
import { calls } from './sections/calls.js';
import { codeSize } from './sections/code-size.js';
import { applications, heldOut, jobs } from './sections/cold.js';
import { gprologDoc } from './sections/gprolog-doc.js';
import { classic, everyday, heldOutClassic } from './sections/own-programs.js';
import { plainJavaScript } from './sections/plain-javascript.js';
import { scaling } from './sections/scaling.js';
import type { Section } from './sections/section.js';
import { startup } from './sections/startup.js';
import { benchPath, commandVersion, installedSystems, SYSTEM_IDS, type System, type SystemId } from './systems.js';

/** Cold before warm, in the tables and so in the chart: it is what most users see. */
const SECTIONS: Record<string, Section> = {
  jobs,
  applications,
  'held-out': heldOut,
  startup,
  calls,
  classic,
  'held-out-classic': heldOutClassic,
  'plain-javascript': plainJavaScript,
  'gprolog-doc': gprologDoc,
  everyday,
  scaling,
  'code-size': codeSize,
};
const DEFAULT_RUNS = 2;

interface Options {
  section?: string[];
  only?: string[];
  systems?: SystemId[];
  quick?: boolean;
  runs?: number;
  chart?: string;
  cli: string;
  node: string;
}

function parseRuns(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a positive integer.');
  return Number(text);
}

function contextFor(options: Options, installed: System[]): Context {
  return {
    cli: options.cli,
    node: options.node,
    quick: options.quick ?? false,
    runs: options.runs ?? (options.quick ? 1 : DEFAULT_RUNS),
    wants: (name) => options.only?.includes(name) ?? true,
    systems: (defaults) => installed.filter(({ id }) => (options.systems ?? defaults).includes(id)),
  };
}

async function run(options: Options, command: Command): Promise<void> {
  const nodeVersion = commandVersion(options.node);
  if (nodeVersion === undefined) command.error(`error: --node: cannot run ${options.node}`);
  const installed = installedSystems(options);
  const missing = options.systems?.filter((wanted) => !installed.some(({ id }) => id === wanted)) ?? [];
  if (missing.length > 0) command.error(`error: not installed: ${missing.join(', ')}`);
  if (!existsSync(options.cli)) console.error(`warning: ${options.cli} is not built, so wambat's cells will fail`);
  if (options.systems === undefined && !installed.some(({ id }) => id === 'one-core')) {
    console.error('note: taskset is missing, so there is no column for wambat on one core');
  }

  const context = contextFor(options, installed);
  const comparisons: Comparison[] = [];
  let printed = false;
  for (const name of options.section ?? Object.keys(SECTIONS)) {
    console.error(name);
    for await (const result of SECTIONS[name](context)) {
      if (typeof result !== 'string' && result.rows.length === 0) continue;
      if (typeof result !== 'string') comparisons.push(result);
      console.log(`${typeof result === 'string' ? result : comparisonMarkdown(result)}\n`);
      printed = true;
    }
  }
  if (!printed) command.error('error: the chosen sections have nothing to run; check the names given to --only');
  console.log(environment(context.systems(SYSTEM_IDS), nodeVersion));
  if (options.chart !== undefined) writeFileSync(options.chart, chart(comparisons));
}

await new Command('npm run bench --')
  .description('Measures the built package beside other Prolog systems, and checks every answer.')
  .addOption(new Option('--section <names...>', 'the sections to run (default: all)').choices(Object.keys(SECTIONS)))
  .option('--only <names...>', 'run just these rows of the tables')
  .addOption(
    new Option('--systems <ids...>', "the systems to compare (default: the section's own)").choices(SYSTEM_IDS),
  )
  .option('--runs <count>', `time a whole process as the best of this many runs (default: ${DEFAULT_RUNS})`, parseRuns)
  .option('--quick', 'run each process once, take short warm samples, and scale at a twentieth of the size')
  .option('--chart <file>', 'draw the geometric means as an SVG bar chart')
  .option(
    '--cli <file>',
    'the build of the wambat command to measure',
    (file) => resolve(file),
    benchPath('../dist/cli.cjs'),
  )
  .option('--node <path>', 'the Node that runs wambat and plain JavaScript', (path) => resolve(path), process.execPath)
  .action(run)
  .parseAsync();
