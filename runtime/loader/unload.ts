// Takes back what a file has brought, and gives the clauses of its next version their old places.
import { Compound } from '../../vm/code/term.js';
import type { Ref } from '../../vm/kernel/abi/layout.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import {
  arrangeClauses,
  decode,
  eraseClausesOf,
  fileOfClause,
  forgetProcedure,
  hasClauses,
  tableOf,
} from '../database/store.js';
import { Evaluation } from '../tabling/evaluation.js';
import { disown, withdraw } from './ownership.js';
import type { Source } from './source.js';
import { loaderOf } from './state.js';

/** As in SWI-Prolog these outlast unload_file/1, since the code that stays may rely on them. */
const LASTING = ['dynamic', 'multifile', 'import'];

/** What is remembered of a clause while files are read, since it may be freed meanwhile. */
interface Clause {
  readonly order: number;
  readonly file: string | undefined;
  /** The same for equal clauses. One that was asserted needs none. */
  readonly key: string;
}

function remembered(engine: Engine, procedure: Procedure): Map<Clause, Ref> {
  const table = tableOf(engine, procedure);
  const remember = (clause: Ref): Clause => {
    const file = fileOfClause(engine, procedure, clause);
    return { order: table.orderOf(clause), file, key: file === undefined ? '' : table.imageOf(clause).join() };
  };
  return new Map(table.clauses().map((clause) => [remember(clause), clause]));
}

/** Takes the file away, and returns the function to call once `successor` has been read in its place. */
export function replaceSource(engine: Engine, old: Source, successor: Source): () => void {
  const oldPaths = pathsOf(old);
  const shared = new Map<Procedure, Clause[]>();
  for (const procedure of partsOf(old).flatMap(({ procedures }) => [...procedures])) {
    if (oldPaths.has(procedure.file)) successor.inherited.add(procedure);
    const clauses = procedure.table?.clauses() ?? [];
    const isShared = clauses.some((clause) => !oldPaths.has(fileOfClause(engine, procedure, clause)));
    if (isShared) shared.set(procedure, [...remembered(engine, procedure).keys()]);
  }
  successor.loadCount = old.loadCount + 1;
  successor.contexts = old.contexts;
  // Its own requests are made again as it is read.
  for (const source of loaderOf(engine).sources.values()) {
    source.contexts = source.contexts.filter(({ place }) => !(place instanceof Compound && place.args[0] === old.path));
  }
  takeBack(engine, old, []);
  return () => {
    const newPaths = pathsOf(successor);
    for (const [procedure, before] of shared) {
      const now = remembered(engine, procedure);
      const fresh = [...now.keys()].filter(({ file }) => newPaths.has(file));
      // A file that had no place among the clauses of several comes last. Its facts come before those asserted.
      const first = before.findIndex(({ file }) => oldPaths.has(file));
      if (fresh.length === 0 || (first < 0 && procedure.isMultifile)) continue;
      const alive = new Map([...now].map(([{ order }, clause]) => [order, clause]));
      const wanted = merged(before, Math.max(first, 0), fresh, ({ file }) => oldPaths.has(file));
      const placed = wanted.flatMap(({ order }) => alive.get(order) ?? []);
      arrangeClauses(engine, procedure, [...new Set([...placed, ...alive.values()])]);
    }
  };
}

export function unloadSource(engine: Engine, source: Source): void {
  takeBack(engine, source, LASTING);
}

export function clauseCount(engine: Engine, file: Source): number {
  let count = 0;
  for (const { path, procedures } of partsOf(file)) {
    for (const procedure of procedures) {
      if (procedure.file === path) decode(engine, procedure);
      for (const clause of procedure.table?.clauses() ?? [])
        count += Number(fileOfClause(engine, procedure, clause) === path);
    }
  }
  return count;
}

export const partsOf = (source: Source): Source[] => [source, ...source.units];
export const pathsOf = (source: Source): Set<string | undefined> => new Set(partsOf(source).map(({ path }) => path));

/** A fresh clause that is the same as an old one takes its place, and any other follows the fresh one before it. */
function merged(before: Clause[], first: number, fresh: Clause[], wasOwn: (clause: Clause) => boolean): Clause[] {
  const places = new Map<string, number[]>();
  for (let place = before.length - 1; place >= first; place--) {
    if (!wasOwn(before[place])) continue;
    const { key } = before[place];
    if (places.get(key)?.push(place) === undefined) places.set(key, [place]);
  }
  const order = before.slice(0, first);
  let next = first;
  for (const clause of fresh) {
    const same = places.get(clause.key) ?? [];
    let place = same.pop();
    while (place !== undefined && place < next) place = same.pop();
    while (next <= (place ?? -1)) order.push(before[next++]);
    order.push(clause);
  }
  return order.concat(before.slice(next));
}

function takeBack(engine: Engine, file: Source, lasting: readonly string[]): void {
  // Any table may rest on clauses that are about to change.
  engine.state(Evaluation).abolish(() => true);
  const parts = partsOf(file);
  // Clauses go first, since a predicate that still has some keeps the declarations that they need.
  for (const { path, procedures } of parts) for (const procedure of procedures) eraseClausesOf(engine, procedure, path);
  for (const source of parts) {
    for (const declared of [...source.declarations].reverse()) {
      if (lasting.includes(declared.aspect)) disown(source, declared);
      else withdraw(engine, source, declared);
    }
  }
  for (const { path, procedures, module } of parts) {
    for (const procedure of procedures) {
      if (procedure.file === path) procedure.file = undefined;
      forgetIfEmpty(engine, procedure);
    }
    if (module?.file === path) module.undeclare();
    if (file.kind !== 'text') loaderOf(engine).sources.delete(path);
  }
}

function forgetIfEmpty(engine: Engine, procedure: Procedure): void {
  const { isDynamic, isMultifile, isDiscontiguous, tabled, metaArguments } = procedure;
  if (isDynamic || isMultifile || isDiscontiguous || tabled !== undefined || hasClauses(procedure)) return;
  forgetProcedure(engine, procedure);
  // If it still had this, another file declared it.
  procedure.metaArguments = metaArguments;
}

/** Another file defines the static predicate anew, so the clauses and declarations of its old file go. */
export function takeBackDefinition(engine: Engine, procedure: Procedure): void {
  const { file } = procedure;
  const source = file === undefined ? undefined : loaderOf(engine).sources.get(file);
  eraseClausesOf(engine, procedure);
  for (const declared of source?.declarations ?? []) {
    if (declared.subject === procedure) withdraw(engine, source as Source, declared);
  }
}
