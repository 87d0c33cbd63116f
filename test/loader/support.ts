import { readProgram } from '../../compiler/bytecode/read.js';
import { writeProgram } from '../../compiler/bytecode/write.js';
import { parseTerm } from '../../compiler/syntax/reader.js';
import { createEngine } from '../../runtime/assembly.js';
import { LIBRARIES } from '../../runtime/library/index.js';
import { recordProgram } from '../../runtime/loader/loader.js';
import { nodeFiles } from '../../runtime/node-host.js';

export function newEngine(options = {}) {
  const printed = { stdout: '', stderr: '' };
  const host = {
    stdout: (text) => void (printed.stdout += text),
    stderr: (text) => void (printed.stderr += text),
    files: nodeFiles,
  };
  const engine = createEngine({ host, libraries: LIBRARIES, ...options });
  const prove = (goal) => engine.solve(parseTerm(goal, engine.readOptions()).term);
  return { engine, printed, prove, load: (path) => engine.loader.load(path, engine.user) };
}

export function compileFile(path, options = {}) {
  const { engine, printed, load } = newEngine(options);
  return { bytes: writeProgram(recordProgram(engine, () => load(path))), stderr: printed.stderr };
}

function finish({ engine, printed, prove }, goal) {
  if (engine.loader.mainGoal !== undefined) engine.solve(engine.loader.mainGoal);
  return { ...printed, succeeded: prove(goal) };
}

/** The two ways to run a file and then a goal. */
export const ROUTES = {
  source(path, goal = 'true', options = {}) {
    const running = newEngine(options);
    running.load(path);
    return finish(running, goal);
  },
  bytecode(path, goal = 'true', options = {}) {
    const { bytes, stderr } = compileFile(path, options);
    const running = newEngine();
    running.printed.stderr = stderr;
    running.engine.loader.loadProgram(readProgram(bytes), running.engine.user);
    return finish(running, goal);
  },
};
