// Things of the host's that a program holds by an atom, and that go when nothing refers to that atom any more.
import type { Cell } from '../../../../vm/kernel/abi/cells.js';
import type { Engine } from '../../../core/engine.js';

const MIN_GROWTH_BYTES = 1 << 20;

export class Handles<Thing extends { readonly number: number; destroy(): void }> {
  private readonly byHandle = new Map<Cell, Thing>();
  private latest = 0;
  private collections: number;
  private collectAt = 0;

  constructor(
    protected readonly engine: Engine,
    private readonly nameOf: (number: number) => string,
  ) {
    this.collections = engine.schedule.symbolCollections;
  }

  /** After a collection the id of a handle may be free, or another atom's. */
  get all(): Map<Cell, Thing> {
    const { engine, byHandle } = this;
    if (this.collections === engine.schedule.symbolCollections) return byHandle;
    this.collections = engine.schedule.symbolCollections;
    const dropped = [...byHandle].filter(
      ([handle, { number }]) => engine.kernel.hasText(handle) === 0 || engine.text(handle) !== this.nameOf(number),
    );
    for (const [handle] of dropped) byHandle.delete(handle);
    for (const [, thing] of dropped) thing.destroy();
    engine.kernel.sweepSetsIfDue(0);
    return byHandle;
  }

  /** Handles take little of the room for atoms, so they have to ask for a collection themselves. No cell outlives this. */
  collectIfDue(): void {
    const { engine } = this;
    const used = (): number => engine.storedBytes + engine.externalBytes;
    if (used() < this.collectAt) return;
    if (this.all.size > 0) engine.schedule.collect(0, true);
    void this.all;
    this.collectAt =
      used() + Math.max(MIN_GROWTH_BYTES, Math.min(used() + engine.liveBytes, (engine.memoryLimit - used()) / 4));
  }

  add(make: (number: number) => Thing): Cell {
    const { all, engine } = this;
    const thing = make(++this.latest);
    const handle = engine.computedAtom(this.nameOf(thing.number));
    all.set(handle, thing);
    return handle;
  }
}
