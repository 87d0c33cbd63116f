import { compound, listTerm } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { ProgramOptions } from '../options.js';
import type { Session } from '../session.js';
import { drawDot } from './draw-dot.js';
import { drawSvg } from './draw-svg.js';
import type { Layout } from './draw-svg.js';
import { drawDerivation, drawProof, drawText } from './draw-text.js';
import { argsOf, ask, bindingList, counted, itemsOf, optionList, textsOf } from './library.js';
import type { Kind, TreeNode } from './tree.js';

export interface TreeOptions extends ProgramOptions {
  readonly format: 'text' | 'svg' | 'dot' | 'json';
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

/** `layout` is given just when the format is SVG. */
export function explainTree(
  session: Session,
  goal: string,
  files: string[],
  options: TreeOptions,
  layout: Layout | undefined,
): string[] {
  session.load(files);
  const { term, variables } = session.parseGoal(goal);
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
  const [report] = ask(session, 'report', 'explain_tree_report', [term, settings]);
  const [box, found, reached, errors, beyond] = argsOf(report);
  const answers = itemsOf(found).map((bindings) => textsOf(bindings).join(', ') || 'true');
  const limits = textsOf(reached);
  const notes = limits.map((limit) => limitNote(limit, options));

  // The ball is thrown once more, to be reported as any other is.
  for (const ball of itemsOf(errors)) {
    try {
      session.engine.solve(compound('throw', ball));
    } catch (error) {
      session.reportThrown(error);
    }
  }
  const isMissing = answers.length < (view === undefined ? 1 : answer);
  if (isMissing) session.fail();
  if (isMissing && view !== undefined) {
    const text = [`There is no answer ${answer} to draw: the tree has ${counted(answers.length, 'answer')}.`, ...notes];
    session.engine.report({ severity: 'warning', text: text.join(' ') });
    return [];
  }

  const doubtful = itemsOf(beyond) as number[];
  const doubts: string[] = [];
  if (view === undefined && doubtful.length > 0) doubts.push(doubtNote(doubtful, answers.length, options));
  if (view !== undefined && doubtful.includes(answer)) doubts.push(doubtNote([answer], 1, options));
  notes.push(...doubts);

  const tree = nodeOf(box);
  if (layout !== undefined) return drawSvg(tree, notes, layout);
  if (format === 'dot') return drawDot(tree, notes);
  if (format === 'json') return [JSON.stringify({ answers, limits, tree, ...(doubtful.length > 0 && { doubtful }) })];
  if (view !== undefined) return [...(view === 'proof' ? drawProof(tree) : drawDerivation(tree)), ...doubts];
  const summary = answers.length === 0 ? 'No answer.' : `${counted(answers.length, 'answer')}: ${answers.join(' ; ')}`;
  return [...drawText(tree), '', summary, ...notes];
}
