// Puts predicates that call each other in one WebAssembly function. Calls, returns and backtracking among them are then
// jumps, and H, E and the first arguments stay in registers.
import type { Predicate } from '../../link/predicate.js';
import type { Graph } from '../ir/graph.js';

/** Callers come before their callees, so that most calls go forward. `most` is in nodes. */
export function groupsOf(entries: ReadonlyMap<Predicate, Graph>, most: number): Graph[][] {
  const groups: Graph[][] = [];
  const seen = new Set<Graph>();
  let size = Infinity;
  for (const pending = [...entries.values()].reverse(); pending.length > 0;) {
    const graph = pending.pop() as Graph;
    if (seen.has(graph)) continue;
    seen.add(graph);
    if (size + graph.size > most) {
      groups.push([]);
      size = 0;
    }
    groups[groups.length - 1].push(graph);
    size += graph.size;
    pending.push(...[...graph.executed].reverse().flatMap((callee) => entries.get(callee) ?? []));
  }
  return groups;
}
