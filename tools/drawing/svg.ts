/**
 * Each node gets a slot with the label of its edge above its box, and d3-hierarchy spaces the slots of a row by their
 * widths. Edges slant only in the gaps between rows, so they cross no text.
 */
import { hierarchy, tree } from 'd3-hierarchy';
import type { HierarchyPointNode } from 'd3-hierarchy';
import { FILLS, printable, wrap } from './picture.js';
import type { Branch, DrawingOptions, Picture } from './picture.js';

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
  branch: Branch;
  label: string[];
  content: string[];
}

/** From the top of a row down: the labels end and the boxes start at `middle`. */
interface Row {
  top: number;
  middle: number;
  bottom: number;
}

const slotOf = (branch: Branch): Slot => ({ branch, label: wrap(branch.label), content: wrap(branch.node.label) });
const largest = (numbers: number[]): number => numbers.reduce((a, b) => Math.max(a, b), 0);
const columns = (line: string): number => line.replace(/[\u2e80-\ud7ff\uf900-\uff60]/g, '  ').length;
const textWidth = (lines: readonly string[]): number => Math.ceil(largest(lines.map(columns)) * COLUMN);
const boxWidth = ({ content }: Slot): number => textWidth(content) + 2 * PADDING;
const boxHeight = ({ content }: Slot): number => content.length * LINE + 2 * PADDING;
const labelHeight = ({ label }: Slot): number => (label.length === 0 ? 0 : label.length * LINE + PADDING);
const slotWidth = (slot: Slot): number => Math.max(boxWidth(slot), textWidth(slot.label));

const escape = (text: string): string => printable(text).replace(/[<>&"]/g, (char) => `&#${char.charCodeAt(0)};`);

function textLines(lines: readonly string[], x: number, top: number, colour: string): string[] {
  return lines.map(
    (line, index) => `<text x="${x}" y="${top + index * LINE + BASELINE}" fill="${colour}">${escape(line)}</text>`,
  );
}

function rowsOf(slots: HierarchyPointNode<Slot>[], start: number): Row[] {
  const levels: Slot[][] = [];
  for (const { depth, data } of slots) (levels[depth] ??= []).push(data);
  const rows: Row[] = [];
  for (const level of levels) {
    const top = rows.length === 0 ? start : rows[rows.length - 1].bottom + ROW_GAP;
    const middle = top + largest(level.map(labelHeight));
    rows.push({ top, middle, bottom: middle + largest(level.map(boxHeight)) });
  }
  return rows;
}

/** `turn` gives the top of what is so high and would start at `y`, were the root at the top. */
type Turn = (y: number, height?: number) => number;

function drawSlot({ data, depth, parent, x }: HierarchyPointNode<Slot>, rows: Row[], turn: Turn): string[] {
  const { top, middle } = rows[depth];
  const { tone = 'plain' } = data.branch.node;
  const isFaint = tone === 'faint';
  const labelTop = middle - labelHeight(data);
  const boxTop = turn(middle, boxHeight(data));
  const box = `x="${x - boxWidth(data) / 2}" y="${boxTop}" width="${boxWidth(data)}" height="${boxHeight(data)}"`;
  const shapes = [
    ...textLines(data.label, x, turn(labelTop, labelHeight(data)) + PADDING / 2, isFaint ? '#666' : '#1a4f9c'),
    ...(tone === 'bare' ? [] : [`<rect ${box} rx="5" fill="${FILLS[tone]}" stroke="${isFaint ? '#aaa' : '#444'}"/>`]),
    ...textLines(data.content, x, boxTop + PADDING, isFaint ? '#666' : '#111'),
  ];
  if (parent === null) return shapes;
  const above = rows[depth - 1];
  const start = turn(above.middle + boxHeight(parent.data));
  const route = `M${parent.x} ${start}V${turn(above.bottom)}L${x} ${turn(top)}V${turn(labelTop)}`;
  const dashes = data.branch.dashed ? ' stroke-dasharray="4 3"' : '';
  return [`<path d="${route}" fill="none" stroke="#666"${dashes}/>`, ...shapes];
}

export function drawSvg(root: Picture, { heading = [], notes = [], upward }: DrawingOptions): string[] {
  const layout = tree<Slot>()
    .nodeSize([1, 1])
    .separation((a, b) => (slotWidth(a.data) + slotWidth(b.data)) / 2 + COLUMN_GAP);
  const first = slotOf({ label: [], node: root });
  const slots = layout(hierarchy(first, ({ branch }) => branch.node.branches.map(slotOf))).descendants();
  const top = heading.length === 0 ? MARGIN : heading.length * LINE + 2 * MARGIN;
  const rows = rowsOf(slots, top);
  const { bottom } = rows[rows.length - 1];
  const turn: Turn = (y, height = 0) => (upward ? top + bottom - y - height : y);

  const left = largest(slots.map(({ x, data }) => slotWidth(data) / 2 - x));
  const right = largest(slots.map(({ x, data }) => slotWidth(data) / 2 + x));
  const width = Math.ceil(Math.max(left + right, textWidth([...heading, ...notes]))) + 2 * MARGIN;
  const height = bottom + notes.length * LINE + 2 * MARGIN;
  for (const slot of slots) slot.x = Math.round(slot.x + (width + left - right) / 2);

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"` +
      ` font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace" font-size="${FONT_SIZE}" text-anchor="middle">`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    ...textLines(heading, width / 2, MARGIN, '#111'),
    ...slots.flatMap((slot) => drawSlot(slot, rows, turn)),
    ...textLines(notes, width / 2, bottom + MARGIN, '#111'),
    '</svg>',
  ];
}
