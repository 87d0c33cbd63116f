import { Option } from 'commander';
import type { Command } from 'commander';
import { MACHINE_DETAILS } from '../../tools/machine/trace.js';
import type { MachineOptions } from '../../tools/machine/trace.js';
import { processHost } from '../host.js';
import { collect, parseCount, withProgramOptions } from '../options.js';
import { Exit, Session } from '../session.js';
import { isTerminal, output, STDIN, STDOUT } from '../stdio.js';
import { programInput, programTextOption, varsOption } from './program.js';
import type { InputOptions } from './program.js';
import { choice } from './shared.js';

interface Options extends MachineOptions, InputOptions {
  readonly format: 'text' | 'json';
  readonly interactive?: boolean;
}

export function addMachineCommand(explain: Command): void {
  const machine = explain
    .command('machine')
    .description('step through the WAM code of a goal, with registers, heap, stack and trail')
    .argument('<goal>')
    .argument('[files...]', 'source or .wamb files to load first')
    .addOption(programTextOption())
    .addOption(varsOption())
    .addOption(choice('--format <format>', 'of the steps', 'text', 'json'))
    .addOption(choice('--show <detail>', 'for each step', ...MACHINE_DETAILS))
    .option('--steps <n>', 'stop after showing this many (default: 500)', parseCount)
    .option('--from <n>', 'show nothing before this step', parseCount)
    .option('--answers <n>', 'stop after this many', parseCount)
    .option('--unfold <name/arity>', 'step through this library predicate too; may be repeated', collect)
    .addOption(new Option('-i, --interactive', 'step forward and back by key').conflicts(['format', 'show']));
  withProgramOptions(machine).action(async (goal: string, files: string[], options: Options) => {
    if (options.without !== undefined)
      machine.error('error: --without has no effect: the steps are those of the interpreter');
    if (options.interactive && !(isTerminal(STDIN) && isTerminal(STDOUT)))
      machine.error('error: --interactive needs a terminal');
    const { loadQuery } = await import('../../tools/program/load.js');
    const { watchGoal } = await import('../../tools/machine/run.js');
    const { machineText } = await import('../../tools/machine/text.js');
    const { browse } = await import('./machine-keys.js');
    const host = processHost();
    new Session(options, { ...host, stdout: host.stderr }, 'interpreter').runAndExit((session) => {
      const loaded = loadQuery(session.engine, programInput(session, files, options), goal);
      const show = options.interactive ? 'state' : options.show;
      const trace = watchGoal(session.engine, loaded, { ...options, show });
      if (options.interactive) browse(trace);
      else output.write(options.format === 'json' ? `${JSON.stringify(trace)}\n` : machineText(trace));
      if (trace.end.reason === 'error' || trace.end.reason === 'time') session.status = Exit.Error;
      else if (trace.answers.length === 0) session.fail();
    });
  });
}
