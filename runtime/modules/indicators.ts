// The predicates and modules that a declaration names.
import { EMPTY_LIST, hasFunctor, LIST_NAME, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { instantiationError, typeError } from '../../vm/errors.js';
import type { Engine } from '../core/engine.js';
import type { Module, Procedure } from '../core/module.js';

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

/** The members of a comma list or a list, each with its module. */
export function eachItem(
  engine: Engine,
  module: Module,
  spec: Term,
  visit: (item: Term, module: Module) => void,
): void {
  for (; hasFunctor(spec, ',', 2) || hasFunctor(spec, LIST_NAME, 2); spec = spec.args[1]) {
    eachItem(engine, module, spec.args[0], visit);
  }
  if (spec instanceof Variable) throw instantiationError();
  if (hasFunctor(spec, ':', 2) && typeof spec.args[0] === 'string') {
    eachItem(engine, engine.module(spec.args[0]), spec.args[1], visit);
  } else if (spec !== EMPTY_LIST) visit(spec, module);
}
