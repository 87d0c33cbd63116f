// A document for pdflatex. A small tree is written for the package forest, where it is easy to edit. Forest takes minutes
// over a large one, and stops at TeX's largest dimension, so that is placed here and drawn with plain TikZ.
import { latexText } from './latex-text.js';
import { COLUMN, layOut, LINE } from './layout.js';
import type { Block, Layout, Placed } from './layout.js';
import { FILLS, wrap } from './picture.js';
import type { DrawingOptions, Picture } from './picture.js';

const MOST_NODES_FOR_FOREST = 60;
const MOST_PIXELS_FOR_FOREST = 8000;
/** In points, as are the next two. A PDF's page has at most 14,400. */
const LONGEST_SIDE = 14_000;
const CHARACTER_WIDTH = 5.25;
const FONT_SIZE = 10;
const RULE_COLOUR = 'blue!60!black';

/** The braces keep brackets, commas and stars from forest and from `\\`. */
const stacked = (lines: readonly string[]): string => lines.map((line) => `{${latexText(line)}}`).join('\\\\');

function caption({ lines }: Block, place: string, side: string): string[] {
  if (lines.length === 0) return [];
  return [
    `\\node[${place}=6pt, align=left, font=\\ttfamily\\small] at (current bounding box.${side}) {${stacked(lines)}};`,
  ];
}

/** The label of a branch is a node of its own, so nothing overlaps. */
function forest(root: Picture, { captions }: Layout, upward: boolean | undefined): string[] {
  const lines: string[] = [];
  const draw = ({ label, tone = 'plain', branches }: Picture, indent: string, edge: string): void => {
    lines.push(`${indent}[{${stacked(wrap(label))}}, ${tone}${edge}`);
    for (const branch of branches) {
      const dashes = branch.dashed ? ', edge=dashed' : '';
      const isLabelled = branch.label.length > 0;
      if (isLabelled) lines.push(`${indent} [{${stacked(wrap(branch.label))}}, rule${dashes}`);
      draw(branch.node, `${indent}  `, dashes);
      if (isLabelled) lines[lines.length - 1] += ']';
    }
    lines[lines.length - 1] += ']';
  };
  draw(root, '', '');
  const [from, to] = upward ? ['north', 'south'] : ['south', 'north'];
  return [
    '\\begin{forest}',
    `rule/.style={text=${RULE_COLOUR}, font=\\ttfamily\\footnotesize, inner sep=1pt, l sep=4pt},`,
    `for tree={align=center, font=\\ttfamily\\small, inner sep=2pt, l=0pt, l sep=14pt, s sep=10pt, anchor=${to},`,
    `  parent anchor=${from}, child anchor=${to}${upward ? ", grow'=north" : ''}}`,
    ...lines,
    ...caption(captions[0], 'above', 'north'),
    ...caption(captions[1], 'below', 'south'),
    '\\end{forest}',
  ];
}

function tikz({ width, height, nodes, captions }: Layout): string[] {
  const natural = CHARACTER_WIDTH / COLUMN;
  const unit = Math.min(natural, LONGEST_SIDE / Math.max(width, height));
  const scale = unit / natural;
  const at = (x: number, y: number): string => `(${(x * unit).toFixed(2)}pt,${(-y * unit).toFixed(2)}pt)`;
  const text = ({ lines, x, top }: Block, options: string): string[] =>
    lines.length === 0 ? [] : [`\\node[${options}] at ${at(x, top + (lines.length * LINE) / 2)} {${stacked(lines)}};`];
  const shapes = ({ tone, box, content, label, route, dashed }: Placed): string[] => [
    ...(route.length === 0
      ? []
      : [`\\draw${dashed ? '[dashed]' : ''} ${route.map(([x, y]) => at(x, y)).join(' -- ')};`]),
    ...text(label, `text=${RULE_COLOUR}`),
    `\\path[${tone}, sharp corners] ${at(box.left, box.top)} rectangle ${at(box.left + box.width, box.top + box.height)};`,
    ...text(content, ''),
  ];
  const font = `\\ttfamily\\fontsize{${FONT_SIZE}}{${(LINE * natural).toFixed(2)}}\\selectfont`;
  return [
    `\\begin{tikzpicture}[line width=${(0.4 * scale).toFixed(4)}pt,`,
    `  every node/.style={scale=${scale.toFixed(4)}, inner sep=0pt, align=center, font=${font}}]`,
    ...nodes.flatMap(shapes),
    ...captions.flatMap(({ lines, x, top }) =>
      lines.flatMap((line, index) => text({ lines: [line], x, top: top + index * LINE }, 'right')),
    ),
    '\\end{tikzpicture}',
  ];
}

export function drawLatex(root: Picture, options: DrawingOptions): string[] {
  const layout = layOut(root, options);
  const isSmall =
    layout.nodes.length <= MOST_NODES_FOR_FOREST && Math.max(layout.width, layout.height) <= MOST_PIXELS_FOR_FOREST;
  const boxed = Object.entries(FILLS).filter(([tone]) => tone !== 'bare');
  return [
    '\\documentclass[border=8pt]{standalone}',
    `\\usepackage{amssymb,${isSmall ? 'forest' : 'tikz'}}`,
    ...boxed.map(([tone, fill]) => `\\definecolor{${tone}}{HTML}{${fill.slice(1).toUpperCase()}}`),
    ...boxed.map(([tone]) => `\\tikzset{${tone}/.style={draw, rounded corners=2pt, fill=${tone}}}`),
    '\\tikzset{bare/.style={}}',
    '\\frenchspacing',
    '\\begin{document}',
    ...(isSmall ? forest(root, layout, options.upward) : tikz(layout)),
    '\\end{document}',
  ];
}
