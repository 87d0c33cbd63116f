// The hot tier: translates what the policy chooses, and again when its guesses prove wrong or predicates change.
import { Threshold } from '../kernel/abi/thresholds.js';
import { ClauseTable } from '../link/clause-table.js';
import type { LinkedCode, Predicate } from '../link/predicate.js';
import type { HotTier, Machine } from '../run/machine.js';
import { assemble } from './assemble.js';
import type { Assembly } from './assemble.js';
import { Batch, canTranslate, sizeOf } from './batch.js';
import type { Setting, Witness } from './build/source.js';
import { linkCompanions } from './companions.js';
import { Doubts } from './doubts.js';
import { Installation, Installed } from './installation.js';
import type { Guess } from './ir/graph.js';
import type { Pass } from './passes/index.js';
import { hasBeenSeen, setObserved } from './passes/speculate.js';
import type { Policy } from './policy.js';
import { SeenClosures } from './seen-closures.js';
import type { Closures } from './seen-closures.js';

/** It yields where it may be broken off. */
type Work = Generator<void>;

function finish(work: Work): void {
  while (work.next().done !== true);
}

const sizeOfAll = (batches: ReadonlySet<Installed>): number => [...batches].reduce((sum, { size }) => sum + size, 0);

/** For listings and tests. It sees a batch before its graphs are lowered, and may return what is to see its module. */
export type Observer = (batch: Batch) => ((assembly: Assembly, binary: Uint8Array) => void) | void;

export class WasmTier implements HotTier, Setting {
  careful = false;
  termsMayChange = false;
  /** Why the host has refused a module. From then on nothing more is translated. */
  refusal: unknown;
  observer: Observer | undefined;
  witness: Witness | undefined;
  private readonly code: Installation;
  private readonly doubts: Doubts<Installed>;
  private readonly closures: SeenClosures;
  private hasMerged = false;
  /** They were left without an entry, and the interpreter has called them often all the same. */
  private readonly needEntries = new Set<Predicate>();
  /** The predicates that the interpreter notes things for: those that are translated, or soon will be. */
  private readonly observed = new Set<Predicate>();
  /** Chosen, and left to run for some more samples, so that it is known what they do. */
  private waiting: { readonly predicates: Predicate[]; samples: number } | undefined;
  /** Put off, since the query that it arose in must let the host go on in time. No query runs once it has begun. */
  private work: Work | undefined;
  private breakAt = Infinity;

  constructor(
    readonly machine: Machine,
    private readonly policy: Policy,
    private readonly without: readonly Pass[] = [],
  ) {
    this.code = new Installation(machine);
    this.doubts = new Doubts(machine);
    this.closures = new SeenClosures(machine, (predicate) => new Batch(this, () => []).calledArguments(predicate));
  }

  get translatedPredicates(): number {
    return this.code.translated.size;
  }

  get isObserving(): boolean {
    return this.waiting !== undefined;
  }

  isTranslated(predicate: Predicate): boolean {
    return this.code.translated.has(predicate);
  }

  runs(pass: Pass): boolean {
    return !this.without.includes(pass);
  }

  doubtsOf(predicate: Predicate): Guess {
    return this.doubts.of(predicate);
  }

  closuresOf(predicate: Predicate): Closures[] {
    return this.closures.take(predicate);
  }

  private get isOpen(): boolean {
    return this.refusal === undefined && this.machine.occursCheck === 'false';
  }

  private candidates(predicates: readonly Predicate[] = this.machine.predicates): Predicate[] {
    return predicates.filter((each) => each.linked !== undefined && !this.code.hasEntry(each) && canTranslate(each));
  }

  private perform(work: Work): void {
    if (this.machine.schedule.pauseAt === Infinity) return finish(work);
    this.work = work;
    this.machine.signal();
  }

  catchUp(until: number): boolean {
    const { work } = this;
    if (work === undefined) return true;
    this.work = undefined;
    this.breakAt = until;
    try {
      while (this.work === undefined && work.next().done !== true) if (performance.now() >= until) this.work = work;
    } finally {
      this.breakAt = Infinity;
    }
    return this.work === undefined;
  }

  sample(predicate: Predicate, work: number): void {
    if (this.work !== undefined) return;
    this.code.freeRetired();
    if (!this.isOpen) return;
    if (this.policy.startsOver()) this.translateLinked();
    if (this.waiting !== undefined) {
      if (--this.waiting.samples > 0) return;
      const { predicates } = this.waiting;
      this.waiting = undefined;
      return this.perform(this.add(predicates));
    }
    if (this.merges(0)) return this.perform(this.merge([]));
    if (this.code.hasEntry(predicate)) return;
    predicate.sampledWork += work;
    // One that is not linked yet gets nearer to that.
    if (predicate.implementation instanceof ClauseTable) predicate.implementation.addCalls(work);
    const chosen = this.policy.choose(work, () => this.candidates());
    if (chosen.length > 0) this.perform(this.prepare(chosen));
  }

  private *prepare(wanted: readonly Predicate[]): Work {
    const chosen = this.candidates(wanted);
    for (const predicate of chosen) if (this.isTranslated(predicate)) this.needEntries.add(predicate);
    const { linked, reached } = yield* linkCompanions(this.machine, chosen);
    const predicates = [...chosen, ...linked];
    for (const each of reached) this.observe(each, true);
    const size = predicates.reduce((sum, each) => sum + sizeOf(each.linked as LinkedCode), 0);
    this.waiting = { predicates, samples: Threshold.ObservedSamples + size / Threshold.InstructionsPerObservedSample };
  }

