import type { Command } from 'commander';
import { explainModel } from '../../tools/model/model.js';
import type { ModelOptions } from '../../tools/model/model.js';
import { parseCount, withProgramOptions } from '../options.js';
import type { ProgramOptions } from '../options.js';
import { printLines } from './shared.js';

export function addModelCommand(explain: Command): void {
  const model = explain
    .command('model')
    .description('build the least Herbrand model of a definite program, round by round')
    .argument('<files...>', 'source or .wamb files')
    .option('--steps <n>', 'stop after this many rounds', parseCount, 20)
    .option('--atoms <n>', 'stop before the model has more atoms than this', parseCount, 5000);
  withProgramOptions(model).action((files: string[], options: ModelOptions & ProgramOptions) =>
    printLines(options, (session) => {
      session.load(files);
      return explainModel(session.engine, options);
    }),
  );
}
