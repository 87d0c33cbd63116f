// The host's share in tabled evaluation, which vm/kernel/tables/evaluation.ts schedules: the continuations of consumers,
// conditional answers, and the calls and answers of predicates that are tracked, subsumptive or restrained.
import type { Outcome } from '../../vm/link/predicate.js';
import { Known } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Area, Reg } from '../../vm/kernel/abi/layout.js';
import type { Ref } from '../../vm/kernel/abi/layout.js';
import { ABSENT, Purpose, Subgoal, Tabled, Unknown } from '../../vm/kernel/abi/variants.js';
import type { Tabler } from '../../vm/run/machine.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { listCells } from '../terms/arguments.js';
import { Conditions } from './conditions.js';
import { TablingFlags } from './flags.js';
import { Invalidation, Refresh } from './freshness.js';
import { Picker } from './picker.js';
import { Propagation } from './propagation.js';
import { Restraints } from './restraints.js';
import { notStratified } from './stratification.js';
import { Subsumption } from './subsumption.js';
import { Suspension } from './suspension.js';
import { discard, Freshness } from './table.js';
import type { Table, TabledPredicate } from './table.js';

export class Evaluation implements Tabler {
  readonly predicates = new Set<TabledPredicate>();
  readonly conditions: Conditions;
  readonly invalidation: Invalidation;
  readonly propagation: Propagation;
  /** The latest declaration for each of the kernel's blocks. Its tables may outlast it. */
  private readonly byBlock = new Map<Ref, TabledPredicate>();
  private readonly restraints: Restraints;
  private readonly subsumption: Subsumption;
  readonly suspension: Suspension;
  /** Lends its header to our choice points, whose one argument is a template. */
  private readonly chooser: Procedure;

  constructor(private readonly engine: Engine) {
    this.chooser = engine.newProcedure(engine.system, 'table', 1);
    this.restraints = new Restraints(engine);
    this.subsumption = new Subsumption(engine);
    this.suspension = new Suspension(engine, this.chooser.header);
    this.conditions = new Conditions(engine);
    this.invalidation = new Invalidation(engine, () =>
      [...this.predicates].flatMap(({ noted }) => [...noted.values()]),
    );
    this.propagation = new Propagation(engine, this.suspension, this.invalidation);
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
    if (predicate?.isTracked !== true || this.isRemoved(target)) return undefined;
    const table = predicate.tableAt(target);
    return table.freshness === Freshness.Invalid ? undefined : table;
  }

  abolish(selects: (predicate: TabledPredicate) => boolean): void {
    for (const predicate of this.predicates) if (selects(predicate)) predicate.abolish();
    this.engine.kernel.sweepSetsIfDue(0);
  }

  /** The arguments are in the X registers, and the running built-in has their number. */
  call(block: Ref, isNegated: boolean): Outcome {
    const { kernel } = this.engine;
    const predicate = this.byBlock.get(block) as TabledPredicate;
    const { isSubsumptive, isTracked } = predicate;
    if (isTracked) this.propagation.run(true);
    let known = kernel.findSubgoal(block);
    if (known === 0 && (isSubsumptive || this.restraints.limitsCalls(predicate))) {
      // A negation needs a table of its own, since it is true only if that stays empty.
      const general = isSubsumptive && !isNegated ? this.subsumption.find(predicate) : undefined;
      if (general?.table.isValid === true) return this.consumeSome(general.table, general.template);
      if (general !== undefined) return this.refresh(general.table, true, isNegated);
      const abstractCall = this.restraints.abstractCall(predicate, isNegated);
      if (abstractCall !== undefined) return abstractCall;
      // The search for a general call, or a warning, may have copied terms.
      known = kernel.findSubgoal(block);
    }
    const template = isNegated ? Purpose.Negation : kernel.templateOfCall();
    if (!isTracked) return known === 0 ? this.generate(predicate, template) : kernel.consume(known, template);

    const found = known === 0 ? undefined : predicate.tableAt(known);
    if (found?.freshness === Freshness.Suspect) return this.refresh(found, false, isNegated);
    const user = this.userOf(predicate, isNegated);
    const follower =
      user && !isNegated ? this.propagation.follow(user, predicate.procedure, () => template) : undefined;
    const isValid = found?.isValid === true;
    if (follower !== undefined && found === undefined) kernel.findSubgoal(block);
    const start = isValid ? 0 : this.generate(predicate, template, found);
    const table = isValid ? found : predicate.tableAt(kernel.currentTarget());
    if (follower === undefined) user?.dependOn(table);
    else this.propagation.attach(follower, table);
    return isValid ? kernel.consume(known, template) : start;
  }

  negate(predicate: TabledPredicate, args: readonly Cell[]): Outcome {
    this.loadCall(predicate, args);
    return this.call(predicate.calls.ref, true);
  }

