/** Runs one command to its end, and turns every way of going wrong into a `Failure`. */
import { execFile, type ExecFileException } from 'node:child_process';

export type Command = [program: string, ...args: string[]];

/** What spoils one cell of a table without stopping the run. */
export class Failure extends Error {
  constructor(
    readonly kind: 'failed' | 'timeout' | 'wrong',
    detail: string,
  ) {
    super(detail);
  }
}

export interface Output {
  stdout: string;
  stderr: string;
  ms: number;
}

const MAX_OUTPUT_BYTES = 64 * 2 ** 20;

export function execute([program, ...args]: Command, cwd: string, capSeconds: number): Promise<Output> {
  const options = { cwd, timeout: capSeconds * 1000, killSignal: 'SIGKILL', maxBuffer: MAX_OUTPUT_BYTES } as const;
  const start = performance.now();
  return new Promise((resolve, reject) => {
    const child = execFile(program, args, options, (error, stdout, stderr) => {
      if (error === null) resolve({ stdout, stderr, ms: performance.now() - start });
      else if (error.killed) reject(new Failure('timeout', `stopped after ${capSeconds} s`));
      else reject(new Failure('failed', complaint(stderr || stdout) || describeExit(error)));
    });
    child.stdin?.end();
  });
}

function describeExit(error: ExecFileException): string {
  return `ended with ${error.signal ?? error.code}`;
}

/** The line of a process's messages that is most likely to say what went wrong. */
export function complaint(messages: string): string {
  const lines = messages.trim().split('\n');
  return (lines.find((line) => /error\b.*\w/i.test(line)) ?? lines[0]).trim();
}

export function checkAnswer(actual: string, expected: string): void {
  if (actual.trim() === expected.trim()) return;
  // An output can run to megabytes, so only the first line that differs is shown.
  const [printed, wanted] = [actual, expected].map((text) => text.trim().split('\n'));
  let line = 0;
  while (printed[line] === wanted[line]) line++;
  const [got, right] = [printed, wanted].map((lines) => JSON.stringify(lines[line] ?? ''));
  throw new Failure('wrong', `printed ${got} on line ${line + 1}, not ${right}`);
}

/** The measurement's result, or its failure as a value. */
export async function attempt<T>(measure: () => Promise<T>): Promise<T | Failure> {
  try {
    return await measure();
  } catch (error) {
    if (error instanceof Failure) return error;
    throw error;
  }
}
