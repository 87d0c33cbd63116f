// When to translate, and what. abi/thresholds.ts has the figures, and the reasons for them.
import { Reg } from '../kernel/abi/layout.js';
import { Head } from '../kernel/abi/opcodes.js';
import { Threshold } from '../kernel/abi/thresholds.js';
import { ClauseTable } from '../link/clause-table.js';
import type { LinkedCode, Predicate } from '../link/predicate.js';
import type { Machine } from '../run/machine.js';
import { sizeOf } from './batch.js';

export interface Policy {
  /** Each predicate is translated as soon as it is linked. */
  readonly isEager: boolean;
  /** The interpreter notes what every predicate meets, from when it is linked. */
  readonly observesAll: boolean;
  /** After a sample of that much work. Returns those of the candidates that are to be translated now. */
  choose(work: number, candidates: () => Predicate[]): Predicate[];
  /** The interpreter's work in them so far is to count no longer. */
  countAfresh(predicates: Iterable<Predicate>): void;
  /** Whether all that is linked is now to be translated again. It is asked at each sample, and at each linking. */
  startsOver(): boolean;
  /** Whether wrong guesses that have cost so many calls are reason to translate so many instructions again. */
  repays(waste: number, size: number): boolean;
  /** Whether so many instructions that are in several batches are now to be translated as one. */
  merges(size: number): boolean;
}

interface Candidate {
  readonly predicate: Predicate;
  readonly size: number;
  /** In calls. */
  readonly work: number;
}

/** Ranking the candidates is not free, so the work between two tries grows by this share of all so far. */
const PATIENCE = 1 / 8;

/** Translates, in batches, what has cost as much to interpret as it will to translate. */
export class WhenHot implements Policy {
  readonly isEager = false;
  readonly observesAll = false;
  // All in calls.
  private interpreted = 0;
  private nextTry: number = Threshold.CallsForFirstModule / 2;
  private lastBatch = 0;
  private spent = 0;
  private retries = 0;
  private moduleCost: number = Threshold.CallsPerModule;

  constructor(private readonly machine: Machine) {}

  choose(work: number, candidates: () => Predicate[]): Predicate[] {
    // A sample of the caller stands for half of the work.
    this.interpreted += 2 * work;
    if (this.interpreted < this.nextTry) return [];
    this.nextTry = this.interpreted + this.moduleCost + PATIENCE * (this.interpreted - this.lastBatch);
    const fixed = this.spent === 0 ? Threshold.CallsForFirstModule : this.moduleCost;
    const ranked = candidates()
      .map((predicate) => ({ predicate, size: sizeOf(predicate.linked as LinkedCode), work: this.workOf(predicate) }))
      .filter((each) => Threshold.CompanionFactor * each.work >= this.costOf(each))
      .sort((a, b) => b.work / b.size - a.work / a.size);
    const chosen: Predicate[] = [];
    let [cost, gain, size] = [fixed, 0, 0];
    for (const each of ranked) {
      const total = cost + this.costOf(each);
      if (size >= Threshold.BatchSize || gain + each.work < total - fixed || total > this.budget) break;
      chosen.push(each.predicate);
      [cost, gain, size] = [cost + this.costOf(each), gain + each.work, size + each.size];
    }
    const mustCover = size < Threshold.BatchSize && gain < Threshold.BargainFactor * cost;
    if (gain < fixed || (mustCover && 100 * gain < Threshold.CoveredPercent * this.workLeft())) return [];
    this.spent += cost;
    this.lastBatch = this.interpreted;
    this.moduleCost *= 1 + Threshold.ModuleGrowth / 100;
    this.nextTry = this.interpreted + this.moduleCost;
    return chosen;
  }

  countAfresh(predicates: Iterable<Predicate>): void {
    for (const predicate of predicates) {
      predicate.sampledWork = 0;
      this.machine.setField(predicate.header, Head.Calls, 0);
    }
  }

  startsOver(): boolean {
    return false;
  }

  repays(waste: number, size: number): boolean {
    const cost = this.moduleCost + size * Threshold.CallsPerInstruction;
    if (2 * waste < cost) return false;
    this.moduleCost *= 1 + Threshold.ModuleGrowth / 100;
    return true;
  }

  merges(size: number): boolean {
    const cost = this.moduleCost + size * Threshold.CallsPerInstruction;
    if (size > 2 * Threshold.BatchSize || Threshold.MergingFactor * cost > this.budget) return false;
    this.spent += cost;
    return true;
  }

  private costOf({ size }: Candidate): number {
    return size * (this.spent === 0 ? Threshold.CallsPerFirstInstruction : Threshold.CallsPerInstruction);
  }

  private workOf(predicate: Predicate, sampled: number = predicate.sampledWork): number {
    const work = Math.max(this.machine.field(predicate.header, Head.Calls) >>> 0, sampled);
    return this.spent === 0 ? work : Threshold.LeftoverFactor * work;
  }

  /** In all the rules that are interpreted. A stored one that loops within one call can never be had, and does not count. */
  private workLeft(): number {
    let work = 0;
    for (const predicate of this.machine.predicates) {
      const { implementation, linked, header } = predicate;
      if (implementation instanceof ClauseTable && implementation.rules > 0) work += this.workOf(predicate, 0);
      else if (linked?.block.start === this.machine.field(header, Head.Entry)) work += this.workOf(predicate);
    }
    return work;
  }

  private get budget(): number {
    const { machine } = this;
    this.retries += machine.mem[Reg.TranslatedRetries] >>> 0;
    machine.mem[Reg.TranslatedRetries] = 0;
    const saved = this.spent === 0 ? 0 : Math.max(0, machine.inferences() + this.retries - this.interpreted);
    // A call that is interpreted takes about 5/3 of the unit.
    const elapsed = (5 / 3) * (Threshold.CallsOfStartUp + this.interpreted + saved);
    return (elapsed * Threshold.RiskedPercent) / 100 + saved / 2 - this.spent;
  }
}

/**
 * For tests and listings: see `Tier` in runtime/assembly.ts. `mixed` takes every other predicate, so that control keeps
 * crossing between the tiers, and now and then all of them, with guesses from what little has run.
 */
export class AtOnce implements Policy {
  readonly observesAll = true;
  private turn = 0;
  private asked = 0;
  private nextStart = 4;

  constructor(private readonly share: 'eager' | 'mixed' | 'manual') {}

  get isEager(): boolean {
    if (this.share === 'manual') return false;
    return this.share === 'eager' || ((this.turn = (Math.imul(this.turn, 1103515245) + 12345) | 0) & 0x10000) === 0;
  }

  choose(): Predicate[] {
    return [];
  }

  countAfresh(): void {}

  startsOver(): boolean {
    if (this.share !== 'mixed' || ++this.asked < this.nextStart) return false;
    this.nextStart *= 3;
    return true;
  }

  repays(): boolean {
    return true;
  }

  merges(): boolean {
    return false;
  }
}
