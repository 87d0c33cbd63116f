// SLG resolution with local scheduling.
//
// The first call of a variant is its generator: it pushes a choice point and runs the clauses, whose answers go into
// the table, and then fail. A call that finds its table incomplete is a consumer: its environments, down to the
// nearest generator, are copied off the stack, and it fails too. Incomplete tables form a stack, which `leaders` divides
// into strongly connected components, as in Gabow's algorithm: a consumer merges all components from its table's up.
//
// When backtracking reaches a generator that still leads a component, it feeds each consumer the answers that this has
// not seen until none is left, marks the component complete, and only then returns its own answers. Any other
// generator becomes a consumer of its own table. So no cut can reach the choice point of a generator, and only an
// exception or the end of a query can leave tables unfinished: those are removed.
import type { Outcome } from '../../vm/link/predicate.js';
import { indexOf, Known } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Area } from '../../vm/kernel/abi/layout.js';
import type { Ref } from '../../vm/kernel/abi/layout.js';
import { ABSENT, Answer } from '../../vm/kernel/abi/variants.js';
import type { MarkSymbols } from '../../vm/memory/symbols.js';
import { Continuations } from '../../vm/run/continuations.js';
import type { FrameShape } from '../../vm/run/continuations.js';
import { cutTo } from '../../vm/run/exceptions.js';
import type { Redo } from '../../vm/run/machine.js';
import { loadImage, record } from '../../vm/terms/copy.js';
import { variantOf, variantOfItems, VariantSet } from '../../vm/terms/variants.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { listCells } from '../terms/arguments.js';
import { Feeder, Picker } from './readers.js';
import { Restraints } from './restraints.js';
import { needsAllAnswers, notStratified } from './stratification.js';
import { Subsumption } from './subsumption.js';
import { discard } from './table.js';
import type { Consumer, Table, TabledPredicate } from './table.js';

class Generator implements Redo {
  /** That of its choice point. */
  level = 0;
  /** The consumer that is being fed, and the rest of this round, the next one last. */
  consumer: Consumer | undefined;
  round: Consumer[] | undefined;

  constructor(
    private readonly evaluation: Evaluation,
    readonly table: Table,
    /** The work below this belongs to older generators. */
    readonly workBase: number,
  ) {}

  /** The table that the running code finds answers for. */
  get target(): Table {
    return this.consumer?.target ?? this.table;
  }

  retry(): Outcome {
    return this.evaluation.advance(this);
  }
}

