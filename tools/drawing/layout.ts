// Places a tree, in pixels from the top left. Each node gets a slot with the label of its branch above its box, and
// d3-hierarchy spaces the slots of a row by their widths. Edges slant only in the gaps between rows, so they cross no text.
import { hierarchy, tree } from 'd3-hierarchy';
import type { HierarchyPointNode } from 'd3-hierarchy';
import { captionLines, wrap } from './picture.js';
import type { Branch, DrawingOptions, Picture, Tone } from './picture.js';

export const FONT_SIZE = 13;
/** The widest of the common monospace fonts advance by this much. */
export const COLUMN: number = 0.61 * FONT_SIZE;
export const LINE = 16;
const PADDING = 5;
const COLUMN_GAP = 20;
const ROW_GAP = 20;
const MARGIN = 12;

/** Lines that are centred on `x`. Those of a caption start there. */
export interface Block {
  readonly lines: readonly string[];
  readonly x: number;
  readonly top: number;
}

export interface Placed {
  readonly tone: Tone;
  readonly box: { readonly left: number; readonly top: number; readonly width: number; readonly height: number };
  readonly content: Block;
  readonly label: Block;
  /** From its parent. The root has none. */
  readonly route: readonly (readonly [x: number, y: number])[];
  readonly dashed: boolean;
}

export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly Placed[];
  readonly captions: readonly Block[];
}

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

/** Gives the top of what is so high and would start at `y`, were the root at the top. */
type Turn = (y: number, height?: number) => number;

function place({ data, depth, parent, x }: HierarchyPointNode<Slot>, rows: Row[], turn: Turn): Placed {
  const { top, middle } = rows[depth];
  const above = rows[depth - 1];
  const labelTop = middle - labelHeight(data);
  const [width, height] = [boxWidth(data), boxHeight(data)];
  const box = { left: x - width / 2, top: turn(middle, height), width, height };
  return {
    tone: data.branch.node.tone ?? 'plain',
    box,
    content: { lines: data.content, x, top: box.top + PADDING },
    label: { lines: data.label, x, top: turn(labelTop, labelHeight(data)) + PADDING / 2 },
    route:
      parent === null
        ? []
        : [
            [parent.x, turn(above.middle + boxHeight(parent.data))],
            [parent.x, turn(above.bottom)],
            [x, turn(top)],
            [x, turn(labelTop)],
          ],
    dashed: data.branch.dashed ?? false,
  };
}

export function layOut(root: Picture, options: DrawingOptions): Layout {
  const [heading, notes] = [captionLines(options.heading), captionLines(options.notes)];
  const spaced = tree<Slot>()
    .nodeSize([1, 1])
    .separation((a, b) => (slotWidth(a.data) + slotWidth(b.data)) / 2 + COLUMN_GAP);
  const first = slotOf({ label: [], node: root });
  const slots = spaced(hierarchy(first, ({ branch }) => branch.node.branches.map(slotOf))).descendants();
  const top = heading.length === 0 ? MARGIN : heading.length * LINE + 2 * MARGIN;
  const rows = rowsOf(slots, top);
  const { bottom } = rows[rows.length - 1];
  const turn: Turn = (y, height = 0) => (options.upward ? top + bottom - y - height : y);

  const left = largest(slots.map(({ x, data }) => slotWidth(data) / 2 - x));
  const right = largest(slots.map(({ x, data }) => slotWidth(data) / 2 + x));
  const width = Math.ceil(Math.max(left + right, textWidth([...heading, ...notes]))) + 2 * MARGIN;
  for (const slot of slots) slot.x = Math.round(slot.x + (width + left - right) / 2);
  const caption = (lines: string[], y: number): Block => ({ lines, x: (width - textWidth(lines)) / 2, top: y });
  return {
    width,
    height: bottom + notes.length * LINE + 2 * MARGIN,
    nodes: slots.map((slot) => place(slot, rows, turn)),
    captions: [caption(heading, MARGIN), caption(notes, bottom + MARGIN)],
  };
}
