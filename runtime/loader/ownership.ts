// Which file a declaration belongs to. One holds for as long as any file that made it is loaded.
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { fileOfClause } from '../database/store.js';
import type { Declared, Source } from './source.js';
import { loaderOf } from './state.js';

class Ledger {
  readonly subjects = new WeakMap<object, Map<string, Declared>>();
}

/**
 * Runs `declare` on behalf of the file that is being loaded, if any. `snapshot` gives a function that puts the aspect
 * back as it is at that moment.
 */
export function declareOwned(
  engine: Engine,
  subject: object,
  aspect: string,
  snapshot: () => () => void,
  declare: () => void,
): void {
  const source = loaderOf(engine).current?.source;
  const owner = source?.kind === 'file' ? source : undefined;
  const { subjects } = engine.state(Ledger);
  let declared = subjects.get(subject)?.get(aspect);
  if (declared === undefined && owner === undefined) return declare();
  declared ??= { subject, aspect, reset: snapshot(), owners: new Map() };
  declare();
  subjects.set(subject, (subjects.get(subject) ?? new Map<string, Declared>()).set(aspect, declared));
  declared.owners.delete(owner);
  declared.owners.set(owner, snapshot());
  owner?.declarations.add(declared);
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