  addAnswer(ref: Ref, template: Cell): void {
    const { engine, restraints } = this;
    const { kernel } = engine;
    const table = this.tableAt(ref);
    const found = listCells(engine, template);
    const values = restraints.abstractAnswer(table.predicate, found);
    if (values === undefined) return;
    if (values !== found) kernel.delay(Unknown.Radial, Known.Nil);
    const answer = engine.list(values);
    kernel.takeVariant(answer, 0, false);
    if (kernel.findVariant(ref) !== ABSENT || !restraints.isFull(table)) return kernel.insertAnswer(ref, answer);
    // An undefined answer that binds nothing stands for all that are left out.
    kernel.setDelays(Known.Nil);
    kernel.delay(Unknown.AnswerCount, Known.Nil);
    kernel.insertAnswer(ref, engine.list(values.map(() => engine.variable())));
    kernel.finishEarly(ref);
  }

  noteCondition(ref: Ref, entry: number, answer: Cell): void {
    if (this.isRemoved(ref)) return;
    const table = this.tableAt(ref);
    // Only the completion of a component decides conditions, and a table that is being extended is past that.
    if (table.isComplete) this.invalidation.invalidate([table]);
    else this.conditions.derive(table, entry, answer);
  }

  negationOf(ref: Ref): number {
    return this.isRemoved(ref) ? Unknown.Undefined : this.conditions.negationOf(this.tableAt(ref));
  }

  complete(newest: Ref, oldest: Ref): void {
    const { engine } = this;
    const tables: Table[] = [];
    for (let ref = newest, last = 0; last !== oldest; last = ref, ref = engine.field(ref, Subgoal.Below)) {
      if (engine.field(ref, Subgoal.IsNoted) !== 0) tables.push(this.tableAt(ref));
    }
    const undecided = tables.filter(({ literals }) => literals !== undefined);
    if (undecided.length > 0) this.conditions.decide(undecided);
    for (const table of tables) {
      table.firstEnd = table.end;
      this.invalidation.compareWithPrevious(table);
    }
  }

  extend(): void {
    this.propagation.run(false);
  }

  discard(table: Ref): void {
    discard([this.tableAt(table)]);
  }

  capture(source: Ref, template: Cell, level: number): void {
    if (!this.suspension.capture(template, level, true)) throw notStratified({ predicate: this.predicateOf(source) });
  }

  restore(consumer: Ref, base: number): void {
    this.suspension.restore(consumer, base);
  }

  private predicateOf(table: Ref): TabledPredicate {
    return this.byBlock.get(this.engine.field(table, Subgoal.Predicate)) as TabledPredicate;
  }

  /** The kernel may still be reading or extending it, but it must get no notes. */
  private isRemoved(table: Ref): boolean {
    return this.engine.field(table, Subgoal.IsDoomed) !== 0 && this.engine.field(table, Subgoal.Depth) === 0;
  }

  private tableAt(ref: Ref): Table {
    return this.predicateOf(ref).tableAt(ref);
  }

  /** The tracked table, if any, that is calling a tracked predicate. */
  private userOf({ procedure }: TabledPredicate, isNegated: boolean): Table | undefined {
    const user = this.trackedTarget;
    if (user !== undefined) this.propagation.graph.note(user.predicate.procedure, procedure, isNegated);
    return user;
  }

  /** Puts the machine in the state that a call of the predicate would. */
  private loadCall({ inner }: TabledPredicate, args: readonly Cell[]): void {
    this.engine.mem.set(args, Area.X);
    this.engine.mem[Reg.Running] = inner.header;
  }

  /** For the call in the X registers, which `findSubgoal` has just missed, or whose table is `invalid`. */
  private generate(predicate: TabledPredicate, template: Cell, invalid?: Table): Outcome {
    const { kernel } = this.engine;
    const block = predicate.calls.ref;
    if (invalid !== undefined) {
      kernel.disownSubgoal(invalid.ref);
      kernel.findSubgoal(block);
    }
    const isGeneral = predicate.isSubsumptive && kernel.templateOfCall() !== Known.Nil;
    const start = kernel.generate(block, template);
    if (isGeneral) this.subsumption.offer(predicate.tableAt(kernel.currentTarget()));
    if (invalid !== undefined) this.invalidation.replace(invalid, predicate.tableAt(kernel.currentTarget()));
    return start;
  }

  /** Brings a stale table up to date, and then makes the call in the X registers again. */
  private refresh(stale: Table, refillsIt: boolean, isNegated: boolean): Outcome {
    const { engine } = this;
    const refill = (table: Table): Outcome => {
      this.loadCall(table.predicate, table.callArguments());
      return this.generate(table.predicate, Purpose.Refresh, table);
    };
    const finish = (): Outcome => this.call(stale.predicate.calls.ref, isNegated);
    const refresh = new Refresh(this.invalidation, stale, refillsIt, refill, finish);
    engine.pushRedo(refresh);
    return refresh.retry(engine);
  }

  /** For a template that is partly bound. */
  private consumeSome(table: Table, template: Cell): Outcome {
    const { engine } = this;
    const entries = table.isComplete ? this.subsumption.candidates(table, template) : undefined;
    if (table.predicate.isTracked) this.userOf(table.predicate, false)?.dependOn(table);
    if (entries === undefined) return engine.kernel.consume(table.ref, template);
    if (entries.length > 1) new Picker(table.ref, entries).push(engine, table.end, template, this.chooser.header);
    return entries.length > 0 && engine.kernel.readEntry(table.ref, entries[0], template) !== 0;
  }
}
