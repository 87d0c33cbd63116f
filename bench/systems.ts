/** The Prolog systems under comparison, and how to start each on a file. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { execute, type Command } from './process.js';

export const SYSTEM_IDS = [
  'wambat',
  'no-jit',
  'one-core',
  'embedded',
  'javascript',
  'swipl',
  'gplc',
  'swipl-wasm',
  'trealla',
  'tau',
] as const;
export type SystemId = (typeof SYSTEM_IDS)[number];

export interface Launch {
  directory: string;
  file: string;
  goal: string;
  /** The program takes lists apart as `'.'/2` terms, which SWI-Prolog allows only in its traditional mode. */
  dottedLists?: boolean;
}

export interface System {
  id: SystemId;
  label: string;
  /** Undefined when the system is not installed. */
  version(): string | undefined;
  /** Prolog text that defines `bench_clock/1`. */
  clock: string;
  /** The command that loads the file, runs the goal and exits. Builds the program first where the system must. */
  command(launch: Launch): Promise<Command>;
}

/** The build of wambat to measure, and the Node that runs it. */
export interface Build {
  cli: string;
  node: string;
}

const COMPILE_CAP_SECONDS = 60;
const WALLTIME_CLOCK = 'bench_clock(Ms) :- statistics(walltime, [Ms|_]).';
const GET_TIME_CLOCK = 'bench_clock(Ms) :- get_time(Seconds), Ms is truncate(Seconds * 1000).';

export function benchPath(relative: string): string {
  return fileURLToPath(new URL(relative, import.meta.url));
}

function packageVersion(directory: string): string | undefined {
  const manifest = join(benchPath(directory), 'package.json');
  return existsSync(manifest) ? (JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version : undefined;
}

export function commandVersion(program: string): string | undefined {
  const { error, stdout, stderr } = spawnSync(program, ['--version'], { encoding: 'utf8' });
  return error ? undefined : /\d+(\.\d+)+/.exec(stdout + stderr)?.[0];
}

function wambat(id: SystemId, { cli, node }: Build, flags: string[]): System {
  return {
    id,
    label: ['wambat', ...flags].join(' '),
    version: () => packageVersion('..'),
    clock: WALLTIME_CLOCK,
    command: async ({ file, goal }) => [node, cli, 'run', ...flags, file, '-g', goal],
  };
}

/** A core that this process may use, which in a container need not be core 0. Undefined without taskset. */
function allowedCore(): string | undefined {
  const { status, stdout } = spawnSync('taskset', ['-cp', String(process.pid)], { encoding: 'utf8' });
  return status === 0 ? /(\d+)\s*$/.exec(stdout)?.[1] : undefined;
}

/** V8 compiles and collects on other threads, which here must share the program's core. */
function onOneCore(build: Build): System {
  const unpinned = wambat('one-core', build, []);
  const core = allowedCore();
  return {
    ...unpinned,
    label: 'wambat on one core',
    version: () => (core === undefined ? undefined : unpinned.version()),
    command: async (launch) => ['taskset', '-c', String(core), ...(await unpinned.command(launch))],
  };
}

/** The package that lies beside the command, without the command's V8 flags and code cache. */
function embedded(build: Build): System {
  return {
    ...wambat('embedded', build, []),
    label: 'wambat embedded',
    command: async ({ file, goal }) => [build.node, benchPath('hosts/embedded.js'), dirname(build.cli), file, goal],
  };
}

/** As where WebAssembly is forbidden. */
function inJavaScript(build: Build): System {
  const node: Command = [build.node, '--import', pathToFileURL(benchPath('hosts/no-webassembly.js')).href];
  return {
    ...wambat('javascript', build, []),
    label: 'wambat in JavaScript',
    command: async ({ file, goal }) => [...node, build.cli, 'run', file, '-g', goal],
  };
}

function swiplFlags({ dottedLists }: Launch): string[] {
  return dottedLists ? ['-O', '--traditional'] : ['-O'];
}

export const swipl: System = {
  id: 'swipl',
  label: 'swipl -O',
  version: () => commandVersion('swipl'),
  clock: WALLTIME_CLOCK,
  command: async (launch) => ['swipl', ...swiplFlags(launch), '-q', '-g', launch.goal, '-t', 'halt', launch.file],
};

const gplc: System = {
  id: 'gplc',
  label: 'GNU Prolog native',
  version: () => commandVersion('gplc'),
  clock: 'bench_clock(Ms) :- real_time(Ms).',
  async command({ directory, file, goal }) {
    writeFileSync(join(directory, 'start.pl'), `:- initialization((${goal})).\n`);
    await execute(['gplc', '--no-top-level', '-o', 'native', file, 'start.pl'], directory, COMPILE_CAP_SECONDS);
    return [join(directory, 'native')];
  },
};

/** A system from npm, which a script in hosts/ wraps as a command. */
function hosted(name: string, launch: Launch, flags: string[] = []): Command {
  // execArgv carries the loader that lets Node run TypeScript. V8 never replaces the baseline code of a WebAssembly
  // function that is still running, such as an interpreter's loop, so the peers get optimised code from the start.
  const node: Command = [process.execPath, ...process.execArgv, '--no-liftoff'];
  return [...node, benchPath(`hosts/${name}.ts`), launch.file, launch.goal, ...flags];
}

const swiplWasm: System = {
  id: 'swipl-wasm',
  label: 'swipl-wasm',
  version: () => packageVersion('../node_modules/swipl-wasm'),
  clock: WALLTIME_CLOCK,
  command: async (launch) => hosted('swipl-wasm', launch, swiplFlags(launch)),
};

const trealla: System = {
  id: 'trealla',
  label: 'Trealla',
  version: () => packageVersion('../node_modules/trealla'),
  clock: GET_TIME_CLOCK,
  command: async (launch) => hosted('trealla', launch),
};

const tau: System = {
  id: 'tau',
  label: 'Tau Prolog',
  version: () => packageVersion('../node_modules/tau-prolog'),
  clock: ":- use_module(library(js)).\nbench_clock(Ms) :- get_prop('Date', Date), apply(Date, now, [], Ms).",
  command: async (launch) => hosted('tau', launch),
};

/** Every system that this machine has, in the order of the tables' columns. */
export function installedSystems(build: Build): System[] {
  const all = [
    wambat('wambat', build, []),
    wambat('no-jit', build, ['--no-jit']),
    onOneCore(build),
    embedded(build),
    inJavaScript(build),
    swipl,
    gplc,
    swiplWasm,
    trealla,
    tau,
  ];
  return all.filter((system) => system.version() !== undefined);
}
