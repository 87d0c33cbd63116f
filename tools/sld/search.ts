import { compound, listTerm } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Engine } from '../../runtime/core/engine.js';
import type { ReadClause } from '../../compiler/syntax/reader.js';
import { describeBall } from '../../runtime/messages/describe.js';
import { draw } from '../drawing/draw.js';
import type { DrawingFormat } from '../drawing/picture.js';
import { captioned, derivationLines, pictureOf } from './draw.js';
import { argsOf, ask, bindingList, counted, itemsOf, optionList, textsOf } from '../engine/library.js';
import type { Kind, TreeNode } from './tree.js';

export interface TreeOptions {
  readonly format: DrawingFormat | 'json';
  readonly search: 'depth' | 'breadth';
  readonly select: 'left' | 'right';
  readonly depth: number;
  readonly nodes: number;
  readonly occursCheck?: boolean;
  readonly derivation?: boolean;
  readonly proof?: boolean;
  readonly answer: number;
}

function nodeOf(box: Term): TreeNode {
  const [kind, terms, edges] = argsOf(box);
  return {
    kind: kind as Kind,
    terms: textsOf(terms),
    edges: itemsOf(edges)
      .map(argsOf)
      .map(([rule, unifier, node]) => ({ rule: String(rule), unifier: textsOf(unifier), node: nodeOf(node) })),
  };
}

function limitNote(limit: string, { depth, nodes }: TreeOptions): string {
  return limit === 'depth_limit'
    ? `The depth limit of ${depth} cut branches off (see --depth).`
    : `The node limit of ${nodes} cut the search off (see --nodes).`;
}

/** `numbers` are those of the answers to the right of a branch that was cut off, in order. */
function doubtNote(numbers: readonly number[], total: number, { select }: TreeOptions): string {
  const [first, last] = [numbers[0], numbers[numbers.length - 1]];
  let which = `answers ${numbers.length > 2 && last - first < numbers.length ? `${first} to ${last}` : numbers.join(', ')}`;
  if (numbers.length === total) which = total === 1 ? 'this answer' : 'these answers';
  else if (numbers.length === 1) which = `answer ${first}`;
  const searcher = select === 'left' ? 'Prolog' : 'A depth-first search';
  return `${searcher} may never reach ${which}: a branch further left was cut off, and may be infinite.`;
}

export function explainTree(
  engine: Engine,
  { term, variables }: ReadClause,
  files: string[],
  options: TreeOptions,
  onMissing: () => void,
): string[] {
  const { format, search, select, depth, nodes, answer } = options;
  const view = options.derivation ? 'derivation' : options.proof ? 'proof' : undefined;
  const settings = optionList({
    search,
    select,
    depth,
    nodes,
    occurs_check: String(options.occursCheck ?? false),
    variable_names: bindingList(variables),
    sources: listTerm(files.filter((file) => !file.endsWith('.wamb'))),
    view: view && compound('-', view, answer),
  });
  const [report] = ask(engine, 'report', 'explain_tree_report', [term, settings]);
  const [box, found, reached, errors, beyond] = argsOf(report);
  const answers = itemsOf(found).map((bindings) => textsOf(bindings).join(', ') || 'true');
  const limits = textsOf(reached);
  const notes = limits.map((limit) => limitNote(limit, options));

  for (const ball of itemsOf(errors)) engine.report({ severity: 'error', text: describeBall(engine, ball) });
  const isMissing = answers.length < (view === undefined ? 1 : answer);
  if (isMissing) onMissing();
  if (isMissing && view !== undefined) {
    const text = [`There is no answer ${answer} to draw: the tree has ${counted(answers.length, 'answer')}.`, ...notes];
    engine.report({ severity: 'warning', text: text.join(' ') });
    return [];
  }

  const doubtful = itemsOf(beyond) as number[];
  const doubts: string[] = [];
  if (view === undefined && doubtful.length > 0) doubts.push(doubtNote(doubtful, answers.length, options));
  if (view !== undefined && doubtful.includes(answer)) doubts.push(doubtNote([answer], 1, options));
  notes.push(...doubts);

  const tree = nodeOf(box);
  if (format === 'json') return [JSON.stringify({ answers, limits, tree, ...(doubtful.length > 0 && { doubtful }) })];
  const picture = pictureOf(tree);
  if (format !== 'text') return [draw(picture, format, { notes })];
  if (view !== undefined)
    return [...(view === 'proof' ? [draw(captioned(picture))] : derivationLines(picture)), ...doubts];
  const summary = answers.length === 0 ? 'No answer.' : `${counted(answers.length, 'answer')}: ${answers.join(' ; ')}`;
  return [draw(picture, 'text', { notes: [summary, ...notes] })];
}
