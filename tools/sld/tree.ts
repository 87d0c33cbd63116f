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
