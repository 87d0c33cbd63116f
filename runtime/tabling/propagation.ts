// Monotonic tabling: a new fact or answer is given to the calls that would have found it, and their tables grow.
//
// Each call that a monotonic table makes of a monotonic predicate leaves a follower: a consumer that outlasts the
// evaluation. A call whose continuation negates, aggregates or cuts cannot, and its table is kept as an incremental one.
import { Known } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Ref } from '../../vm/kernel/abi/layout.js';
import { Answer, Consumer, Tabled, Variants } from '../../vm/kernel/abi/variants.js';
import type { Redo } from '../../vm/run/machine.js';
import { solveOnce } from '../../vm/run/query.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { CallGraph } from './call-graph.js';
import type { Invalidation } from './freshness.js';
import type { Suspension } from './suspension.js';
import type { Follower, Table } from './table.js';
import { isDeclared } from './tracking.js';

const BYTES_PER_FOLLOWER = 300;

export class KeptConsumer implements Follower {
  /** The table that it follows, or else the set of the facts that it has yet to see, or zero. */
  source: Table | undefined;
  facts: Ref = 0;
  isQueued = false;
  isReleased = false;
  private listing: Set<Follower> | undefined;

  constructor(
    private readonly free: (follower: KeptConsumer) => void,
    readonly target: Table,
    readonly consumer: Ref,
  ) {}

  listIn(set: Set<Follower>): void {
    this.listing = set.add(this);
  }

  release(): void {
    this.isReleased = true;
    this.listing?.delete(this);
    this.target.charge(-BYTES_PER_FOLLOWER);
    this.free(this);
  }
}

/** Followers that have something to see, in the order of its arrival. */
class Queue {
  private incoming: KeptConsumer[] = [];
  private outgoing: KeptConsumer[] = [];

  get isEmpty(): boolean {
    return this.incoming.length + this.outgoing.length === 0;
  }

  add(follower: KeptConsumer): void {
    if (!follower.isQueued) this.incoming.push(follower);
    follower.isQueued = true;
  }

  take(): KeptConsumer | undefined {
    if (this.outgoing.length === 0) this.outgoing = this.incoming.splice(0).reverse();
    return this.outgoing.pop();
  }

  all(): KeptConsumer[] {
    return [...this.outgoing, ...this.incoming];
  }
}

export class Propagation implements Redo {
  readonly graph = new CallGraph();
  readonly lazy = new Queue();
  /** Is told of the first entry that a table has gained. It may run Prolog. */
  onGrowth: ((table: Table, first: number) => void) | undefined;
  private readonly eager = new Queue();
  private driver: Procedure | undefined;
  private isRunning = false;
  private includesLazy = false;
  /** The follower that is being fed, and where its table ended before. */
  private fed: KeptConsumer | undefined;
  private endBefore = 0;

  constructor(
    private readonly engine: Engine,
    private readonly suspension: Suspension,
    private readonly invalidation: Invalidation,
  ) {}

  /** Makes a follower of the running call of a procedure, if it can. This replaces the present variant. */
  follow(user: Table, procedure: Procedure, template: () => Cell): KeptConsumer | undefined {
    const { engine } = this;
    const { kernel } = engine;
    const { predicate } = user;
    if (!isDeclared(engine, procedure, 'monotonic') || !isDeclared(engine, predicate.procedure, 'monotonic')) return;
    if (predicate.moded.length > 0 || predicate.isSubsumptive || !user.isValid) return;
    if (kernel.currentDelays() !== Known.Nil || !this.suspension.capture(template(), kernel.generatorLevel(), false))
      return;
    user.charge(BYTES_PER_FOLLOWER);
    const follower = new KeptConsumer(this.free, user, kernel.newConsumer(user.ref));
    (user.following ??= []).push(follower);
    return follower;
  }

