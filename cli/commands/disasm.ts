import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';
import type { Host } from '../../runtime/host.js';
import { listStage } from '../../runtime/stages/list.js';
import type { Stage } from '../../runtime/stages/list.js';
import { listWam } from '../../runtime/stages/wam.js';
import { wantedBy } from '../../runtime/stages/wanted.js';
import type { Wanted } from '../../runtime/stages/wanted.js';
import { Abort } from '../../vm/run/exceptions.js';
import { processHost } from '../host.js';
import { collect, withProgramOptions } from '../options.js';
import type { ProgramOptions } from '../options.js';
import { Session } from '../session.js';
import { output } from '../stdio.js';

interface DisasmOptions extends ProgramOptions {
  readonly stage: 'wam' | Stage;
  readonly goal?: string[];
}

export function addDisasmCommand(program: Command): void {
  const command = program
    .command('disasm')
    .description('print the WAM code, IR or WebAssembly of a program, or of one predicate')
    .argument('<file>', 'a source or .wamb file')
    .argument('[name/arity]', 'the predicate; without an arity, all of that name', parseWanted)
    .addOption(
      new Option('--stage <stage>', "WAM code, the translator's IR, or WebAssembly")
        .choices(['wam', 'ir', 'wasm'])
        .default('wam'),
    )
    .option('-g, --goal <goal>', 'run this first, and show the code made for what it did; may be repeated', collect);
  withProgramOptions(command).action((file: string, wanted: Wanted | undefined, options: DisasmOptions) => {
    const { stage, goal, without, jit } = options;
    if (stage === 'wam') {
      if (goal !== undefined || without !== undefined)
        command.error(`error: ${goal ? '-g' : '--without'} has no effect on WAM code: add --stage ir or --stage wasm`);
      return new Session(options).runAndExit((session) => disassemble(session, file, wanted));
    }
    if (jit === false) command.error(`error: --stage ${stage} shows translated code, and --no-jit translates nothing`);
    // Only the listing goes to stdout.
    const host = processHost();
    const writeBytes: Host['writeBytes'] = (_, bytes) => host.writeBytes?.('stderr', bytes);
    new Session(options, { ...host, stdout: host.stderr, writeBytes }, 'manual').runAndExit((session) => {
      if (goal === undefined) session.compile([file]);
      else rehearse(session, file, goal);
      const { text, problems } = listStage(session.engine, stage, wanted);
      output.write(text);
      for (const problem of problems) session.error(problem);
      if (wanted !== undefined && text === '' && problems.length === 0)
        session.error(`${file} does not define ${wanted.text}`);
    });
  });
}

function parseWanted(text: string): Wanted {
  const wanted = wantedBy(text);
  if (wanted === undefined) throw new InvalidArgumentError('Give NAME/ARITY, such as append/3.');
  return wanted;
}

/** However the program ends, what it has done by then is worth a listing. */
function rehearse(session: Session, file: string, goals: readonly string[]): void {
  const untilHalt = (action: () => void): void => {
    try {
      action();
    } catch (error) {
      if (!(error instanceof Abort) || error.reason !== 'halt') throw error;
    }
  };
  untilHalt(() => session.load([file]));
  session.reporting(() => untilHalt(() => goals.every((goal) => session.prove(session.parseGoal(goal).term, goal))));
}

function disassemble(session: Session, file: string, wanted: Wanted | undefined): void {
  const passages = listWam(session.compile([file]), wanted);
  if (wanted !== undefined && passages.length === 0) session.error(`${file} does not define ${wanted.text}`);
  for (const { text } of passages) output.write(text);
}
