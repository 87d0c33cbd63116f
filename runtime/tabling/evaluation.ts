// The host's share in tabled evaluation, which vm/kernel/tables/evaluation.ts schedules: the continuations of consumers,
// and the calls and answers of predicates that are tracked, subsumptive or restrained.
import { isPermanent, slotOf } from '../../vm/code/instructions.js';
import type { Outcome } from '../../vm/link/predicate.js';
import { Known, smallInteger, smallValue } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Buffer, Frame } from '../../vm/kernel/abi/layout.js';
import type { Ref } from '../../vm/kernel/abi/layout.js';
import { ABSENT, Consumer, Role, Root, Shape, Subgoal, Tabled } from '../../vm/kernel/abi/variants.js';
import { Continuations } from '../../vm/run/continuations.js';
import type { FrameShape } from '../../vm/run/continuations.js';
import type { Tabler } from '../../vm/run/machine.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { listCells } from '../terms/arguments.js';
import { TablingFlags } from './flags.js';
import { Picker } from './picker.js';
import { Restraints } from './restraints.js';
import { needsAllAnswers, notStratified } from './stratification.js';
import { Subsumption } from './subsumption.js';
import { discard } from './table.js';
import type { Table, TabledPredicate } from './table.js';

export class Evaluation implements Tabler {
  readonly predicates = new Set<TabledPredicate>();
  /** The latest declaration for each of the kernel's blocks. Its tables may outlast it. */
  private readonly byBlock = new Map<Ref, TabledPredicate>();
  private readonly shapes = new Map<Ref, FrameShape>();
  private readonly shapeBlocks = new Map<FrameShape, Ref>();
  private readonly restraints: Restraints;
  private readonly subsumption: Subsumption;
  private readonly continuations: Continuations;
  /** Lends its header to our choice points, whose one argument is a template. */
  private readonly chooser: Procedure;

  constructor(private readonly engine: Engine) {
    this.restraints = new Restraints(engine);
    this.subsumption = new Subsumption(engine);
    this.continuations = engine.state(Continuations);
    this.chooser = engine.newProcedure(engine.system, 'table', 1);
    engine.tabler = this;
    engine.unwindListeners.push(() => engine.kernel.abandonUnwoundTables());
    engine.state(TablingFlags).onLimit = () => this.predicates.forEach((predicate) => this.enlist(predicate));
  }

  /** Tells the kernel what to leave to the host. It must be told again when that changes. */
  enlist(predicate: TabledPredicate): void {
    const { engine, restraints } = this;
    const { ref } = predicate.calls;
    this.predicates.add(predicate);
    this.byBlock.set(ref, predicate);
    const hasOptions = predicate.isTracked || predicate.isSubsumptive || restraints.limitsCalls(predicate);
    engine.setField(ref, Tabled.Owner, this.chooser.header);
    engine.setField(ref, Tabled.HostCalls, Number(hasOptions));
    engine.setField(ref, Tabled.HostAnswers, Number(restraints.limitsAnswers(predicate)));
  }

  /** The table that the running code finds answers for, if it has to note what it depends on. */
  get trackedTarget(): Table | undefined {
    const target = this.engine.kernel.currentTarget();
    const predicate = target === 0 ? undefined : this.predicateOf(target);
    return predicate?.isTracked === true ? predicate.tableAt(target) : undefined;
  }

  abolish(selects: (predicate: TabledPredicate) => boolean): void {
    for (const predicate of this.predicates) if (selects(predicate)) predicate.abolish();
    this.engine.kernel.sweepSetsIfDue(0);
  }

  call(block: Ref): Outcome {
    const { kernel } = this.engine;
    const predicate = this.byBlock.get(block) as TabledPredicate;
    const { isSubsumptive, isTracked } = predicate;
    let known = kernel.findSubgoal(block);
    if (known === 0 && (isSubsumptive || this.restraints.limitsCalls(predicate))) {
      const general = isSubsumptive ? this.subsumption.find(predicate) : undefined;
      if (general !== undefined) return this.consumeSome(general.table, general.template);
      const abstractCall = this.restraints.abstractCall(predicate);
      if (abstractCall !== undefined) return abstractCall;
      // The search for a general call, or a warning, may have copied terms.
      known = kernel.findSubgoal(block);
    }
    const template = kernel.templateOfCall();
    const user = isTracked ? this.trackedTarget : undefined;
    const start = known === 0 ? kernel.generate(block) : 0;
    const table = known || kernel.currentTarget();
    user?.join((predicate.tableAt(table).dependents ??= new Set()));
    if (known !== 0) return kernel.consume(table, template);
    if (isSubsumptive && template !== Known.Nil) this.subsumption.offer(predicate.tableAt(table));
    return start;
  }

