// The command owns its process, so it may tune V8, as an embedded engine must not.
import { builtinModule } from './builtin-module.js';

/** Later versions of V8 take branch hints by default. A flag that a version does not know prints an error. */
const BRANCH_HINTS = '--experimental-wasm-branch-hinting';
/** Optimising the translator itself costs more than it saves. */
const OPTIMISE_LATER = '--interrupt-budget=400000';
const FLAGS_BY_VERSION: Readonly<Record<string, readonly string[]>> = {
  11: [BRANCH_HINTS, OPTIMISE_LATER],
  12: [BRANCH_HINTS],
};

/** launch.ts passes it to the bundle. */
declare const writesCodeCache: boolean;

export function tuneForWebAssembly(): void {
  // A code cache is good only for the flags under which it was made.
  if (writesCodeCache) return;
  const [major] = process.versions.v8.split('.');
  for (const flag of FLAGS_BY_VERSION[major] ?? []) builtinModule('v8').setFlagsFromString(flag);
}
