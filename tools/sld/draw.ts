// SLD trees, derivations and proofs as pictures.
import { draw } from '../drawing/draw.js';
import { FONT_SIZE, layOut, LINE } from '../drawing/layout.js';
import type { Layout } from '../drawing/layout.js';
import { listed, printable } from '../drawing/picture.js';
import type { DrawingFormat, Picture, Tone } from '../drawing/picture.js';
import { counted } from '../engine/library.js';
import { readingLines } from '../notation/reading.js';
import { derivationsOf, outcomeOf } from './tree.js';
import type { SldEdge, SldKind, SldNode, SldTree } from './tree.js';

const LEAF_WORDS: Record<Exclude<SldKind, 'goals'>, string> = {
  success: 'success',
  failure: 'failure',
  error: 'exception',
  cut: 'removed by a cut',
  aborted: 'not tried after the exception',
  undecided: 'undecided: depends on a branch that was cut off',
  depth_limit: 'depth limit',
  node_limit: 'node limit',
};

const RULE_WORDS = new Map([
  ['built_in', 'built-in'],
  ['more', '...'],
]);

function nodePhrases({ kind, terms }: SldNode, goalMark: string | undefined): string[] {
  if (kind === 'goals') return listed(terms, goalMark === undefined ? '' : `${goalMark} `);
  return terms.length === 0 ? [LEAF_WORDS[kind]] : [`${LEAF_WORDS[kind]}:`, ...listed(terms)];
}

function edgePhrases({ rule, unifier }: SldEdge): string[] {
  return rule === '' ? [] : [RULE_WORDS.get(rule) ?? rule, ...listed(unifier, '{', '}')];
}

const UNTRIED: SldKind[] = ['cut', 'aborted', 'undecided'];

/** Whether the search never entered this node. */
const isUntried = (node: SldNode): boolean => UNTRIED.includes(outcomeOf(node));

function toneOf(node: SldNode): Tone {
  if (isUntried(node)) return 'faint';
  if (node.kind === 'goals') return 'plain';
  if (node.kind === 'success') return 'good';
  return node.kind === 'failure' || node.kind === 'error' ? 'bad' : 'open';
}

function pictureOf(node: SldNode, goalMark?: string): Picture {
  const branches = node.edges.map((edge) => ({
    label: edgePhrases(edge),
    dashed: edge.rule === 'subproof' || isUntried(edge.node),
    node: pictureOf(edge.node, goalMark),
  }));
  return { label: nodePhrases(node, goalMark), tone: toneOf(node), branches };
}

/** A tree with a single branch, as numbered resolvents. */
function derivationLines(root: Picture): string[] {
  const lines = [`0. ${root.label.join(' ')}`];
  for (let [branch] = root.branches, step = 1; branch !== undefined; [branch] = branch.node.branches, step++) {
    const [rule, rest] = [branch.label.join(' '), branch.node.label.join(' ')];
    lines.push(...(rule === '' ? [`     ${rest}`] : [`     ${rule}`, `${step}. ${rest}`]));
  }
  return lines;
}

/** In text, each goal of a proof has its clause beside it. */
function captioned({ label, branches }: Picture): Picture {
  const beside = branches.map(({ label: rule, node }) => ({
    label: [],
    node: captioned({ ...node, label: [`${node.label.join(' ')}   [${rule.join(' ')}]`] }),
  }));
  return { label, branches: beside };
}

const ENDS: Partial<Record<SldKind, string>> = {
  success: 'successful',
  failure: 'failed',
  error: 'ends in an exception',
};

/** Each under its title. */
function derivationPictures({ tree, goalMark }: SldTree): Picture['branches'] {
  return [...derivationsOf(tree)].map(({ root, end }, index) => ({
    label: [`Derivation ${index + 1}`, `(${ENDS[end] ?? 'unfinished'})`],
    node: pictureOf(root, goalMark),
  }));
}

/** What `wambat explain tree` prints. */
export function drawSldTree(data: SldTree, format: DrawingFormat = 'text'): string {
  const { view, tree, reading, answers, notes } = data;
  const heading = reading === undefined ? [] : readingLines(reading);
  let picture = pictureOf(tree, view === 'proof' ? undefined : data.goalMark);
  if (view === 'derivations') {
    const branches = derivationPictures(data);
    picture = { label: [counted(branches.length, 'derivation')], tone: 'bare', branches };
  }
  if (format !== 'text') return draw(picture, format, { heading, notes });

  const summary = answers.length === 0 ? 'No answer.' : `${counted(answers.length, 'answer')}: ${answers.join(' ; ')}`;
  if (view === 'tree') return draw(picture, format, { heading, notes: [summary, ...notes] });
  // A limit elsewhere in the tree says nothing about one branch.
  const remarks = notes.slice(data.limits.length);
  if (view === 'proof') return [draw(captioned(picture), format, { heading }), ...remarks.map(printable)].join('\n');
  const lines =
    view === 'derivations'
      ? [
          ...picture.branches.flatMap(({ label, node }) => [label.join(' '), ...derivationLines(node), '']),
          summary,
          ...notes,
        ]
      : [...derivationLines(picture), ...remarks];
  return [...heading, ...(heading.length > 0 ? [''] : []), ...lines].map(printable).join('\n');
}

/** In pixels, for a monospace font. */
export interface SldLayout extends Omit<Layout, 'captions'> {
  readonly fontSize: number;
  readonly lineHeight: number;
}

/** Where a drawing has each node, level by level, for a page that draws the tree itself. */
export function layOutSldTree({ tree, goalMark }: Pick<SldTree, 'tree' | 'goalMark'>): SldLayout {
  const { width, height, nodes } = layOut(pictureOf(tree, goalMark), {});
  return { width, height, nodes, fontSize: FONT_SIZE, lineHeight: LINE };
}
