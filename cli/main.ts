// The `wambat` command.
import { Command } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { addQueryCommand } from './commands/query.js';
import { addRunCommand } from './commands/run.js';
import { splitArguments } from './options.js';
import { Exit } from './session.js';
import { output } from './stdio.js';

// The last resort, for a fault of wambat's own: a stack trace is of no use to whoever runs a Prolog program.
process.on('uncaughtException', (error) => {
  output.writeError(`Error: Internal error: ${error.message}\n`);
  process.exit(Exit.Error);
});

const program = new Command('wambat')
  .description(manifest.description)
  .version(manifest.version)
  .enablePositionalOptions()
  .showHelpAfterError('(add --help for usage)')
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? Exit.Success : Exit.Error));

addRunCommand(program);
addQueryCommand(program);

program.parse(splitArguments().own, { from: 'user' });
