import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';
import { disassemblePredicate } from '../../compiler/bytecode/disassemble.js';
import type { Program, StoredClause } from '../../compiler/bytecode/program.js';
import type { Host } from '../../runtime/host.js';
import { compileProcedure } from '../../runtime/linking/link.js';
import { listStage } from '../../runtime/stages/list.js';
import type { Stage } from '../../runtime/stages/list.js';
import { isWanted, wantedBy } from '../../runtime/stages/wanted.js';
import type { Wanted } from '../../runtime/stages/wanted.js';
import { functorOfGoal, partsOf } from '../../runtime/terms/clause-terms.js';
import { hasFunctor } from '../../vm/code/term.js';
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

interface Listing {
  readonly module: string;
  readonly name: string;
  readonly arity: number;
  readonly clauses: StoredClause[];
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
  const listings = listingsOf(session.compile([file])).filter((each) => wanted === undefined || isWanted(each, wanted));
  if (wanted !== undefined && listings.length === 0) session.error(`${file} does not define ${wanted.text}`);
  listings.forEach(({ module, name, arity, clauses }, i) => {
    if (i > 0) output.write('\n');
    if (module !== (listings[i - 1]?.module ?? 'user')) output.write(`% module ${module}\n`);
    output.write(disassemblePredicate(name, compileProcedure(arity, clauses)));
  });
}

/** Gathers the clauses of each predicate, which may be apart, or in another module's file. */
function listingsOf(program: Program): Listing[] {
  const listings = new Map<string, Listing>();
  const add = (module: string, clause: StoredClause): void => {
    const { term } = clause;
    if (hasFunctor(term, ':', 2)) return add(String(term.args[0]), { term: term.args[1] });
    const { name, arity } = functorOfGoal(partsOf(term).head);
    const key = JSON.stringify([module, name, arity]);
    if (!listings.has(key)) listings.set(key, { module, name, arity, clauses: [] });
    listings.get(key)?.clauses.push(clause);
  };
  for (const { items } of program.units) {
    let module = 'user';
    for (const item of items) {
      if (item.kind === 'definition') for (const clause of item.clauses()) add(module, clause);
      else if (item.kind === 'directive' && hasFunctor(item.goal, 'module', 2)) module = String(item.goal.args[0]);
    }
  }
  return [...listings.values()];
}
