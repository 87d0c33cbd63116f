import { PrologWorker } from 'wambat/worker';
import type { WorkerOptions } from 'wambat/worker';
import { importLibraries } from './libraries.js';

/** A phone may end a page that takes much more. */
const MEMORY_LIMIT = 2 ** 28;

/** An engine in a worker. It is `wambat/core` with these libraries, which keeps the first download small. */
export async function startEngine(libraries: readonly string[], options: WorkerOptions): Promise<PrologWorker> {
  return PrologWorker.create({
    url: new URL('engine-worker.js', import.meta.url),
    memoryLimit: MEMORY_LIMIT,
    libraries: await importLibraries(libraries),
    ...options,
  });
}