  addAnswer(ref: Ref, template: Cell): void {
    const { engine, restraints } = this;
    const table = this.predicateOf(ref).tableAt(ref);
    const values = restraints.abstractAnswer(table.predicate, listCells(engine, template));
    if (values === undefined) return;
    const answer = engine.list(values);
    engine.kernel.takeVariant(answer, 0, false);
    if (engine.kernel.findVariant(ref) !== ABSENT) return;
    if (!restraints.isFull(table)) return engine.kernel.insertAnswer(ref, answer);
    // An answer that binds nothing stands for all that are left out.
    engine.kernel.insertAnswer(ref, engine.list(values.map(() => engine.variable())));
    engine.kernel.finishEarly(ref);
  }

  discard(table: Ref): void {
    discard([this.predicateOf(table).tableAt(table)]);
  }

  capture(source: Ref, template: Cell, level: number): void {
    const { engine } = this;
    const shapes: FrameShape[] = [];
    const cells = [template, 0, 0, 0];
    if (!this.continuations.capture(level, shapes, cells)) throw notStratified({ predicate: this.predicateOf(source) });
    cells[Root.FirstShape] = smallInteger(cells.length);
    let [words, isPlain] = [0, true];
    for (const shape of shapes) {
      cells.push((this.shapeBlocks.get(shape) ?? this.admit(shape, source)) | 1);
      words += shape.words;
      isPlain &&= !shape.isCatch && !shape.isWake;
    }
    engine.requireMargins(0, words);
    cells[Root.IsPlain] = smallInteger(Number(isPlain));
    cells[Root.End] = smallInteger(cells.length);
    engine.fill(Buffer.Image, cells);
    engine.kernel.copyRoots(Buffer.Image, 0, 0, 1);
  }

  restore(consumer: Ref, base: number): void {
    const { engine } = this;
    const { mem } = engine;
    const template = engine.deref(mem[base + Root.Template]);
    const first = base + smallValue(mem[base + Root.FirstShape]);
    const end = base + smallValue(mem[base + Root.End]);
    const shapes: FrameShape[] = [];
    for (let at = first; at < end; at++) shapes.push(this.shapes.get(mem[at] - 1) as FrameShape);
    const source = engine.field(consumer, Consumer.Source);
    this.continuations.restore(shapes, first, () =>
      engine.kernel.pushReader(source, consumer, template, this.chooser.header, Role.Feeder),
    );
  }

  /** Describes to the kernel a shape that a consumer may have. */
  private admit(shape: FrameShape, source: Ref): Ref {
    if (needsAllAnswers(shape)) throw notStratified({ predicate: this.predicateOf(source) });
    const { engine } = this;
    const levels = shape.levels.filter(isPermanent).map((level) => Frame.Slots + slotOf(level));
    const firstLevel = Shape.Offsets + shape.slots.length;
    const words = [shape.position, shape.words, firstLevel, firstLevel + levels.length, ...shape.slots, ...levels];
    const block = engine.kernel.allocateBlock(4 * words.length, true);
    words.forEach((word, i) => engine.setField(block, i, word));
    this.shapes.set(block, shape);
    this.shapeBlocks.set(shape, block);
    return block;
  }

  private predicateOf(table: Ref): TabledPredicate {
    return this.byBlock.get(this.engine.field(table, Subgoal.Predicate)) as TabledPredicate;
  }

  /** For a template that is partly bound. */
  private consumeSome(table: Table, template: Cell): Outcome {
    const { engine } = this;
    const entries = table.isFinal ? this.subsumption.candidates(table, template) : undefined;
    if (table.predicate.isTracked) this.trackedTarget?.join((table.dependents ??= new Set()));
    if (entries === undefined) return engine.kernel.consume(table.ref, template);
    if (entries.length > 1) new Picker(table.ref, entries).push(engine, table.end, template, this.chooser.header);
    return entries.length > 0 && table.unify(entries[0], template);
  }
}
