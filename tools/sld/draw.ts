// SLD trees, derivations and proofs as pictures.
import { listed } from '../drawing/picture.js';
import type { Picture, Tone } from '../drawing/picture.js';
import type { Edge, Kind, TreeNode } from './tree.js';

const LEAF_WORDS: Record<Exclude<Kind, 'goals'>, string> = {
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

function nodePhrases({ kind, terms }: TreeNode): string[] {
  if (kind === 'goals') return listed(terms);
  return terms.length === 0 ? [LEAF_WORDS[kind]] : [`${LEAF_WORDS[kind]}:`, ...listed(terms)];
}

function edgePhrases({ rule, unifier }: Edge): string[] {
  return rule === '' ? [] : [RULE_WORDS.get(rule) ?? rule, ...listed(unifier, '{', '}')];
}

const UNTRIED: Kind[] = ['cut', 'aborted', 'undecided'];

/** Whether the search never entered this node. */
function isUntried({ kind, edges }: TreeNode): boolean {
  return UNTRIED.includes(edges[0]?.rule === '' ? edges[0].node.kind : kind);
}

function toneOf(node: TreeNode): Tone {
  if (isUntried(node)) return 'faint';
  if (node.kind === 'goals') return 'plain';
  if (node.kind === 'success') return 'good';
  return node.kind === 'failure' || node.kind === 'error' ? 'bad' : 'open';
}

export function pictureOf(node: TreeNode): Picture {
  const branches = node.edges.map((edge) => ({
    label: edgePhrases(edge),
    dashed: edge.rule === 'subproof' || isUntried(edge.node),
    node: pictureOf(edge.node),
  }));
  return { label: nodePhrases(node), tone: toneOf(node), branches };
}

/** A tree with a single branch, as numbered resolvents. */
export function derivationLines(root: Picture): string[] {
  const lines = [`0. ${root.label.join(' ')}`];
  for (let [branch] = root.branches, step = 1; branch !== undefined; [branch] = branch.node.branches, step++) {
    lines.push(`     ${branch.label.join(' ')}`, `${step}. ${branch.node.label.join(' ')}`);
  }
  return lines;
}

/** In text, each goal of a proof has its clause beside it. */
export function captioned({ label, branches }: Picture): Picture {
  const beside = branches.map(({ label: rule, node }) => ({
    label: [],
    node: captioned({ ...node, label: [`${node.label.join(' ')}   [${rule.join(' ')}]`] }),
  }));
  return { label, branches: beside };
}
