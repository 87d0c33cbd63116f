// The sampler under profile/1. Each safepoint charges the time since the last to the predicates that it is in.
import type { Engine } from '../../core/engine.js';
import type { Procedure } from '../../core/module.js';
import type { Builtins } from '../../terms/arguments.js';
import { compound, definitionOf, Float, listTerm, ownersOfFrames, toHeap } from '../kit.js';

/** A deeper stack is mostly one recursion. */
const MAX_FRAMES = 200;

interface Cost {
  own: number;
  /** In what it has called. */
  inner: number;
}

class Sampler {
  /** In seconds. */
  readonly costs = new Map<Procedure, Cost>();
  /** Set while it samples. */
  clock: (() => number) | undefined;
  sampledAt = 0;
  samples = 0;

  constructor(private readonly engine: Engine) {
    engine.schedule.interrupts.push(() => this.sample());
  }

  private sample(): void {
    if (this.clock === undefined) return;
    const seconds = this.clock() - this.sampledAt;
    this.sampledAt += seconds;
    this.samples++;
    const owners = [this.engine.caller, ...ownersOfFrames(this.engine, MAX_FRAMES)];
    [...new Set(owners.flatMap((owner) => definitionOf(owner) ?? []))].forEach((procedure, depth) => {
      const cost = this.costs.get(procedure) ?? { own: 0, inner: 0 };
      cost[depth === 0 ? 'own' : 'inner'] += seconds;
      this.costs.set(procedure, cost);
    });
  }
}

export const BUILTINS: Builtins = {
  '$start_sampling/1': (engine, kind) => {
    const sampler = engine.state(Sampler);
    sampler.costs.clear();
    sampler.clock = engine.text(kind) === 'wall' ? () => performance.now() / 1000 : () => engine.cpuTime();
    sampler.sampledAt = sampler.clock();
    sampler.samples = 0;
    return true;
  },

  '$stop_sampling/0': (engine) => ((engine.state(Sampler).clock = undefined), true),

  '$sampled/2': (engine, count, list) => {
    const { costs, samples } = engine.state(Sampler);
    const rows = [...costs]
      .filter(([{ home }]) => home !== engine.context && home.name !== '$control')
      .map(([{ indicator }, { own, inner }]) => compound('cost', indicator, new Float(own), new Float(inner)));
    return engine.unify(count, engine.integer(samples)) && engine.unify(list, toHeap(engine, listTerm(rows)));
  },
};
