// Grows the SLD tree of a goal, with `library(explain/tree)`.
import type { AssembledEngine } from '../../runtime/assembly.js';
import { describeBall } from '../../runtime/messages/describe.js';
import { compound, hasFunctor, listTerm } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { checkOptions, withEngine } from '../engine/fresh.js';
import type { EngineSettings } from '../engine/fresh.js';
import { argsOf, ask, bindingList, counted, itemsOf, optionList, textsOf } from '../engine/library.js';
import { checkChoice, checkCount, checkText } from '../engine/tool-error.js';
import { equationText } from '../notation/write.js';
import type { Notation } from '../notation/write.js';
import { conjuncts, predicateOf } from '../program/clauses.js';
import type { WrittenClause } from '../program/clauses.js';
import { loadQuery } from '../program/load.js';
import type { LoadedQuery } from '../program/load.js';
import { Places } from './places.js';
import { loadTextbook, TEXTBOOK } from './textbook.js';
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

const bindingTexts = (notation: Notation, bindings: Term): string[] =>
  itemsOf(bindings).map((binding) => equationText(notation, argsOf(binding), '='));

/** Turns the boxes of the report into nodes. */
class Nodes {
  /** The predicates whose clauses were used, and that the program has not written. */
  readonly unwritten = new Set<string>();

  constructor(
    private readonly notation: Notation,
    private readonly places: Places,
  ) {}

  node(box: Term): SldNode {
    const { notation } = this;
    const [kind, terms, edges] = argsOf(box);
    return {
      kind: kind as SldKind,
      terms: kind === 'success' ? bindingTexts(notation, terms) : itemsOf(terms).map((term) => notation.term(term)),
      edges: itemsOf(edges).map((edge) => this.edge(argsOf(edge))),
    };
  }

  private edge([rule, unifier, box]: Term[]): SldEdge {
    const step = hasFunctor(rule, 'clause', 2) ? this.clause(rule.args) : { rule: String(rule) };
    const node = this.node(box);
    const isPruned = rule !== '' && outcomeOf(node) === 'cut';
    return { ...step, unifier: bindingTexts(this.notation, unifier), ...(isPruned && { pruned: true }), node };
  }

  private clause([predicate, number]: Term[]): Pick<SldEdge, 'rule' | 'clause'> {
    const [name, arity] = argsOf(predicate) as [string, number];
    const clause = this.places.of(name, arity, number as number);
    if (clause === undefined) this.unwritten.add(`${name}/${arity}`);
    return { rule: `${this.notation.predicate(name, arity)} #${number}`, ...(clause && { clause }) };
  }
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

function textbookNotes(clauses: readonly WrittenClause[], notation: Notation): string[] {
  const lines = clauses.map((clause, index) => {
    const [head, body] = argsOf(clause.term);
    const number = index + 1 - clauses.findIndex((other) => predicateOf(other) === predicateOf(clause));
    return `  ${predicateOf(clause)} #${number}  ${notation.clause(head, conjuncts(body))}`;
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
  const { view, answer, search, select, depth, nodes, occursCheck, unfold } = settings;
  const { goal, notation, reading, goalMark } = query;
  const written = query.clauses();
  const textbook = unfold ? loadTextbook(engine) : [];
  const named = [...written, ...textbook].filter(({ variables }) => variables.length > 0);
  const ofAnswer = view === 'derivation' || view === 'proof';
  const given = optionList({
    search,
    select,
    depth,
    nodes,
    occurs_check: String(occursCheck),
    variable_names: bindingList(goal.variables),
    source_names: listTerm(named.map(({ term, variables }) => compound('-', term, bindingList(variables)))),
    unfold: unfold ? TEXTBOOK : undefined,
    view: ofAnswer ? compound('-', view, answer) : undefined,
  });
  const [box, found, reached, balls, beyond] = argsOf(
    ask(engine, 'shown', 'explain_tree_report', [goal.term, given])[0],
  );
  const answers = itemsOf(found).map((bindings) => bindingTexts(notation, bindings).join(', ') || 'true');
  const limits = textsOf(reached) as SldTree['limits'];
  const doubtful = itemsOf(beyond) as number[];
  const maker = new Nodes(notation, new Places(engine, written));
  const shown = viewOf(maker.node(box), answers.length, settings);

  const isOneAnswer = shown.view === 'derivation' || shown.view === 'proof';
  const notes = limits.map((limit) => limitNote(limit, settings));
  if (isOneAnswer && doubtful.includes(answer)) notes.push(doubtNote([answer], 1, settings));
  if (!isOneAnswer && shown.view !== 'failed' && doubtful.length > 0)
    notes.push(doubtNote(doubtful, answers.length, settings));
  notes.push(
    ...textbookNotes(
      textbook.filter((each) => maker.unwritten.has(predicateOf(each) as string)),
      notation,
    ),
  );
  const errors = itemsOf(balls).map((ball) => describeBall(engine, ball));
  return { ...(reading && { reading, goalMark }), ...shown, answers, limits, doubtful, errors, notes };
}

/** What `wambat explain tree` finds. Without a goal, the program must have one. `vars` is for programs with arrows. */
export function sldTree(
  program: string,
  goal?: string,
  options: SldOptions & EngineSettings & { readonly vars?: readonly string[] } = {},
): SldTree {
  checkText('program', program);
  checkOptions(options, ['view', 'answer', 'search', 'select', 'depth', 'nodes', 'occursCheck', 'unfold', 'vars']);
  if (goal !== undefined) checkText('goal', goal);
  const input = { sources: [{ name: 'program', text: program }], vars: options.vars };
  return withEngine(options, (engine) => searchTree(engine, loadQuery(engine, input, goal), options));
}
