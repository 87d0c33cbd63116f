// Loading and declarations, as predicates.
import { translateGrammarBody, translateGrammarRule } from '../../compiler/passes/grammar.js';
import { CompileError } from '../../compiler/passes/compile-error.js';
import { compound, hasFunctor, listItems } from '../../vm/code/term.js';
import type { Term, Variable } from '../../vm/code/term.js';
import { domainError, Fault, held, permissionError } from '../../vm/errors.js';
import type { Builtin } from '../../vm/link/predicate.js';
import type { Cell } from '../../vm/memory/cells.js';
import { fromHeap, toHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../engine.js';
import { DECLARATIONS, LOADING } from '../loader/declarations.js';
import { atomText, requireCallable } from './arguments.js';
import type { Builtins } from './arguments.js';

function declaration(key: string): [string, Builtin<Engine>] {
  const run: Builtin<Engine> = (engine, ...args) => {
    (LOADING[key] ?? DECLARATIONS[key])(engine, engine.context, ...args.map((cell) => fromHeap(engine, cell)));
    return true;
  };
  return [key, run];
}

function initialization(engine: Engine, goal: Cell, when: string): boolean {
  const { loader, context } = engine;
  const term = fromHeap(engine, requireCallable(goal));
  if (when === 'main') loader.mainGoal = compound(':', context.name, term);
  else if (when === 'now' || loader.current === undefined) return engine.solve(term, context);
  else if (when === 'after_load' || when === 'program') {
    loader.current.initializations.push({ goal: term, module: context, line: loader.current.line });
  } else throw domainError('initialization_type', when);
  return true;
}

/** Applies a function of plain terms to a term on the heap, keeping its variables. */
function rewritten(engine: Engine, cell: Cell, rewrite: (term: Term) => Term): Cell {
  const variables = new Map<Cell, Variable>();
  try {
    const result = rewrite(fromHeap(engine, cell, variables));
    return toHeap(engine, result, new Map([...variables].map(([place, variable]) => [variable, place])));
  } catch (error) {
    throw error instanceof CompileError ? new Fault(error.formal) : error;
  }
}

function loadContext(engine: Engine): [string, string][] {
  const { current } = engine.loader;
  if (current === undefined) return [];
  const path = current.directoryOf ?? current.fileName;
  return Object.entries({
    module: current.module.name,
    source: current.source.path,
    file: path,
    directory: path.replace(/[\\/][^\\/]*$/, ''),
  });
}

export const LOAD: Builtins = {
  //! consult(+Files)
  //  Loads source or bytecode files, in place of what they defined before; also `[File]` and compile/1.
  //! use_module(+File, +Imports)
  //  Loads a module once and imports a list of its predicates, `except(List)`, or with use_module/1 all of them.
  //! load_files(+Files, +Options)
  //  As consult/1, or with `if(not_loaded)` or `if(changed)` as ensure_loaded/1. autoload/1,2 are use_module/1,2.
  //! table(+Specs)
  //  Makes predicates remember their answers. A Spec is an indicator, or a head with modes such as `min`.
  //! dynamic(+Indicators)
  //  Declares predicates whose clauses may change; discontiguous/1, multifile/1 and meta_predicate/1 declare likewise.
  ...Object.fromEntries(
    [
      'consult/1',
      'compile/1',
      'ensure_loaded/1',
      'use_module/1',
      'use_module/2',
      'autoload/1',
      'autoload/2',
      'load_files/1',
      'load_files/2',
      'reexport/1',
      'reexport/2',
      'dynamic/1',
      'dynamic/2',
      'table/1',
      'discontiguous/1',
      'multifile/1',
      'meta_predicate/1',
      'export/1',
      'style_check/1',
    ].map(declaration),
  ),
  './2': (engine, first, rest) => engine.tailCall(engine.context.procedure('consult', 1), [engine.list([first], rest)]),

  //! initialization(:Goal, +When)
  //  Runs Goal after its file is loaded; with `main` it is the program, which halts when Goal ends.
  'initialization/1': (engine, goal) => initialization(engine, goal, 'after_load'),
  'initialization/2': (engine, goal, when) => initialization(engine, goal, atomText(engine, when)),

  //! compile_aux_clauses(+Clauses)
  //  Adds clauses to the file that is being loaded, on behalf of an expansion.
  //  ?- compile_aux_clauses([helper(1)]).
  //  throws permission_error(compile,clauses,[helper(1)])
  'compile_aux_clauses/1': (engine, cell) => {
    const { current } = engine.loader;
    const clauses = fromHeap(engine, cell);
    if (current === undefined) throw permissionError('compile', 'clauses', clauses);
    for (const clause of listItems(clauses) ?? [clauses]) {
      if (hasFunctor(clause, ':-', 1)) current.runDirective(clause.args[0]);
      else current.addAuxiliaryClause(clause);
    }
    return true;
  },

  //! at_halt(:Goal)
  //  Has the command run Goal once before it exits.
  'at_halt/1': (engine, goal) =>
    engine.loader.haltGoals.push(compound(':', engine.context.name, fromHeap(engine, requireCallable(goal)))) > 0,

  //! exists_source(+File)
  //  There is such a file or library to load.
  //  ?- exists_source(library(lists)), \+ exists_source(library(nothing)).
  //  true
  'exists_source/1': (engine, spec) => engine.loader.exists(fromHeap(engine, spec)),

  //! prolog_load_context(?Key, ?Value)
  //  While a file is loaded, gives its `module`, `source`, `file` or `directory`.
  'prolog_load_context/2': (engine) =>
    engine.choose(
      loadContext(engine),
      ([name, text], key, value) => engine.unify(key, engine.atom(name)) && engine.unify(value, engine.atom(text)),
    ),

  //! dcg_translate_rule(+Rule, -Clause)
  //  Clause is what a grammar rule stands for.
  //  ?- dcg_translate_rule((a --> b), C).
  //  C = a(_A,_B):-b(_A,_B)
  'dcg_translate_rule/2': (engine, rule, clause) => engine.unify(clause, rewritten(engine, rule, translateGrammarRule)),
  '$grammar_body/4': (engine, body, before, after, goal) =>
    engine.unify(
      goal,
      rewritten(engine, body, (term) => translateGrammarBody(term, held(before), held(after))),
    ),
};
