// expects_dialect/1. The dialect of a load ends with its file, but the module keeps what it got, for queries.
import { compound, hasFunctor, indicator, listTerm } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Engine } from '../core/engine.js';
import { hasLibrary, isBuiltInLibrary, SICSTUS } from '../core/libraries.js';
import type { Module } from '../core/module.js';
import { warnOnce } from '../messages/warnings.js';
import { visibleIn } from '../modules/resolve.js';
import { loaderOf } from './state.js';

const usualQuotes = ({ iso }: Engine): 'codes' | 'string' => (iso ? 'codes' : 'string');

export function expectDialect(engine: Engine, written: string, module: Module = engine.sourceModule): void {
  const loader = loaderOf(engine);
  const dialect = written === 'sicstus4' ? SICSTUS : written;
  loader.style = { ...loader.style, dialect };
  if (dialect === SICSTUS) return enterSicstus(engine, module);
  if (dialect !== 'swi')
    return warnOnce(engine, `expects_dialect/1: the dialect ${dialect} is not emulated; only swi and sicstus are`);
  if (module.isSicstus) module.doubleQuotes = usualQuotes(engine);
  module.isSicstus = false;
}

function enterSicstus(engine: Engine, module: Module): void {
  const loader = loaderOf(engine);
  if (!loader.sources.has(`library(${SICSTUS})`) && engine.options.libraries.open(SICSTUS) === undefined)
    return warnOnce(engine, `expects_dialect/1: the dialect is not emulated without wambat/library/${SICSTUS}`);
  const { exports } = loader.loadLibrary(SICSTUS).module as Module;
  const programsOwn = [...exports]
    .filter(({ name, arity }) => visibleIn(module, name, arity)?.home.isLibrary === false)
    .map(({ name, arity }) => indicator(name, arity));
  loader.load(compound('library', SICSTUS), module, { imports: compound('except', listTerm(programsOwn)) });
  module.isSicstus = true;
  module.doubleQuotes = 'codes';
}

/** A file in the usual dialect reads as ever, in a module that an earlier one has changed. Returns what undoes that. */
export function suspendDialect(engine: Engine, module: Module): (() => void) | undefined {
  if (!module.isSicstus || loaderOf(engine).style.dialect === SICSTUS) return undefined;
  const { doubleQuotes } = module;
  Object.assign(module, { isSicstus: false, doubleQuotes: usualQuotes(engine) });
  return () => Object.assign(module, { isSicstus: true, doubleQuotes });
}

/** Under SICStus a library's name stands for wambat's own, if there is one, and then for what SICStus has besides. */
export function inDialect(engine: Engine, spec: Term, module: Module): Term[] {
  const name = module.isSicstus && hasFunctor(spec, 'library', 1) ? spec.args[0] : undefined;
  const { libraries } = engine.options;
  if (typeof name !== 'string' || !hasLibrary(libraries, `${SICSTUS}/${name}`)) return [spec];
  const added = compound('library', compound('/', SICSTUS, name));
  return hasLibrary(libraries, name) || isBuiltInLibrary(name) ? [spec, added] : [added];
}
