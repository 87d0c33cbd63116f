// Loading and declarations, as predicates.
import { CompileError } from '../../compiler/passes/compile-error.js';
import { translateGrammarBody, translateGrammarRule } from '../../compiler/passes/grammar.js';
import { compound, hasFunctor, listItems, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { domainError, Fault, held, permissionError } from '../../vm/errors.js';
import type { Builtin, Outcome } from '../../vm/link/predicate.js';
import { isCallable } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { fromHeap, toHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../core/engine.js';
import { DECLARATIONS, LOADING } from '../loader/declarations.js';
import { Intake } from '../loader/intake.js';
import { ownProperty } from '../loader/ownership.js';
import { loaderOf } from '../loader/state.js';
import { expectDialect } from '../loader/dialects.js';
import { changeStyle } from '../loader/style.js';
import { eachItem } from '../modules/indicators.js';
import { asAtom, asCallable, expected } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { asTerm, builtin } from '../terms/builtin.js';
import { SOURCES } from './sources.js';

function declaration(key: string): [string, Builtin<Engine>] {
  const run: Builtin<Engine> = (engine, ...cells) => {
    const args = cells.map((cell) => fromHeap(engine, cell));
    if (Object.hasOwn(DECLARATIONS, key)) DECLARATIONS[key](engine, engine.context, ...args);
    else {
      const { context } = engine;
      const options = LOADING[key](engine, args[1]);
      eachItem(engine, context, args[0], (spec, into) => loaderOf(engine).load(spec, into, options));
    }
    return true;
  };
  return [key, run];
}

function initialization(engine: Engine, cell: Cell, when: string): Outcome {
  const loader = loaderOf(engine);
  const { context: module } = engine;
  const load = loader.current;
  if (!isCallable(cell)) return expected('callable', cell);
  const goal = fromHeap(engine, cell);
  if (!/^(now|after_load|program|main|restore|(restore|prepare)_state)$/.test(when))
    return domainError('initialization_type', when);
  // These wait for a saved state, and there are none.
  if (/^(restore|prepare)/.test(when)) return true;
  if (when === 'main') loader.mainGoal = compound(':', module.name, goal);
  else if (when === 'now' || load === undefined) return engine.solve(goal, module);
  else {
    const waiting = when === 'program' ? loader.programGoals : load.initializations;
    waiting.push({ load, goal, module, reading: load.reading, line: load.line });
  }
  return true;
}

function atHalt(engine: Engine, cell: Cell): boolean {
  const { haltGoals } = loaderOf(engine);
  const goal = compound(':', engine.context.name, fromHeap(engine, cell));
  haltGoals.push(goal);
  ownProperty(
    engine,
    goal,
    'at_halt',
    false,
    () => haltGoals.includes(goal) && haltGoals.splice(haltGoals.indexOf(goal), 1),
  );
  return true;
}

function styleCheck(engine: Engine, cell: Cell): Outcome {
  const changes = fromHeap(engine, cell);
  if (!hasFunctor(changes, '?', 1)) {
    eachItem(engine, engine.context, changes, (change) => changeStyle(engine, change));
    return true;
  }
  const [wanted] = changes.args;
  return engine.choose(
    loaderOf(engine).style.checks.filter((check) => wanted instanceof Variable || check === wanted),
    (check, query) => engine.unify(query, toHeap(engine, compound('?', check))),
  );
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

export const LOAD: Builtins = {
  //! consult(+Files)
  //! compile(+Files)
  //  Loads source or bytecode files, in place of what they defined before; also `[File]` and compile/1.
  //! use_module(+File)
  //! use_module(+File, +Imports)
  //  Loads a module once and imports a list of its predicates, `except(List)`, or with use_module/1 all of them.
  //! load_files(+Files)
  //! load_files(+Files, +Options)
  //! autoload(+File)
  //! autoload(+File, +Imports)
  //  Loads with options such as `if`, `imports`, `module`, `encoding` and `stream`. autoload/1,2 are use_module/1,2.
  //! table(+Specs)
  //  Makes predicates remember their answers. A Spec is an indicator, or a head with modes such as `min`.
  //! dynamic(+Indicators)
  //! dynamic(+Indicators, +Options)
  //! discontiguous(+Indicators)
  //! multifile(+Indicators)
  //! meta_predicate(+Heads)
  //  Declares predicates whose clauses may change; discontiguous/1, multifile/1 and meta_predicate/1 declare likewise.
  ...Object.fromEntries(
    [
      'consult/1',
      'compile/1',

      //! ensure_loaded(+Files)
      //  Loads the files that have not been loaded yet.
      'ensure_loaded/1',
      'use_module/1',
      'use_module/2',
      'autoload/1',
      'autoload/2',
      'load_files/1',
      'load_files/2',

      //! reexport(+Files)
      //! reexport(+File, +Imports)
      //  As use_module/1,2, and the module exports what it has imported.
      'reexport/1',
      'reexport/2',
      'dynamic/1',
      'dynamic/2',
      'table/1',
      'discontiguous/1',
      'multifile/1',
      'meta_predicate/1',

      //! export(+Indicators)
      //  Adds to what the module exports.
      'export/1',
    ].map(declaration),
  ),
  './2': (engine, first, rest) => engine.tailCall(engine.context.procedure('consult', 1), [engine.list([first], rest)]),

  //! initialization(:Goal)
  //! initialization(:Goal, +When)
  //  Runs Goal after its file is loaded; or `now`; with `program` after all files; with `main` as the program, which then halts.
  'initialization/1': (engine, goal) => initialization(engine, goal, 'after_load'),
  'initialization/2': builtin([asTerm, asAtom], initialization),

  //! compile_aux_clauses(+Clauses)
  //  Adds clauses to the file that is being loaded, on behalf of an expansion.
  //  ?- compile_aux_clauses([helper(1)]).
  //  throws permission_error(compile,clauses,[helper(1)])
  'compile_aux_clauses/1': (engine, cell) => {
    const { current } = loaderOf(engine);
    const clauses = fromHeap(engine, cell);
    if (!(current instanceof Intake)) return permissionError('compile', 'clauses', clauses);
    for (const clause of listItems(clauses) ?? [clauses]) {
      if (hasFunctor(clause, ':-', 1)) current.runDirective(clause.args[0]);
      else current.addClause(clause, true);
    }
    return true;
  },

  //! at_halt(:Goal)
  //  Has the command run Goal once before it exits.
  'at_halt/1': builtin([asCallable], atHalt),

  //! style_check(+Change)
  //  Turns the warning `singleton` or `discontiguous` on with `+` and off with `-`, up to the end of the file; `?` asks.
  //  ?- style_check(-singleton), \+ style_check(?(singleton)).
  //  true
  'style_check/1': styleCheck,

  //! expects_dialect(+Dialect)
  //  The rest of the file is in the dialect `swi` or `sicstus`. Any other gets a warning.
  //  ?- expects_dialect(swi).
  //  true
  'expects_dialect/1': builtin([asAtom], (engine, dialect) => (expectDialect(engine, dialect), true)),

  ...SOURCES,

  //! dcg_translate_rule(+Rule, -Clause)
  //  Clause is what a grammar rule stands for.
  //  ?- dcg_translate_rule((a --> b), C).
  //  C = a(_A,_B):-b(_A,_B)
  'dcg_translate_rule/2': (engine, rule, clause) => {
    const ordinary = engine.hasFunctor(rule, '-->', 2) ? engine.kernel.translateRule(rule) : 0;
    return engine.unify(clause, ordinary === 0 ? rewritten(engine, rule, translateGrammarRule) : ordinary);
  },
  '$grammar_body/4': (engine, body, before, after, goal) =>
    engine.unify(
      goal,
      rewritten(engine, body, (term) => translateGrammarBody(term, held(before), held(after))),
    ),
};
