// Draws the heap: a cell to a row, the registers that point at it on its left, and an arrow for each pointer on its right.
import type { MachineState } from 'wambat/tools';
import { svg } from '../../page/dom.js';

type Cell = MachineState['heap'][number];

// In pixels.
const ROW = 24;
const [MARKS, LEFT, VALUE, RIGHT, WIDTH] = [50, 80, 114, 196, 250];
const [LANE, LANES] = [7, 6];
const [LONGEST_VALUE, LONGEST_MARKS] = [10, 5];
/** The room for an address, which is that of three digits. */
const SQUEEZED = { textLength: 22, lengthAdjust: 'spacingAndGlyphs' };

const targetOf = ({ tag, value }: Pick<Cell, 'tag' | 'value'>): number | undefined =>
  ['REF', 'STR', 'LIS', 'BOX'].includes(tag) ? Number(value) : undefined;

const clipped = (text: string, most: number): string => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

/** The top of the row of each address, and of H. Where cells are left out, so is a row. */
function rowsOf({ heap, H }: MachineState): Map<number, number> {
  const tops = new Map<number, number>();
  let top = 4 - ROW;
  for (const address of [...heap.map((cell) => cell.address), H])
    tops.set(address, (top += tops.size === 0 || tops.has(address - 1) ? ROW : 2 * ROW));
  return tops;
}

/** The names of what points at an address from the registers. */
function marksAt(address: number, { H, S, registers }: MachineState): string[] {
  const pointing = registers.filter((register) => targetOf(register) === address).map(({ name }) => name);
  return [...(address === H ? ['H'] : []), ...(address === S ? ['S'] : []), ...pointing];
}

function drawMarks(names: readonly string[], y: number): SVGElement[] {
  if (names.length === 0) return [];
  const shown = names.filter((_, i) => i === 0 || names.slice(0, i + 1).join(' ').length <= LONGEST_MARKS);
  const words = shown.map((name, i) =>
    svg('tspan', { class: /^[HS]$/.test(name) && 'machine-top' }, i > 0 && ' ', name),
  );
  return [
    svg('text', { class: 'machine-marks', x: MARKS - 5, y }, words, shown.length < names.length && '+'),
    svg('path', { class: 'machine-tip', d: `M${MARKS - 2} ${y - 3.5}l5 3.5l-5 3.5z` }),
  ];
}

function drawRow(
  address: number,
  cell: Cell | undefined,
  top: number,
  marks: string[],
  isChanged: boolean,
): SVGElement {
  const y = top + ROW / 2;
  const isUnbound = cell?.tag === 'REF' && targetOf(cell) === address;
  const contents = cell === undefined ? 'free' : `${cell.tag} ${cell.value}`.trim();
  const label = [
    `${address}: ${contents}`,
    cell?.variable,
    isUnbound && 'unbound',
    marks.length > 0 && `from ${marks.join(' ')}`,
  ];
  const value = clipped(cell?.value ?? '', LONGEST_VALUE);
  const room = LONGEST_VALUE - value.length - 1;
  return svg(
    'g',
    { role: 'listitem', class: cell === undefined ? 'machine-free' : isChanged && 'machine-changed' },
    svg('title', {}, label.filter(Boolean).join(', ')),
    drawMarks(marks, y),
    svg('text', { class: 'machine-address', x: LEFT - 4, y, ...(address >= 1000 && SQUEEZED) }, address),
    svg('rect', { x: LEFT, y: top, width: RIGHT - LEFT, height: ROW }),
    cell && [
      svg('text', { class: `machine-tag machine-${cell.tag}`, x: LEFT + 6, y }, cell.tag),
      svg('text', { x: VALUE, y }, value),
      cell.variable !== undefined &&
        room > 1 &&
        svg('text', { class: 'machine-name', x: RIGHT - 7, y }, clipped(cell.variable, room)),
    ],
  );
}

interface Arrow {
  readonly from: number;
  readonly to: number;
  readonly isChanged: boolean;
}

/** The shortest take the inner lanes, so that few cross. An unbound variable gets a loop. */
function drawArrows(arrows: Arrow[]): SVGElement[] {
  const taken: [low: number, high: number][][] = Array.from({ length: LANES }, () => []);
  arrows.sort((a, b) => Math.abs(a.to - a.from) - Math.abs(b.to - b.from));
  const drawn = arrows.map(({ from, to, isChanged }, i) => {
    const [low, high] = [Math.min(from, to), Math.max(from, to)];
    const free = taken.findIndex((spans) => spans.every(([a, b]) => b < low || a > high));
    const lane = free < 0 ? i % LANES : free;
    taken[lane].push([low, high]);
    const [x, bend] = [RIGHT + 14 + lane * LANE, Math.sign(to - from) * 4];
    const line = `M${RIGHT} ${from}H${x - 4}q4 0 4 ${bend}V${to - bend}q0 ${bend} -4 ${bend}H${RIGHT + 6}`;
    return svg(
      'g',
      { class: `machine-arrow${isChanged ? ' machine-changed' : ''}`, 'aria-hidden': 'true' },
      svg('path', { class: 'machine-shaft', d: line }),
      svg('circle', { cx: RIGHT, cy: from, r: 2.2 }),
      svg('path', { d: `M${RIGHT + 1} ${to}l6 -3.2v6.4z` }),
    );
  });
  return [false, true].flatMap((isOnTop) => drawn.filter((_, i) => arrows[i].isChanged === isOnTop));
}

export function drawHeap(state: MachineState, isChanged: (address: number) => boolean): SVGElement {
  const tops = rowsOf(state);
  const cells = new Map(state.heap.map((cell) => [cell.address, cell]));
  const arrows = state.heap.flatMap((cell) => {
    const to = tops.get(targetOf(cell) as number);
    const from = tops.get(cell.address) as number;
    return to === undefined ? [] : { from: from + ROW - 7, to: to + 8, isChanged: isChanged(cell.address) };
  });
  const rows = [...tops].map(([address, top], i) => [
    i > 0 && !tops.has(address - 1) && svg('text', { class: 'machine-gap', x: VALUE + 20, y: top - ROW / 2 }, '⋮'),
    drawRow(address, cells.get(address), top, marksAt(address, state), isChanged(address)),
  ]);
  const height = (tops.get(state.H) as number) + ROW + 4;
  return svg(
    'svg',
    { class: 'machine-cells', viewBox: `0 0 ${WIDTH} ${height}`, role: 'list' },
    rows,
    drawArrows(arrows),
  );
}