  /** The call gets the answers that the table has once it is complete, so the follower starts after them. */
  attach(follower: KeptConsumer, source: Table): void {
    follower.source = source;
    follower.listIn((source.followers ??= new Set()));
    if (source.isComplete) this.engine.setField(follower.consumer, Consumer.Unseen, source.end);
  }

  /** `fact` is the list of its arguments. */
  offer(followers: readonly KeptConsumer[], fact: Cell): void {
    const { kernel } = this.engine;
    try {
      kernel.takeVariant(fact, 0, false);
      for (const follower of followers) {
        kernel.appendVariant((follower.facts ||= kernel.newVariantSet(Variants.Size)), Answer.Current);
        this.enqueue(follower);
      }
    } catch (error) {
      this.invalidation.invalidate(followers.map(({ target }) => target));
      throw error;
    }
  }

  /** Feeds followers until none has more to see. It does so in a query of its own, where every table is complete. */
  run(includesLazy: boolean): void {
    const { engine, eager, lazy } = this;
    if (this.isRunning || (eager.isEmpty && (!includesLazy || lazy.isEmpty))) return;
    if (this.driver === undefined) {
      this.driver = engine.newProcedure(engine.system, 'table', 1);
      engine.define(this.driver, () => (engine.pushRedo(this), false));
    }
    this.includesLazy = includesLazy;
    this.isRunning = true;
    try {
      solveOnce(engine, this.driver, () => Known.Nil);
    } finally {
      this.finishFeeding(true);
      this.isRunning = false;
    }
  }

  retry(): false {
    this.finishFeeding(false);
    for (;;) {
      const follower = this.eager.take() ?? (this.includesLazy ? this.lazy.take() : undefined);
      if (follower === undefined) this.engine.popChoice();
      if (follower === undefined || this.startFeeding(follower)) return false;
    }
  }

  private readonly free = (follower: KeptConsumer): void => {
    if (follower.facts !== 0) this.engine.kernel.retireSet(follower.facts);
    follower.facts = 0;
    if (follower !== this.fed) this.engine.kernel.free(follower.consumer);
  };

  private enqueue(follower: KeptConsumer): void {
    (isDeclared(this.engine, follower.target.predicate.procedure, 'lazy') ? this.lazy : this.eager).add(follower);
  }

  private startFeeding(follower: KeptConsumer): boolean {
    const { engine } = this;
    const { target, consumer, source, facts } = follower;
    follower.isQueued = false;
    if (follower.isReleased) return false;
    const isRestrained = engine.field(target.predicate.calls.ref, Tabled.HostAnswers) !== 0;
    if (!target.isComplete || !target.isValid || target.conditionalCount > 0 || isRestrained) {
      this.invalidation.invalidate([target]);
      return false;
    }
    const unseen = source === undefined ? 0 : Math.max(engine.field(consumer, Consumer.Unseen), source.firstEnd);
    engine.setField(consumer, Consumer.Source, source?.ref ?? facts);
    engine.setField(consumer, Consumer.Unseen, unseen);
    this.fed = follower;
    this.endBefore = target.end;
    target.isGrowing = true;
    engine.kernel.extendTable(consumer);
    // The feeder keeps them from being freed.
    this.free(follower);
    return true;
  }

  private finishFeeding(isInterrupted: boolean): void {
    const { fed, invalidation } = this;
    if (fed === undefined) return;
    const { target } = fed;
    this.fed = undefined;
    target.isGrowing = false;
    if (fed.isReleased) this.free(fed);
    if (target.isRemoved) return;
    if (target.end !== this.endBefore) {
      for (const follower of target.followers ?? []) this.enqueue(follower as KeptConsumer);
      if (target.dependents?.size) invalidation.invalidate([...target.dependents]);
    }
    // On a cycle through negation, it may have relied on a table that rests on its own lack of answers.
    if (isInterrupted || this.graph.negatesItself(target.predicate.procedure)) invalidation.invalidate([target]);
    else if (target.isValid && target.end !== this.endBefore) this.onGrowth?.(target, this.endBefore);
  }
}
