// What a program can ask about its predicates and files.
import { compound, listTerm } from '../../vm/code/term.js';
import type { Term, Variable } from '../../vm/code/term.js';
import type { Outcome } from '../../vm/link/predicate.js';
import { isAtom, isCallable, isVariable } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Ref } from '../../vm/kernel/abi/layout.js';
import { toHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { keepsSource, tableOf, termOfClause } from '../database/store.js';
import { filesOf } from '../loader/ownership.js';
import { loaderOf } from '../loader/state.js';
import { findDefinition, visibleIn } from '../modules/resolve.js';
import { stripModule } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { EXPANSION } from './expansion.js';
import { MODULES } from './modules.js';
import { currentHead, currentPredicate, definedIn, scopeOf, unifyHead } from './predicate-names.js';
import { predicateProperty, programHome } from './predicate-properties.js';

/** Succeeds for each of the atoms that the built-in's one argument can be. */
function oneOf(engine: Engine, names: readonly string[], wanted: Cell): Outcome {
  if (!isVariable(wanted)) return isAtom(wanted) && names.includes(engine.text(wanted));
  return engine.choose(names, (name, cell) => engine.unify(cell, engine.atom(name)));
}

const loadedFiles = (engine: Engine): string[] =>
  [...loaderOf(engine).sources.values()].filter(({ kind }) => kind === 'file').map(({ path }) => path);

function sourceOfHead(engine: Engine, qualified: Cell): Outcome {
  const { module, term: head } = scopeOf(engine, qualified);
  if (!isVariable(head) && !isCallable(head)) return false;
  const named = isVariable(head)
    ? definedIn(engine, module)
    : definedIn(engine, module, engine.nameOf(head), engine.arityOf(head));
  const found = named.flatMap((each) => {
    const definition = visibleIn(each.home, each.name, each.arity);
    // An import is no second definition.
    if (definition === undefined || (definition.home !== each.home && (isVariable(head) || !module))) return [];
    return filesOf(engine, definition).map((path) => ({ each, path }));
  });
  return engine.choose(
    found,
    ({ each, path }, wanted, file) => unifyHead(engine, wanted, each) && engine.unify(file, engine.atom(path)),
  );
}

/** A clause as it was read, paired with the names of its variables. Those like `_G1` are not from the source. */
function withNames(engine: Engine, procedure: Procedure, clause: Ref): Term {
  const names = new Map<Variable, string>();
  const term = termOfClause(engine, procedure, clause, names);
  const named = [...names].filter(([, name]) => !/^_(G\d+)?$/.test(name));
  return compound('-', term, listTerm(named.map(([variable, name]) => compound('=', name, variable))));
}

export const REFLECTION: Builtins = {
  ...EXPANSION,
  ...MODULES,

  //! current_predicate(:Indicator)
  //! current_predicate(?Name, :Head)
  //  The predicate is defined or declared, or is a built-in of the given name; a given Head may be in a library too.
  //  ?- assertz(fact(1)), current_predicate(fact/Arity).
  //  Arity = 1
  'current_predicate/1': currentPredicate,
  'current_predicate/2': currentHead,

  //! predicate_property(:Head, ?Property)
  //  The predicate is `defined`, `dynamic`, `built_in`, `imported_from(Module)`, has `number_of_clauses(N)`, and so on.
  //  ?- assertz(fact(1)), predicate_property(fact(_), number_of_clauses(N)).
  //  N = 1
  'predicate_property/2': predicateProperty,
  '$program_home/3': programHome,

  //! source_file(?File)
  //! source_file(:Head, ?File)
  //  File has been loaded, and defines the predicate of Head.
  //  ?- assertz(fact(1)), source_file(fact(_), File).
  //  false
  'source_file/1': (engine, file) => oneOf(engine, loadedFiles(engine), file),
  'source_file/2': sourceOfHead,

  // Fails for the predicates whose clauses keep no names.
  '$source_clauses/2': (engine, qualified, list) => {
    const { module, term: head } = stripModule(engine, qualified);
    const procedure = findDefinition(engine, module, engine.nameOf(head), engine.arityOf(head));
    if (typeof procedure !== 'object') return false;
    const table = tableOf(engine, procedure);
    if (!keepsSource(procedure)) return false;
    const clauses = table.clauses().map((clause) => withNames(engine, procedure, clause));
    return engine.unify(list, toHeap(engine, listTerm(clauses)));
  },
};
