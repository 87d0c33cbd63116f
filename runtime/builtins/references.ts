// The built-ins that give or take a reference to a clause.
import { compound, Compound, indicator } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { isVariable } from '../../vm/kernel/abi/cells.js';
import { Primitive } from '../../vm/kernel/abi/primitives.js';
import { toHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../core/engine.js';
import type { PlacedClause } from '../database/ledger.js';
import { followReference } from '../database/references.js';
import { fileOfClause, termOfClause } from '../database/store.js';
import { staticProcedureError } from '../modules/resolve.js';
import { requireCallable } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { afterPrimitive, primitive } from '../terms/primitive.js';

function propertiesOf(engine: Engine, placed: PlacedClause | undefined): Term[] {
  if (placed === undefined) return ['erased'];
  const { module, name, arity } = placed.procedure;
  const file = fileOfClause(engine, placed.procedure, placed.clause);
  return [
    ...(file === undefined ? [] : [compound('file', file), compound('source', file)]),
    ...(placed.table.isErased(placed.clause) ? ['erased'] : []),
    ...(placed.table.isFact(placed.clause) ? ['fact'] : []),
    compound('predicate', compound(':', module, indicator(name, arity))),
    compound('module', module),
  ];
}

export const REFERENCES: Builtins = {
  //! assertz(+Clause, -Reference)
  //! asserta(+Clause, -Reference)
  //! assert(+Clause, -Reference)
  //! clause(?Head, ?Body, ?Reference)
  //  As assertz/1 and clause/2, with a reference to the clause; asserta/2 and assert/2 give one too.
  //  ?- assertz(fact(1), _Reference), clause(Head, Body, _Reference).
  //  Head = fact(1), Body = true
  'assertz/2': primitive(Primitive.AssertLast),
  'assert/2': primitive(Primitive.AssertLast),
  'asserta/2': primitive(Primitive.AssertFirst),
  'clause/3': primitive(Primitive.Clause),

  //! clause_property(+Reference, ?Property)
  //  The clause is a `fact`, is `erased`, or has a `predicate(Indicator)`, a `module(M)`, and a `source(File)` that owns it.
  //  Its `line_count(Line)` is given only when asked for, since the file is read again to find it.
  //  ?- assertz(fact(1), _Reference), clause_property(_Reference, predicate(P)).
  //  P = user:fact/1
  'clause_property/2': (engine, reference, wanted) => {
    const name = isVariable(wanted) ? undefined : engine.nameOf(requireCallable(wanted));
    if (name === 'line_count') return engine.tailCall(engine.system.procedure('$clause_line', 2), [reference, wanted]);
    return engine.choose(
      propertiesOf(engine, followReference(engine, reference)).filter(
        (property) => name === undefined || name === (property instanceof Compound ? property.name : property),
      ),
      (property, _reference, value) => engine.unify(value, toHeap(engine, property)),
    );
  },

  // A `=>` rule comes as it was written.
  '$clause_term/2': (engine, reference, term) => {
    const placed = followReference(engine, reference);
    return (
      placed !== undefined && engine.unify(term, toHeap(engine, termOfClause(engine, placed.procedure, placed.clause)))
    );
  },

  //! erase(+Reference)
  //  Removes a clause or a record, and fails if it is gone already.
  //  ?- assertz(fact(1), _Reference), erase(_Reference), fact(_).
  //  false
  'erase/1': afterPrimitive(Primitive.Erase, (engine: Engine, reference) => {
    const placed = followReference(engine, reference);
    if (placed === undefined) return false;
    throw staticProcedureError(placed.procedure);
  }),
};
