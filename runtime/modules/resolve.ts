// What a name means in a module. It is settled at the first call, and unsettled by any change that could alter it.
//
// The order is: the module's own definition, an import, what `user` has (not for libraries), a built-in, a library.
import { compileClause } from '../../compiler/compile-clause.js';
import { clauseKey, indexPredicate } from '../../compiler/passes/indexing.js';
import { compound, Compound, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Fault, permissionError } from '../../vm/errors.js';
import { linkPredicate } from '../../vm/link/link-predicate.js';
import type { Builtin, Outcome } from '../../vm/link/predicate.js';
import { findBuiltin } from '../builtins/index.js';
import { linkAs, linkProcedure } from '../database/link.js';
import type { Engine } from '../engine.js';
import { isIsoBuiltin } from './iso-builtins.js';
import type { Module, Procedure } from './module.js';

/** The procedure that has the clauses, or the built-in. It loads a library if need be. */
export function findDefinition(
  engine: Engine,
  module: Module,
  name: string,
  arity: number,
): Procedure | Builtin<Engine> | undefined {
  const found =
    definitionIn(module, name, arity) ?? (module.isLibrary ? undefined : definitionIn(engine.user, name, arity));
  return (
    found ??
    definitionIn(engine.system, name, arity) ??
    findBuiltin(name, arity) ??
    engine.loader.autoload(name, arity)?.find(name, arity)
  );
}

export function definitionIn(module: Module, name: string, arity: number): Procedure | undefined {
  let procedure = module.find(name, arity);
  while (procedure !== undefined && !procedure.isOwn) procedure = procedure.imported;
  return procedure;
}

/** Gives a procedure its implementation. False if there is nothing that it could mean. */
export function settle(engine: Engine, procedure: Procedure): boolean {
  const { home, name, arity, auxiliary } = procedure;
  if (auxiliary !== undefined) {
    procedure.volatile = false;
    linkAs(engine, procedure, [auxiliary.clause], procedure);
    return true;
  }
  let target = findDefinition(engine, home, name, arity);
  if (typeof target === 'object' && !target.isOwn) target = definitionIn(target.home, name, arity);
  if (target === undefined) return false;
  procedure.volatile = false;
  if (typeof target === 'function') {
    // Each module has a procedure of its own for a built-in, which thus knows where it was called from.
    procedure.intrinsic = `${name}/${arity}`;
    engine.define(procedure, target);
  } else if (target === procedure) linkProcedure(engine, procedure);
  else if (target.metaArguments?.some(isMetaArgument)) defineQualifier(engine, procedure, target);
  else engine.define(procedure, target);
  return true;
}

function isMetaArgument(mode: Term): boolean {
  return typeof mode === 'number' || mode === ':' || mode === '^' || mode === '//';
}

/** Makes `procedure` put its module on the goal arguments, and pass them to `target`. */
export function defineQualifier(engine: Engine, procedure: Procedure, target: Procedure): void {
  const modes = target.metaArguments as readonly Term[];
  const given = modes.map(() => new Variable());
  const passed = modes.map((mode, i) => (isMetaArgument(mode) ? new Variable() : given[i]));
  const head = new Compound<Term>(procedure.name, given);
  const body = given.reduceRight<Term>(
    (rest, argument, i) =>
      argument === passed[i] ? rest : compound(',', compound('$qualify', argument, passed[i]), rest),
    new Compound<Term>('$target', passed),
  );
  const code = indexPredicate(procedure.arity, [clauseKey(head)], [compileClause(head, body)]);
  const resolve = procedure.home.resolve;
  engine.define(
    procedure,
    linkPredicate(engine, procedure, code, (called) => (called.name === '$target' ? target : resolve(called))),
  );
}

/** The implementation of every procedure that is not settled. */
export function settleAndCall(engine: Engine): Outcome {
  const procedure = engine.running as Procedure;
  if (engine.tracer?.wrap(procedure) || settle(engine, procedure)) return engine.tailCall(procedure);
  const { indicator, home } = procedure;
  if (home.unknown === 'error') throw new Fault(compound('existence_error', 'procedure', indicator), indicator);
  if (home.unknown === 'warning')
    engine.report({ severity: 'warning', text: `Unknown procedure ${engine.show(indicator)}` });
  return false;
}

export function unsettle(engine: Engine, procedure: Procedure): void {
  if (procedure.implementation === settleAndCall) return;
  procedure.intrinsic = procedure.packed = undefined;
  engine.define(procedure, settleAndCall);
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
    unsettle(engine, procedure);
    for (const caller of procedure.expandedIn ?? []) unsettle(engine, caller);
    procedure.expandedIn = undefined;
  }
}

/** Makes the module's name for a predicate its own, so that it can have clauses. */
export function claim(engine: Engine, procedure: Procedure): void {
  if (procedure.isOwn) return;
  if (!procedure.home.isLibrary && isIsoBuiltin(procedure.name, procedure.arity)) throw staticProcedureError(procedure);
  procedure.isOwn = true;
  procedure.imported = undefined;
  // A library's definitions change no meaning: whatever needed them loaded it.
  if (procedure.home.isLibrary && procedure.home !== engine.system) unsettle(engine, procedure);
  else unsettleEverywhere(engine, procedure);
}

export function staticProcedureError(procedure: Procedure): Fault {
  return permissionError('modify', 'static_procedure', procedure.indicator);
}

/** A module's own definition outranks an import. */
export function importProcedure(engine: Engine, into: Module, exported: Procedure, name: string = exported.name): void {
  const local = into.procedure(name, exported.arity);
  if (local.isOwn || local === exported || local.imported === exported) return;
  for (let next: Procedure | undefined = exported; next !== undefined; next = next.imported) if (next === local) return;
  local.imported = exported;
  unsettleEverywhere(engine, local);
}
