// Gives a procedure the implementation that its name stands for, at its first call.
import { compound } from '../../vm/code/term.js';
import { Fault } from '../../vm/errors.js';
import type { Outcome } from '../../vm/link/predicate.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { inContext } from '../modules/context.js';
import { definitionIn, findDefinition } from '../modules/resolve.js';
import { linkAs, linkInContext, linkProcedure } from './link.js';
import { defineQualifier, hasMetaArguments } from './meta-arguments.js';

/** Gives a procedure its implementation. False if there is nothing that it could mean. */
export function settle(engine: Engine, procedure: Procedure): boolean {
  const { home, name, arity, auxiliary, standsFor } = procedure;
  if (auxiliary !== undefined) {
    procedure.volatile = false;
    linkAs(engine, procedure, [auxiliary.clause], procedure);
    return true;
  }
  let target = findDefinition(engine, standsFor?.home ?? home, name, arity);
  if (typeof target === 'object' && !target.isOwn) target = definitionIn(target.home, name, arity);
  if (target === undefined) return false;
  procedure.volatile = false;
  if (typeof target === 'function') {
    // Each module has a procedure of its own for a built-in, which thus knows where it was called from.
    procedure.intrinsic = `${name}/${arity}`;
    engine.define(procedure, target);
  } else if (target === procedure) linkProcedure(engine, procedure);
  else if (hasMetaArguments(target)) defineQualifier(engine, procedure, target);
  else if (!target.isTransparent || target.tabled !== undefined) engine.define(procedure, target);
  else if (target === standsFor) linkInContext(engine, target, procedure);
  else engine.define(procedure, inContext(engine, target, home));
  return true;
}

/** The implementation of every procedure that is not settled. */
export function settleAndCall(engine: Engine): Outcome {
  const procedure = engine.running as Procedure;
  if (engine.tracer?.wrap(procedure) || settle(engine, procedure)) return engine.tailCall(procedure);
  const { indicator, home } = procedure.standsFor ?? procedure;
  if (home.unknown === 'error') return new Fault(compound('existence_error', 'procedure', indicator), indicator);
  if (home.unknown === 'warning')
    engine.report({ severity: 'warning', text: `Unknown procedure ${engine.show(indicator)}` });
  return false;
}
