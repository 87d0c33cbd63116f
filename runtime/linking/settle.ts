// Gives a procedure the implementation that its name stands for, at its first call.
import { compound, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Fault } from '../../vm/errors.js';
import { isAtom } from '../../vm/kernel/abi/cells.js';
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

/** What the program's `exception/3` says to do. */
function askAboutUndefined(engine: Engine, indicator: Term): string | undefined {
  if (engine.iso || engine.user.find('exception', 3)?.isOwn !== true) return undefined;
  let action: string | undefined;
  engine.solve(compound('exception', 'undefined_predicate', indicator, new Variable()), engine.user, (goal) => {
    if (isAtom(engine.arg(goal, 2))) action = engine.text(engine.arg(goal, 2));
  });
  return action;
}

/** The implementation of every procedure that is not settled. */
export function settleAndCall(engine: Engine): Outcome {
  const procedure = engine.running as Procedure;
  if (engine.tracer?.wrap(procedure) || settle(engine, procedure)) return engine.tailCall(procedure);
  const { indicator, home } = procedure.standsFor ?? procedure;
  const action = askAboutUndefined(engine, indicator);
  if (action === 'retry' && settle(engine, procedure)) return engine.tailCall(procedure);
  if (action === 'fail') return false;
  if (home.unknown === 'error') return new Fault(compound('existence_error', 'procedure', indicator), indicator);
  if (home.unknown === 'warning')
    engine.report({ severity: 'warning', text: `Unknown procedure ${engine.show(indicator)}` });
  return false;
}
