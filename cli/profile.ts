// Which predicates took the time. Each safepoint charges the time since the last to the predicate that it is in.
import type { Engine } from '../runtime/core/engine.js';
import { definitionOf } from '../runtime/messages/describe.js';
import type { Predicate } from '../vm/link/predicate.js';

const ROWS = 20;
const ELSEWHERE = '(loading and goals)';

export class Profile {
  private readonly times = new Map<Predicate | undefined, number>();
  private sampledAt = performance.now();

  constructor(private readonly engine: Engine) {}

  sample(): void {
    const now = performance.now();
    const procedure = this.engine.queries.length > 0 ? this.engine.caller : undefined;
    this.times.set(procedure, (this.times.get(procedure) ?? 0) + now - this.sampledAt);
    this.sampledAt = now;
  }

  report(): string {
    const byName = new Map<string, number>();
    let total = 0;
    for (const [owner, time] of this.times) {
      const procedure = definitionOf(owner);
      const name = procedure === undefined ? ELSEWHERE : this.engine.show(procedure.indicator);
      byName.set(name, (byName.get(name) ?? 0) + time);
      total += time;
    }
    const rows = [...byName]
      .sort(([, a], [, b]) => b - a)
      .slice(0, ROWS)
      .map(
        ([name, time]) => `${((100 * time) / total).toFixed(1).padStart(6)}% ${time.toFixed(0).padStart(8)}  ${name}\n`,
      );
    return `Profile of ${this.engine.inferences().toLocaleString('en')} inferences\n  share       ms  predicate\n${rows.join('')}`;
  }
}
