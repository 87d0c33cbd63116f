// Learns from exits that are taken often. Mostly the interpreter has by then seen what the code did not expect, and
// translating again is enough. Otherwise one more kind of guess is given up, for the predicates that made it.
import { Threshold } from '../kernel/abi/thresholds.js';
import type { Predicate } from '../link/predicate.js';
import type { Machine } from '../run/machine.js';
import { Guess } from './ir/graph.js';
import type { Exit } from './ir/graph.js';
import { sightings } from './passes/speculate.js';

interface Watched<Owner> {
  readonly owner: Owner;
  readonly suspects: ReadonlyMap<Predicate, Guess>;
  /** The function whose entry it leaves. */
  readonly entered: Predicate | undefined;
  /** The count of inferences when it was last hot. */
  lastHot: number;
}

export class Doubts<Owner> {
  private readonly doubts = new Map<Predicate, Guess>();
  private readonly exits = new Map<number, Watched<Owner>>();
  private nextId = 0;
  /** For each batch: what was seen of its suspects when it was made, and its exits that have cost too much. */
  private readonly seen = new Map<Owner, Map<Predicate, number>>();
  private readonly hot = new Map<Watched<Owner>, { readonly isDeep: boolean }>();

  constructor(private readonly machine: Machine) {}

  of(predicate: Predicate): Guess {
    return this.doubts.get(predicate) ?? Guess.Nothing;
  }

  private sightingsOf({ linked }: Predicate): number {
    return linked === undefined ? -1 : sightings(this.machine, linked);
  }

  /** Returns its id. */
  watch({ suspects, entered }: Exit, owner: Owner): number {
    if (suspects.size === 0 && entered === undefined) return -1;
    const seen = this.seen.get(owner) ?? new Map<Predicate, number>();
    this.seen.set(owner, seen);
    for (const suspect of suspects.keys()) if (!seen.has(suspect)) seen.set(suspect, this.sightingsOf(suspect));
    this.exits.set(this.nextId, { owner, suspects, entered, lastHot: this.machine.inferences() });
    return this.nextId++;
  }

  /** Returns its owner, unless it is so rare that no other code would be faster. */
  noteHotExit(id: number, records: number): Owner | undefined {
    const exit = this.exits.get(id);
    if (exit === undefined) return undefined;
    const calls = this.machine.inferences() - exit.lastHot;
    exit.lastHot += calls;
    if (calls > Threshold.ExitHeat * Threshold.CallsPerRareRecord) return undefined;
    this.hot.set(exit, { isDeep: records > Threshold.DeepRecords });
    return exit.owner;
  }

  /** Before a batch is translated again. */
  settle(owner: Owner): void {
    const seen = this.seen.get(owner) as Map<Predicate, number>;
    const doubt = (predicate: Predicate, guess: Guess): void =>
      void this.doubts.set(predicate, this.of(predicate) | guess);
    for (const [exit, { isDeep }] of this.hot) {
      if (exit.owner !== owner) continue;
      const suspects = [...exit.suspects];
      if (suspects.some(([suspect]) => seen.get(suspect) !== this.sightingsOf(suspect))) continue;
      if (exit.entered !== undefined && (isDeep || suspects.length === 0)) doubt(exit.entered, Guess.Function);
      else {
        for (const [suspect, guesses] of suspects) {
          const left = guesses & ~this.of(suspect) || Guess.Function;
          doubt(suspect, left & -left);
        }
      }
    }
  }

  forget(owner: Owner): void {
    this.seen.delete(owner);
    for (const [id, exit] of this.exits) {
      if (exit.owner !== owner) continue;
      this.exits.delete(id);
      this.hot.delete(exit);
    }
  }
}
