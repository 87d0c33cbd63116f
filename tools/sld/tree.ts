// The data of an SLD tree, of a derivation and of a proof. Terms are text, in the notation that was given.
import type { TermReading } from '../notation/reading.js';
import type { ClausePlace } from '../program/place.js';

export type SldKind =
  'goals' | 'success' | 'failure' | 'error' | 'cut' | 'aborted' | 'undecided' | 'depth_limit' | 'node_limit';

export interface SldNode {
  readonly kind: SldKind;
  /** The goals that remain, the bindings of an answer, or the ball of an exception. */
  readonly terms: readonly string[];
  readonly edges: readonly SldEdge[];
}

export interface SldEdge {
  /** A clause such as `parent/2 #1`, or the name of another kind of step. Empty on the way to a bare leaf. */
  readonly rule: string;
  readonly unifier: readonly string[];
  /** Where the clause is written. A predicate that the program changes has no places. */
  readonly clause?: ClausePlace;
  /** The clause before it is renamed, if it has a place or is the textbook's. */
  readonly text?: string;
  /** A cut kept this branch from being tried. */
  readonly pruned?: true;
  /** The node that the cut leads to, or the answer that ends a subproof. Nodes count from 0, depth first. */
  readonly prunedBy?: number;
  readonly node: SldNode;
}

export type SldView = 'tree' | 'derivation' | 'failed' | 'derivations' | 'proof';

export interface SldOptions {
  /** `tree` by default. `derivation` and `proof` are those of an answer, and `failed` is a failed derivation. */
  readonly view?: SldView;
  /** Which answer, or which failed derivation, from 1. */
  readonly answer?: number;
  readonly search?: 'depth' | 'breadth';
  readonly select?: 'left' | 'right';
  /** 30 by default, and 500 at most. */
  readonly depth?: number;
  /** 500 by default. */
  readonly nodes?: number;
  readonly occursCheck?: boolean;
  /** Resolves `append/3`, `member/2` and the like with the clauses of a textbook. */
  readonly unfold?: boolean;
}

export interface SldTree {
  /** Only for a program or a goal with arrows. */
  readonly reading?: TermReading;
  /** What that notation writes before a goal. */
  readonly goalMark?: string;
  /** What `tree` holds. For `derivations` it is the whole tree. */
  readonly view: SldView;
  readonly tree: SldNode;
  /** Why the view that was asked for is not there. */
  readonly missing?: string;
  readonly answers: readonly string[];
  readonly limits: readonly ('depth_limit' | 'node_limit')[];
  /** The numbers of the answers that lie beyond a branch that was cut off. */
  readonly doubtful: readonly number[];
  /** The uncaught exceptions, in words. */
  readonly errors: readonly string[];
  /** The limits and the doubts in words, and the textbook's clauses that were used. */
  readonly notes: readonly string[];
}

/**
 * Drawing, the layout and `JSON.stringify` all recurse on the tree.
 * @internal
 */
export const MAX_DEPTH = 500;

/**
 * The leaf that a node stands for, if it has no steps.
 * @internal
 */
export const outcomeOf = ({ kind, edges }: SldNode): SldKind => (edges[0]?.rule === '' ? edges[0].node.kind : kind);

/**
 * The branches that the search has tried, from left to right, each as a tree of its own. Subproofs are left out.
 * @internal
 */
export function* derivationsOf(node: SldNode): Generator<{ root: SldNode; end: SldKind }> {
  if (node.edges.length === 0 && !['cut', 'aborted'].includes(node.kind)) yield { root: node, end: node.kind };
  for (const edge of node.edges) {
    if (edge.rule === 'subproof') continue;
    for (const { root, end } of derivationsOf(edge.node))
      yield { root: { ...node, edges: [{ ...edge, node: root }] }, end };
  }
}
