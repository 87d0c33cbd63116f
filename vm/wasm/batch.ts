// One WebAssembly module: the entries of some predicates, and the functions that they call.
import type { Ref } from '../kernel/abi/layout.js';
import { Threshold } from '../kernel/abi/thresholds.js';
import { Predicate } from '../link/predicate.js';
import type { LinkedCode } from '../link/predicate.js';
import type { Machine } from '../run/machine.js';
import { holdsHandle } from './build/conditions.js';
import { Source } from './build/source.js';
import type { Setting, Sources, Witness } from './build/source.js';
import { hasSteps } from './build/steps.js';
import { buildEntry, buildFunction } from './build/translation.js';
import { calleesOf } from './companions.js';
import { ValueType } from './encoding/opcodes.js';
import type { Graph, Guess } from './ir/graph.js';
import { removeDeadCode } from './passes/dead-code.js';
import { BreakOff, Functions } from './passes/functions.js';
import type { Request, Version } from './passes/functions.js';
import type { Pass } from './passes/index.js';

export const sizeOf = ({ code }: LinkedCode): number => code.clauses.reduce((sum, clause) => sum + clause.length, 0);

/** The policy asks about all linked code at each of its tries. */
const verdicts = new WeakMap<LinkedCode, boolean>();

export function canTranslate({ linked }: Predicate): boolean {
  if (linked === undefined) return false;
  if (!verdicts.has(linked)) verdicts.set(linked, isTranslatable(linked));
  return verdicts.get(linked) as boolean;
}

function isTranslatable(linked: LinkedCode): boolean {
  if (sizeOf(linked) > Threshold.PredicateSize) return false;
  // Only the interpreter indexes on numbers without a digest.
  const bigKeys = linked.code.keys.filter((key) => key && 'constant' in key && holdsHandle(key.constant));
  return (
    bigKeys.length <= Threshold.BigKeys &&
    linked.code.clauses.every((code) => code.length <= Threshold.ClauseSize && hasSteps(code))
  );
}

export const indicatorOf = ({ module, name, arity }: Pick<Predicate, 'module' | 'name' | 'arity'>): string =>
  `${module === 'user' ? '' : `${module}:`}${name}/${arity}`;

export class Batch implements Sources {
  readonly machine: Machine;
  readonly careful: boolean;
  readonly termsMayChange: boolean;
  readonly witness: Witness | undefined;
  readonly assumed = new Set<Predicate>();
  readonly blocks: Ref[] = [];
  readonly entries = new Map<Predicate, Graph>();
  /** Those that the entries reach: its own, and those of earlier batches. */
  readonly functions: Version[] = [];
  readonly imported: Version[] = [];
  private readonly versions: Functions;
  private readonly sources = new Map<Predicate, Source | undefined>();

  constructor(
    private readonly setting: Setting,
    private readonly earlier: (predicate: Predicate) => readonly Version[],
  ) {
    ({ machine: this.machine, careful: this.careful, termsMayChange: this.termsMayChange } = setting);
    this.witness = setting.witness;
    this.versions = new Functions(
      this,
      (version) => buildFunction(this, this.versions, version),
      earlier,
      (...about) => this.nameOf(...about),
    );
  }

  runs(pass: Pass): boolean {
    return this.setting.runs(pass);
  }

  doubtsOf(predicate: Predicate): Guess {
    return this.setting.doubtsOf(predicate);
  }

  closuresOf(predicate: Predicate): ReturnType<Setting['closuresOf']> {
    return this.setting.closuresOf(predicate);
  }

  calledArguments(predicate: Predicate): ReadonlySet<number> {
    const source = this.sourceOf(predicate);
    return source === undefined ? new Set() : this.versions.calledArguments.of(source);
  }

  /** All that it has code for. */
  get graphs(): Graph[] {
    return [...this.entries.values(), ...this.functions.map(({ graph }) => graph)];
  }

  get isFull(): boolean {
    return this.versions.built.reduce((sum, { graph }) => sum + graph.instructions, 0) > 2 * Threshold.BatchSize;
  }

