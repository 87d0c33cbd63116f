// The `wambat` command.
import { Command } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { addCheckCommand } from './commands/check.js';
import { addCompileCommand } from './commands/compile.js';
import { addDisasmCommand } from './commands/disasm.js';
import { addPlaygroundCommand } from './commands/playground.js';
import { addQueryCommand } from './commands/query.js';
import { addRunCommand } from './commands/run.js';
import { addExplainCommand } from './explain/command.js';
import { addToplevelCommand } from './commands/toplevel.js';
import { inheritProgramOptions, parseCommandLine } from './options.js';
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
  .helpCommand(true)
  .hook('preAction', inheritProgramOptions)
  .showHelpAfterError('(add --help for usage)')
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? Exit.Success : Exit.Error));

addRunCommand(program);
addQueryCommand(program);
addCompileCommand(program);
addDisasmCommand(program);
addCheckCommand(program);
addToplevelCommand(program);
addExplainCommand(program);
addPlaygroundCommand(program);

parseCommandLine(program);
