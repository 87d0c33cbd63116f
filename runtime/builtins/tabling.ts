// Throwing tables away. `table/1` is among the declarations.
import { fromHeap } from '../../vm/terms/convert.js';
import { eachItem } from '../loader/declarations.js';
import { procedureNamed } from '../loader/imports.js';
import { findDefinition } from '../modules/resolve.js';
import { untable } from '../tabling/declare.js';
import { Evaluation } from '../tabling/evaluation.js';
import { atomText, requireCallable, stripModule } from './arguments.js';
import type { Builtins } from './arguments.js';

export const TABLING: Builtins = {
  //! abolish_all_tables
  //  Forgets the answers of all tabled predicates. Calls that are reading them go on undisturbed.
  //  ?- abolish_all_tables.
  //  true
  'abolish_all_tables/0': (engine) => (engine.state(Evaluation).abolish(() => true), true),

  //! abolish_module_tables(+Module)
  //  Forgets the answers of the tabled predicates of one module.
  //  ?- abolish_module_tables(user).
  //  true
  'abolish_module_tables/1': (engine, module) => {
    const name = atomText(engine, module);
    engine.state(Evaluation).abolish(({ procedure }) => procedure.home.name === name);
    return true;
  },

  //! abolish_table_subgoals(:Goal)
  //  Forgets the answers of the tabled calls that unify with Goal.
  //  ?- abolish_table_subgoals(path(a, _)).
  //  true
  'abolish_table_subgoals/1': (engine, goal) => {
    const { module, term } = stripModule(engine, goal);
    const definition = findDefinition(engine, module, engine.nameOf(requireCallable(term)), engine.arityOf(term));
    if (typeof definition !== 'object' || definition.tabled === undefined) return true;
    const key = engine.list(definition.tabled.indexed.map((position) => engine.arg(term, position)));
    definition.tabled.abolish((calls, entry) => engine.tentatively(() => calls.unify(entry, key)));
    return true;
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
