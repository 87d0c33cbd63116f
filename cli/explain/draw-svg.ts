/**
 * Each node gets a slot with the label of its edge above its box, and d3-hierarchy spaces the slots of a row by their
 * widths. Edges slant only in the gaps between rows, so they cross no text.
 */
import type * as d3 from 'd3-hierarchy';
import type { Edge, TreeNode } from './tree.js';
import { edgePhrases, fillOf, isDashed, isUntried, nodePhrases, wrap } from './tree.js';

/** The caller imports it, so that no other command pays for loading it. */
export type Layout = typeof d3;

const FONT_SIZE = 13;
/** The widest of the common monospace fonts advance by this much. */
const COLUMN = 0.61 * FONT_SIZE;
const LINE = 16;
const BASELINE = 12;
const PADDING = 5;
const COLUMN_GAP = 20;
const ROW_GAP = 20;
const MARGIN = 12;

interface Slot {
  edge: Edge;
  label: string[];
  content: string[];
}

/** From the top of a row down: the labels end and the boxes start at `middle`. */
interface Row {
  top: number;
  middle: number;
  bottom: number;
}

const slotOf = (edge: Edge): Slot => ({ edge, label: wrap(edgePhrases(edge)), content: wrap(nodePhrases(edge.node)) });
const largest = (numbers: number[]): number => numbers.reduce((a, b) => Math.max(a, b), 0);
const columns = (line: string): number => line.replace(/[\u2e80-\ud7ff\uf900-\uff60]/g, '  ').length;
const textWidth = (lines: string[]): number => Math.ceil(largest(lines.map(columns)) * COLUMN);
const boxWidth = ({ content }: Slot): number => textWidth(content) + 2 * PADDING;
const boxHeight = ({ content }: Slot): number => content.length * LINE + 2 * PADDING;
const labelHeight = ({ label }: Slot): number => (label.length === 0 ? 0 : label.length * LINE + PADDING);
const slotWidth = (slot: Slot): number => Math.max(boxWidth(slot), textWidth(slot.label));

const escape = (text: string): string =>
  text.replace(/[<>&"]/g, (char) => `&#${char.charCodeAt(0)};`).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');

function textLines(lines: string[], x: number, top: number, colour: string): string[] {
  return lines.map(
    (line, index) => `<text x="${x}" y="${top + index * LINE + BASELINE}" fill="${colour}">${escape(line)}</text>`,
  );
}

function rowsOf(slots: d3.HierarchyPointNode<Slot>[]): Row[] {
  const levels: Slot[][] = [];
  for (const { depth, data } of slots) (levels[depth] ??= []).push(data);
  const rows: Row[] = [];
  for (const level of levels) {
    const top = rows.length === 0 ? MARGIN : rows[rows.length - 1].bottom + ROW_GAP;
    const middle = top + largest(level.map(labelHeight));
    rows.push({ top, middle, bottom: middle + largest(level.map(boxHeight)) });
  }
  return rows;
}

function drawSlot({ data, depth, parent, x }: d3.HierarchyPointNode<Slot>, rows: Row[]): string[] {
  const { top, middle } = rows[depth];
  const labelTop = middle - labelHeight(data);
  const untried = isUntried(data.edge.node);
  const box = `x="${x - boxWidth(data) / 2}" y="${middle}" width="${boxWidth(data)}" height="${boxHeight(data)}"`;
  const shapes = [
    ...textLines(data.label, x, labelTop + PADDING / 2, untried ? '#666' : '#1a4f9c'),
    `<rect ${box} rx="5" fill="${fillOf(data.edge.node)}" stroke="${untried ? '#aaa' : '#444'}"/>`,
    ...textLines(data.content, x, middle + PADDING, untried ? '#666' : '#111'),
  ];
  if (parent === null) return shapes;
  const above = rows[depth - 1];
  const route = `M${parent.x} ${above.middle + boxHeight(parent.data)}V${above.bottom}L${x} ${top}V${labelTop}`;
  const dashes = isDashed(data.edge) ? ' stroke-dasharray="4 3"' : '';
  return [`<path d="${route}" fill="none" stroke="#666"${dashes}/>`, ...shapes];
}

export function drawSvg(root: TreeNode, notes: string[], { hierarchy, tree }: Layout): string[] {
  const layout = tree<Slot>()
    .nodeSize([1, 1])
    .separation((a, b) => (slotWidth(a.data) + slotWidth(b.data)) / 2 + COLUMN_GAP);
  const top = slotOf({ rule: '', unifier: [], node: root });
  const slots = layout(hierarchy(top, ({ edge }) => edge.node.edges.map(slotOf))).descendants();
  const rows = rowsOf(slots);

  const left = largest(slots.map(({ x, data }) => slotWidth(data) / 2 - x));
  const right = largest(slots.map(({ x, data }) => slotWidth(data) / 2 + x));
  const width = Math.ceil(Math.max(left + right, textWidth(notes))) + 2 * MARGIN;
  const notesTop = rows[rows.length - 1].bottom + MARGIN;
  const height = notesTop + notes.length * LINE + MARGIN;
  for (const slot of slots) slot.x = Math.round(slot.x + (width + left - right) / 2);

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"` +
      ` font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace" font-size="${FONT_SIZE}" text-anchor="middle">`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    ...slots.flatMap((slot) => drawSlot(slot, rows)),
    ...textLines(notes, width / 2, notesTop, '#111'),
    '</svg>',
  ];
}
