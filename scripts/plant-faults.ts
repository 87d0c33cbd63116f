// Shows that the random programs catch a fault in each pass of the hot tier: `npx tsx scripts/plant-faults.ts [PASS...]`.
// Each fault is planted in a bundle of scripts/random-programs.ts, and no source is changed.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import type { Pass } from '../vm/wasm/passes/index.js';

const MOST_PROGRAMS = 3000;

type Fault = readonly [meaning: string, file: string, right: string, wrong: string];

// prettier-ignore
const FAULTS: Record<Pass | 'exits', Fault> = {
  speculate: ['a test that never failed has no guard', 'build/clause.ts', 'b.guard(condition, !truth, Guess.Modes);', ';'],
  select: ['the next clause counts as ruled out', 'passes/select.ts', 'let i = 0; i < point.clauses.length', 'let i = Number(point.clauses.length > 2); i < point.clauses.length'],
  functions: ['a call is cut though no cut follows', 'passes/functions.ts', '(isOnce ? this.version(', '(isOnce || request.outputs.length > 0 ? this.version('],
  outputs: ['an aliased variable is taken for an output', 'passes/outputs.ts', 'counts.get(follow(args[i])) === 1', 'counts.has(follow(args[i]))'],
  closures: ['a closure gets its arguments in the wrong order', 'passes/closures.ts', '...args.slice(1),', '...args.slice(1).reverse(),'],
  inline: ['a cut in the callee cuts the caller', 'passes/inline.ts', 'const kept = state.choices.length;', 'const kept = isLast ? 0 : state.choices.length;'],
  sink: ['a structure is built once for each use', 'passes/sink.ts', 'b.bindLazily(structure, cell);', ';'],
  unbox: ['a small integer keeps its box', 'passes/sink.ts', 'b.emit(OP.longCell, [node, pointer])', 'pointer'],
  fold: ['what is known outlives a binding', 'passes/fold.ts', '(fact.epoch === 0 || fact.epoch === epoch)', 'epoch >= 0'],
  'dead-code': ['a guard goes if its value is not used', 'passes/dead-code.ts', "operation.control !== 'none'", "(operation.control !== 'none' && operation.result === undefined)"],
  group: ['a call through the dispatch loses its fourth argument', 'lower/conventions.ts', 'clearing[inputs.length - 2]', 'clearing[Math.min(inputs.length - 2, 3)]'],
  exits: ['a binding is put before its choice point', 'build/exits.ts', '.alternative.scope.depth ?? Infinity', '.alternative.scope.depth * Infinity || Infinity'],
};

async function bundleWith([, file, right, wrong]: Fault, outfile: string): Promise<void> {
  const path = fileURLToPath(new URL(`../vm/wasm/${file}`, import.meta.url));
  const source = readFileSync(path, 'utf8');
  if (source.split(right).length !== 2) throw new Error(`${file} must have exactly one ${right}`);
  const contents = source.replace(right, wrong);
  await build({
    entryPoints: [fileURLToPath(new URL('random-programs.ts', import.meta.url))],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    logLevel: 'error',
    plugins: [
      {
        name: 'fault',
        setup: ({ onLoad }) =>
          onLoad({ filter: /\.ts$/ }, (loaded) => (loaded.path === path ? { contents, loader: 'ts' } : undefined)),
      },
    ],
  });
}

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(FAULTS);
const directory = mkdtempSync(join(tmpdir(), 'wambat-faults-'));
try {
  for (const name of wanted) {
    const fault = FAULTS[name as Pass] as Fault | undefined;
    if (fault === undefined) throw new Error(`There is no fault for ${name}. Use ${Object.keys(FAULTS).join(', ')}.`);
    const bundle = join(directory, 'faulty.mjs');
    await bundleWith(fault, bundle);
    const { stdout } = spawnSync(process.execPath, [bundle, '--count', `${MOST_PROGRAMS}`, '--stop-after', '1'], {
      encoding: 'utf8',
    });
    const program = /--from (\d+)/.exec(stdout)?.[1];
    console.log(`${name}: ${fault[0]}: ${program === undefined ? 'NOT CAUGHT' : `caught by program ${program}`}`);
    if (program === undefined) process.exitCode = 1;
  }
} finally {
  rmSync(directory, { recursive: true });
}
