// The hot tier: the table that translated code is reached through, and what keeps it right when predicates change.
//
// Translated and interpreted code share every label, so translated code can be thrown away at any moment: its slots
// then lead back to the interpreter, which goes on from the same place.
import { Gate, Head, Op, Slot } from '../kernel/abi/opcodes.js';
import { Threshold } from '../kernel/abi/thresholds.js';
import { ClauseTable } from '../link/clause-table.js';
import { Predicate } from '../link/predicate.js';
import type { LinkedCode } from '../link/predicate.js';
import { Label } from '../kernel/abi/layout.js';
import type { HotTier, Machine } from '../run/machine.js';
import { Batch } from './batch.js';
import type { Tables } from './batch.js';
import { IMPORT_MODULE } from './encoding/module-builder.js';
import { BACKTRACK_TO_INTERPRETER, ENTER, OUTSIDE, RESUME, RETURN_TO_INTERPRETER } from './helpers/control.js';
import { Signature } from './idioms.js';
import { importsFor } from './imports.js';
import type { Policy } from './policy.js';
import { shapeOf } from './translate/conditions.js';
import { guessReturns } from './translate/returns.js';
import { Selection, sizeOf } from './translate/selection.js';

type Translated = (...args: number[]) => number;
type LabelKind = 'continuation' | 'alternative';

/** The functions that lead out to the kernel. */
interface Gates {
  readonly table: WebAssembly.Table;
  readonly imports: WebAssembly.Imports;
  readonly outside: Translated;
  readonly continuation: Translated;
  readonly alternative: Translated;
}

export class WasmTier implements HotTier, Tables {
  careful = false;
  termsMayChange = false;
  /** Why the host has refused a module. From then on nothing more is translated. */
  refusal: unknown;
  private gates: Gates | undefined;
  private readonly translated = new Set<Predicate>();
  private readonly assumed = new Set<Predicate>();
  /** By the id of a predicate. */
  private readonly slots: number[] = [];
  private labels: { slot: number; kind: LabelKind }[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly policy: Policy,
  ) {}

  get isEager(): boolean {
    return this.policy.isEager;
  }

  get translatedPredicates(): number {
    return this.translated.size;
  }

  sample(predicate: Predicate, work: number): void {
    if (this.refusal !== undefined || this.machine.occursCheck !== 'false' || this.translated.has(predicate)) return;
    predicate.sampledWork += work;
    // One that is not linked yet gets nearer to that.
    if (predicate.implementation instanceof ClauseTable) predicate.implementation.addCalls(work);
    const chosen = this.policy.choose(work, () => this.machine.predicates.filter((each) => this.canTranslate(each)));
    if (chosen.length > 0) this.translate(chosen);
  }

  private canTranslate(predicate: Predicate): boolean {
    const { linked } = predicate;
    if (linked === undefined || this.translated.has(predicate) || sizeOf(linked) > Threshold.PredicateSize)
      return false;
    // Only the interpreter indexes on integers beyond 64 bits.
    const bigKeys = linked.code.keys.filter((key) => key && 'constant' in key && !shapeOf(this.machine, key.constant));
    return (
      bigKeys.length <= Threshold.BigKeys && linked.code.clauses.every(({ length }) => length <= Threshold.ClauseSize)
    );
  }

  redefine(predicate: Predicate): void {
    if (this.assumed.has(predicate)) this.discard();
    else if (this.translated.delete(predicate)) this.gates?.table.set(this.slots[predicate.id], this.gates.outside);
    if (this.slots[predicate.id] !== undefined) this.pointAliasAtTarget(predicate);
    if (
      this.policy.isEager &&
      this.refusal === undefined &&
      this.machine.occursCheck === 'false' &&
      this.canTranslate(predicate)
    ) {
      this.translate([predicate]);
    }
  }

  becomeCareful(): void {
    if (this.careful) return;
    this.careful = true;
    this.startAgain();
  }

  expectLastingChanges(): void {
    if (this.termsMayChange) return;
    this.termsMayChange = true;
    this.startAgain();
  }

  private startAgain(): void {
    const hot = [...this.translated];
    this.discard();
    if (this.policy.isEager && hot.length > 0) this.translate(hot);
  }

  discard(): void {
    const { machine, gates } = this;
    if (gates === undefined) return;
    const { code } = machine;
    for (const { slot, kind } of this.labels) {
      gates.table.set(slot, gates[kind]);
      if (code.positionOf(slot) !== 0) machine.setField(code.positionOf(slot), Label.Native, 0);
    }
    this.slots.forEach((slot) => gates.table.set(slot, gates.outside));
    for (const predicate of this.translated) machine.pointAtImplementation(predicate);
    this.policy.discarded(this.translated);
    this.labels = [];
    this.translated.clear();
    this.assumed.clear();
  }

