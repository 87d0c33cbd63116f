// Replacing a text under the queries that are open. Each finishes on the rules that it started with.
//
// An edition is the program as it was before a replacement, and lasts while a query uses it. It holds only the versions
// in which it differs from the next. One edition is in force at a time: that of the run that the machine is working for.
import type { Engine } from '../core/engine.js';
import { Replacement } from '../loader/replacement.js';
import { swapVersions } from '../loader/versions.js';
import type { Version } from '../loader/versions.js';
import { Evaluation } from '../tabling/evaluation.js';
import type { Run } from './run.js';

/** Retired code may take this share of the memory in use. */
const RETIRED_SHARE = 1 / 16;

/** For a built-in. Loads and short queries meet few safepoints, where what earlier texts left would be collected. */
export function collectIfDue(engine: Engine): void {
  const { code, symbols, storedBytes, externalBytes } = engine;
  const isDue = code.retiredBytes > RETIRED_SHARE * (storedBytes + externalBytes) || symbols.bytes > symbols.threshold;
  if (isDue) engine.schedule.collect(0, true);
}

interface Edition {
  /** They are swapped from the last to the first on the way back in time. */
  readonly versions: Version[];
  users: number;
}

export class Editions {
  /** The oldest first. The latest program is not among them. */
  private past: Edition[] = [];
  /** Of the one in force, or the length of `past` for the latest. */
  private position = 0;
  private readonly editionOf = new WeakMap<Run, Edition>();
  private isReplacing = false;

  constructor(private readonly engine: Engine) {}

  /** Puts the rules of a run in force. */
  enter(run: Run): void {
    if (this.past.length === 0 || this.isReplacing) return;
    const edition = this.editionOf.get(run);
    if (edition === undefined) this.enterLatest();
    else this.moveTo(this.past.indexOf(edition));
  }

  /** If `load` throws, nothing has changed. `openRuns` are those that keep the old rules otherwise. */
  replace(name: string, load: () => void, openRuns: Iterable<Run>): void {
    if (this.isReplacing || this.engine.loader.current !== undefined) {
      throw new Error('A text cannot be replaced from within a directive.');
    }
    this.enterLatest();
    const replacement = new Replacement(this.engine, name);
    this.isReplacing = true;
    try {
      load();
    } catch (error) {
      replacement.rollBack();
      throw error;
    } finally {
      this.isReplacing = false;
      this.releaseConsumers(openRuns);
    }
    const edition = { versions: replacement.commit(), users: 0 };
    for (const run of openRuns) if (!this.editionOf.has(run)) this.lend(edition, run);
    this.position = this.past.push(edition);
    this.enterLatest();
  }

  /** The code that tabled calls have waited in would otherwise stay for good. A run that is idle fills no table. */
  private releaseConsumers(openRuns: Iterable<Run>): void {
    const release = this.engine.state(Evaluation).suspension.startAfresh();
    const busy = new Set([...openRuns].filter(({ phase }) => phase !== 'idle'));
    if (busy.size === 0) release();
    for (const run of busy) run.finalizers.add(() => busy.delete(run) && busy.size === 0 && release());
  }

  private lend(edition: Edition, run: Run): void {
    edition.users++;
    this.editionOf.set(run, edition);
    run.finalizers.add(() => this.editionOf.delete(run) && edition.users--);
  }

  private moveTo(position: number): void {
    const { engine, past } = this;
    while (this.position > position) swapVersions(engine, past[--this.position].versions.toReversed());
    while (this.position < position) swapVersions(engine, past[this.position++].versions);
  }

  /** It also lets go of the editions that no run uses, so that one forgotten query holds only one. */
  private enterLatest(): void {
    this.moveTo(this.past.length);
    if (this.past.every(({ users }) => users > 0)) return;
    const kept: Edition[] = [];
    for (const edition of this.past) {
      if (edition.users > 0) kept.push(edition);
      else absorb(kept.at(-1), edition);
    }
    this.past = kept;
    this.position = kept.length;
  }
}

/** The edition before an unused one takes the versions that it needs, and the rest go. */
function absorb(older: Edition | undefined, unused: Edition): void {
  const byProcedure = new Map<Version['procedure'], Version[]>();
  for (const version of older?.versions ?? []) {
    byProcedure.set(version.procedure, [...(byProcedure.get(version.procedure) ?? []), version]);
  }
  for (const version of unused.versions) {
    const isHidden = byProcedure.get(version.procedure)?.some((each) => each.hides(version)) === true;
    if (older === undefined || isHidden) version.release();
    else {
      version.abolishTables();
      older.versions.push(version);
    }
  }
}