  assume(predicate: Predicate): void {
    this.assumed.add(predicate);
  }

  store(words: ArrayLike<number>): Ref {
    const { machine } = this;
    const block = machine.kernel.allocateBlock(4 * words.length, true);
    machine.mem.set(words, machine.indexOf(block));
    this.blocks.push(block);
    return block;
  }

  target(predicate: Predicate): Predicate {
    for (; predicate.implementation instanceof Predicate; predicate = predicate.implementation) this.assume(predicate);
    return predicate;
  }

  sourceOf(predicate: Predicate): Source | undefined {
    if (!this.sources.has(predicate)) {
      const suits = !predicate.volatile && canTranslate(predicate);
      this.sources.set(predicate, suits ? new Source(this.setting, predicate) : undefined);
    }
    return this.sources.get(predicate);
  }

  /** As `append/3(?,?,-)`, with the closure that an argument is, or its kind of number. */
  private nameOf(predicate: Predicate, { outputs, closures, types }: Request, isOnce: boolean): string {
    const { machine } = this;
    const modes = Array.from({ length: predicate.arity }, (_, i) => {
      const key = closures[i]?.key;
      if (key !== undefined) return machine.text((key & 1) === 1 ? machine.symbols.functorName(key) : key);
      return outputs.includes(i) ? '-' : types[i] === undefined ? '?' : types[i] === ValueType.F64 ? 'float' : 'int64';
    });
    return `${isOnce ? 'once ' : ''}${indicatorOf(predicate)}(${modes.join(',')})`;
  }

  /**
   * Where `maySpare` allows, one that the others call only as a function gets no entry, unless it is recursive: after an exit
   * the interpreter must find a way back. It yields after each graph, and soon after the time that `breakAt` gives.
   */
  *build(
    predicates: readonly Predicate[],
    maySpare: (predicate: Predicate) => boolean,
    breakAt: () => number,
  ): Generator<void> {
    const wanted = new Set(predicates);
    const called = new Set(predicates.flatMap((caller) => calleesOf(caller).filter((callee) => callee !== caller)));
    const isSpared = (predicate: Predicate): boolean => {
      const graphs = this.versions.built
        .filter((each) => each.source.predicate === predicate && !each.hasFailed)
        .map(({ graph }) => graph);
      return (
        maySpare(predicate) &&
        graphs.length > 0 &&
        !graphs.some((graph) => graph.isRecursive || graph.callees.has(graph))
      );
    };
    for (const predicate of predicates) if (!called.has(predicate)) yield* this.addEntries(predicate, wanted, breakAt);
    for (const predicate of predicates) if (!isSpared(predicate)) yield* this.addEntries(predicate, wanted, breakAt);
    yield* this.keepWhatIsReached();
  }

  private *addEntries(first: Predicate, wanted: ReadonlySet<Predicate>, breakAt: () => number): Generator<void> {
    for (const pending = [first]; pending.length > 0; yield) {
      const predicate = pending.pop() as Predicate;
      if (this.entries.has(predicate) || !wanted.has(predicate)) continue;
      const source = this.sourceOf(predicate) ?? new Source(this.setting, predicate);
      this.versions.breakAt = breakAt();
      try {
        const graph = buildEntry(this, this.versions, source, indicatorOf(predicate));
        this.entries.set(predicate, graph);
        pending.push(...graph.executed);
      } catch (error) {
        if (!(error instanceof BreakOff)) throw error;
        pending.push(predicate);
      }
    }
  }

  private *keepWhatIsReached(): Generator<void> {
    const own = new Map(this.versions.built.map((version) => [version.graph, version]));
    const reached = new Set(this.entries.values());
    for (const graph of reached) {
      removeDeadCode(graph, this.runs('dead-code'));
      yield;
      for (const callee of graph.callees) {
        const version =
          own.get(callee) ?? (this.earlier(callee.predicate).find((each) => each.graph === callee) as Version);
        const list = own.has(callee) ? this.functions : this.imported;
        if (!list.includes(version)) list.push(version);
        if (own.has(callee)) reached.add(callee);
        this.assume(callee.predicate);
      }
    }
  }
}
