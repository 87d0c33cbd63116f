import type { Command } from 'commander';
import { builtinModule } from '../builtin-module.js';
import { withProgramOptions } from '../options.js';
import type { ProgramOptions } from '../options.js';
import { Session } from '../session.js';
import { isTerminal, STDIN, STDOUT } from '../stdio.js';
import { serveTerminal } from '../toplevel/keyboard.js';
import { PipeConsole } from '../toplevel/pipe-console.js';
import { TerminalConsole } from '../toplevel/terminal-console.js';
import { Toplevel } from '../toplevel/toplevel.js';
import { tuneV8 } from '../v8-flags.js';

export function addToplevelCommand(program: Command): void {
  withProgramOptions(program)
    .usage('[options] [files...]\n       wambat <command> [options] ...')
    .argument('[files...]', 'source or .wamb files to load before the toplevel opens')
    .action((files: string[], options: ProgramOptions) => {
      if (!isTerminal(STDIN) || !isTerminal(STDOUT)) {
        if (files.length > 0) tuneV8();
        new Session(options).runAndExit((session) => new Toplevel(session, new PipeConsole(session.engine)).run(files));
      } else if (builtinModule('worker_threads').isMainThread) serveTerminal();
      else {
        if (files.length > 0) tuneV8();
        const terminal = new TerminalConsole(options, `wambat ${program.version()}`);
        terminal.session.runAndExit((session) => new Toplevel(session, terminal).run(files));
      }
    });
}
