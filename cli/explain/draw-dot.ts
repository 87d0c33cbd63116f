import type { TreeNode } from './tree.js';
import { edgePhrases, fillOf, isDashed, nodePhrases, wrap } from './tree.js';

/** Graphviz reads both backslash escapes and HTML entities in a label. */
const label = (lines: string[]): string =>
  `"${lines.map((line) => line.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')).join('\\n')}"`;

export function drawDot(root: TreeNode, notes: string[]): string[] {
  const lines = [
    'digraph tree {',
    `  graph [ordering=out, label=${label(notes)}];`,
    '  node [shape=box, style="rounded,filled", fontname="monospace"];',
    '  edge [arrowhead=none, fontname="monospace", fontsize=11];',
  ];
  let count = 0;
  const draw = (node: TreeNode): void => {
    const name = `n${count++}`;
    lines.push(`  ${name} [label=${label(wrap(nodePhrases(node)))}, fillcolor="${fillOf(node)}"];`);
    for (const edge of node.edges) {
      const style = isDashed(edge) ? ', style=dashed' : '';
      lines.push(`  ${name} -> n${count} [label=${label(wrap(edgePhrases(edge)))}${style}];`);
      draw(edge.node);
    }
  };
  draw(root);
  return [...lines, '}'];
}
