import { runProgram } from '../support/run.js';

export const NUMBERS = 'p(X) :- q(X), X > 2.\nq(1).\nq(2).\nq(3).\n';

/** The lines on stderr, with each run of spaces as one. */
export const linesOf = (stderr) => stderr.split('\n').flatMap((line) => line.trim().replace(/ +/g, ' ') || []);

/** The ports of a goal, without numbers and marks. */
export function portsOf(source, goal, options = {}) {
  const { stderr } = runProgram(source, { goal: `leash(-all), trace, ${goal}`, ...options });
  return linesOf(stderr).map((line) => line.replace(/^[+? ]*\d+ \d+ /, ''));
}

/** What the debugger prints when it is given these commands, a line each. */
export function dialogue(source, goal, commands) {
  return linesOf(runProgram(source, { goal, stdin: commands.map((command) => `${command}\n`).join('') }).stderr);
}
