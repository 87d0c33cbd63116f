// What `table`, `clauses` and `prove` share: where the formulas come from, and how they are read.
import { Option } from 'commander';
import type { Command } from 'commander';
import type { ReadingOptions } from '../../tools/logic/reading.js';
import { collect, withProgramOptions } from '../options.js';
import type { ProgramOptions } from '../options.js';
import { UsageError } from '../session.js';
import type { Session } from '../session.js';
import { readText } from './shared.js';

export interface FormulaOptions extends ProgramOptions, Pick<ReadingOptions, 'free' | 'vars'> {
  readonly expression?: string[];
}

export function withFormulas(command: Command): Command {
  command
    .argument('[file]', 'formulas, a clause set, a Prolog program with a goal, or TPTP')
    .option('-e, --expression <text>', 'in place of a file; each further one is another line', collect)
    .addOption(
      new Option('--free <quantifier>', 'closes free variables (default: forall)').choices(['forall', 'exists']),
    )
    .option('--vars <names>', 'that are variables where no quantifier binds them, such as x,y', (names) =>
      names.split(/[\s,]+/).filter(Boolean),
    );
  return withProgramOptions(command);
}

export function formulasOf(
  session: Session,
  file: string | undefined,
  options: FormulaOptions,
): [string, ReadingOptions] {
  const { expression, free, vars } = options;
  if ((file === undefined) === (expression === undefined)) {
    throw new UsageError(`Give a file, or formulas with -e${file === undefined ? '' : ', but not both'}`);
  }
  if (expression?.join('').trim() === '') throw new UsageError('There is no formula after -e');
  return [expression?.join('\n') ?? readText(session, file as string, options), { name: file, free, vars }];
}
