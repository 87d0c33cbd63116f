import type { Command } from 'commander';
import { nodeFiles } from '../../runtime/node-host.js';
import { readEquations, readPair } from '../../tools/unify/problem.js';
import type { Problem } from '../../tools/unify/problem.js';
import { solve, stepLines, unificationText } from '../../tools/unify/unify.js';
import { withProgramOptions } from '../options.js';
import type { Session } from '../session.js';
import { varsOption } from './program.js';
import type { InputOptions } from './program.js';
import { choice, printLines, readText } from './shared.js';

interface UnifyOptions extends InputOptions {
  readonly algorithm: 'rules' | 'robinson';
}

/** A lone operand is a file, unless it can only be equations. */
function problemOf(session: Session, operands: string[], options: UnifyOptions): Problem {
  const { text, vars } = options;
  const [first] = operands;
  if (operands.length === 2) return readPair(session.engine, operands, vars);
  const isFile = text === undefined && (nodeFiles.kind(first) === 'file' || !/[=≐({]/.test(first));
  const source = isFile
    ? { name: first, text: readText(session, first, options) }
    : { name: 'equations', text: text ?? first };
  return readEquations(session.engine, source, vars);
}

export function addUnifyCommand(explain: Command): void {
  const unify = explain
    .command('unify')
    .description('unify two terms, or solve a set of equations, one step at a time')
    .argument('[term]', 'or, alone, a file of equations')
    .argument('[term]')
    .option('-e, --text <equations>', 'such as {g(y) = x, f(x) = f(g(a))}')
    .addOption(varsOption())
    .addOption(
      choice('--algorithm <name>', "the rules on equations, or Robinson's with disagreement sets", 'rules', 'robinson'),
    );
  withProgramOptions(unify).action((_first, _second, options: UnifyOptions) => {
    const operands = unify.args;
    if ((operands.length === 0) === (options.text === undefined))
      unify.error('error: give either two terms, or a file of equations, or -e');
    printLines(options, (session) => {
      const problem = problemOf(session, operands, options);
      const unification = solve(session.engine, problem, options.algorithm);
      if (unification.outcome !== 'mgu') session.fail();
      // The first line of the steps already reads two terms of Prolog's in which no name is in doubt.
      const isPlain =
        operands.length === 2 && (problem.style ?? options.vars) === undefined && problem.notes.length === 0;
      return isPlain ? stepLines(unification) : [unificationText(unification)];
    });
  });
}
