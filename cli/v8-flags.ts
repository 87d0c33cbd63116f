// The command owns its process, so it may tune V8, as an embedded engine must not.
import { builtinModule } from './builtin-module.js';

/** Later versions of V8 take branch hints by default. A flag that a version does not know prints an error. */
const BRANCH_HINTS = '--experimental-wasm-branch-hinting';
/** The loader, the compiler and the translator run briefly, so optimising them costs more than it saves. */
const OPTIMISE_LATER = '--interrupt-budget=1000000';
/** These halve the time that V8 takes to optimise the kernel, whose loops are short. */
const PLAIN_LOOPS = ['--no-wasm-loop-unrolling', '--no-wasm-loop-peeling'];
/** Little of the heap is JavaScript's, but the machine's memory counts towards starting a collection that finds nothing. */
const COLLECT_LATER = '--no-incremental-marking';
const FLAGS_BY_VERSION: Readonly<Record<string, readonly string[]>> = {
  11: [BRANCH_HINTS, OPTIMISE_LATER, COLLECT_LATER, ...PLAIN_LOOPS],
  12: [BRANCH_HINTS, ...PLAIN_LOOPS],
  13: PLAIN_LOOPS,
};

/** launch.ts passes it to the bundle. */
declare const writesCodeCache: boolean;

let isTuned = false;

/**
 * It takes a few milliseconds, so it waits until there is a program to load, or code to translate. Only an engine that
 * is made after it gets the kernel of kernel-cache.ts.
 */
export function tuneV8(): void {
  // A code cache is good only for the flags under which it was made.
  if (writesCodeCache || isTuned) return;
  isTuned = true;
  const [major] = process.versions.v8.split('.');
  for (const flag of FLAGS_BY_VERSION[major] ?? []) builtinModule('v8').setFlagsFromString(flag);
}

export const isV8Tuned = (): boolean => isTuned;

/** Each value is the opposite of the flag's default, to which it goes back. */
export function withV8Flags<Result>(flags: Readonly<Record<string, boolean>>, action: () => Result): Result {
  const set = (isDuring: boolean): void => {
    for (const [name, value] of Object.entries(flags))
      builtinModule('v8').setFlagsFromString(value === isDuring ? `--${name}` : `--no-${name}`);
  };
  set(true);
  try {
    return action();
  } finally {
    set(false);
  }
}