  private observe(predicate: Predicate, isObserved: boolean): void {
    if (isObserved) this.observed.add(predicate);
    else this.observed.delete(predicate);
    if (predicate.linked !== undefined) setObserved(this.machine, predicate.linked, isObserved);
  }

  private observeOnlyTranslated(): void {
    if (this.waiting !== undefined || this.policy.observesAll) return;
    for (const predicate of this.observed)
      if (!this.isTranslated(predicate) && this.code.relyingOn(predicate).size === 0) this.observe(predicate, false);
  }

  /** As a batch of their own, or as one with all that are translated. */
  private *add(observed: readonly Predicate[]): Work {
    // Those that have not run meanwhile belong to a phase that is over.
    const chosen = this.candidates(observed).filter(({ linked }) => hasBeenSeen(this.machine, linked as LinkedCode));
    yield* this.merges(Math.sign(chosen.length)) ? this.merge(chosen) : this.translate(chosen);
    this.observeOnlyTranslated();
  }

  private merges(newParts: number): boolean {
    const { batches } = this.code;
    let parts = newParts;
    for (const { groups } of batches) parts += this.hasMerged ? 1 : groups;
    return parts >= 2 && this.policy.merges(sizeOfAll(batches));
  }

  private merge(chosen: readonly Predicate[]): Work {
    this.hasMerged = true;
    return this.replace([...this.code.batches], chosen);
  }

  /** With those that depend on them. Some may be gone by the time that it begins. */
  private *replace(old: readonly Installed[], more: readonly Predicate[] = []): Work {
    const batches = this.code.withDependants(old.filter((batch) => this.code.batches.has(batch)));
    for (const batch of batches) this.doubts.settle(batch);
    yield* this.translate(this.candidates([...new Set([...this.remove(batches), ...more])]));
  }

  /** All that is linked, however little it has run, and in place of what was translated before. */
  translateLinked(): void {
    this.discard();
    finish(this.translate(this.candidates(), () => false));
  }

  noteHotExit(id: number, records: number): void {
    const owner = this.doubts.noteHotExit(id, records);
    if (owner !== undefined) this.charge(owner, Threshold.ExitHeat * Threshold.CallsPerRecord);
  }

  sampleArguments(callee: Predicate, calls: number): void {
    const isMissed = this.isOpen && this.closures.note(callee);
    // Under stress every call is a sample.
    if (isMissed && this.code.hasEntry(callee) && !this.machine.schedule.stress)
      this.charge(this.code.translated.get(callee) as Installed, calls / Threshold.MissedClosuresPerCall);
  }

  private charge(owner: Installed, calls: number): void {
    owner.waste += calls;
    if (this.work !== undefined || !this.policy.repays(owner.waste, sizeOfAll(this.code.withDependants([owner]))))
      return;
    this.perform(this.replace([owner]));
  }

  redefine(predicate: Predicate): void {
    const affected = this.code.relyingOn(predicate);
    if (affected.size > 0) this.drop(affected);
    const unused = this.code.forget(predicate);
    if (unused !== undefined) this.drop(new Set([unused]));
    if (predicate.linked === undefined || !this.isOpen) return;
    if (this.policy.observesAll) this.observe(predicate, true);
    if (this.policy.startsOver()) this.translateLinked();
    else if (this.policy.isEager) finish(this.translate(this.candidates([predicate])));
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
    const hot = [...this.code.translated.keys()];
    this.discard();
    if (this.policy.isEager) finish(this.translate(this.candidates(hot)));
  }

  discard(): void {
    this.drop(new Set(this.code.batches));
  }

  /** Their predicates have to earn a translation again. */
  private drop(batches: ReadonlySet<Installed>): void {
    this.policy.countAfresh(this.remove(batches));
    this.observeOnlyTranslated();
  }

  private remove(batches: ReadonlySet<Installed>): Predicate[] {
    for (const batch of batches) this.doubts.forget(batch);
    return [...batches].flatMap((batch) => this.code.remove(batch));
  }

  private *translate(
    chosen: readonly Predicate[],
    maySpare = (predicate: Predicate): boolean => !this.needEntries.has(predicate),
  ): Work {
    if (chosen.length === 0 || !this.isOpen) return;
    const { code } = this;
    const batch = new Batch(this, (predicate) => code.versionsOf(predicate));
    yield* batch.build(chosen, maySpare, () => this.breakAt);
    const owner = new Installed(chosen, batch);
    const seeModule = this.observer?.(batch);
    const groupSize = this.hasMerged ? Threshold.MergedGroupSize : Threshold.GroupSize;
    const assembly = yield* assemble(
      batch,
      groupSize,
      (graph) => code.exported(graph),
      (exit) => this.doubts.watch(exit, owner),
    );
    const binary = assembly.module.build();
    seeModule?.(assembly, binary);
    yield;
    let exports: WebAssembly.Exports;
    try {
      exports = code.instantiate(assembly, binary);
    } catch (error) {
      this.refusal = error;
      return;
    }
    code.add(owner, batch, assembly, exports);
    this.policy.countAfresh(chosen.filter((predicate) => !owner.entries.has(predicate)));
  }
}
