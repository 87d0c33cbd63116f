// Throwing tables away. `table/1` is among the declarations.
import { Fault, held, typeError } from '../../vm/errors.js';
import type { Outcome } from '../../vm/link/predicate.js';
import { isCallable } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { fromHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../core/engine.js';
import { eachItem, procedureNamed } from '../modules/indicators.js';
import { findDefinition } from '../modules/resolve.js';
import { untable } from '../tabling/declare.js';
import { noteTrackedChange } from '../tabling/dependencies.js';
import { Evaluation } from '../tabling/evaluation.js';
import { tablingProperties } from '../tabling/options.js';
import { withAbstractedArguments } from '../tabling/restraints.js';
import { tablesOf } from '../tabling/table.js';
import type { TabledPredicate } from '../tabling/table.js';
import { asAtom, asInteger, expected, stripModule } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { builtin } from '../terms/builtin.js';

function abolish(engine: Engine, selects: (predicate: TabledPredicate) => boolean): true {
  engine.state(Evaluation).abolish(selects);
  return true;
}

function invalidateCalls(engine: Engine, goal: Cell): Outcome {
  const { module, term } = stripModule(engine, goal);
  if (!isCallable(term)) return expected('callable', term);
  const definition = findDefinition(engine, module, engine.nameOf(term), engine.arityOf(term));
  const keys = engine.args(term).map((argument) => engine.kernel.shallowKey(0, argument));
  if (typeof definition === 'object') noteTrackedChange(engine, definition, keys);
  return true;
}

export const TABLING: Builtins = {
  //! abolish_all_tables
  //  Forgets the answers of all tabled predicates. Calls that are reading them go on undisturbed.
  //  ?- abolish_all_tables.
  //  true
  'abolish_all_tables/0': (engine) => abolish(engine, () => true),

  //! abolish_private_tables
  //! abolish_shared_tables
  //! abolish_monotonic_tables
  //! abolish_nonincremental_tables
  //  As abolish_all_tables/0, for the predicates that were declared so.
  //  ?- abolish_nonincremental_tables.
  //  true
  'abolish_private_tables/0': (engine) => abolish(engine, ({ options }) => !options.isShared),
  'abolish_shared_tables/0': (engine) => abolish(engine, ({ options }) => options.isShared),
  'abolish_monotonic_tables/0': (engine) =>
    abolish(engine, ({ procedure }) => [...tablingProperties(engine, procedure)].includes('monotonic')),
  'abolish_nonincremental_tables/0': (engine) => abolish(engine, ({ isTracked }) => !isTracked),

  //! abolish_module_tables(+Module)
  //  Forgets the answers of the tabled predicates of one module.
  //  ?- abolish_module_tables(user).
  //  true
  'abolish_module_tables/1': builtin([asAtom], (engine, name) =>
    abolish(engine, ({ procedure }) => procedure.home.name === name),
  ),

  //! abolish_table_subgoals(:Goal)
  //  Forgets the answers of the tabled calls that unify with Goal.
  //  ?- abolish_table_subgoals(path(a, _)).
  //  true
  'abolish_table_subgoals/1': (engine, goal) => {
    const { module, term } = stripModule(engine, goal);
    if (!isCallable(term)) return expected('callable', term);
    const definition = findDefinition(engine, module, engine.nameOf(term), engine.arityOf(term));
    const tabled = typeof definition === 'object' ? tablesOf(definition) : undefined;
    if (tabled === undefined) return true;
    const key = engine.list(tabled.indexed.map((position) => engine.arg(term, position)));
    tabled.abolishSome((entry) => engine.tentatively(() => tabled.calls.unify(entry, key)));
    return true;
  },

  '$invalidate_calls/1': invalidateCalls,

  //! size_abstract_term(+Size, +Term, -Abstract)
  //  Abstract is Term with new variables for all but the first Size compound subterms of each argument.
  //  ?- size_abstract_term(1, p(s(s(0))), Abstract).
  //  Abstract = p(s(_A))
  'size_abstract_term/3': (engine, size, term, abstract) => {
    const count = asInteger(engine, size);
    if (count instanceof Fault) return count;
    if (count < 0) return typeError('not_less_than_zero', held(size));
    return engine.unify(abstract, withAbstractedArguments(engine, term, count));
  },

  //! untable(:Indicators)
  //  Makes tabled predicates ordinary again.
  //  ?- untable(path/2).
  //  true
  'untable/1': (engine, specs) => {
    eachItem(engine, engine.context, fromHeap(engine, specs), (spec, module) =>
      untable(engine, procedureNamed(engine, module, spec)),
    );
    return true;
  },
};
