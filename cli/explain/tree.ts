import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';
import { DRAWING_FORMATS } from '../../tools/drawing/draw.js';
import { explainTree } from '../../tools/sld/search.js';
import type { TreeOptions } from '../../tools/sld/search.js';
import { parseCount, withProgramOptions } from '../options.js';
import type { ProgramOptions } from '../options.js';
import { choice, printLines } from './shared.js';

/** Drawing, the layout and `JSON.stringify` all recurse on the tree. */
const MAX_DEPTH = 500;

function parseDepth(text: string): number {
  if (parseCount(text) <= MAX_DEPTH) return Number(text);
  throw new InvalidArgumentError(`A tree can be ${MAX_DEPTH} steps deep at most.`);
}

export function addTreeCommand(explain: Command): void {
  const tree = explain
    .command('tree')
    .description('draw the SLD tree of a goal')
    .argument('<goal>')
    .argument('[files...]', 'source or .wamb files to load first')
    .addOption(choice('--format <format>', 'of the drawing', ...DRAWING_FORMATS, 'json'))
    .addOption(choice('--search <order>', 'in which nodes are visited', 'depth', 'breadth'))
    .addOption(choice('--select <goal>', 'to resolve in each node; right is for pure programs', 'left', 'right'))
    .option('--depth <n>', 'cut branches off after this many steps', parseDepth, 30)
    .option('--nodes <n>', 'cut the search off after this many nodes', parseCount, 500)
    .option('--occurs-check', 'unify with the occurs check')
    .option('--derivation', 'draw just the branch that leads to an answer')
    .addOption(new Option('--proof', 'draw the proof tree of an answer').conflicts('derivation'))
    .option('--answer <n>', 'which answer --derivation and --proof draw', parseCount, 1);
  withProgramOptions(tree).action((goal: string, files: string[], options: TreeOptions & ProgramOptions) =>
    printLines(options, (session) => {
      session.load(files);
      return explainTree(session.engine, session.parseGoal(goal), files, options, () => session.fail());
    }),
  );
}
