// The SVG of a tree that has been laid out. A step or a selection changes only classes.
import type { SldLayout } from 'wambat/tools';
import { fill, svg } from '../../page/dom.js';
import { pathTo } from './outline.js';
import type { Spot } from './outline.js';
import type { Box, Point } from './viewport.js';

type Placed = SldLayout['nodes'][number];

interface Figure {
  readonly placed: Placed;
  readonly edge: SVGElement;
  readonly node: SVGElement;
}

export const idOf = ({ number }: Spot): string => `tree-node-${number}`;

/** A double stroke across the edge, halfway down its slant. */
function pruningMark({ route: [, [x1, y1], [x2, y2]] }: Placed): SVGElement {
  const angle = (Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI;
  const transform = `translate(${(x1 + x2) / 2} ${(y1 + y2) / 2}) rotate(${angle})`;
  return svg('path', { class: 'tree-pruning', transform, d: 'M-4 6-1-6M1 6 4-6' });
}

function foldBadge({ size }: Spot, { box, content }: Placed): SVGElement {
  const text = `+${size - 1}`;
  const [width, top] = [text.length * 7 + 12, box.top + box.height + 3];
  return svg(
    'g',
    { class: 'tree-badge' },
    svg('rect', { x: content.x - width / 2, y: top, width, height: 16, rx: 8 }),
    svg('text', { x: content.x, y: top + 8 }, text),
  );
}

function figureOf(spot: Spot, placed: Placed, lineHeight: number): Figure {
  const { box, content, label, route, dashed } = placed;
  const isPruned = spot.edge?.pruned === true;
  const tone = isPruned ? 'faint' : placed.tone;
  const texts = ({ lines, x, top }: Placed['label'], attributes = {}): SVGElement[] =>
    lines.map((line, index) => svg('text', { x, y: top + (index + 0.5) * lineHeight, ...attributes }, line));
  const edge = svg(
    'g',
    { class: `tree-edge${dashed || isPruned ? ' tree-dashed' : ''}`, 'aria-hidden': 'true' },
    route.length > 0 && svg('path', { d: `M${route.map((point) => point.join(' ')).join('L')}` }),
    isPruned && pruningMark(placed),
  );
  const node = svg(
    'g',
    {
      id: idOf(spot),
      class: `tree-node tree-${tone}`,
      role: 'treeitem',
      'aria-level': spot.depth + 1,
      'aria-label': [content.lines.join(' '), label.lines.join(' '), isPruned && 'pruned'].filter(Boolean).join('; '),
      'aria-expanded': spot.children.length > 0 && String(!spot.isFolded),
    },
    texts(label, { class: 'tree-label' }),
    svg('rect', { x: box.left, y: box.top, width: box.width, height: box.height, rx: 5 }),
    texts(content),
    spot.isFolded && foldBadge(spot, placed),
  );
  return { placed, edge, node };
}

export class Drawing {
  readonly element = svg('svg', { role: 'none' });
  private figures = new Map<Spot, Figure>();

  /** Level by level, and from left to right. */
  get spots(): Spot[] {
    return [...this.figures.keys()];
  }

  /** `spots` are in the order of the layout's nodes. */
  draw(spots: readonly Spot[], { nodes, width, height, fontSize, lineHeight }: SldLayout): void {
    this.figures = new Map(spots.map((spot, index) => [spot, figureOf(spot, nodes[index], lineHeight)]));
    const figures = [...this.figures.values()];
    Object.assign(this.element.style, { width: `${width}px`, height: `${height}px`, fontSize: `${fontSize}px` });
    fill(
      this.element,
      figures.map(({ edge }) => edge),
      figures.map(({ node }) => node),
    );
  }

  /** Shows what the search has come to by `step`, and the alternatives that it has left open. */
  mark(step: number, selected: Spot, pruned: readonly Spot[]): void {
    const path = new Set(pathTo(selected));
    for (const [spot, { edge, node }] of this.figures) {
      const isAhead = spot.step > step;
      const isOpen = isAhead && spot.parent?.children.some((sibling) => sibling.step <= step) === true;
      node.classList.toggle('tree-ahead', isAhead);
      node.classList.toggle('tree-just-pruned', pruned.includes(spot));
      edge.classList.toggle('tree-ahead', isAhead && !isOpen);
      edge.classList.toggle('tree-open-choice', isOpen);
      edge.classList.toggle('tree-on-path', path.has(spot));
      if (node.ariaSelected !== String(spot === selected)) node.ariaSelected = String(spot === selected);
    }
  }

  has(spot: Spot): boolean {
    return this.figures.has(spot);
  }

  spotAt(target: Element): Spot | undefined {
    const id = target.closest('.tree-node')?.id;
    return this.spots.find((spot) => idOf(spot) === id);
  }

  /** The top of its box, in the middle. */
  pointOf(spot: Spot): Point {
    const { box, content } = (this.figures.get(spot) as Figure).placed;
    return { x: content.x, y: box.top };
  }

  /** With the label above it. */
  boxOf(spot: Spot): Box {
    const { box, label } = (this.figures.get(spot) as Figure).placed;
    const top = Math.min(box.top, label.top);
    return { ...box, top, height: box.top + box.height - top };
  }
}
