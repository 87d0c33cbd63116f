/** A tree to draw: an SLD tree, one branch of it, or a proof. `--format json` prints this shape. */

export type Kind =
  'goals' | 'success' | 'failure' | 'error' | 'cut' | 'aborted' | 'undecided' | 'depth_limit' | 'node_limit';

export interface TreeNode {
  kind: Kind;
  /** The goals that remain, the bindings of an answer, or the ball of an exception. */
  terms: string[];
  edges: Edge[];
}

export interface Edge {
  /** A clause such as `parent/2 #1`, or the name of another kind of step. Empty on the way to a bare leaf. */
  rule: string;
  unifier: string[];
  node: TreeNode;
}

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

/** The items of a list with their commas, so that a line may break after any of them. */
const listed = (items: string[], open = '', close = ''): string[] =>
  items.map((item, index) => `${index === 0 ? open : ''}${item}${index === items.length - 1 ? close : ','}`);

export function nodePhrases({ kind, terms }: TreeNode): string[] {
  if (kind === 'goals') return listed(terms);
  return terms.length === 0 ? [LEAF_WORDS[kind]] : [`${LEAF_WORDS[kind]}:`, ...listed(terms)];
}

export function edgePhrases({ rule, unifier }: Edge): string[] {
  return rule === '' ? [] : [RULE_WORDS.get(rule) ?? rule, ...listed(unifier, '{', '}')];
}

const UNTRIED: Kind[] = ['cut', 'aborted', 'undecided'];

/** Whether the search never entered this node. */
export function isUntried({ kind, edges }: TreeNode): boolean {
  return UNTRIED.includes(edges[0]?.rule === '' ? edges[0].node.kind : kind);
}

const LINE_LENGTH = 28;

/** Fills lines with phrases, and breaks a phrase only if it is far too long for one. */
export function wrap(phrases: string[]): string[] {
  const lines: string[] = [];
  for (const phrase of phrases.flatMap((whole) => whole.match(/.{1,60}$|.{20,59}[, ]|.{1,60}/gsu) ?? [])) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + phrase.length < LINE_LENGTH) lines[lines.length - 1] += ` ${phrase}`;
    else lines.push(phrase);
  }
  return lines;
}

/** The fill of each kind of node. Words say the same, so nothing rests on colour alone. */
export function fillOf(node: TreeNode): string {
  if (isUntried(node)) return '#f1f1f1';
  if (node.kind === 'goals') return '#ffffff';
  if (node.kind === 'success') return '#d5f2d9';
  return node.kind === 'failure' || node.kind === 'error' ? '#fbdedb' : '#fdf0c4';
}

export const isDashed = (edge: Edge): boolean => edge.rule === 'subproof' || isUntried(edge.node);
