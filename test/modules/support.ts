import { readProgram } from '../../compiler/bytecode/read.js';
import { compileFile, newEngine } from '../loader/support.js';

interface Result {
  stdout: string;
  stderr: string;
  succeeded: boolean;
}

/** The two ways to load a file and prove a goal. The result has what both printed. */
export const ROUTES = {
  source(path: string, goal: string, options: { iso?: boolean } = {}): Result {
    const { load, prove, printed } = newEngine(options);
    load(path);
    const succeeded = prove(goal);
    return { ...printed, succeeded };
  },
  bytecode(path: string, goal: string): Result {
    const { bytes, stderr } = compileFile(path);
    const { engine, prove, printed } = newEngine();
    engine.loader.loadProgram(readProgram(bytes), engine.user);
    const succeeded = prove(goal);
    return { stdout: printed.stdout, stderr: stderr + printed.stderr, succeeded };
  },
};
