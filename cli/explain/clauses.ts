import type { Command } from 'commander';
import { explainClauses } from '../../tools/logic/first-order.js';
import type { ClausesOptions } from '../../tools/logic/first-order.js';
import { parseCount, withProgramOptions } from '../options.js';
import type { ProgramOptions } from '../options.js';
import { printLines, readText } from './shared.js';

export function addClausesCommand(explain: Command): void {
  const clauses = explain
    .command('clauses')
    .description('take formulas through prenex, Skolem and clausal form')
    .argument('<file>', 'TPTP fof and cnf formulas')
    .option('--instances <n>', 'list this many ground instances of the Herbrand expansion', parseCount);
  withProgramOptions(clauses).action((file: string, options: ClausesOptions & ProgramOptions) =>
    printLines(options, (session) =>
      explainClauses(session.engine, { name: file, text: readText(session, file, options) }, options),
    ),
  );
}
