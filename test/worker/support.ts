// The tests of workers use the built package, since a thread cannot run the sources.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { PrologWorker } from '../../dist/worker.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** One step of the engine that takes minutes, and gives the event loop no turn. */
export const LONG_STEP = '_ is powm(3, 7 ^ 40000, 11 ^ 40000 + 2)';

export async function workerFor(options = {}) {
  const worker = await PrologWorker.create(options);
  onTestFinished(() => worker.dispose());
  return worker;
}

export async function all(answers) {
  const found = [];
  for await (const answer of answers) found.push(answer);
  return found;
}

export const failureOf = (promise) =>
  promise.then(
    (value) => Promise.reject(new Error(`It gave ${JSON.stringify(value)}`)),
    (error) => error,
  );

/** Runs a module in a process of its own, which must end by itself. */
export const node = (input, ...flags) =>
  execFileSync(process.execPath, ['--input-type=module', ...flags], {
    cwd: ROOT,
    input,
    encoding: 'utf8',
    timeout: 100_000,
  });
