// Builds a small deterministic predicate in the place of its call, where what the caller knows applies to it.
import type { Builder } from '../build/builder.js';
import { join } from '../build/joins.js';
import type { Source } from '../build/source.js';
import type { Edge } from '../build/state.js';
import type { Value } from '../build/values.js';
import { OP } from '../ir/operations.js';
import type { Version } from './functions.js';

/** In nodes. */
const SMALL_FUNCTION = 70;
const LARGE_GRAPH = 900;
const MAX_NESTING = 8;

export function suitsInlining(b: Builder, { isBuilt, graph }: Version): boolean {
  const isSmall = isBuilt && graph.size <= SMALL_FUNCTION && !graph.isRecursive && !graph.callees.has(graph);
  return (
    isSmall && b.sources.runs('inline') && b.graph.size < LARGE_GRAPH && b.state.activation.callers.length < MAX_NESTING
  );
}

/** `enter` builds the callee. Control comes out of it unless it is a last call. */
export function inlineCall(
  b: Builder,
  source: Source,
  args: readonly Value[],
  isLast: boolean,
  isOnce: boolean,
  enter: () => void,
): void {
  const { state } = b;
  const { activation, steps, at } = state;
  b.emit(OP.spend, []);
  // An exit to the entry would find no fuel, and come back here after each safepoint.
  if (state.exit === b.entryExit) state.exit = undefined;
  state.calls = b.nextMoment();
  const caller = state.asCaller(isLast);
  const edges: Edge[] = [];
  const kept = state.choices.length;
  const ending = isLast ? activation.ending : { edges, kept, isOnce };
  state.activation = { source, callers: [...activation.callers, caller], kept, depth: b.newScope().depth, ending };
  Object.assign(state, { registers: [...args], slots: [], frame: undefined, steps: undefined, at: 0 });
  enter();
  for (const edge of edges)
    Object.assign(edge.state, {
      activation,
      registers: [],
      slots: caller.slots.slice(),
      frame: caller.frame,
      steps,
      at,
    });
  join(b, edges, caller.live);
}
