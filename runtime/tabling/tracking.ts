// The words with which a dynamic or tabled predicate says how tables follow its changes.
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';

/** `abstract` stands for `abstract(0)`. */
export type TrackingWord = 'incremental' | 'monotonic' | 'lazy' | 'opaque' | 'abstract';

export class TrackingWords {
  readonly of = new WeakMap<Procedure, readonly TrackingWord[]>();
}

export function isDeclared(engine: Engine, procedure: Procedure, word: TrackingWord): boolean {
  return engine.state(TrackingWords).of.get(procedure)?.includes(word) === true;
}
