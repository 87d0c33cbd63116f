// A document for pdflatex, with the package forest. The label of a branch is a node of its own, so nothing overlaps.
import { latexText } from './latex-text.js';
import { FILLS, wrap } from './picture.js';
import type { DrawingOptions, Picture } from './picture.js';

/** The braces keep brackets, commas and stars from forest and from `\\`. */
const stacked = (lines: readonly string[]): string => lines.map((line) => `{${latexText(line)}}`).join('\\\\');

function caption(lines: readonly string[], place: string, side: string): string[] {
  if (lines.length === 0) return [];
  return [
    `\\node[${place}=6pt, align=left, font=\\ttfamily\\small] at (current bounding box.${side}) {${stacked(lines)}};`,
  ];
}

export function drawLatex(root: Picture, { heading = [], notes = [], upward }: DrawingOptions): string[] {
  const lines: string[] = [];
  const draw = ({ label, tone = 'plain', branches }: Picture, depth: number, edge: string): void => {
    const indent = ' '.repeat(Math.min(depth, 40));
    lines.push(`${indent}[{${stacked(wrap(label))}}, ${tone}${edge}`);
    for (const branch of branches) {
      const dashes = branch.dashed ? ', edge=dashed' : '';
      const isLabelled = branch.label.length > 0;
      if (isLabelled) lines.push(`${indent} [{${stacked(wrap(branch.label))}}, rule${dashes}`);
      draw(branch.node, depth + 1, dashes);
      if (isLabelled) lines[lines.length - 1] += ']';
    }
    lines[lines.length - 1] += ']';
  };
  draw(root, 0, '');
  const [from, to] = upward ? ['north', 'south'] : ['south', 'north'];
  const boxed = Object.entries(FILLS).filter(([tone]) => tone !== 'bare');
  return [
    '\\documentclass[border=8pt]{standalone}',
    '\\usepackage{amssymb,forest}',
    ...boxed.map(([tone, fill]) => `\\definecolor{${tone}}{HTML}{${fill.slice(1).toUpperCase()}}`),
    '\\forestset{',
    ...boxed.map(([tone]) => `  ${tone}/.style={draw, rounded corners=2pt, fill=${tone}},`),
    '  bare/.style={},',
    '  rule/.style={text=blue!60!black, font=\\ttfamily\\footnotesize, inner sep=1pt, l sep=4pt}}',
    '\\begin{document}',
    '\\begin{forest}',
    `for tree={align=center, font=\\ttfamily\\small, inner sep=2pt, l=0pt, l sep=14pt, s sep=10pt, anchor=${to},`,
    `  parent anchor=${from}, child anchor=${to}${upward ? ", grow'=north" : ''}}`,
    ...lines,
    ...caption(heading, 'above', 'north'),
    ...caption(notes, 'below', 'south'),
    '\\end{forest}',
    '\\end{document}',
  ];
}
