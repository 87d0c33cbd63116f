import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';
import { processHost } from '../host.js';
import { parseCount, withProgramOptions } from '../options.js';
import type { ProgramOptions } from '../options.js';
import { Session } from '../session.js';
import { explainClauses, explainProve } from './first-order.js';
import type { ClausesOptions, ProveOptions } from './first-order.js';
import { explainModel } from './model.js';
import type { ModelOptions } from './model.js';
import { explainTree } from './sld.js';
import type { TreeOptions } from './sld.js';
import { explainUnify } from './unify.js';

/** Drawing, the layout and `JSON.stringify` all recurse on the tree. */
const MAX_DEPTH = 500;

function parseDepth(text: string): number {
  if (parseCount(text) <= MAX_DEPTH) return Number(text);
  throw new InvalidArgumentError(`A tree can be ${MAX_DEPTH} steps deep at most.`);
}

const choice = (flags: string, description: string, ...choices: string[]): Option =>
  new Option(flags, description).choices(choices).default(choices[0]);

/** What the program itself prints goes to stderr, to keep it out of the drawing. */
function printLines(options: ProgramOptions, explain: (session: Session) => string[]): never {
  const host = processHost();
  return new Session(options, { ...host, stdout: host.stderr }).runAndExit((session) =>
    explain(session).forEach((line) => session.writeLine(line)),
  );
}

export function addExplainCommand(program: Command): void {
  const explain = program.command('explain').description('show the reasoning, as a logic course writes it');

  const tree = explain
    .command('tree')
    .description('draw the SLD tree of a goal')
    .argument('<goal>')
    .argument('[files...]', 'source or .wamb files to load first')
    .addOption(choice('--format <format>', 'of the drawing', 'text', 'svg', 'dot', 'json'))
    .addOption(choice('--search <order>', 'in which nodes are visited', 'depth', 'breadth'))
    .addOption(choice('--select <goal>', 'to resolve in each node; right is for pure programs', 'left', 'right'))
    .option('--depth <n>', 'cut branches off after this many steps', parseDepth, 30)
    .option('--nodes <n>', 'cut the search off after this many nodes', parseCount, 500)
    .option('--occurs-check', 'unify with the occurs check')
    .option('--derivation', 'draw just the branch that leads to an answer')
    .addOption(new Option('--proof', 'draw the proof tree of an answer').conflicts('derivation'))
    .option('--answer <n>', 'which answer --derivation and --proof draw', parseCount, 1);
  withProgramOptions(tree).action(async (goal: string, files: string[], options: TreeOptions) => {
    const layout = options.format === 'svg' ? await import('d3-hierarchy') : undefined;
    printLines(options, (session) => explainTree(session, goal, files, options, layout));
  });

  explain
    .command('unify')
    .description('unify two terms, one rule at a time')
    .argument('<term>')
    .argument('<term>')
    .action((left: string, right: string) => printLines({}, (session) => explainUnify(session, left, right)));

  const model = explain
    .command('model')
    .description('build the least Herbrand model of a definite program, round by round')
    .argument('<files...>', 'source or .wamb files')
    .option('--steps <n>', 'stop after this many rounds', parseCount, 20)
    .option('--atoms <n>', 'stop before the model has more atoms than this', parseCount, 5000);
  withProgramOptions(model).action((files: string[], options: ModelOptions) =>
    printLines(options, (session) => explainModel(session, files, options)),
  );

  const clauses = explain
    .command('clauses')
    .description('take formulas through prenex, Skolem and clausal form')
    .argument('<file>', 'TPTP fof and cnf formulas')
    .option('--instances <n>', 'list this many ground instances of the Herbrand expansion', parseCount);
  withProgramOptions(clauses).action((file: string, options: ClausesOptions) =>
    printLines(options, (session) => explainClauses(session, file, options)),
  );

  const prove = explain
    .command('prove')
    .description('look for a resolution refutation, for 10 seconds unless --timeout says otherwise')
    .argument('<file>', 'TPTP fof and cnf formulas')
    .addOption(choice('--strategy <name>', 'of the search', 'general', 'linear', 'input', 'ground'));
  // Running out of time is a result here, so the prover keeps the clock and not the session.
  withProgramOptions(prove).action((file: string, options: ProveOptions) =>
    printLines({ ...options, timeout: undefined }, (session) => explainProve(session, file, options)),
  );
}
