// Which file defines a predicate, and what becomes of the clauses that it had when another file gives it some.
import { compound } from '../../vm/code/term.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { eraseClausesOf, hasClauses, makeDynamic } from '../database/store.js';
import { isOpenHook } from '../modules/hooks.js';
import { claim } from '../modules/resolve.js';
import { makeMultifile } from './declarations.js';
import { changeImport } from './imports.js';
import type { Load } from './load.js';
import { loaderOf } from './state.js';
import { takeBackDefinition } from './unload.js';

export function declareHook(engine: Engine, procedure: Procedure): void {
  makeMultifile(engine, procedure);
  makeDynamic(engine, procedure);
}

/** Comes before the first clause that a load gives the procedure. */
export function beginDefinition(load: Load, procedure: Procedure): void {
  const { engine, source } = load;
  const { module, name, arity, file } = procedure;
  const isDeclaredHere = source.procedures.has(procedure);
  if (procedure.imported === undefined) claim(engine, procedure);
  else changeImport(engine, procedure, () => claim(engine, procedure), 'override');
  source.procedures.add(procedure);
  if (isOpenHook(module, name, arity)) declareHook(engine, procedure);
  const isOwner = file === source.path || (file === undefined && source.inherited.has(procedure));
  if (!isOwner && hasClauses(procedure)) {
    if (procedure.isMultifile || source.kind === 'text') return;
    replaceClauses(load, procedure);
    // A file of bare facts for another's dynamic predicate is a saved database, which replaces it each time.
    if (procedure.isDynamic && file !== undefined && !isDeclaredHere) return;
  }
  procedure.file = source.path;
  procedure.line = load.sourceLine;
  const { path = source.path } = load.reading;
  procedure.included = path === source.path ? undefined : { file: path, line: load.line };
}

function replaceClauses(load: Load, procedure: Procedure): void {
  const { engine } = load;
  const { file = '', indicator } = procedure;
  const message = compound('redefined_procedure', 'static', indicator);
  if (procedure.isDynamic) {
    load.warn(message, `This replaces the clauses that ${engine.show(indicator)} had`);
    eraseClausesOf(engine, procedure);
  } else {
    const earlier = loaderOf(engine).nameOfSource(file);
    load.warn(message, `This replaces the definition of ${engine.show(indicator)}${earlier && ` from ${earlier}`}`);
    takeBackDefinition(engine, procedure);
  }
}
