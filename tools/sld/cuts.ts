// Finds the step that prunes each pruned branch, by following the barriers of the goals as the search does.
import type { SldEdge, SldNode } from './tree.js';

/** What a subtree hands up: node number `at` removed the other branches of the nodes from depth `level` down. */
interface Cut {
  readonly level: number;
  readonly at: number;
  /** It is an answer of a subproof. That ends the subproof, unless `*->` wants them all. */
  readonly isAnswer?: true;
}

/** A cut in a branch of these belongs to the clause around it. */
const TRANSPARENT = ['left', 'right', 'then', 'else'];

/** The tree with `prunedBy` on its pruned edges. */
export function withPruners(root: SldNode): SldNode {
  let count = 0;

  /** `barriers` has one for each goal, and `top` is the depth of the root of the subproof, if this is in one. */
  function visit(node: SldNode, depth: number, barriers: readonly number[], top?: number): [SldNode, Cut[]] {
    const number = count++;
    const cuts: Cut[] =
      node.kind === 'success' && top !== undefined ? [{ level: top, at: number, isAnswer: true }] : [];
    const edges = node.edges.map((edge): SldEdge => {
      const goals = edge.node.kind === 'goals' ? edge.node.terms : [];
      if (edge.rule === 'subproof')
        return { ...edge, node: visit(edge.node, depth + 1, Array(goals.length).fill(depth + 1), depth + 1)[0] };
      const [selected, ...rest] = barriers;
      const added = Array(Math.max(0, goals.length - rest.length)).fill(
        TRANSPARENT.includes(edge.rule) ? selected : depth,
      );
      const pruner = edge.pruned && (cuts.find(({ isAnswer }) => !isAnswer) ?? cuts[0]);
      const own = edge.rule === 'cut' ? [{ level: selected, at: count }] : [];
      const [child, below] = visit(edge.node, depth + 1, [...added, ...rest], top);
      for (const cut of [...own, ...below]) if (cut.level <= depth) cuts.push(cut);
      return { ...edge, ...(pruner && { prunedBy: pruner.at }), node: child };
    });
    return [{ ...node, edges }, cuts];
  }
  return visit(root, 0, Array(root.terms.length).fill(0))[0];
}
