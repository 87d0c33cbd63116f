import { captionLines, FILLS, printable, wrap } from './picture.js';
import type { DrawingOptions, Picture } from './picture.js';

/** Graphviz reads both backslash escapes and HTML entities in a label. */
const escape = (line: string): string => printable(line).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
const quoted = (lines: readonly string[]): string => `"${lines.map(escape).join('\\n')}"`;

/** A graph has one label, so the heading joins the notes. */
export function drawDot(root: Picture, { heading = [], notes = [], upward }: DrawingOptions): string[] {
  const caption = captionLines([...heading, ...notes]).map((line) => `${escape(line)}\\l`);
  const lines = [
    'digraph tree {',
    `  graph [ordering=out, ${upward ? 'rankdir=BT, ' : ''}fontname="monospace", fontsize=11, label="${caption.join('')}"];`,
    '  node [shape=box, style="rounded,filled", fontname="monospace"];',
    '  edge [arrowhead=none, fontname="monospace", fontsize=11];',
  ];
  let count = 0;
  const draw = ({ label, tone = 'plain', branches }: Picture): void => {
    const name = `n${count++}`;
    const look = tone === 'bare' ? 'shape=plaintext, width=0, height=0, style=""' : `fillcolor="${FILLS[tone]}"`;
    lines.push(`  ${name} [label=${quoted(wrap(label))}, ${look}];`);
    for (const branch of branches) {
      lines.push(
        `  ${name} -> n${count} [label=${quoted(wrap(branch.label))}${branch.dashed ? ', style=dashed' : ''}];`,
      );
      draw(branch.node);
    }
  };
  draw(root);
  return [...lines, '}'];
}
