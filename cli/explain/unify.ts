import type { Command } from 'commander';
import { explainUnify } from '../../tools/unify/unify.js';
import { printLines } from './shared.js';

export function addUnifyCommand(explain: Command): void {
  explain
    .command('unify')
    .description('unify two terms, one rule at a time')
    .argument('<term>')
    .argument('<term>')
    .action((left: string, right: string) =>
      printLines({}, (session) => {
        const lines = explainUnify(session.engine, [
          session.parse(left, 'first term'),
          session.parse(right, 'second term'),
        ]);
        if (!lines[lines.length - 1].startsWith('mgu')) session.fail();
        return lines;
      }),
    );
}
