import type { Command } from 'commander';
import { addClausesCommand } from './clauses.js';
import { addFailureCommand } from './failure.js';
import { addMachineCommand } from './machine.js';
import { addModelCommand } from './model.js';
import { addProveCommand } from './prove.js';
import { addTableCommand } from './table.js';
import { addTermCommand } from './term.js';
import { addTreeCommand } from './tree.js';
import { addUnifyCommand } from './unify.js';

export function addExplainCommand(program: Command): void {
  const explain = program.command('explain').description('show the reasoning, as a logic course writes it');
  // No other command should pay for setting up their options.
  if (!process.argv.includes('explain')) return;
  addTreeCommand(explain);
  addTermCommand(explain);
  addFailureCommand(explain);
  addMachineCommand(explain);
  addUnifyCommand(explain);
  addModelCommand(explain);
  addTableCommand(explain);
  addClausesCommand(explain);
  addProveCommand(explain);
}
