// Which file a declaration belongs to. One holds for as long as any file that made it is loaded.
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { fileOfClause } from '../database/store.js';
import type { Declared, Source } from './source.js';
import { loaderOf } from './state.js';

class Ledger {
  readonly subjects = new WeakMap<object, Map<string, Declared>>();
  /** Owns what is declared outside any load. */
  patron: Source | undefined;
}

/**
 * Runs `declare` on behalf of the file or text that is being loaded, if any. `snapshot` gives a function that puts the aspect
 * back as it is at that moment.
 */
export function declareOwned(
  engine: Engine,
  subject: object,
  aspect: string,
  snapshot: () => () => void,
  declare: () => void,
): void {
  const { subjects, patron } = engine.state(Ledger);
  const source = loaderOf(engine).current?.source ?? patron;
  const owner = source?.kind === 'library' ? undefined : source;
  let declared = subjects.get(subject)?.get(aspect);
  if (declared === undefined && owner === undefined) return declare();
  declared ??= { subject, aspect, reset: snapshot(), owners: new Map() };
  declare();
  subjects.set(subject, (subjects.get(subject) ?? new Map<string, Declared>()).set(aspect, declared));
  declared.owners.delete(owner);
  declared.owners.set(owner, snapshot());
  owner?.declarations.add(declared);
}

/** For what belongs to a source, but is declared after its load. */
export function onBehalfOf(engine: Engine, source: Source, declare: () => void): void {
  const ledger = engine.state(Ledger);
  const { patron } = ledger;
  ledger.patron = source;
  try {
    declare();
  } finally {
    ledger.patron = patron;
  }
}

/** Returns the function that undoes the withdrawal of the declarations of these sources. */
export function rememberDeclarations(engine: Engine, sources: readonly Source[]): () => void {
  const { subjects } = engine.state(Ledger);
  const all = sources.flatMap((source) =>
    [...source.declarations].map((declared) => ({ source, declared, owners: [...declared.owners] })),
  );
  return () => {
    for (const { source, declared, owners } of all) {
      const { subject, aspect } = declared;
      source.declarations.add(declared);
      subjects.get(subject)?.set(aspect, declared);
      declared.owners.clear();
      for (const [owner, restore] of owners) declared.owners.set(owner, restore);
      owners[owners.length - 1][1]();
    }
  };
}

/** Notes that a property, which `wasOn` before, has just been turned on. */
export function ownProperty(
  engine: Engine,
  subject: object,
  aspect: string,
  wasOn: boolean,
  turnOff: () => void,
): void {
  let isOn = wasOn;
  declareOwned(
    engine,
    subject,
    aspect,
    () => (isOn ? (): void => {} : turnOff),
    () => (isOn = true),
  );
}

export function withdraw(engine: Engine, source: Source, declared: Declared): void {
  const { owners } = declared;
  source.declarations.delete(declared);
  owners.delete(source);
  ([...owners.values()].at(-1) ?? declared.reset)();
  if (owners.size === 0) engine.state(Ledger).subjects.get(declared.subject)?.delete(declared.aspect);
}

/** The declaration stays, as if no file had made it. */
export function disown(source: Source, { owners }: Declared): void {
  const latest = [...owners.values()].at(-1) as () => void;
  owners.delete(source);
  owners.delete(undefined);
  owners.set(undefined, latest);
}

/** The files that have given it clauses, or else the one that declared it. */
export function filesOf(engine: Engine, procedure: Procedure): string[] {
  const { file, isMultifile, table } = procedure;
  const files = isMultifile
    ? (table?.clauses() ?? []).map((clause) => fileOfClause(engine, procedure, clause))
    : [file];
  return [...new Set(files)].filter((each) => each !== undefined);
}
