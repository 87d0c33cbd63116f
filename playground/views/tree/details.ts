// What stands under a tree: the selected node in full, and what the search has found.
import type { SldNode, SldTree } from 'wambat/tools';
import { shortened } from '../../page/bounded.js';
import { button, html } from '../../page/dom.js';
import type { Child } from '../../page/dom.js';
import { counted, errorBox } from '../../page/messages.js';
import type { Workbench } from '../../page/view.js';
import type { Spot } from './outline.js';
import { firstOf, ruleText, unifierText } from './text.js';

const TERM_LENGTH = 4000;

const LEAVES: Partial<Record<SldNode['kind'], string>> = {
  failure: 'This branch fails.',
  cut: 'A cut has removed this branch.',
  aborted: 'The exception has ended the search, so this was not tried.',
  undecided: 'This depends on a branch that a limit has stopped.',
  depth_limit: 'The branch goes on beyond the depth limit.',
  node_limit: 'The search goes on beyond the node limit.',
};

const row = (name: string, ...content: Child[]): HTMLElement[] => [html('dt', {}, name), html('dd', {}, content)];

const code = (text: string): HTMLElement => html('code', {}, shortened(text, TERM_LENGTH));

function contentRow({ node: { kind, terms }, isInSubproof }: Spot): HTMLElement[] {
  const all = firstOf(terms, 200).map((term) => shortened(term, TERM_LENGTH));
  const text = html('code', {}, all.join(', ') || 'true');
  if (kind === 'goals') return row('Goals', text);
  if (kind === 'success') return row(isInSubproof ? 'Proved' : 'Answer', text);
  return kind === 'error' ? row('Throws', text) : row('End', LEAVES[kind]);
}

function stepRows({ edge }: Spot): Child {
  if (edge === undefined || edge.rule === '') return undefined;
  const { rule, text, clause, unifier } = edge;
  const place = `${ruleText(rule)}${clause === undefined ? '' : `, line ${clause.line}`}`;
  return [
    text === undefined ? row('Step', place) : row('Clause', code(text), ' ', html('span', { class: 'faint' }, place)),
    (text !== undefined || unifier.length > 0) && row('Unifier', html('code', {}, unifierText(unifier))),
  ];
}

/** `pruned` are the branches that the step to this node removes. */
export function nodeDetails(spot: Spot, pruned: readonly Spot[]): HTMLElement {
  const rules = pruned.map(({ edge }) => ruleText(edge?.rule as string));
  return html(
    'dl',
    {},
    contentRow(spot),
    stepRows(spot),
    rules.length > 0 && row('Prunes', firstOf(rules, 12).join(', ')),
    spot.edge?.pruned && spot.node.kind === 'goals' && row('Pruned', LEAVES.cut),
  );
}

/** With the limits in the page's words, where the tool names the options of the command. */
export function notesOf({ limits, notes }: SldTree, { depth, nodes }: { depth: number; nodes: number }): string[] {
  const own = limits.map((limit) =>
    limit === 'depth_limit' ? `Branches stop at depth ${depth}.` : `The search stops at ${counted(nodes, 'node')}.`,
  );
  return [...own, ...notes.slice(limits.length)];
}

export class Findings {
  readonly element: HTMLElement;
  private readonly heading = html('h3');
  private readonly buttons: HTMLElement[];

  /** `answers` are the nodes of the tree's answers. */
  constructor(
    data: SldTree,
    notes: readonly string[],
    private readonly answers: readonly Spot[],
    select: (spot: Spot) => void,
    bench: Pick<Workbench, 'goTo'>,
  ) {
    this.buttons = answers.map((spot, index) =>
      button(shortened(data.answers[index], 120), () => select(spot), { class: 'code' }),
    );
    const lines = firstOf([...(data.reading?.notes ?? []), ...notes], 40);
    this.element = html(
      'section',
      { class: 'tree-findings', 'aria-label': 'What the search found' },
      this.heading,
      html('div', { class: 'tree-answers' }, this.buttons),
      data.errors.slice(0, 5).map((error) => errorBox(shortened(error), bench)),
      lines.map((line) => html('p', { class: line.startsWith(' ') ? 'faint code' : 'faint' }, shortened(line.trim()))),
    );
  }

  showUpTo(step: number, isLast: boolean): void {
    const found = this.answers.filter((spot) => spot.step <= step).length;
    this.buttons.forEach((each, index) => (each.hidden = index >= found));
    this.heading.textContent = `${found === 0 ? 'No answer' : counted(found, 'answer')}${isLast ? '' : ' so far'}`;
  }
}
