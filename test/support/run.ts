import { parseTerm } from '../../compiler/syntax/reader.js';
import { createEngine } from '../../runtime/assembly.js';
import { LIBRARIES } from '../../runtime/library/index.js';
import { describeThrown } from '../../runtime/messages/describe.js';
import { nodeFiles } from '../../runtime/node-host.js';
import { Abort, Thrown } from '../../vm/run/exceptions.js';
import { CHECKED_KERNEL } from './kernels.js';

/** Each program of the tests runs all these ways. */
export const TIERS = ['interpreter', 'eager', 'mixed'];

/**
 * Loads a source text or bytecode in a fresh engine and runs a goal, as `wambat run` would.
 * Options: goal, stdin, and those of the engine (iso, tier, kernel, stress, memoryLimit).
 * The interpreter alone runs on the checked kernel, unless another is given.
 */
export function runProgram(source: string, { goal = undefined, stdin = undefined, ...options } = {}) {
  const result = { stdout: '', stderr: '', status: 0 };
  const input = stdin === undefined ? [] : [stdin];
  const host = {
    stdout: (text) => void (result.stdout += text),
    stderr: (text) => void (result.stderr += text),
    stdin: () => input.shift(),
    files: nodeFiles,
  };
  const kernel = options.tier === 'interpreter' ? CHECKED_KERNEL : undefined;
  const engine = createEngine({ host, libraries: LIBRARIES, kernel, ...options });
  const { report } = engine;
  engine.report = (message) => {
    report(message);
    if (message.severity === 'error') result.status = 2;
  };
  try {
    engine.loader.consultText(source, 'program.pl');
    const goals = [engine.loader.mainGoal, goal && parseTerm(goal, engine.readOptions()).term];
    if (!goals.every((term) => term === undefined || engine.solve(term))) result.status ||= 1;
  } catch (error) {
    if (error instanceof Thrown) engine.report({ severity: 'error', ...describeThrown(engine, error) });
    else if (error instanceof Abort) result.status = error.status;
    else throw error;
  }
  return result;
}
