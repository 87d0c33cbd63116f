// The command owns its process, so it may tune V8, as an embedded engine must not.
import { builtinModule } from './builtin-module.js';

/** Later versions of V8 take branch hints by default. A flag that a version does not know prints an error. */
const BRANCH_HINTS = '--experimental-wasm-branch-hinting';
/** The loader, the compiler and the translator run briefly, so optimising them costs more than it saves. */
const OPTIMISE_LATER = '--interrupt-budget=1000000';
/** These halve the time that V8 takes to optimise the kernel, whose loops are short. */
const PLAIN_LOOPS = ['--no-wasm-loop-unrolling', '--no-wasm-loop-peeling'];
const FLAGS_BY_VERSION: Readonly<Record<string, readonly string[]>> = {
  11: [BRANCH_HINTS, OPTIMISE_LATER, ...PLAIN_LOOPS],
  12: [BRANCH_HINTS, ...PLAIN_LOOPS],
  13: PLAIN_LOOPS,
};

/** launch.ts passes it to the bundle. */
declare const writesCodeCache: boolean;

let isTuned = false;

/** It takes a few milliseconds, so it waits until there is a program to load, or code to translate. */
export function tuneV8(): void {
  // A code cache is good only for the flags under which it was made.
  if (writesCodeCache || isTuned) return;
  isTuned = true;
  const [major] = process.versions.v8.split('.');
  for (const flag of FLAGS_BY_VERSION[major] ?? []) builtinModule('v8').setFlagsFromString(flag);
}
