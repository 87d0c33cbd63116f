import { runProgram, TIERS } from '../support/run.js';

/** Each tier, and each of them under the collector's test mode. */
export const WAYS = TIERS.flatMap((tier) => [false, true].map((stress) => ({ tier, stress })));

/** What the goal prints. A goal that fails, throws or warns says so instead. */
export function printed(program, goal, options = {}) {
  const { stdout, stderr, status } = runProgram(program, { goal, ...options });
  return status === 0 && stderr === '' ? stdout : `${stdout}\nstatus ${status}: ${stderr}`;
}
