// op/3 and current_op/3.
import { Variable } from '../../vm/code/term.js';
import { domainError, typeError } from '../../vm/errors.js';
import { isAtom, isVariable, smallInteger } from '../../vm/kernel/abi/cells.js';
import { fromHeap } from '../../vm/terms/convert.js';
import { defineOperators, isPriority, isType } from '../loader/operators.js';
import { stripModule } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';

export const OPERATORS: Builtins = {
  //! op(+Priority, +Type, +Names)
  //  Makes an atom, or each of a list, an operator in the module being loaded; priority 0 removes it, and -1
  //  brings back the inherited one.
  //  ?- op(700, xfx, likes), current_op(P, T, likes).
  //  P = 700, T = xfx
  'op/3': (engine, ...args) =>
    defineOperators(
      engine,
      engine.sourceModule,
      args.map((cell) => fromHeap(engine, cell)),
    ),

  //! current_op(?Priority, ?Type, ?Name)
  //  Name is an operator.
  //  ?- current_op(P, T, mod).
  //  P = 400, T = yfx
  'current_op/3': (engine, priorityCell, typeCell, qualified) => {
    const { module, term: nameCell } = stripModule(engine, qualified, engine.sourceModule);
    if (isAtom(nameCell) && isVariable(priorityCell) && isVariable(typeCell)) {
      const { operators } = module;
      const text = engine.text(nameCell);
      const prefix = operators.prefix(text);
      const infix = operators.infix(text);
      const postfix = operators.postfix(text);
      const first = prefix ?? infix ?? postfix;
      if (first === undefined) return false;
      // Most names are one kind of operator, and need no choice point.
      if (first === (postfix ?? infix ?? prefix))
        return (
          engine.unify(priorityCell, smallInteger(first.priority)) && engine.unify(typeCell, engine.atom(first.type))
        );
    }
    const wanted = [priorityCell, typeCell, nameCell].map((cell) => fromHeap(engine, cell));
    const [priority, type, name] = wanted.map((term) => (term instanceof Variable ? undefined : term));
    if (priority !== undefined && !isPriority(priority)) return domainError('operator_priority', priority);
    if (type !== undefined && !isType(type)) return domainError('operator_specifier', type);
    if (name !== undefined && typeof name !== 'string') return typeError('atom', name);
    if (name !== undefined && !module.operators.isOperator(name)) return false;
    const matches = [...module.operators.entries(name)].filter(
      (entry) => entry.priority === (priority ?? entry.priority) && entry.type === (type ?? entry.type),
    );
    return engine.choose(matches, (entry, ...cells) =>
      [smallInteger(entry.priority), engine.atom(entry.type), engine.atom(entry.name)].every((cell, i) =>
        engine.unify(stripModule(engine, cells[i]).term, cell),
      ),
    );
  },
};
