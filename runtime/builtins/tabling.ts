// Tabled negation, and throwing tables away. `table/1` is among the declarations.
import { compound, hasFunctor } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Fault, held, typeError } from '../../vm/errors.js';
import type { Outcome } from '../../vm/link/predicate.js';
import { isCallable } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Primitive } from '../../vm/kernel/abi/primitives.js';
import { fromHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../core/engine.js';
import type { Module, Procedure } from '../core/module.js';
import { isMetaArgument } from '../linking/meta-arguments.js';
import { settle } from '../linking/settle.js';
import { eachItem } from '../modules/indicators.js';
import { findDefinition } from '../modules/resolve.js';
import { tabledNamed, untable } from '../tabling/declare.js';
import { noteChangedAnswers } from '../tabling/dependencies.js';
import { Evaluation } from '../tabling/evaluation.js';
import { withAbstractedArguments } from '../tabling/restraints.js';
import { tablesOf } from '../tabling/table.js';
import type { TabledPredicate } from '../tabling/table.js';
import { isDeclared } from '../tabling/tracking.js';
import { asAtom, asInteger, isQualified, requireCallable, stripModule } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { builtin } from '../terms/builtin.js';
import { afterPrimitive } from '../terms/primitive.js';

function abolish(engine: Engine, selects: (predicate: TabledPredicate) => boolean): true {
  engine.state(Evaluation).abolish(selects);
  return true;
}

/** What the name of a goal stands for, unless that is a built-in or nothing. */
function procedureCalled(engine: Engine, module: Module, goal: Cell): Procedure | undefined {
  const definition = findDefinition(engine, module, engine.nameOf(requireCallable(goal)), engine.arityOf(goal));
  return typeof definition === 'object' ? definition : undefined;
}

/** Tells by its entry whether a call unifies with a goal. */
function unifiesWith(engine: Engine, tabled: TabledPredicate, goal: Cell): (entry: number) => boolean {
  const key = engine.list(tabled.indexed.map((position) => engine.arg(goal, position)));
  return (entry) => engine.tentatively(() => tabled.calls.unify(entry, key));
}

/** With `isNew`, the goal has just become an answer. */
function noteOutsideChange(engine: Engine, goal: Cell, isNew: boolean): true {
  const { module, term } = stripModule(engine, goal);
  const procedure = procedureCalled(engine, module, term);
  if (procedure === undefined) return true;
  const args = engine.args(term);
  const keys = args.map((argument) => engine.kernel.shallowKey(0, argument));
  noteChangedAnswers(engine, procedure, keys, isNew ? () => engine.list(args) : undefined);
  const evaluation = engine.state(Evaluation);
  const tabled = tablesOf(procedure);
  if (tabled?.isTracked === true && !isNew) {
    const tables = tabled.tablesOfCalls(unifiesWith(engine, tabled, term));
    evaluation.invalidation.invalidate(tables.map((ref) => tabled.tableAt(ref)));
  }
  evaluation.extend();
  return true;
}

/** What the kernel leaves of `tnot/1`: errors, and predicates that are not settled, traced or meta-predicates. */
function negate(engine: Engine, goal: Cell): Outcome {
  const { module, term } = stripModule(engine, goal);
  if (!isCallable(term)) return typeError('callable', compound(':', module.name, held(term)));
  const procedure = procedureCalled(engine, module, term);
  const tabled = procedure && tablesOf(procedure);
  if (procedure === undefined || tabled === undefined) return engine.tailCall(module.procedure('\\+', 1), [term]);
  if (procedure.implementation === engine.linking.unsettled && !engine.tracer?.wrap(procedure))
    settle(engine, procedure);
  const args = engine.args(term).map((argument, i) => {
    const isPlain = isQualified(engine, argument) || !isMetaArgument(procedure.metaArguments?.[i] ?? '?');
    return isPlain ? argument : engine.compound(':', [module.atom, argument]);
  });
  return engine.state(Evaluation).negate(tabled, args);
}

/** It takes all that `table/1` does. */
function untableAll(engine: Engine, module: Module, specs: Term): void {
  eachItem(engine, module, specs, (spec, home) => {
    if (hasFunctor(spec, 'as', 2)) untableAll(engine, home, spec.args[0]);
    else untable(engine, tabledNamed(engine, home, spec));
  });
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
    abolish(engine, ({ procedure }) => isDeclared(engine, procedure, 'monotonic')),
  'abolish_nonincremental_tables/0': (engine) => abolish(engine, ({ isTracked }) => !isTracked),

  //! abolish_module_tables(+Module)
  //  Forgets the answers of the tabled predicates of one module.
  //  ?- abolish_module_tables(user).
  //  true
  'abolish_module_tables/1': builtin([asAtom], (engine, name) =>
    abolish(engine, ({ procedure }) => procedure.home.name === name),
  ),

  //! abolish_table_subgoals(:Goal)
  //  Forgets the answers of the tabled calls that unify with Goal, and the tables whose undefined answers rest on them.
  //  ?- abolish_table_subgoals(path(a, _)).
  //  true
  'abolish_table_subgoals/1': (engine, goal) => {
    const { module, term } = stripModule(engine, goal);
    const procedure = procedureCalled(engine, module, term);
    const tabled = procedure && tablesOf(procedure);
    tabled?.abolishSome(unifiesWith(engine, tabled, term));
    return true;
  },

  //! tnot(:Goal)
  //  The tabled Goal has no answer, under the well-founded semantics. It may depend on the call that negates it.
  //  Of any other goal it is `\+`.
  //  ?- table(never/0), dynamic(never/0), tnot(never).
  //  true
  'tnot/1': afterPrimitive(Primitive.NegateTabled, negate),

  '$is_evaluating/0': (engine) => engine.kernel.currentTarget() !== 0,
  '$is_tabled/1': (engine, goal) => {
    const { module, term } = stripModule(engine, goal);
    return procedureCalled(engine, module, term)?.tabled !== undefined;
  },
  '$invalidate_calls/1': (engine, goal) => noteOutsideChange(engine, goal, false),
  '$propagate_answer/1': (engine, goal) => noteOutsideChange(engine, goal, true),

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
  'untable/1': (engine, specs) => (untableAll(engine, engine.context, fromHeap(engine, specs)), true),
};
