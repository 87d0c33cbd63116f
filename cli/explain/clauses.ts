import type { Command } from 'commander';
import { parseCount } from '../options.js';
import { formulasOf, withFormulas } from './formulas.js';
import type { FormulaOptions } from './formulas.js';
import { printLines } from './shared.js';

export function addClausesCommand(explain: Command): void {
  const clauses = explain
    .command('clauses')
    .description('take formulas through prenex, Skolem and clausal form, and tell whether that is Horn')
    .option('--instances <n>', 'list this many ground instances of the Herbrand expansion', parseCount);
  withFormulas(clauses).action(async (file: string | undefined, options: FormulaOptions & { instances?: number }) => {
    const { clausalFormOn } = await import('../../tools/logic/clauses.js');
    const { clausalFormText } = await import('../../tools/logic/text.js');
    printLines(options, (session) => {
      const [text, reading] = formulasOf(session, file, options);
      return [clausalFormText(clausalFormOn(session.engine, text, { ...reading, instances: options.instances }))];
    });
  });
}
