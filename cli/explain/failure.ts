import type { Command } from 'commander';
import type { AssembledEngine } from '../../runtime/assembly.js';
import type { FailureOptions } from '../../tools/failure/fragment.js';
import { parseCount, withProgramOptions } from '../options.js';
import { Exit, Session } from '../session.js';
import { isTerminal, output, STDOUT } from '../stdio.js';
import { programInput, programTextOption, varsOption } from './program.js';
import type { InputOptions } from './program.js';
import { choice } from './shared.js';

interface Options extends FailureOptions, InputOptions {
  readonly format: 'text' | 'json';
}

const struckOut = (goal: string): string => `\x1b[2;9m${goal}\x1b[0m`;

export function addFailureCommand(explain: Command): void {
  const failure = explain
    .command('failure')
    .description('find the smallest part of a program and a goal that is enough to make the goal fail')
    .argument('<goal>')
    .argument('[files...]', 'source or .wamb files to load first')
    .addOption(programTextOption())
    .addOption(varsOption())
    .addOption(choice('--format <format>', 'of the explanation', 'text', 'json'))
    .option('--inferences <n>', 'within which the goal must fail (default: 10000000)', parseCount);
  withProgramOptions(failure).action(async (goal: string, files: string[], options: Options) => {
    const { loadQuery } = await import('../../tools/program/load.js');
    const { diagnose } = await import('../../tools/failure/explain.js');
    const { failureText } = await import('../../tools/failure/text.js');
    const { harmlessHost } = await import('./harmless-host.js');
    // The search keeps the clock itself, and the program runs only in sessions of its own.
    const untimed = { ...options, timeout: undefined };
    new Session(untimed).runAndExit((reporter) => {
      let session: Session;
      const newEngine = (): AssembledEngine => {
        session = new Session(untimed, harmlessHost());
        session.engine.report = reporter.engine.report;
        return session.engine;
      };
      const latest = {
        load: (paths: readonly string[]): void => session.load(paths),
        get engine(): AssembledEngine {
          return session.engine;
        },
      };
      const input = programInput(latest, files, options);
      const explanation = diagnose(
        { newEngine, load: (engine) => loadQuery(engine, input, goal) },
        { inferences: options.inferences, timeout: options.timeout && 1000 * options.timeout },
      );
      const strike = isTerminal(STDOUT) && !process.env.NO_COLOR ? struckOut : undefined;
      output.write(options.format === 'json' ? `${JSON.stringify(explanation)}\n` : failureText(explanation, strike));
      if (explanation.outcome === 'throws') reporter.status = Exit.Error;
      else if (explanation.outcome !== 'fails') reporter.fail();
    });
  });
}
