// What all the solutions of a diagram have in common: variables with one value, and variables that are equal.
import type { Diagram, Diagrams } from './diagrams.js';

/** Atoms have the odd levels. */
export const isAtomLevel = (level: number): boolean => level % 2 === 1;

/** From the level of a variable to its value, or to the level of the variable or atom that is to stand for it. */
export type Consequences = Map<number, { value: number } | { sameAs: number }>;

interface Layer {
  readonly level: number;
  readonly nodes: Diagram[];
}

/** Those that every path to 1 goes through, from the top. Any other variable is free in some solution. */
function unavoidableLayers(table: Diagrams, nodes: readonly Diagram[]): Layer[] {
  const byLevel = new Map<number, Diagram[]>();
  for (const node of nodes) {
    const layer = byLevel.get(table.level[node]);
    if (layer === undefined) byLevel.set(table.level[node], [node]);
    else layer.push(node);
  }
  const unavoidable: Layer[] = [];
  let deepestEdge = -1;
  for (const [level, layer] of [...byLevel].sort(([a], [b]) => a - b)) {
    if (deepestEdge <= level) unavoidable.push({ level, nodes: layer });
    for (const node of layer) {
      if (table.low[node] !== 0) deepestEdge = Math.max(deepestEdge, table.level[table.low[node]]);
      if (table.high[node] !== 0) deepestEdge = Math.max(deepestEdge, table.level[table.high[node]]);
    }
  }
  return unavoidable;
}

/** For each of up to 32 `dependents`, finds the topmost of the `layers` that it always equals. Each has one bit. */
function findEquals(
  table: Diagrams,
  nodes: readonly Diagram[],
  layers: readonly Layer[],
  dependents: readonly Layer[],
  equals: Map<number, number>,
): void {
  const { level, low, high } = table;
  const bits = new Map(dependents.map((layer, i) => [layer.level, 1 << i]));
  const [mayBeFalse, mayBeTrue] = [new Int32Array(table.size), new Int32Array(table.size)];
  for (const node of nodes) {
    table.step();
    const bit = bits.get(level[node]) ?? 0;
    mayBeFalse[node] = mayBeFalse[low[node]] | mayBeFalse[high[node]] | (low[node] === 0 ? 0 : bit);
    mayBeTrue[node] = mayBeTrue[low[node]] | mayBeTrue[high[node]] | (high[node] === 0 ? 0 : bit);
  }
  let open = -1 >>> (32 - dependents.length);
  for (const layer of layers) {
    open &= ~(bits.get(layer.level) ?? 0);
    let equal = open;
    for (const node of layer.nodes) equal &= ~mayBeTrue[low[node]] & ~mayBeFalse[high[node]];
    if (equal !== 0) dependents.forEach((each, i) => equal & (1 << i) && equals.set(each.level, layer.level));
    open &= ~equal;
  }
}

export function consequencesOf(table: Diagrams, root: Diagram): Consequences {
  const { low, high } = table;
  const nodes = table.nodesOf(root);
  const found: Consequences = new Map();
  const undecided: Layer[] = [];
  for (const layer of unavoidableLayers(table, nodes)) {
    if (layer.nodes.every((node) => low[node] === 0)) found.set(layer.level, { value: 1 });
    else if (layer.nodes.every((node) => high[node] === 0)) found.set(layer.level, { value: 0 });
    else undecided.push(layer);
  }
  const dependents = undecided.filter((layer) => layer.nodes.every((node) => low[node] === 0 || high[node] === 0));
  const equals = new Map<number, number>();
  for (let at = 0; at < dependents.length; at += 32)
    findEquals(table, nodes, undecided, dependents.slice(at, at + 32), equals);
  // An atom cannot be bound, so it stands for all that equal it.
  for (const [level, top] of equals) if (isAtomLevel(level)) found.set(top, { sameAs: level });
  for (const [level, top] of equals) if (!isAtomLevel(level)) found.set(level, found.get(top) ?? { sameAs: top });
  return found;
}
