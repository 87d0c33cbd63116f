import type { Command } from 'commander';
import { explainProve } from '../../tools/logic/first-order.js';
import type { ProveOptions } from '../../tools/logic/first-order.js';
import { withProgramOptions } from '../options.js';
import type { ProgramOptions } from '../options.js';
import { choice, printLines, readText } from './shared.js';

export function addProveCommand(explain: Command): void {
  const prove = explain
    .command('prove')
    .description('look for a resolution refutation, for 10 seconds unless --timeout says otherwise')
    .argument('<file>', 'TPTP fof and cnf formulas')
    .addOption(choice('--strategy <name>', 'of the search', 'general', 'linear', 'input', 'ground'));
  // Running out of time is a result here, so the prover keeps the clock and not the session.
  withProgramOptions(prove).action((file: string, options: ProveOptions & ProgramOptions) =>
    printLines({ ...options, timeout: undefined }, (session) => {
      const { lines, isRefuted } = explainProve(
        session.engine,
        { name: file, text: readText(session, file, options) },
        options,
      );
      if (!isRefuted) session.fail();
      return lines;
    }),
  );
}
