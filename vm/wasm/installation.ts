// Puts batches in place, and takes them away again.
//
// Every label stands for a position of the interpreter's, so a batch can be removed at any moment: its slots then lead
// back to the interpreter, which goes on from the same place.
import { Native } from '../kernel/abi/exits.js';
import { Label as LabelWord, Reg } from '../kernel/abi/layout.js';
import type { Ref } from '../kernel/abi/layout.js';
import { Head, Op, Slot } from '../kernel/abi/opcodes.js';
import type { Tenancy } from '../link/code-space.js';
import type { Predicate } from '../link/predicate.js';
import type { Machine } from '../run/machine.js';
import type { Assembly } from './assemble.js';
import type { Batch } from './batch.js';
import type { Graph, Label } from './ir/graph.js';
import type { Version } from './passes/functions.js';

/** What is kept of a batch once its module runs. */
export class Installed {
  /** Those of the chosen that have an entry. */
  readonly entries: Set<Predicate>;
  readonly assumed: ReadonlySet<Predicate>;
  readonly functions: readonly Version[];
  readonly blocks: readonly Ref[];
  readonly labels: Pick<Label, 'kind' | 'position' | 'slot'>[] = [];
  /** The later ones that call its functions. */
  readonly dependants = new Set<Installed>();
  /** In instructions. */
  readonly size: number;
  tenancy: Tenancy = { slots: [], held: [] };
  groups = 0;
  /** What its wrong guesses have cost, in calls. */
  waste = 0;

  constructor(
    readonly chosen: readonly Predicate[],
    batch: Batch,
  ) {
    ({ assumed: this.assumed, functions: this.functions, blocks: this.blocks } = batch);
    this.entries = new Set(batch.entries.keys());
    this.size = batch.graphs.reduce((sum, { instructions }) => sum + instructions, 0);
  }
}

export class Installation {
  readonly batches = new Set<Installed>();
  /** The batch that each predicate was last chosen for. */
  readonly translated = new Map<Predicate, Installed>();
  private readonly functions = new Map<Graph, { readonly owner: Installed; readonly exported: unknown }>();
  private readonly versions = new Map<Predicate, readonly Version[]>();
  private readonly retired: Pick<Installed, 'blocks' | 'tenancy'>[] = [];

  constructor(private readonly machine: Machine) {}

  private get table(): WebAssembly.Table {
    return this.machine.instance.table as WebAssembly.Table;
  }

  hasEntry(predicate: Predicate): boolean {
    return this.translated.get(predicate)?.entries.has(predicate) === true;
  }

  versionsOf(predicate: Predicate): readonly Version[] {
    return this.versions.get(predicate) ?? [];
  }

  exported(graph: Graph): unknown {
    return this.functions.get(graph)?.exported;
  }

  relyingOn(predicate: Predicate): Set<Installed> {
    return this.withDependants([...this.batches].filter(({ assumed }) => assumed.has(predicate)));
  }

  withDependants(batches: readonly Installed[]): Set<Installed> {
    const all = new Set(batches);
    for (const { dependants } of all)
      for (const dependant of dependants) if (this.batches.has(dependant)) all.add(dependant);
    return all;
  }

  /** If the host refuses the module, no code has the new labels, and all that was there before stays right. */
  instantiate({ module }: Assembly, binary: BufferSource): WebAssembly.Exports {
    const { machine, table } = this;
    machine.prepareWebAssembly();
    if (machine.code.slotCount > table.length) table.grow(machine.code.slotCount);
    return module.instantiate(binary, machine.instance.pages as WebAssembly.Memory, table);
  }

  add(owner: Installed, batch: Batch, { indexes, members, slots }: Assembly, exports: WebAssembly.Exports): void {
    const { machine } = this;
    // Each margin is twice what is asked for.
    const nested = batch.functions.length > 0 ? Native.Stack / 8 : 0;
    machine.schedule.expectTranslatedCode(Math.max(...batch.graphs.map(({ words }) => words)) + nested);
    this.batches.add(owner);
    owner.groups = members.size - indexes.size;
    for (const { graph } of batch.imported) this.functions.get(graph)?.owner.dependants.add(owner);
    for (const version of batch.functions) {
      const { graph } = version;
      this.functions.set(graph, { owner, exported: exports[indexes.get(graph) as number] });
      this.versions.set(graph.predicate, [...this.versionsOf(graph.predicate), version]);
      graph.release();
    }
    for (const [predicate, graph] of batch.entries) {
      for (const { kind, position, slot, isShared } of graph.labels) {
        owner.labels.push({ kind, position, slot });
        if (isShared) machine.setField(position, LabelWord.Native, slot);
      }
      machine.setField(predicate.header, Head.Slot, graph.labels[0].slot);
      machine.setStub(predicate, Op.Native, 0);
    }
    const held = [...owner.assumed, ...owner.chosen].flatMap(({ linked }) => linked?.block ?? []);
    for (const block of held) block.holders++;
    owner.tenancy = { slots, held };
    for (const predicate of owner.chosen) this.translated.set(predicate, owner);
  }

  /** Returns the predicates that are no longer translated. */
  remove(batch: Installed): Predicate[] {
    const { machine } = this;
    const { leaveAlternative, leaveContinuation } = machine.kernel;
    this.batches.delete(batch);
    this.retired.push({ blocks: batch.blocks, tenancy: batch.tenancy });
    machine.mem[Reg.Discards]++;
    for (const { kind, position, slot } of batch.labels) {
      this.table.set(slot, kind === 'alternative' ? leaveAlternative : leaveContinuation);
      if (position !== 0 && machine.field(position, LabelWord.Native) === slot)
        machine.setField(position, LabelWord.Native, 0);
    }
    for (const predicate of batch.entries) {
      machine.setField(predicate.header, Head.Slot, Slot.Outside);
      machine.pointAtImplementation(predicate);
    }
    for (const version of batch.functions) {
      const { graph } = version;
      this.functions.delete(graph);
      this.versions.set(
        graph.predicate,
        this.versionsOf(graph.predicate).filter((each) => each !== version),
      );
    }
    const removed = batch.chosen.filter((predicate) => this.translated.get(predicate) === batch);
    for (const predicate of removed) this.translated.delete(predicate);
    return removed;
  }

  /** It has other code now. The calls that are running go on in the old. Returns its batch, if that is of no more use. */
  forget(predicate: Predicate): Installed | undefined {
    const batch = this.translated.get(predicate);
    batch?.entries.delete(predicate);
    this.translated.delete(predicate);
    this.machine.setField(predicate.header, Head.Slot, Slot.Outside);
    if (batch === undefined || batch.chosen.some((each) => this.translated.get(each) === batch)) return undefined;
    return batch.entries.size === 0 && this.withDependants([batch]).size === 1 ? batch : undefined;
  }

  /** Frees the data of removed batches. No function may be running, since one may have yet to exit. */
  freeRetired(): void {
    if (this.retired.length === 0) return;
    for (const { blocks, tenancy } of this.retired.splice(0)) {
      for (const block of blocks) this.machine.kernel.free(block);
      this.machine.code.endTenancy(tenancy);
    }
  }
}
