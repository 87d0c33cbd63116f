import type { TreeNode } from './tree.js';
import { edgePhrases, nodePhrases } from './tree.js';

const nodeText = (node: TreeNode): string => nodePhrases(node).join(' ');

/** Each branch takes two lines: the step, and what is left after it. */
export function drawText(root: TreeNode): string[] {
  const lines = [nodeText(root)];
  const draw = ({ edges }: TreeNode, indent: string): void =>
    edges.forEach((edge, index) => {
      const [fork, below] = index === edges.length - 1 ? ['└─ ', '   '] : ['├─ ', '│  '];
      if (edge.rule === '') lines.push(indent + fork + nodeText(edge.node));
      else lines.push(indent + fork + edgePhrases(edge).join(' '), indent + below + nodeText(edge.node));
      draw(edge.node, indent + below);
    });
  draw(root, '');
  return lines;
}

/** A tree with a single branch, as numbered resolvents. */
export function drawDerivation(root: TreeNode): string[] {
  const lines = [`0. ${nodeText(root)}`];
  for (let [edge] = root.edges, step = 1; edge !== undefined; [edge] = edge.node.edges, step++) {
    lines.push(`     ${edgePhrases(edge).join(' ')}`, `${step}. ${nodeText(edge.node)}`);
  }
  return lines;
}

/** Each goal above the goals that prove it. */
export function drawProof(root: TreeNode): string[] {
  const captioned = ({ edges }: TreeNode): TreeNode['edges'] =>
    edges.map((edge) => ({
      rule: '',
      unifier: [],
      node: {
        kind: 'goals',
        terms: [`${nodeText(edge.node)}   [${edgePhrases(edge).join(' ')}]`],
        edges: captioned(edge.node),
      },
    }));
  return drawText({ ...root, edges: captioned(root) });
}
