// The kernel as optimised machine code, kept from one run to the next. Without it V8 compiles the kernel twice in every
// run, which is an eighth of the CPU time of a program that takes a second.
//
// Browsers keep such code by themselves. Node has no interface for it, so this uses two of V8's intrinsics, and only in
// the versions where they were tried. V8 refuses code that is for another processor or other flags.
import { runInThisContext } from 'node:vm';
import { LEARNING_RUNS } from './code-cache.js';
import type { CodeCache } from './code-cache.js';
import { isV8Tuned, withV8Flags } from './v8-flags.js';

/** launch.ts passes it to the bundle. */
declare const cacheOf: (kind: 'kernel') => CodeCache;

type Binary = Uint8Array<ArrayBuffer>;

/** Those of Node 20, 22 and 24. */
const KNOWN_VERSIONS = /^(11\.3|12\.4|13\.6)\./;
/** Only optimised functions are kept. */
const OPTIMISE_AT_ONCE = { liftoff: false, 'wasm-lazy-compilation': false, 'wasm-dynamic-tiering': false };

function intrinsic<Result>(name: string, ...args: unknown[]): Result {
  const names = args.map((_, i) => `a${i}`).join();
  return withV8Flags({ 'allow-natives-syntax': true }, () =>
    runInThisContext(`(${names}) => %${name}(${names})`)(...args),
  );
}

/** Undefined if the kernel is to be compiled in the usual way. */
export function cachedKernel(binary: Binary): WebAssembly.Module | undefined {
  // Node's own arguments may have set the flags that this sets back to their defaults.
  if (!isV8Tuned() || !KNOWN_VERSIONS.test(process.versions.v8) || process.execArgv.length > 0) return undefined;
  const cache = cacheOf('kernel');
  const cached = cache.read();
  // One that is refused is not replaced, or machines that share it would each pay for that at every turn.
  if (cached !== undefined) return intrinsic('DeserializeWasmModule', new Uint8Array(cached.data).buffer, binary);
  const directory = cache.writableDirectory();
  if (directory === undefined) return undefined;
  const module = withV8Flags(OPTIMISE_AT_ONCE, () => new WebAssembly.Module(binary));
  const data = Buffer.from(intrinsic<ArrayBuffer>('SerializeWasmModule', module));
  cache.write(directory, { data, runs: LEARNING_RUNS });
  return module;
}
