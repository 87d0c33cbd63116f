// Emptying a temporary module.
import type { Builtins } from '../../terms/arguments.js';
import type { Engine } from '../../core/engine.js';
import { asAtom, builtin, forgetProcedure, Operators, setBases, unsettleEverywhere } from '../kit.js';

export const BUILTINS: Builtins = {
  '$discard_module/1': builtin([asAtom], (engine: Engine, name) => {
    const module = engine.module(name);
    for (const procedure of module.procedures.values()) {
      if (procedure.isOwn) forgetProcedure(engine, procedure);
      if (procedure.imported === undefined) continue;
      procedure.imported = undefined;
      unsettleEverywhere(engine, procedure);
    }
    module.exports.clear();
    module.operators = new Operators(engine.user.operators);
    if (module.declaredBases !== undefined) setBases(engine, module, [engine.user]);
    module.declaredClass = undefined;
    module.isDiscarded = true;
    return true;
  }),
};
