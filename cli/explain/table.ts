import type { Command } from 'commander';
import { formulasOf, withFormulas } from './formulas.js';
import type { FormulaOptions } from './formulas.js';
import { printLines } from './shared.js';

export function addTableCommand(explain: Command): void {
  const table = explain.command('table').description('print the truth table of propositional formulas');
  withFormulas(table).action(async (file: string | undefined, options: FormulaOptions) => {
    const { truthTableOn } = await import('../../tools/logic/table.js');
    const { truthTableText } = await import('../../tools/logic/text.js');
    printLines(options, (session) => [
      truthTableText(truthTableOn(session.engine, ...formulasOf(session, file, options))),
    ]);
  });
}
