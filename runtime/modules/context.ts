// Calls whose context is not the module in which their name is looked up: `@/2` and transparent predicates.
//
// The machine keeps no context. A built-in takes it from the home of the procedure that called it, so such a call goes
// through a procedure that is at home in the context, and stands for the name in the other module.
import type { Engine } from '../core/engine.js';
import type { Module, Procedure } from '../core/module.js';

export function inContext(engine: Engine, procedure: Procedure, context: Module): Procedure {
  if (context === procedure.home) return procedure;
  procedure.inContexts ??= new Map();
  let visitor = procedure.inContexts.get(context);
  if (visitor === undefined) {
    visitor = engine.newProcedure(context, procedure.name, procedure.arity);
    visitor.standsFor = procedure;
    procedure.inContexts.set(context, visitor);
  }
  return visitor;
}
