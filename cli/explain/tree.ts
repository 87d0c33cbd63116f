import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';
import { nodeFiles } from '../../runtime/node-host.js';
import { DRAWING_FORMATS } from '../../tools/drawing/draw.js';
import type { DrawingFormat } from '../../tools/drawing/picture.js';
import { drawSldTree } from '../../tools/sld/draw.js';
import { loadUnexpanded } from '../../tools/sld/resolution.js';
import { searchTree } from '../../tools/sld/search.js';
import { MAX_DEPTH } from '../../tools/sld/tree.js';
import type { SldOptions, SldTree } from '../../tools/sld/tree.js';
import { parseCount, withProgramOptions } from '../options.js';
import type { Session } from '../session.js';
import { programInput, programTextOption, varsOption } from './program.js';
import type { InputOptions } from './program.js';
import { choice, printLines } from './shared.js';

const VIEWS = {
  derivation: 'draw just the branch that leads to an answer',
  failed: 'draw just a branch that fails',
  derivations: 'list every derivation, successful or failed',
  proof: 'draw the proof tree of an answer',
};
type View = keyof typeof VIEWS;

interface TreeOptions extends InputOptions, SldOptions, Partial<Record<View, boolean>> {
  readonly format: DrawingFormat | 'json';
}

function parseDepth(text: string): number {
  if (parseCount(text) <= MAX_DEPTH) return Number(text);
  throw new InvalidArgumentError(`A tree can be ${MAX_DEPTH} steps deep at most.`);
}

const ONLY_IN_THE_TOOLS = new Set(['clause', 'text', 'pruned', 'prunedBy']);

/** Its shape is fixed: what `wambat/tools` has besides is left out. */
function json({ reading, answers, limits, tree, doubtful }: SldTree): string {
  const data = { reading, answers, limits, tree, ...(doubtful.length > 0 && { doubtful }) };
  return JSON.stringify(data, (key, value) => (ONLY_IN_THE_TOOLS.has(key) ? undefined : value));
}

/** With the goal in the program, the first operand is a file too. A name that could be a goal is one, if files follow. */
function isFile(operand: string | undefined, isOnlyInput: boolean): operand is string {
  if (operand === undefined) return false;
  // No goal looks like `lists.txt`, so that is a file even if it is missing.
  if (/^[\w./-]*\w\.[a-z]+$/.test(operand)) return true;
  return (isOnlyInput || /[./]/.test(operand)) && nodeFiles.kind(operand) === 'file';
}

function explainTree(session: Session, first: string | undefined, rest: string[], options: TreeOptions): string[] {
  const { engine } = session;
  const [goal, files] = isFile(first, rest.length === 0 && options.text === undefined)
    ? [undefined, [first, ...rest]]
    : [first, rest];
  const view = (Object.keys(VIEWS) as View[]).findLast((each) => options[each]);
  const data = searchTree(engine, loadUnexpanded(engine, programInput(session, files, options), goal), {
    ...options,
    view,
  });
  for (const error of data.errors) session.error(error);
  if (data.missing !== undefined || data.answers.length === 0) session.fail();
  if (data.missing !== undefined) {
    engine.report({ severity: 'warning', text: [data.missing, ...data.notes.slice(0, data.limits.length)].join(' ') });
    if (data.view === 'tree') return [];
  }
  return [options.format === 'json' ? json(data) : drawSldTree(data, options.format)];
}

export function addTreeCommand(explain: Command): void {
  const tree = explain
    .command('tree')
    .description('draw the SLD tree of a goal')
    .argument('[goal]', 'it may be left out if the program has one')
    .argument('[files...]', 'source or .wamb files to load first')
    .addOption(programTextOption())
    .addOption(varsOption())
    .addOption(choice('--format <format>', 'of the drawing', ...DRAWING_FORMATS, 'json'))
    .addOption(choice('--search <order>', 'in which nodes are visited', 'depth', 'breadth'))
    .addOption(choice('--select <goal>', 'to resolve in each node; right is for pure programs', 'left', 'right'))
    .option('--depth <n>', 'cut branches off after this many steps', parseDepth, 30)
    .option('--nodes <n>', 'cut the search off after this many nodes', parseCount, 500)
    .option('--occurs-check', 'unify with the occurs check')
    .option('--unfold', 'resolve append/3, member/2 and the like with the clauses of a textbook');
  for (const [view, description] of Object.entries(VIEWS))
    tree.addOption(
      new Option(`--${view}`, description).conflicts(Object.keys(VIEWS).filter((other) => other !== view)),
    );
  tree.option('--answer <n>', 'which one --derivation, --failed and --proof draw', parseCount, 1);
  withProgramOptions(tree).action((goal: string | undefined, files: string[], options: TreeOptions) =>
    printLines(options, (session) => explainTree(session, goal, files, options)),
  );
}
