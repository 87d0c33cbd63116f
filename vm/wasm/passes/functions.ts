// Runs deterministic predicates as functions on the host's stack, with no environment and no choice point in memory.
//
// A predicate is one if it can be built so: all its calls are of functions, and no choice is left when it succeeds, or a
// cut follows the call. A function that meets anything else exits, and the records of it and of its callers become the
// frames that they stood for. That also bounds the host's stack.
import type { Predicate } from '../../link/predicate.js';
import { CalledArguments } from '../build/called-arguments.js';
import type { Source, Sources } from '../build/source.js';
import { Obstacle } from '../build/state.js';
import type { ValueType } from '../encoding/opcodes.js';
import { Graph, Guess, UNKNOWN } from '../ir/graph.js';
import type { Closure, Shape } from '../ir/graph.js';
import { isSameClosure } from './closures.js';
import { wrapsItsResult } from './outputs.js';

/** Beyond this many for a predicate, a call takes one that knows less. Those for closures do not count. */
const MAX_VERSIONS = 3;
const MAX_CLOSURE_VERSIONS = 48;
/** Each function that is being built is a few frames of the host's stack. */
const MAX_NESTING = 64;

/** What a call knows of its arguments. */
export interface Request {
  readonly outputs: readonly number[];
  readonly closures: readonly (Closure | undefined)[];
  /** For a number that has no box. */
  readonly types: readonly (ValueType | undefined)[];
}

/** What a caller has to expect. */
export interface Effects {
  readonly binds: boolean;
  /** It runs a primitive; it may move the store; it makes an assignment that backtracking does not undo. */
  readonly changes: boolean;
  readonly moves: boolean;
  readonly lasts: boolean;
  readonly fails: boolean;
}

const ANY_EFFECTS: Effects = { binds: true, changes: true, moves: true, lasts: true, fails: true };

export class Version {
  effects = ANY_EFFECTS;
  /** Of the first output. */
  result: Shape = UNKNOWN;
  isBuilt = false;
  hasFailed = false;
  readonly graph: Graph;

  constructor(
    readonly source: Source,
    readonly request: Request,
    /** Only its first solution is wanted. */
    readonly isOnce: boolean,
    /** Its outputs are stored, not returned. */
    readonly takesHoles: boolean,
    name: string,
  ) {
    this.graph = new Graph(source.predicate, name, true);
  }
}

export const plainRequest = (): Request => ({ outputs: [], closures: [], types: [] });

/** Unwinds the building of callers when its time is up. They are built again later, and find their callees done. */
export class BreakOff extends Error {}

export class Functions {
  /** On the clock of `performance.now()`. */
  breakAt = Infinity;
  readonly calledArguments: CalledArguments;
  /** Those that were built for this batch. */
  readonly built: Version[] = [];
  private readonly versions = new Map<Predicate, Version[]>();
  private readonly failures = [new Set<Predicate>(), new Set<Predicate>()];
  private nesting = 0;

  constructor(
    private readonly sources: Sources,
    /** Throws an Obstacle if it cannot. */
    private readonly build: (version: Version) => void,
    /** Those of earlier batches. */
    private readonly earlier: (predicate: Predicate) => readonly Version[],
    private readonly nameOf: (predicate: Predicate, request: Request, isOnce: boolean) => string,
  ) {
    this.calledArguments = new CalledArguments(sources);
  }

  /** True unless it is known that it is none. */
  mayBeFunction(predicate: Predicate, isOnce: boolean): boolean {
    const { sources } = this;
    if (!sources.runs('functions') || this.failures[Number(isOnce)].has(predicate)) return false;
    return (sources.doubtsOf(predicate) & Guess.Function) === 0 && sources.sourceOf(predicate) !== undefined;
  }

  find(predicate: Predicate, request: Request, isOnce: boolean): Version | undefined {
    return this.version(predicate, request, false) ?? (isOnce ? this.version(predicate, request, true) : undefined);
  }

  private version(predicate: Predicate, request: Request, isOnce: boolean): Version | undefined {
    if (!this.mayBeFunction(predicate, isOnce)) return undefined;
    let all = this.versions.get(predicate);
    if (all === undefined) this.versions.set(predicate, (all = [...this.earlier(predicate)]));
    const positions = Array.from({ length: predicate.arity }, (_, i) => i);
    const akin = all.filter(
      (each) =>
        each.isOnce === isOnce && positions.every((i) => isSameClosure(each.request.closures[i], request.closures[i])),
    );
    const knowledge = ({ outputs, types }: Request): number =>
      outputs.length + types.filter((type) => type !== undefined).length;
    const [best] = akin
      .filter(
        ({ request: own }) =>
          own.outputs.every((i) => request.outputs.includes(i)) &&
          own.types.every((type, i) => type === undefined || type === request.types[i]),
      )
      .sort((a, b) => knowledge(b.request) - knowledge(a.request));
    const isFull = akin.length >= MAX_VERSIONS;
    if (best !== undefined && (isFull || knowledge(best.request) === knowledge(request)))
      return best.hasFailed ? undefined : best;
    if (this.nesting >= MAX_NESTING || all.length >= MAX_CLOSURE_VERSIONS || this.sources.isFull) return undefined;
    return this.create(
      all,
      this.sources.sourceOf(predicate) as Source,
      isFull ? { ...plainRequest(), closures: request.closures } : request,
      isOnce,
    );
  }

  private create(all: Version[], source: Source, request: Request, isOnce: boolean): Version | undefined {
    const takesHoles = request.outputs.length > 0 && wrapsItsResult(this.sources, source);
    const version = new Version(source, request, isOnce, takesHoles, this.nameOf(source.predicate, request, isOnce));
    const first = this.built.length;
    all.push(version);
    this.nesting++;
    try {
      this.build(version);
      version.isBuilt = true;
      this.built.push(version);
      if (this.breakAt !== Infinity && performance.now() > this.breakAt && this.isClosed()) throw new BreakOff();
      return version;
    } catch (obstacle) {
      if (obstacle instanceof BreakOff && !version.isBuilt) all.splice(all.indexOf(version), 1);
      if (!(obstacle instanceof Obstacle)) throw obstacle;
      this.giveUp(version, this.built.slice(first));
      return undefined;
    } finally {
      this.nesting--;
    }
  }

  /** No function that is built calls one that is still being built. */
  private isClosed(): boolean {
    const open = [...this.versions.values()].flat().filter(({ isBuilt, hasFailed }) => !isBuilt && !hasFailed);
    return this.built.every(({ graph, hasFailed }) => hasFailed || !open.some((each) => graph.callees.has(each.graph)));
  }

  /** Those that were built meanwhile may have counted on it. */
  private giveUp(version: Version, others: readonly Version[]): void {
    version.hasFailed = true;
    if (this.calledArguments.of(version.source).size === 0)
      this.failures[Number(version.isOnce)].add(version.source.predicate);
    for (const other of others)
      if (!other.hasFailed && other.graph.callees.has(version.graph)) this.giveUp(other, others);
  }
}
