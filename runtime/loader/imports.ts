// Module declarations, and what one module takes from another.
import { Operators } from '../../compiler/syntax/operators.js';
import { hasFunctor, listItems, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { instantiationError, typeError } from '../../vm/errors.js';
import { defineOperators } from '../builtins/operators.js';
import type { Engine } from '../engine.js';
import type { Module, Procedure } from '../modules/module.js';
import { importProcedure } from '../modules/resolve.js';
import type { Load } from './load.js';

export function itemsOf(list: Term): Term[] {
  const items = listItems(list);
  if (items === undefined) throw list instanceof Variable ? instantiationError() : typeError('list', list);
  return items;
}

/** What `Name/Arity`, `Name//Arity` or `Module:Indicator` names. */
export function procedureNamed(engine: Engine, module: Module, spec: Term): Procedure {
  if (spec instanceof Variable) throw instantiationError();
  if (hasFunctor(spec, ':', 2) && typeof spec.args[0] === 'string') {
    return procedureNamed(engine, engine.module(spec.args[0]), spec.args[1]);
  }
  if (!hasFunctor(spec, '/', 2) && !hasFunctor(spec, '//', 2)) throw typeError('predicate_indicator', spec);
  let [name] = spec.args;
  const arity = spec.args[1];
  for (; hasFunctor(name, ':', 2) && typeof name.args[0] === 'string'; name = name.args[1])
    module = engine.module(name.args[0]);
  if (name instanceof Variable || arity instanceof Variable) throw instantiationError();
  if (typeof name !== 'string') throw typeError('atom', name);
  if (typeof arity !== 'number') throw typeError('integer', arity);
  if (arity < 0) throw typeError('not_less_than_zero', arity);
  return module.procedure(name, spec.name === '//' ? arity + 2 : arity);
}

export function declareModule(load: Load, name: Term, exports: Term): void {
  const { engine, source } = load;
  if (typeof name !== 'string') throw name instanceof Variable ? instantiationError() : typeError('atom', name);
  const isLibrary = source.kind === 'library';
  // A program's module may have the name of a library, which then goes by another.
  const taken = engine.modules.get(name);
  if (!isLibrary && taken?.isLibrary === true && taken !== engine.system) {
    engine.modules.delete(name);
    engine.modules.set(`$${name}`, taken);
  }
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
  for (const item of itemsOf(exports)) exportItem(engine, module, item);
}

export function exportItem(engine: Engine, module: Module, item: Term): void {
  if (!hasFunctor(item, 'op', 3)) return void module.exports.add(procedureNamed(engine, module, item));
  defineOperators(engine, module, item.args);
  module.exportedOperators.push(item);
}

/** `imports` is `all`, a list, or `except(List)`. Returns what was imported, under its names in `into`. */
export function importFrom(engine: Engine, into: Module, from: Module, imports: Term): Procedure[] {
  const isExcept = hasFunctor(imports, 'except', 1);
  const items = imports === 'all' ? [] : itemsOf(isExcept ? imports.args[0] : imports);
  const takesAll = imports === 'all' || isExcept;
  const names = new Map([...(takesAll ? from.exports : [])].map((procedure) => [procedure, procedure.name]));
  for (const item of items) {
    if (hasFunctor(item, 'op', 3)) continue;
    const isRenamed = hasFunctor(item, 'as', 2) && typeof item.args[1] === 'string';
    const procedure = procedureNamed(engine, from, isRenamed ? item.args[0] : item);
    if (isRenamed) names.set(procedure, item.args[1] as string);
    else if (isExcept) names.delete(procedure);
    else if (procedure.isOwn || !from.isLibrary) names.set(procedure, procedure.name);
  }
  if (takesAll || items.some((item) => hasFunctor(item, 'op', 3))) {
    for (const operator of from.exportedOperators)
      if (hasFunctor(operator, 'op', 3)) defineOperators(engine, into, operator.args);
  }
  return [...names].map(([procedure, name]) => {
    importProcedure(engine, into, procedure, name);
    return into.procedure(name, procedure.arity);
  });
}
