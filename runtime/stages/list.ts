// Lists what the hot tier makes of a loaded program. The embedded bundle does not import this directory.
import { Threshold } from '../../vm/kernel/abi/thresholds.js';
import type { Predicate } from '../../vm/link/predicate.js';
import { canTranslate, indicatorOf } from '../../vm/wasm/batch.js';
import { emptyListings, listInto, textOfPassages } from '../../vm/wasm/listing.js';
import type { Listing, Listings } from '../../vm/wasm/listing.js';
import { Origins } from '../../vm/wasm/origins.js';
import type { WasmTier } from '../../vm/wasm/tier.js';
import type { AssembledEngine } from '../assembly.js';
import type { Procedure } from '../core/module.js';
import { hasClauses, tableOf } from '../database/store.js';
import { linkAhead } from './link-ahead.js';
import { inSourceTerms } from './passages.js';
import type { Passage } from './passages.js';
import { isWanted } from './wanted.js';
import type { Wanted } from './wanted.js';

export type Stage = 'ir' | 'wasm';

export interface StageListing {
  readonly text: string;
  /** The same text in pieces. */
  readonly passages: readonly Passage[];
  /** Why what was asked for is missing. With no text and no problem, there is no such predicate. */
  readonly problems: readonly string[];
  /** Why a predicate has only a comment in the text. */
  readonly notes: readonly string[];
}

/** The engine is of the tier `manual`. A library's predicate is listed only by name, and if the program calls it. */
export function listStage(engine: AssembledEngine, stage: Stage, wanted?: Wanted): StageListing {
  const tier = engine.hotTier as WasmTier | undefined;
  const refused = (why: string): StageListing => ({
    text: '',
    passages: [],
    notes: [],
    problems: [`Nothing can be translated: ${why}`],
  });
  if (tier === undefined) return refused('this host lacks the WebAssembly that wambat needs');
  if (engine.occursCheck !== 'false') return refused('the flag occurs_check is set');
  const own = ownProcedures(engine);
  const named = own.filter((each) => wanted === undefined || isWanted(each, wanted));
  // Linking more changes the code of the callers, so what has run is first translated as it stands.
  let byOrigin = byOrigins(translate(tier).listings[stage]);
  const isListed = (each: Procedure): boolean => byOrigin.has(indicatorOf(each));
  const isCalled = wanted !== undefined && [...byOrigin.values()].some(({ origin }) => isWanted(origin, wanted));
  if (named.length === 0 ? !isCalled : !named.every(isListed))
    byOrigin = new Map([...byOrigins(translateAhead(engine, tier, own)[stage]), ...byOrigin]);
  if (tier.refusal !== undefined) return refused(`the host has refused the module: ${tier.refusal}`);
  if (wanted !== undefined && named.length === 0)
    for (const { origin } of byOrigin.values()) if (isWanted(origin, wanted)) named.push(origin);

  const parts = new Set<Listing['passages']>();
  const obstacles: string[] = [];
  for (const procedure of named) {
    const obstacle = obstacleTo(engine, procedure);
    const note = `${indicatorOf(procedure)} is not translated: ${obstacle}`;
    if (obstacle === undefined)
      for (const each of byOrigin.get(indicatorOf(procedure))?.listings ?? []) parts.add(each.passages);
    else if (wanted === undefined)
      parts.add([{ text: `${stage === 'ir' ? '%' : ';;'} ${note}\n`, origin: { predicate: procedure } }]);
    if (obstacle !== undefined) obstacles.push(note);
  }
  const passages = inSourceTerms(
    [...parts].flatMap((part, i) => (i === 0 ? part : [{ text: '\n' }, ...part])),
    engine,
  );
  const [notes, problems] = wanted === undefined ? [obstacles, []] : [[], obstacles];
  return { text: textOfPassages(passages), passages, problems, notes };
}

/** In the order of their files. */
function ownProcedures({ loader }: AssembledEngine): Procedure[] {
  const sources = [...loader.sources.values()].filter(({ kind }) => kind !== 'library');
  return [...new Set(sources.flatMap(({ procedures }) => [...procedures]))].filter(({ isOwn }) => isOwn);
}

const originOf = (predicate: Predicate): Procedure =>
  (predicate as Procedure).auxiliary?.origin ?? (predicate as Procedure);

function byOrigins(listings: readonly Listing[]): Map<string, { origin: Procedure; listings: Listing[] }> {
  const groups = new Map<string, { origin: Procedure; listings: Listing[] }>();
  for (const listing of listings)
    for (const origin of listing.predicates.map(originOf)) {
      const group = groups.get(indicatorOf(origin)) ?? { origin, listings: [] };
      groups.set(indicatorOf(origin), group);
      group.listings.push(listing);
    }
  return groups;
}

function translate(tier: WasmTier): { listings: Listings; called: Predicate[] } {
  const listings = emptyListings();
  const called: Predicate[] = [];
  const origins = (tier.witness = new Origins());
  tier.observer = (batch) => {
    for (const { executed } of batch.entries.values()) called.push(...executed);
    return listInto(listings, origins)(batch);
  };
  tier.translateLinked();
  tier.observer = tier.witness = undefined;
  return { listings, called };
}

function translateAhead(engine: AssembledEngine, tier: WasmTier, roots: readonly Predicate[]): Listings {
  linkAhead(engine, roots);
  for (;;) {
    const { listings, called } = translate(tier);
    // Only translating shows which predicates the closures call.
    if (!linkAhead(engine, called)) return listings;
  }
}

function obstacleTo(engine: AssembledEngine, procedure: Procedure): string | undefined {
  // Its clauses may be behind a table of answers, or behind code that qualifies its arguments.
  const { module, name, arity } = procedure;
  const parts = engine.predicates.filter(
    (each) => each.name === name && each.arity === arity && each.module === module,
  );
  if (!procedure.isOwn) return undefined;
  if (!hasClauses(procedure)) return 'it has no clauses';
  if (parts.some((each) => each.linked !== undefined && !canTranslate(each))) return 'it is too large';
  if (!parts.some(({ implementation }) => implementation !== undefined && implementation === procedure.table))
    return undefined;
  const { size, rules } = tableOf(engine, procedure);
  if (rules === 0 && size > Threshold.TranslatedFacts)
    return `it is a table of more than ${Threshold.TranslatedFacts} facts, which is searched by hash indexes`;
  if (size > Threshold.LinkedClauses) return `it is too large, with more than ${Threshold.LinkedClauses} clauses`;
  const { isIncremental, tabled, metaArguments } = procedure;
  return isIncremental || tabled !== undefined || metaArguments !== undefined
    ? 'its clauses may change, and are always called as they are stored'
    : 'it is too large';
}
