import type { Command } from 'commander';
import { collect, withProgramOptions } from '../options.js';
import type { ProgramOptions } from '../options.js';
import { Profile } from '../profile.js';
import { Session } from '../session.js';
import { output } from '../stdio.js';
import { tuneV8 } from '../v8-flags.js';

interface RunOptions extends ProgramOptions {
  readonly goal?: string[];
  readonly profile?: boolean;
}

export function addRunCommand(program: Command): void {
  const command = program
    .command('run')
    .description('load the files, run their initialization goals and then each goal, and exit')
    .usage('[options] <files...> [-- <arguments...>]')
    .argument('[files...]', 'source or .wamb files')
    .option('-g, --goal <goal>', 'a goal to run once; may be repeated', collect)
    .option('--profile', 'report which predicates took the time');
  withProgramOptions(command).action((files: string[], options: RunOptions) => {
    if (files.length === 0 && options.goal === undefined) command.error('error: give a file to run, or a goal with -g');
    if (files.length > 0) tuneV8();
    new Session(options).runAndExit((session) => run(session, files, options));
  });
}

function run(session: Session, files: string[], { goal: goals = [], profile: isProfiled }: RunOptions): void {
  const profile = isProfiled ? new Profile(session.engine) : undefined;
  if (profile !== undefined) session.watchers.push(() => profile.sample());
  try {
    session.load(files);
    if (!session.proveMain()) return;
    for (const goal of goals) if (!session.prove(session.parseGoal(goal).term, goal)) return;
  } finally {
    if (profile !== undefined) output.writeError(profile.report());
  }
}
