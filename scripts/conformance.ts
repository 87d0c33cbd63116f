/**
 * tsx scripts/conformance.ts FILE
 *
 * Runs the cases of the INRIA suite for ISO Prolog, all in one FILE, under `--iso`. It lists those that fail, and ends
 * with status 1 if they are too many.
 */
import { readFileSync } from 'node:fs';
import { createEngine } from '../runtime/assembly.js';
import { LIBRARIES } from '../runtime/library/index.js';
import { nodeFiles } from '../runtime/node-host.js';
import { compound } from '../vm/code/term.js';

const LEAST_PASSED = 413;

const [file] = process.argv.slice(2);
if (file === undefined) {
  console.error('Usage: tsx scripts/conformance.ts FILE');
  process.exit(2);
}

// What the cases print goes to stdout and is dropped. The verdicts come on stderr.
let stderr = '';
const host = { stdout(): void {}, stderr: (text: string): void => void (stderr += text), files: nodeFiles };
const engine = createEngine({ host, libraries: LIBRARIES, iso: true });
engine.report = ({ severity, text }) => severity === 'error' && console.error(text);
engine.loader.consultText(readFileSync(new URL('conformance.pl', import.meta.url), 'utf8'), 'conformance.pl');
engine.solve(compound('run_tests', file));

const verdicts = stderr.split('\n');
const count = (verdict: string): number => verdicts.filter((line) => line.startsWith(verdict)).length;
for (const line of verdicts) if (line.startsWith('failed')) console.log(line);
const passed = count('passed');
console.log(
  `Passed ${passed} of ${passed + count('failed')} cases, and left out ${count('unsound')} that are unsound.`,
);
if (passed < LEAST_PASSED) process.exitCode = 1;
