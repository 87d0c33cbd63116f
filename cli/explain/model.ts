import type { Command } from 'commander';
import { buildModel, leastModelText } from '../../tools/model/model.js';
import type { ModelOptions } from '../../tools/model/model.js';
import { loadProgram } from '../../tools/program/load.js';
import { parseCount, withProgramOptions } from '../options.js';
import { programInput, programTextOption, varsOption } from './program.js';
import type { InputOptions } from './program.js';
import { printLines } from './shared.js';

export function addModelCommand(explain: Command): void {
  const model = explain
    .command('model')
    .description('build the least Herbrand model of a definite program, round by round')
    .argument('[files...]', 'source or .wamb files')
    .addOption(programTextOption())
    .addOption(varsOption())
    .option('--steps <n>', 'stop after this many rounds', parseCount, 20)
    .option('--atoms <n>', 'stop before the model has more atoms than this', parseCount, 5000);
  withProgramOptions(model).action((files: string[], options: ModelOptions & InputOptions) => {
    if (files.length === 0 && options.text === undefined) model.error('error: give the program in files, or with -e');
    printLines(options, (session) => {
      const program = loadProgram(session.engine, programInput(session, files, options));
      return [leastModelText(buildModel(session.engine, program, options))];
    });
  });
}
