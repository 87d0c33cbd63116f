/**
 * tsx scripts/conformance.ts FILE
 *
 * Runs the cases of the INRIA suite for ISO Prolog, all in one FILE, under `--iso`. It lists those that fail, and ends
 * with status 1 if they are too many.
 */
import { readFileSync } from 'node:fs';
import { quoteAtom } from '../compiler/syntax/writer.js';
import { runProgram } from '../test/support/run.js';

const LEAST_PASSED = 413;

const [file] = process.argv.slice(2);
if (file === undefined) {
  console.error('Usage: tsx scripts/conformance.ts FILE');
  process.exit(2);
}

const driver = readFileSync(new URL('conformance.pl', import.meta.url), 'utf8');
const { stderr, status } = runProgram(driver, { goal: `run_tests(${quoteAtom(file)})`, iso: true });
const verdicts = stderr.split('\n').filter((line) => line !== '');
const count = (verdict: string): number => verdicts.filter((line) => line.startsWith(verdict)).length;
for (const line of verdicts) if (!/^(passed|unsound)$/.test(line)) console.log(line);
const passed = count('passed');
console.log(
  `Passed ${passed} of ${passed + count('failed')} cases, and left out ${count('unsound')} that are unsound.`,
);
if (status !== 0 || passed < LEAST_PASSED) process.exitCode = 1;
