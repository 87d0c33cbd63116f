// Beginning and ending loads, which nest.
import { compound } from '../../vm/code/term.js';
import type { Engine } from '../core/engine.js';
import type { Module } from '../core/module.js';
import { offerMessage } from '../messages/hook.js';
import { expectDialect, suspendDialect } from './dialects.js';
import { Intake } from './intake.js';
import type { Load } from './load.js';
import type { LoadOptions } from './load-options.js';
import type { Source } from './source.js';
import { loaderOf, USUAL_STYLE } from './state.js';
import { replaceSource, unloadSource } from './unload.js';

/** The initialization goals of the files that `load` loads wait until it has loaded them all. */
export function together(engine: Engine, load: () => void): void {
  const loader = loaderOf(engine);
  if (loader.unfinished !== undefined || loader.current !== undefined) return load();
  const unfinished: Load[] = (loader.unfinished = []);
  try {
    load();
  } finally {
    loader.unfinished = undefined;
  }
  finish(engine, unfinished);
}

/** Runs `read` with the source in place of its earlier version. */
export function replacing(engine: Engine, source: Source, read: () => void): void {
  const loader = loaderOf(engine);
  const old = loader.sources.get(source.path);
  const restoreOrder = old?.kind === 'file' ? replaceSource(engine, old, source) : undefined;
  loader.sources.set(source.path, source);
  try {
    read();
  } finally {
    restoreOrder?.();
  }
}

/** Makes a load, has `read` give it the clauses and directives, and then initializes it. */
export function within(
  engine: Engine,
  source: Source,
  into: Module,
  options: LoadOptions,
  read: (load: Intake) => void,
): void {
  const loader = loaderOf(engine);
  const { style } = loader;
  const load = new Intake(engine, source, into, loader.current, options);
  loader.current = load;
  const resumeDialect = source.kind === 'file' ? suspendDialect(engine, into) : undefined;
  try {
    if (source.kind === 'library') loader.style = USUAL_STYLE;
    if (options.dialect !== undefined) expectDialect(engine, options.dialect);
    // A text may have been loaded before, with a module of its own.
    if (source.kind === 'text') source.module = undefined;
    if (source.kind === 'text') read(load);
    else replacing(engine, source, () => read(load));
  } catch (error) {
    if (error === load.refusal) unloadSource(engine, source);
    throw error;
  } finally {
    loader.current = load.outer;
    resumeDialect?.();
    if (options.scope_settings !== false) loader.style = style;
  }
  if (source.kind === 'library') load.finish();
  else if (load.outer === undefined && loader.unfinished) loader.unfinished.push(load);
  else finish(engine, [load]);
}

function finish(engine: Engine, loads: readonly Load[]): void {
  const loader = loaderOf(engine);
  for (const load of loads) {
    load.finish();
    const { error, warning } = load.counts;
    if (error + warning === 0) continue;
    const message = compound('load_file_errors', load.source.request?.spec ?? load.source.name, error, warning);
    offerMessage(engine, 'silent', message, `${load.source.name}: ${error} errors, ${warning} warnings`);
  }
  if (loader.current === undefined) for (const each of loader.programGoals.splice(0)) each.load.initialize(each);
}