  isTranslated(predicate: Predicate): boolean {
    return this.translated.has(predicate);
  }

  assume(predicate: Predicate): void {
    this.assumed.add(predicate);
  }

  slotOf(predicate: Predicate): number {
    if (this.slots[predicate.id] === undefined) {
      const slot = (this.slots[predicate.id] = this.reserve([0]));
      this.gates?.table.set(slot, this.gates.outside);
      this.machine.setField(predicate.header, Head.Slot, slot);
    }
    return this.slots[predicate.id];
  }

  reserveLabels(positions: readonly number[], kind: LabelKind): number {
    const first = this.reserve(positions);
    positions.forEach((_, i) => this.labels.push({ slot: first + i, kind }));
    return first;
  }

  private reserve(positions: readonly number[]): number {
    const { code } = this.machine;
    const { table } = this.gates as Gates;
    code.addSlots(positions);
    const end = code.slotCount;
    if (end > table.length) table.grow(end);
    return end - positions.length;
  }

  /** Code that was translated before a name was settled calls it through the name's own slot. */
  private pointAliasAtTarget(alias: Predicate): void {
    const target = alias.implementation;
    if (!(target instanceof Predicate) || target.volatile || !this.translated.has(target)) return;
    this.assumed.add(alias).add(target);
    this.gates?.table.set(this.slots[alias.id], this.gates.table.get(this.slots[target.id]));
  }

  private translate(predicates: readonly Predicate[]): void {
    const { machine } = this;
    const gates = (this.gates ??= this.open());
    if (gates === undefined) return;
    const firstLabel = this.labels.length;
    const batch = new Batch(machine, this);
    const clauses = predicates.flatMap((predicate) => {
      const linked = predicate.linked as LinkedCode;
      const selection = new Selection(batch, predicate, linked);
      const entry = batch.module.declare(Signature.Predicate, (f) => selection.emitEntry(f));
      batch.entries.set(predicate, entry);
      batch.module.putInTable(this.slotOf(predicate), [entry]);
      linked.block.pinned = true;
      return selection.clauses;
    });
    batch.returns = guessReturns(clauses);
    const binary = batch.module.build();
    try {
      new WebAssembly.Instance(new WebAssembly.Module(binary), gates.imports);
    } catch (error) {
      // No code has the new labels, and all that was translated before stays right.
      this.refusal = error;
      return;
    }

    for (const { slot } of this.labels.slice(firstLabel)) {
      const position = machine.code.positionOf(slot);
      if (position !== 0) machine.setField(position, Label.Native, slot);
    }
    for (const predicate of predicates) {
      this.translated.add(predicate);
      machine.setStub(predicate, Op.Native, 0);
    }
    this.slots.forEach(
      (_, id) =>
        batch.entries.has(machine.predicates[id].implementation as Predicate) &&
        this.pointAliasAtTarget(machine.predicates[id]),
    );
  }

  /** Undefined where WebAssembly is too old for tail calls. */
  private open(): Gates | undefined {
    const { machine } = this;
    const batch = new Batch(machine, this);
    const helpers = {
      enter: ENTER,
      resume: RESUME,
      outside: OUTSIDE,
      continuation: RETURN_TO_INTERPRETER,
      alternative: BACKTRACK_TO_INTERPRETER,
    };
    for (const [name, helper] of Object.entries(helpers)) batch.module.export(name, batch.helper(helper));
    batch.module.putInTable(
      Slot.Return,
      [RETURN_TO_INTERPRETER, BACKTRACK_TO_INTERPRETER, OUTSIDE].map((helper) => batch.helper(helper)),
    );
    try {
      machine.prepareWebAssembly();
      const module = new WebAssembly.Module(batch.module.build());
      const table = new WebAssembly.Table({ element: 'anyfunc', initial: 1024 });
      const imports = {
        [IMPORT_MODULE]: { ...importsFor(machine.kernel), table, memory: machine.instance.pages as WebAssembly.Memory },
      };
      const gates = new WebAssembly.Instance(module, imports).exports as Record<keyof typeof helpers, Translated>;
      machine.instance.gates?.set(Gate.Enter, gates.enter);
      machine.instance.gates?.set(Gate.Resume, gates.resume);
      machine.schedule.translated = true;
      machine.schedule.ensureRoom();
      machine.signal();
      return { table, imports, ...gates };
    } catch (error) {
      this.refusal = error;
      return undefined;
    }
  }
}
