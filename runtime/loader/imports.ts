// Module declarations, and what one module takes from another.
import { Operators } from '../../compiler/syntax/operators.js';
import { compound, Compound, EMPTY_LIST, hasFunctor, listItems, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { permissionError, typeError } from '../../vm/errors.js';
import type { Engine } from '../core/engine.js';
import { SICSTUS } from '../core/libraries.js';
import type { Module, Procedure } from '../core/module.js';
import { warnInLoad } from '../messages/hook.js';
import { procedureNamed } from '../modules/indicators.js';
import { importProcedure, unsettleEverywhere } from '../modules/resolve.js';
import { orThrow } from '../terms/arguments.js';
import { expectDialect } from './dialects.js';
import type { Load } from './load.js';
import { itemsOf } from './load-options.js';
import { defineOperators } from './operators.js';
import { declareOwned } from './ownership.js';
import { loaderOf } from './state.js';
import { unloadSource } from './unload.js';

/** `args` are those of module/2 or module/3. `record` gets the declarations that take effect. */
export function declareModule(load: Load, args: readonly Term[], record: (header: Term) => void): void {
  const { engine, source } = load;
  const [written, exports, dialects = EMPTY_LIST] = args;
  const name =
    load.options.module ?? (written instanceof Variable ? source.name.replace(/.*[\\/]|\.\w+$/g, '') : written);
  if (typeof name !== 'string') throw typeError('atom', name);
  record(compound('module', name, exports));
  const isLibrary = source.kind === 'library';
  // A program's module may have the name of a library, which then goes by another.
  const taken = engine.modules.get(name);
  if (!isLibrary && taken?.isLibrary === true && taken !== engine.system) {
    engine.modules.delete(name);
    engine.modules.set(`$${name}`, taken);
  }
  if (source.kind === 'file' && taken?.isLibrary === false) checkRedefinition(load, taken);
  const module = engine.module(isLibrary && taken?.file !== undefined ? `$${name}` : name);
  if (isLibrary) {
    module.isLibrary = true;
    module.operators = new Operators(engine.system.operators);
    module.doubleQuotes = 'string';
  }
  module.file = source.path;
  module.line = load.line;
  module.exports.clear();
  module.exportedOperators.length = 0;
  load.module = source.module = module;
  const inherited = loaderOf(engine).style.dialect === SICSTUS ? [SICSTUS] : [];
  for (const dialect of [...inherited, ...itemsOf(dialects)]) expectDialect(engine, engine.show(dialect), module);
  if (module.isSicstus) record(compound('expects_dialect', SICSTUS));
  for (const item of itemsOf(exports)) exportItem(engine, module, item);
}

function checkRedefinition(load: Load, module: Module): void {
  const { engine, source, options } = load;
  const earlier = module.file === undefined ? undefined : loaderOf(engine).sources.get(module.file);
  if (earlier === undefined || earlier === source) return;
  const refusal = permissionError('redefine', 'module', module.name);
  if (options.redefine_module === false) load.refuse(refusal);
  if (options.redefine_module === true && !loaderOf(engine).isLoading(earlier)) return unloadSource(engine, earlier);
  const text = `The module ${engine.show(module.name)} was declared by ${earlier.name}, and now holds both files`;
  load.warn(compound('error', refusal.formal, new Variable()), text);
}

export function exportItem(engine: Engine, module: Module, item: Term): void {
  if (!hasFunctor(item, 'op', 3)) return void module.exports.add(procedureNamed(engine, module, item));
  orThrow(defineOperators(engine, module, item.args));
  module.exportedOperators.push(item);
}

/** Runs `change`, which gives the name an import or takes its import away, on behalf of the file being loaded. */
export function changeImport(
  engine: Engine,
  local: Procedure,
  change: () => void,
  aspect: 'import' | 'override' = 'import',
): void {
  const snapshot = (): (() => void) => {
    const { imported } = local;
    return () => {
      local.imported = imported;
      unsettleEverywhere(engine, local);
    };
  };
  declareOwned(engine, local, aspect, snapshot, change);
}

/** Both are `op/3` terms, and the pattern may have variables. */
const isOperatorOf = (pattern: Term, operator: Compound): boolean =>
  hasFunctor(pattern, 'op', 3) &&
  pattern.args.every((part, i) => part instanceof Variable || part === operator.args[i]);

/** `imports` is `all`, a list, or `except(List)`. */
export function importFrom(
  engine: Engine,
  into: Module,
  from: Module,
  imports: Term = 'all',
  reexports: boolean = false,
): void {
  const isExcept = hasFunctor(imports, 'except', 1);
  const items = imports === 'all' ? [] : itemsOf(isExcept ? imports.args[0] : imports);
  const takesAll = imports === 'all' || isExcept;
  const names = new Map([...(takesAll ? from.exports : [])].map((procedure) => [procedure, procedure.name]));
  for (const item of items) {
    if (hasFunctor(item, 'op', 3)) continue;
    const isRenamed = hasFunctor(item, 'as', 2) && typeof item.args[1] === 'string';
    const procedure = procedureNamed(engine, from, isRenamed ? item.args[0] : item);
    if (!from.exports.has(procedure) && !from.isLibrary && (isRenamed || !isExcept)) {
      const text = `${engine.show(procedure.indicator)} is imported, but its module does not export it`;
      warnInLoad(engine, compound('import_private', into.name, procedure.indicator), text);
    }
    if (isRenamed) names.set(procedure, item.args[1] as string);
    else if (isExcept) names.delete(procedure);
    else if (procedure.isOwn || !from.isLibrary) names.set(procedure, procedure.name);
  }
  for (const { args } of from.exportedOperators as Compound[]) {
    for (const name of listItems(args[2]) ?? [args[2]]) {
      const operator = compound('op', args[0], args[1], name);
      if (items.some((item) => isOperatorOf(item, operator)) === takesAll) continue;
      orThrow(defineOperators(engine, into, operator.args));
      if (reexports && !into.exportedOperators.some((known) => isOperatorOf(known, operator)))
        into.exportedOperators.push(operator);
    }
  }
  for (const [procedure, name] of names) {
    const local = into.procedure(name, procedure.arity);
    changeImport(engine, local, () => importProcedure(engine, into, procedure, name));
    if (reexports) into.exports.add(local);
  }
}
