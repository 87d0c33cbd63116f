// What follows `as` in `table/1` and `dynamic/1`, and how `predicate_property/2` reports it.
import { compound, Compound, hasFunctor } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { warnUnsupported } from '../messages/warnings.js';
import { Evaluation } from './evaluation.js';
import { TablingFlags } from './flags.js';
import { tablesOf } from './table.js';
import type { TableOptions } from './table.js';
import { TrackingWords } from './tracking.js';
import type { TrackingWord } from './tracking.js';

const TRACKED: readonly Term[] = ['incremental', 'monotonic'];
const TRACKING: readonly Term[] = [...TRACKED, 'lazy', 'opaque'];
/** With one thread and no saved states, these are all the same. */
const SHARING: readonly Term[] = ['shared', 'private'];
const STORAGE: readonly Term[] = [...SHARING, 'local', 'volatile'];
const LIMITS = ['max_answers', 'subgoal_abstract', 'answer_abstract'] as const;

function declareTracking(engine: Engine, procedure: Procedure, options: readonly Term[]): void {
  const wasTracked = procedure.isIncremental;
  const known = engine.state(TrackingWords).of;
  const words = new Set<TrackingWord>(wasTracked ? known.get(procedure) : []);
  for (const option of options.filter((word) => TRACKING.includes(word))) {
    if (option === 'opaque') words.clear();
    else if (option !== 'lazy') words.delete('opaque');
    words.add(option as TrackingWord);
  }
  // As in SWI-Prolog, no other depth is told apart from 0.
  if (options.some((option) => hasFunctor(option, 'abstract', 1))) words.add('abstract');
  known.set(procedure, [...words]);
  procedure.isIncremental = [...words].some((word) => TRACKED.includes(word));
  const tabled = tablesOf(procedure);
  if (tabled !== undefined) engine.state(Evaluation).enlist(tabled);
  // No table has noted its use of the procedure so far. A library declares its own before any can.
  if (procedure.isIncremental && !wasTracked && !procedure.home.isLibrary)
    engine.state(Evaluation).abolish(({ isTracked }) => isTracked);
}

export function declareDynamicOptions(engine: Engine, procedure: Procedure, options: readonly Term[]): void {
  if (options.length === 0) return;
  for (const option of options) {
    if (option === 'multifile') procedure.isMultifile = true;
    else if (option === 'discontiguous') procedure.isDiscontiguous = true;
    else if (!TRACKING.includes(option) && !STORAGE.includes(option) && !hasFunctor(option, 'abstract', 1)) {
      warnUnsupported(engine, 'dynamic/1', engine.show(option));
    }
  }
  declareTracking(engine, procedure, options);
}

export function declareTableOptions(
  engine: Engine,
  procedure: Procedure,
  isModed: boolean,
  given: readonly Term[],
): TableOptions {
  const flags = engine.state(TablingFlags);
  const options = procedure.home.isLibrary ? given : [...defaultOptions(flags, given), ...given];
  const limits: Partial<Record<(typeof LIMITS)[number], number>> = {};
  let isSubsumptive = false;
  for (const option of options) {
    const name = LIMITS.find((limit) => hasFunctor(option, limit, 1));
    const value = option instanceof Compound ? option.args[0] : undefined;
    if (option === 'subsumptive' || option === 'variant') isSubsumptive = option === 'subsumptive';
    else if (name !== undefined && value === 'false') delete limits[name];
    // A moded table replaces its answers, so none is too many or too large.
    else if (name !== undefined && isCount(value) && (!isModed || name === 'subgoal_abstract')) limits[name] = value;
    else if (option !== 'dynamic' && !TRACKING.includes(option) && !SHARING.includes(option)) {
      warnUnsupported(engine, 'table/1', engine.show(option) + (isCount(value) && name ? ' on a moded table' : ''));
    }
  }
  declareTracking(engine, procedure, options);
  const isShared = options.filter((option) => SHARING.includes(option)).pop() === 'shared';
  return { isSubsumptive, isShared, ...limits };
}

const isCount = (value: Term | undefined): value is number => typeof value === 'number' && value >= 0;

function* defaultOptions(flags: TablingFlags, given: readonly Term[]): Generator<Term> {
  if (flags.table_incremental === 'true' && !given.includes('monotonic')) yield 'incremental';
  if (flags.table_subsumptive === 'true') yield 'subsumptive';
  if (flags.table_shared === 'true') yield 'shared';
  if (flags.table_monotonic === 'lazy' && given.includes('monotonic')) yield 'lazy';
}

export function* tablingProperties(engine: Engine, procedure: Procedure): Generator<Term> {
  const { isDynamic, isIncremental } = procedure;
  const tabled = tablesOf(procedure);
  if (tabled === undefined && !isDynamic) return;
  const declared = engine.state(TrackingWords).of.get(procedure) ?? [];
  const words = declared
    .filter((word) => isIncremental || !TRACKED.includes(word))
    .map((word) => (word === 'abstract' ? compound(word, 0) : word));
  yield* words;
  if (tabled === undefined) return;
  const { options } = tabled;
  yield 'tabled';
  const flags: Term[] = [options.isSubsumptive ? 'subsumptive' : 'variant', ...words];
  if (options.isShared) flags.push('shared');
  for (const name of LIMITS) if (options[name] !== undefined) flags.push(compound(name, options[name]));
  for (const flag of flags) yield compound('tabled', flag);
}
