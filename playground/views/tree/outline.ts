// A tree as the view walks it: each node with its parent, the step at which the search comes to it, and its fold.
import type { SldEdge, SldNode } from 'wambat/tools';
import { firstOf } from './text.js';

export interface Spot {
  /** From 0, depth first. */
  readonly number: number;
  readonly node: SldNode;
  readonly edge?: SldEdge;
  readonly parent?: Spot;
  readonly children: Spot[];
  readonly depth: number;
  readonly isInSubproof: boolean;
  /** With itself, how many nodes hang from it. */
  size: number;
  /** A branch that is pruned has the step of its cut. */
  step: number;
  isFolded: boolean;
}

/** Of a node's goals or bindings, the drawing has so many, each of so many characters. */
const [MOST_TERMS, TERM_LENGTH] = [6, 56];

const clipped = (text: string): string => (text.length > TERM_LENGTH ? `${text.slice(0, TERM_LENGTH - 1)}…` : text);

const abridged = (terms: readonly string[]): string[] => firstOf(terms, MOST_TERMS).map(clipped);

export const pathTo = (spot: Spot | undefined): Spot[] => (spot === undefined ? [] : [...pathTo(spot.parent), spot]);

const openChildren = (spot: Spot): Spot[] => (spot.isFolded ? [] : spot.children);

const isPruned = ({ edge }: Spot): boolean => edge?.prunedBy !== undefined;

export class Outline {
  /** By their numbers. */
  readonly spots: Spot[] = [];
  /** Those that the search visits, by their steps. */
  readonly visits: Spot[] = [];
  readonly root: Spot;

  constructor(tree: SldNode, search: 'depth' | 'breadth') {
    this.root = this.add(tree);
    if (search === 'depth') this.visitInDepth(this.root);
    else this.visitByLevels();
    for (const spot of this.spots) {
      if (isPruned(spot)) spot.step = this.spots[spot.edge?.prunedBy as number].step;
      else if (spot.step < 0) spot.step = spot.parent?.step as number;
    }
  }

  /** Those that no fold hides, level by level, as a layout lists them. */
  get unfolded(): Spot[] {
    const spots = [this.root];
    for (const spot of spots) spots.push(...openChildren(spot));
    return spots;
  }

  /** What there is to lay out. */
  abridged(spot: Spot = this.root): SldNode {
    const edges = openChildren(spot).map((child) => {
      const { rule, unifier } = child.edge as SldEdge;
      return { rule: clipped(rule), unifier: abridged(unifier), node: this.abridged(child) };
    });
    return { kind: spot.node.kind, terms: abridged(spot.node.terms), edges };
  }

  prunedBy({ number }: Spot): Spot[] {
    return this.spots.filter(({ edge }) => edge?.prunedBy === number);
  }

  private add(node: SldNode, edge?: SldEdge, parent?: Spot): Spot {
    const spot: Spot = {
      number: this.spots.length,
      node,
      edge,
      parent,
      children: [],
      depth: parent === undefined ? 0 : parent.depth + 1,
      isInSubproof: edge?.rule === 'subproof' || (parent?.isInSubproof ?? false),
      size: 1,
      step: -1,
      isFolded: false,
    };
    this.spots.push(spot);
    for (const each of node.edges) spot.children.push(this.add(each.node, each, spot));
    spot.size = this.spots.length - spot.number;
    return spot;
  }

  private visit(spot: Spot): void {
    spot.step = this.visits.push(spot) - 1;
  }

  private visitInDepth(spot: Spot): void {
    this.visit(spot);
    for (const child of spot.children) if (!isPruned(child)) this.visitInDepth(child);
  }

  /** A subproof is done whole before the branch that depends on it. */
  private visitByLevels(): void {
    const queue = [this.root];
    for (const spot of queue) {
      if (spot.isInSubproof) this.visitInDepth(spot);
      else {
        this.visit(spot);
        queue.push(...spot.children.filter((child) => !isPruned(child)));
      }
    }
  }
}
