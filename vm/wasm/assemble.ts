// Makes the WebAssembly module of a batch, and gives its labels their slots and its exits their descriptions.
import type { Slots } from '../link/code-space.js';
import type { Predicate } from '../link/predicate.js';
import type { Batch } from './batch.js';
import { ModuleBuilder } from './encoding/module-builder.js';
import { importsFrom } from './imports.js';
import type { Exit, Graph, Label } from './ir/graph.js';
import { GROUP_SIGNATURE, signatureOf, writeFunction, writeGroup } from './lower/conventions.js';
import type { Linkage } from './lower/graph-writer.js';
import { Callees } from './lower/helpers.js';
import { TRAILING_BY_CALL, TRAILING_INLINE } from './lower/templates.js';
import { groupsOf } from './passes/group.js';

/** How many names a group's own name lists. */
const NAMED_MEMBERS = 12;

export interface Assembly {
  readonly slots: readonly Slots[];
  readonly module: ModuleBuilder;
  /** Of each function of the batch, which the module exports. */
  readonly indexes: ReadonlyMap<Graph, number>;
  /** What the function of each index holds. */
  readonly members: ReadonlyMap<number, readonly Graph[]>;
}

/** `exported` gives a function of an earlier batch, and `idOf` the name under which the host hears of an exit, or -1. */
export function* assemble(
  batch: Batch,
  groupSize: number,
  exported: (graph: Graph) => unknown,
  idOf: (exit: Exit) => number,
): Generator<void, Assembly> {
  const { machine, entries } = batch;
  const module = new ModuleBuilder();
  const indexes = new Map<Graph, number>();
  module.imports.push(...importsFrom(machine.kernel));
  for (const { graph } of batch.imported)
    indexes.set(
      graph,
      module.imports.push({ name: graph.name, signature: signatureOf(graph), value: exported(graph) }) - 1,
    );
  for (const { graph } of batch.functions) {
    indexes.set(graph, module.declare(graph.name, signatureOf(graph)));
    module.exported.push(indexes.get(graph) as number);
  }
  const linkage: Linkage = {
    callees: new Callees(module),
    witness: batch.witness,
    functionIndex: (graph) => indexes.get(graph) as number,
    // The words are those of `Exit` in abi/exits.ts.
    exitRef(exit, values) {
      const id = idOf(exit);
      return batch.store([values, Math.min(id, 0), id, exit.resume, ...exit.steps]);
    },
  };
  const entryOf = (predicate: Predicate): Label | undefined => {
    const entry = predicate.volatile ? undefined : entries.get(predicate)?.labels[0];
    if (entry !== undefined) batch.assume(predicate);
    return entry;
  };
  const type = module.typeOf(GROUP_SIGNATURE);
  const groups = groupsOf(entries, batch.runs('group') ? groupSize : 0).map((graphs) => {
    const labels = graphs.flatMap((graph) => graph.labels);
    const slots = machine.code.addSlots([0, ...labels.map(({ position }) => position)]);
    const slot = slots.start;
    labels.forEach((label, i) => (label.slot = slot + 1 + i));
    const names = graphs.map(({ name }) => name);
    const index = module.declare(
      names.slice(0, NAMED_MEMBERS).join(' ') + (names.length > NAMED_MEMBERS ? ' ...' : ''),
      GROUP_SIGNATURE,
    );
    module.putInTable(slot + 1, labels.length, index);
    return { graphs, slot, slots, type, entryOf, index };
  });
  for (const { graph } of batch.functions)
    yield writeFunction(graph, module.bodyOf(indexes.get(graph) as number), linkage, TRAILING_BY_CALL);
  for (const group of groups)
    yield* writeGroup(group, module.bodyOf(group.index), linkage, () =>
      batch.careful ? TRAILING_BY_CALL : TRAILING_INLINE,
    );
  const members = new Map<number, readonly Graph[]>(groups.map(({ index, graphs }) => [index, graphs]));
  for (const [graph, index] of indexes) members.set(index, [graph]);
  return { module, indexes, members, slots: groups.map(({ slots }) => slots) };
}
