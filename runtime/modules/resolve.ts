// What a name means in a module. It is settled at the first call, and unsettled by any change that could alter it.
//
// The order is: the module's own definition, an import, what it inherits (`user`, unless it is a library), a built-in,
// a library.
import { compound } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Fault, permissionError } from '../../vm/errors.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Builtin } from '../../vm/link/predicate.js';
import type { Engine } from '../core/engine.js';
import { isIsoBuiltin } from '../core/iso-builtins.js';
import type { Module, Procedure } from '../core/module.js';
import { warnOnce } from '../messages/warnings.js';
import { isOpenHook, noteIfHook } from './hooks.js';
import { standardMeaning } from './standard-names.js';

/** The procedure that has the clauses, or the built-in. It loads a library if need be. */
export function findDefinition(
  engine: Engine,
  module: Module,
  name: string,
  arity: number,
): Procedure | Builtin<Engine> | undefined {
  return findDefinitionOf(engine, module, engine.functor(name, arity));
}

export function findDefinitionOf(
  engine: Engine,
  module: Module,
  functor: Cell,
): Procedure | Builtin<Engine> | undefined {
  const defined = visibleAs(module, functor) ?? followImports(engine.system.procedures.get(functor));
  if (defined !== undefined) return defined;
  const { builtin, library } = standardMeaning(engine, functor);
  if (builtin !== undefined) return builtin;
  const { symbols } = engine;
  const name = symbols.text(symbols.functorName(functor));
  const arity = symbols.functorArity(functor);
  if (library !== undefined) return engine.loader.autoload(name, arity)?.find(name, arity);
  const home = engine.iso ? undefined : module.lineage.find((each) => isOpenHook(each.name, name, arity));
  return home && engine.loader.openHook(home.procedureOf(functor));
}

/** What the module defines, imports or inherits. */
export function visibleIn(module: Module, name: string, arity: number): Procedure | undefined {
  return visibleAs(module, module.functor(name, arity));
}

export function visibleAs(module: Module, functor: Cell): Procedure | undefined {
  let found = followImports(module.procedures.get(functor));
  if (found !== undefined) return found;
  const { bases } = module;
  for (let i = 0; i < bases.length; i++) found ??= visibleAs(bases[i], functor);
  return found;
}

export function definitionIn(module: Module, name: string, arity: number): Procedure | undefined {
  return followImports(module.find(name, arity));
}

function followImports(procedure: Procedure | undefined): Procedure | undefined {
  while (procedure !== undefined && !procedure.isOwn) procedure = procedure.imported;
  return procedure;
}

export function unsettle(engine: Engine, procedure: Procedure): void {
  procedure.meaning = undefined;
  if (procedure.inContexts) for (const visitor of procedure.inContexts.values()) unsettle(engine, visitor);
  if (procedure.implementation === engine.linking.unsettled) return;
  procedure.intrinsic = undefined;
  engine.define(procedure, engine.linking.unsettled);
  procedure.volatile = true;
}

/** The name has got or lost a definition, an import or a declaration somewhere. */
export function unsettleEverywhere(engine: Engine, changed: Procedure): void {
  const functor = engine.functor(changed.name, changed.arity);
  const reachesLibraries = changed.home.isLibrary;
  for (const module of engine.modules.values()) {
    const procedure = module.procedures.get(functor);
    if (procedure === undefined || (procedure !== changed && procedure.isOwn)) continue;
    if (module.isLibrary && !reachesLibraries) continue;
    unsettleName(engine, procedure);
  }
}

/** With the code that relies on what the name meant. */
export function unsettleName(engine: Engine, procedure: Procedure): void {
  unsettle(engine, procedure);
  for (const caller of procedure.expandedIn ?? []) unsettle(engine, caller);
  procedure.expandedIn = undefined;
}

/** Makes the module's name for a predicate its own, so that it can have clauses. */
export function claim(engine: Engine, procedure: Procedure): void {
  if (procedure.isOwn) return;
  if (!procedure.home.isLibrary && isIsoBuiltin(procedure.name, procedure.arity)) throw staticProcedureError(procedure);
  if (procedure.imported !== undefined) warnOfOverride(engine, procedure, procedure.imported);
  procedure.isOwn = true;
  procedure.imported = undefined;
  noteIfHook(engine, procedure);
  // A library's definitions change no meaning: whatever needed them loaded it.
  if (procedure.home.isLibrary && procedure.home !== engine.system) unsettle(engine, procedure);
  else unsettleEverywhere(engine, procedure);
}

export function staticProcedureError(procedure: Procedure): Fault {
  return permissionError('modify', 'static_procedure', procedure.indicator);
}

/** What a program gets from a library it may replace at will, so only its own definitions can clash. */
function programDefinition({ home, name, arity }: Procedure): Procedure | undefined {
  const definition = definitionIn(home, name, arity);
  return definition?.home.isLibrary === false ? definition : undefined;
}

function warnOfClash(engine: Engine, message: Term, text: string): void {
  const { current } = engine.loader;
  if (current === undefined) warnOnce(engine, text);
  else current.warn(message, text);
}

function warnOfOverride(engine: Engine, local: Procedure, exported: Procedure): void {
  if (programDefinition(exported) === undefined) return;
  const text = `The local definition of ${engine.show(local.indicator)} overrides the import from ${exported.module}`;
  warnOfClash(engine, compound('ignored_weak_import', local.module, exported.indicator), text);
}

/** A module's own definition outranks an import, and so does an earlier import from elsewhere in the program. */
export function importProcedure(engine: Engine, into: Module, exported: Procedure, name: string = exported.name): void {
  const local = into.procedure(name, exported.arity);
  if (local.imported === exported) return;
  for (let next: Procedure | undefined = exported; next !== undefined; next = next.imported) if (next === local) return;
  if (local.isOwn) return warnOfOverride(engine, local, exported);
  const earlier = local.imported && programDefinition(local);
  const later = earlier && programDefinition(exported);
  if (earlier !== undefined && later !== undefined && earlier !== later) {
    const clash = `${engine.show(exported.indicator)} is not imported into ${into.name}`;
    const formal = compound('permission_error', compound('import_into', into.name), 'procedure', exported.indicator);
    const context = compound('context', compound('/', 'import', 1), compound('already_from', earlier.module));
    return warnOfClash(
      engine,
      compound('error', formal, context),
      `${clash}, which has it from ${earlier.module} already`,
    );
  }
  local.imported = exported;
  noteIfHook(engine, local);
  unsettleEverywhere(engine, local);
}
