// Changing and inspecting clauses.
import { MAX_PREDICATE_ARITY } from '../../vm/code/instructions.js';
import { domainError, held, representationError } from '../../vm/errors.js';
import { isStructure, isVariable } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Primitive } from '../../vm/kernel/abi/primitives.js';
import { fromHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../core/engine.js';
import { isIsoBuiltin } from '../core/iso-builtins.js';
import { forgetProcedure } from '../database/store.js';
import { eachItem, procedureNamed } from '../modules/indicators.js';
import { staticProcedureError, unsettle } from '../modules/resolve.js';
import { expected, integerValue, stripModule } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { primitive } from '../terms/primitive.js';

function abolish(engine: Engine, spec: Cell): boolean {
  const { module, term } = stripModule(engine, spec);
  const isIndicator = isStructure(term) && engine.hasFunctor(term, '/', 2);
  if (!isIndicator && engine.isStrict) throw expected('predicate_indicator', term);
  if (isIndicator && !isVariable(engine.arg(term, 0))) {
    const arity = integerValue(engine, engine.arg(term, 1));
    if (arity < 0) throw domainError('not_less_than_zero', held(engine.arg(term, 1)));
    if (arity > MAX_PREDICATE_ARITY) throw representationError(engine.iso ? 'max_arity' : 'max_procedure_arity');
  }
  const procedure = procedureNamed(engine, module, fromHeap(engine, term));
  const isProtected = engine.iso && procedure.isOwn && !procedure.isDynamic;
  if (isProtected || isIsoBuiltin(procedure.name, procedure.arity)) throw staticProcedureError(procedure);
  if (procedure.isOwn) forgetProcedure(engine, procedure);
  return true;
}

export const DATABASE: Builtins = {
  //! assertz(+Clause)
  //! assert(+Clause)
  //! asserta(+Clause)
  //  Adds Clause after the others of its predicate, as does assert/1; asserta/1 adds it before them.
  //  ?- assertz(n(1)), asserta(n(0)), n(X).
  //  X = 0 ; X = 1
  'assertz/1': primitive(Primitive.AssertLast),
  'assert/1': primitive(Primitive.AssertLast),
  'asserta/1': primitive(Primitive.AssertFirst),

  //! clause(+Head, ?Body)
  //  A clause has this head and this body, which is `true` for a fact.
  //  ?- assertz((p :- q)), clause(p, B).
  //  B = q
  'clause/2': primitive(Primitive.Clause),

  //! retract(+Clause)
  //  Removes a clause that unifies with Clause, and another on each backtrack.
  //  ?- assertz(r(1)), retract(r(X)).
  //  X = 1
  'retract/1': primitive(Primitive.Retract),

  //! retractall(+Head)
  //  Removes every clause whose head unifies with Head, and makes an unknown predicate dynamic.
  //  ?- retractall(s(_)), s(_).
  //  false
  'retractall/1': primitive(Primitive.RetractAll),

  //! compile_predicates(+Indicators)
  //  Makes dynamic predicates static, with the clauses that they have.
  //  ?- assertz(t(1)), compile_predicates([t/1]), assertz(t(2)).
  //  throws permission_error(modify,static_procedure,t/1)
  'compile_predicates/1': (engine, specs) => {
    eachItem(engine, engine.context, fromHeap(engine, specs), (spec, module) => {
      const procedure = procedureNamed(engine, module, spec);
      procedure.isDynamic = false;
      procedure.table?.setOpen(false);
      unsettle(engine, procedure);
    });
    return true;
  },

  //! abolish(+Indicator)
  //! abolish(+Name, +Arity)
  //  Removes a predicate with its clauses and declarations.
  //  ?- assertz(t(1)), abolish(t/1), catch(t(_), error(E, _), true).
  //  E = existence_error(procedure,t/1)
  'abolish/1': abolish,
  'abolish/2': (engine, name, arity) => abolish(engine, engine.compound('/', [name, arity])),
};