export class Evaluation {
  readonly predicates = new Set<TabledPredicate>();
  private readonly incomplete: Table[] = [];
  /** The depth of the oldest table of each component. */
  private readonly leaders: number[] = [];
  private readonly generators: Generator[] = [];
  /** Consumers that may have answers to see. Taking them in rounds keeps shortest paths polynomial. */
  private readonly work: Consumer[] = [];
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
    engine.symbolRoots.add((mark) => this.markSymbols(mark));
    engine.unwindListeners.push(() => this.abandonUnwound());
  }

  /** The table that the running code finds answers for, if it has to note what it depends on. */
  get trackedTarget(): Table | undefined {
    const target = this.generators.length === 0 ? undefined : this.innermost.target;
    return target?.predicate.isTracked === true ? target : undefined;
  }

  /** The arguments are in the X registers. */
  call(predicate: TabledPredicate): Outcome {
    const { engine } = this;
    const { moded } = predicate;
    let variables = this.variantOfCall(predicate);
    let template = variables;
    for (let i = moded.length - 1; i >= 0; i--) template = this.cons(engine.mem[Area.X + moded[i]], template);
    const known = predicate.find();
    if (known !== undefined && (known.isFinal || known.depth !== ABSENT)) {
      if (known.isFinal || known.query === engine.queries.length) return this.consume(known, template);
      // The older query that is filling it cannot go on until this one has ended.
      predicate.disown(known);
    }
    // A general table of best answers may have dropped the best for a more specific call.
    const isSubsumptive = predicate.options.isSubsumptive && moded.length === 0;
    const general = isSubsumptive ? this.subsumption.find(predicate) : undefined;
    if (general !== undefined) return this.consumeSome(general.table, general.template);
    const abstractCall = this.restraints.abstractCall(predicate);
    if (abstractCall !== undefined) return abstractCall;

    // The search for a general call, or a warning, may have copied terms.
    if (isSubsumptive || this.restraints.limitsCalls(predicate)) this.variantOfCall(predicate);
    const table = predicate.tableFor();
    this.noteUse(table);
    if (isSubsumptive && variables !== Known.Nil) this.subsumption.offer(table);
    table.query = engine.queries.length;
    const generator = new Generator(this, table, this.work.length);
    this.leaders.push((table.depth = this.incomplete.push(table) - 1));
    this.generators.push(generator);
    this.pushRedo(generator, template);
    generator.level = engine.level;
    // The clauses get fresh moded arguments: what the caller gave is unified only with the best answer.
    for (let i = moded.length - 1; i >= 0; i--) {
      const fresh = engine.variable();
      engine.mem[Area.X + moded[i]] = fresh;
      variables = this.cons(fresh, variables);
    }
    engine.mem[Area.X + predicate.procedure.arity] = variables;
    return engine.tailCall(predicate.producer);
  }

  addAnswer(template: Cell): void {
    const { target } = this.innermost;
    if (this.restraints.limitsAnswers(target.predicate)) this.addRestrainedAnswer(target, template);
    else this.insert(target, template);
    // A ground call has nothing more to find.
    if (template === Known.Nil) this.finishEarly(target);
  }

  /** Unifies the moded arguments of a template with those of the current answer for the rest of it, if there is one. */
  unifyBest(template: Cell): boolean {
    const { target } = this.innermost;
    const { best } = target;
    if (best === undefined) return false;
    variantOfItems(this.engine, template, target.predicate.moded.length);
    const key = best.find();
    return key !== ABSENT && target.unify(best.valueAt(key), template);
  }

  replaceBest(template: Cell): void {
    const { engine } = this;
    const { target } = this.innermost;
    const best = (target.best ??= new VariantSet(engine));
    variantOfItems(engine, template, target.predicate.moded.length);
    let key = best.find();
    const old = key === ABSENT ? ABSENT : best.valueAt(key);
    if (key === ABSENT) key = best.add(ABSENT);
    variantOfItems(engine, template, 0);
    if (old !== ABSENT && target.holds(old)) return;
    best.setValue(key, target.append(Answer.Current));
    if (old !== ABSENT) target.setValue(old, Answer.Replaced);
    this.announce(target);
  }

  /** Backtracking has come to the choice point of a generator. */
  advance(generator: Generator): Outcome {
    const { engine, leaders } = this;
    const { table } = generator;
    const template = engine.argument(0);
    // A doomed table lets its answers go when it is closed, and they last until the kernel's next sweep.
    const answers = table.ref;
    if (leaders[leaders.length - 1] === table.depth) {
      const consumer = this.nextConsumer(generator);
      if (consumer !== undefined) return this.resume(consumer);
      leaders.pop();
      this.closeFrom(table.depth, false);
    } else {
      if (generator.consumer !== undefined) this.work.push(generator.consumer);
      for (const consumer of generator.round ?? []) this.work.push(consumer);
    }
    this.generators.pop();
    engine.popChoice();
    return table.isFinal ? this.read(answers, template) : this.suspend(table, template);
  }

  abolish(selects: (predicate: TabledPredicate) => boolean): void {
    for (const predicate of this.predicates) if (selects(predicate)) predicate.abolish();
    this.engine.kernel.sweepSetsIfDue(0);
  }

  private get innermost(): Generator {
    return this.generators[this.generators.length - 1];
  }

  private noteUse(table: Table): void {
    if (table.predicate.isTracked) this.trackedTarget?.join((table.dependents ??= new Set()));
  }

  private consume(table: Table, template: Cell): Outcome {
    this.noteUse(table);
    return table.isFinal ? this.read(table.ref, template) : this.suspend(table, template);
  }

  /** For a template that is partly bound. */
  private consumeSome(table: Table, template: Cell): Outcome {
    const entries = table.isFinal ? this.subsumption.candidates(table, template) : undefined;
    if (entries === undefined) return this.consume(table, template);
    this.noteUse(table);
    if (entries.length > 1) {
      this.engine.kernel.pushReader(table.ref, table.end, template, this.chooser.header);
      this.pushRedo(new Picker(table.ref, entries), template);
    }
    return entries.length > 0 && table.unify(entries[0], template);
  }

  private insert(table: Table, answer: Cell): void {
    variantOfItems(this.engine, answer, 0);
    if (table.find() !== ABSENT) return;
    table.add(Answer.Current);
    this.announce(table);
  }

  private addRestrainedAnswer(table: Table, template: Cell): void {
    const { engine, restraints } = this;
    const values = restraints.abstractAnswer(table.predicate, listCells(engine, template));
    if (values === undefined) return;
    const answer = engine.list(values);
    variantOfItems(engine, answer, 0);
    if (table.find() !== ABSENT) return;
    if (!restraints.isFull(table)) return this.insert(table, answer);
    // An answer that binds nothing stands for all that are left out.
    this.insert(table, engine.list(values.map(() => engine.variable())));
    this.finishEarly(table);
  }

  private finishEarly(table: Table): void {
    table.isFinal = true;
    cutTo(this.engine, this.innermost.level, false);
  }

  private nextConsumer(generator: Generator): Consumer | undefined {
    for (let { consumer } = generator; ;) {
      if (consumer !== undefined && !consumer.target.isFinal) {
        if (consumer.next < consumer.source.end) return (generator.consumer = consumer);
        (consumer.source.idle ??= []).push(consumer);
      }
      if ((consumer = generator.round?.pop()) !== undefined) continue;
      if (this.work.length === generator.workBase) return undefined;
      generator.round = this.work.splice(generator.workBase).reverse();
    }
  }

  private announce({ idle }: Table): void {
    while (idle !== undefined && idle.length > 0) this.work.push(idle.pop() as Consumer);
  }

  private read(answers: Ref, template: Cell): boolean {
    return answers !== 0 && this.engine.kernel.readAnswers(answers, template, this.chooser.header) !== 0;
  }

  private suspend(source: Table, template: Cell): false {
    const { leaders } = this;
    const { level, target } = this.innermost;
    const shapes: FrameShape[] = [];
    const cells = [template];
    if (!this.continuations.capture(level, shapes, cells) || shapes.some(needsAllAnswers)) throw notStratified(source);
    const saved = record(this.engine, cells, true);
    const consumer = { source, target, shapes, record: saved, roots: cells.length, next: 0 };
    source.addConsumer(consumer);
    this.work.push(consumer);
    while (leaders[leaders.length - 1] > source.depth) leaders.pop();
    return false;
  }

  /** The frames are built once, under a choice point that tries one answer after another. */
  private resume(consumer: Consumer): Outcome {
    const { engine } = this;
    const base = loadImage(engine, consumer.record);
    const template = engine.deref(engine.mem[base]);
    const feeder = new Feeder(consumer);
    this.continuations.restore(consumer.shapes, base + consumer.roots, () => this.pushRedo(feeder, template));
    return feeder.feed(template);
  }

  private abandonUnwound(): void {
    const { generators, leaders, engine } = this;
    let oldest: Generator | undefined;
    while (generators.length > 0 && this.innermost.level > engine.level) oldest = generators.pop();
    if (oldest === undefined) return;
    // Only newer tables can have consumed these, and all newer work is theirs.
    const { depth } = oldest.table;
    while (leaders.length > 0 && leaders[leaders.length - 1] >= depth) leaders.pop();
    this.work.length = oldest.workBase;
    this.closeFrom(depth, true);
    engine.kernel.sweepSetsIfDue(0);
  }

  private closeFrom(depth: number, abandons: boolean): void {
    while (this.incomplete.length > depth) {
      const table = this.incomplete.pop() as Table;
      table.close();
      if (abandons || table.isDoomed) discard([table]);
    }
  }

  private pushRedo(redo: Redo, template: Cell): void {
    const { engine } = this;
    const first = engine.mem[Area.X];
    engine.mem[Area.X] = template;
    engine.pushRedo(redo, this.chooser.header);
    engine.mem[Area.X] = first;
  }

  private cons(head: Cell, tail: Cell): Cell {
    const list = this.engine.openCompound(Known.ListFunctor);
    this.engine.mem[indexOf(list)] = head;
    this.engine.mem[indexOf(list) + 1] = tail;
    return list;
  }

  /** Of the call in the X registers. Returns the list of its variables. */
  private variantOfCall({ indexed }: TabledPredicate): Cell {
    const { mem } = this.engine;
    const roots = indexed.map((position) => mem[Area.X + position]);
    return variantOf(this.engine, roots);
  }

  /** The kernel marks those of calls and answers. */
  private markSymbols(mark: MarkSymbols): void {
    for (const table of this.incomplete) for (const { record } of table.consumers ?? []) mark(record);
  }
}
