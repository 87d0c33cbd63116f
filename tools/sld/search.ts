// Grows the SLD tree of a goal, with `library(explain/tree)`.
import type { AssembledEngine } from '../../runtime/assembly.js';
import { describeBall } from '../../runtime/messages/describe.js';
import { compound, hasFunctor } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { checkOptions, withEngine } from '../engine/fresh.js';
import type { EngineSettings } from '../engine/fresh.js';
import { argsOf, ask, counted, itemsOf, optionList, textsOf } from '../engine/library.js';
import { checkChoice, checkCount } from '../engine/tool-error.js';
import { predicateOf } from '../program/clauses.js';
import type { LoadedQuery } from '../program/load.js';
import { withPruners } from './cuts.js';
import { bindingTexts, loadSearch, Resolution } from './resolution.js';
import { derivationsOf, MAX_DEPTH, outcomeOf } from './tree.js';
import type { SldEdge, SldKind, SldNode, SldOptions, SldTree } from './tree.js';

type Settings = Required<SldOptions>;

function settingsOf(options: SldOptions): Settings {
  const { view = 'tree', answer = 1, search = 'depth', select = 'left', depth = 30, nodes = 500 } = options;
  checkChoice('view', view, ['tree', 'derivation', 'failed', 'derivations', 'proof']);
  checkChoice('search', search, ['depth', 'breadth']);
  checkChoice('selection', select, ['left', 'right']);
  checkCount('answer', answer);
  checkCount('depth', depth, MAX_DEPTH);
  checkCount('nodes', nodes);
  return { view, answer, search, select, depth, nodes, occursCheck: !!options.occursCheck, unfold: !!options.unfold };
}

/** Of a box of the report. */
function nodeOf(resolution: Resolution, box: Term): SldNode {
  const { notation } = resolution.query;
  const [kind, terms, edges] = argsOf(box);
  return {
    kind: kind as SldKind,
    terms: kind === 'success' ? bindingTexts(notation, terms) : itemsOf(terms).map((term) => notation.term(term)),
    edges: itemsOf(edges).map((edge) => edgeOf(resolution, argsOf(edge))),
  };
}

function edgeOf(resolution: Resolution, [rule, bindings, box]: Term[]): SldEdge {
  const step = hasFunctor(rule, 'clause', 2) ? resolution.clause(rule.args) : { rule: String(rule) };
  const node = nodeOf(resolution, box);
  const isPruned = rule !== '' && outcomeOf(node) === 'cut';
  const unifier = bindingTexts(resolution.query.notation, bindings);
  return { ...step, unifier, ...(isPruned && { pruned: true }), node };
}

function limitNote(limit: string, { depth, nodes }: Settings): string {
  return limit === 'depth_limit'
    ? `The depth limit of ${depth} cut branches off (see --depth).`
    : `The node limit of ${nodes} cut the search off (see --nodes).`;
}

/** `numbers` are those of the answers to the right of a branch that was cut off, in order. */
function doubtNote(numbers: readonly number[], total: number, { select }: Settings): string {
  const [first, last] = [numbers[0], numbers[numbers.length - 1]];
  let which = `answers ${numbers.length > 2 && last - first < numbers.length ? `${first} to ${last}` : numbers.join(', ')}`;
  if (numbers.length === total) which = total === 1 ? 'this answer' : 'these answers';
  else if (numbers.length === 1) which = `answer ${first}`;
  const searcher = select === 'left' ? 'Prolog' : 'A depth-first search';
  return `${searcher} may never reach ${which}: a branch further left was cut off, and may be infinite.`;
}

function textbookNotes(resolution: Resolution): string[] {
  const clauses = resolution.textbook.filter((each) => resolution.unwritten.has(predicateOf(each) as string));
  const lines = clauses.map((clause, index) => {
    const number = index + 1 - clauses.findIndex((other) => predicateOf(other) === predicateOf(clause));
    return `  ${predicateOf(clause)} #${number}  ${resolution.textOf(clause.term)}`;
  });
  return lines.length === 0 ? [] : ['Unfolded with these clauses:', ...lines];
}

/** `tree` is already the view of an answer, if that is there. A goal without any answer has a failed derivation to show. */
function viewOf(
  tree: SldNode,
  answers: number,
  { view, answer }: Settings,
): Pick<SldTree, 'view' | 'tree' | 'missing'> {
  const ofAnswer = view === 'derivation' || view === 'proof';
  if (ofAnswer ? answer <= answers : view !== 'failed') return { view, tree };
  const failed = [...derivationsOf(tree)].filter(({ end }) => end === 'failure');
  const [noun, count] = ofAnswer ? ['answer', answers] : ['failed derivation', failed.length];
  const missing = `There is no ${noun} ${answer} to draw: the tree has ${counted(count, noun)}.`;
  if (view === 'failed' && answer <= count) return { view, tree: failed[answer - 1].root };
  if (view === 'derivation' && answer === 1 && failed.length > 0)
    return { view: 'failed', tree: failed[0].root, missing };
  return { view: 'tree', tree, missing };
}

/** @internal */
export function searchTree(engine: AssembledEngine, query: LoadedQuery, options: SldOptions): SldTree {
  const settings = settingsOf(options);
  const { view, answer, search, select, depth, nodes } = settings;
  const { goal, notation, reading, goalMark } = query;
  const resolution = new Resolution(engine, query, settings);
  const ofAnswer = view === 'derivation' || view === 'proof';
  const given = optionList({
    search,
    select,
    depth,
    nodes,
    ...resolution.options,
    view: ofAnswer ? compound('-', view, answer) : undefined,
  });
  const [box, found, reached, balls, beyond] = argsOf(
    ask(engine, 'shown', 'explain_tree_report', [goal.term, given])[0],
  );
  const answers = itemsOf(found).map((bindings) => bindingTexts(notation, bindings).join(', ') || 'true');
  const limits = textsOf(reached) as SldTree['limits'];
  const doubtful = itemsOf(beyond) as number[];
  const shown = viewOf(withPruners(nodeOf(resolution, box)), answers.length, settings);

  const isOneAnswer = shown.view === 'derivation' || shown.view === 'proof';
  const notes = limits.map((limit) => limitNote(limit, settings));
  if (isOneAnswer && doubtful.includes(answer)) notes.push(doubtNote([answer], 1, settings));
  if (!isOneAnswer && shown.view !== 'failed' && doubtful.length > 0)
    notes.push(doubtNote(doubtful, answers.length, settings));
  notes.push(...textbookNotes(resolution));
  const errors = itemsOf(balls).map((ball) => describeBall(engine, ball));
  return { ...(reading && { reading, goalMark }), ...shown, answers, limits, doubtful, errors, notes };
}

/** What `wambat explain tree` finds. Without a goal, the program must have one. `vars` is for programs with arrows. */
export function sldTree(
  program: string,
  goal?: string,
  options: SldOptions & EngineSettings & { readonly vars?: readonly string[] } = {},
): SldTree {
  checkOptions(options, ['view', 'answer', 'search', 'select', 'depth', 'nodes', 'occursCheck', 'unfold', 'vars']);
  return withEngine(options, (engine) => searchTree(engine, loadSearch(engine, program, goal, options.vars), options));
}
