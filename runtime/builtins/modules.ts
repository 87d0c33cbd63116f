// Inspecting and changing modules, with the primitives under library/system/modules.pl.
import { compound, indicator, listTerm } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Fault } from '../../vm/errors.js';
import { isAtom, isCallable, isVariable } from '../../vm/kernel/abi/cells.js';
import { fromHeap, toHeap } from '../../vm/terms/convert.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Engine } from '../core/engine.js';
import type { Module } from '../core/module.js';
import { changeImport } from '../loader/imports.js';
import { ownProperty } from '../loader/ownership.js';
import { loaderOf } from '../loader/state.js';
import { inContext } from '../modules/context.js';
import { eachItem, procedureNamed } from '../modules/indicators.js';
import { setBases } from '../modules/inheritance.js';
import { importProcedure, unsettleEverywhere } from '../modules/resolve.js';
import { asAtom, expected, listCells, orThrow, stripModule } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { builtin } from '../terms/builtin.js';
import type { Reader } from '../terms/builtin.js';
import { programModules } from './predicate-names.js';
import { isSystemLibrary } from './predicate-properties.js';

const asModule: Reader<Module> = (engine, name) =>
  isAtom(name) ? engine.module(engine.text(name)) : expected('atom', name);

function usualClass(engine: Engine, module: Module): string {
  if (module === engine.system || isSystemLibrary(module)) return 'system';
  return module.isLibrary ? 'library' : 'user';
}

function propertiesOf(engine: Engine, module: Module): Term[] {
  const { declaredClass, file, line, exports, exportedOperators } = module;
  return [
    compound('class', declaredClass ?? usualClass(engine, module)),
    ...(file === undefined ? [] : [compound('file', file), compound('line_count', line)]),
    compound('exports', listTerm([...exports].map(({ name, arity }) => indicator(name, arity)))),
    compound('exported_operators', listTerm([...exportedOperators])),
  ];
}

/** A built-in that turns on a property of predicates, for as long as the file that asks for it is loaded. */
const declaration =
  (property: 'isTransparent' | 'isDet', aspect: string) =>
  (engine: Engine, specs: Cell): boolean => {
    eachItem(engine, engine.context, fromHeap(engine, specs), (spec, home) => {
      const procedure = procedureNamed(engine, home, spec);
      const turn = (isOn: boolean): void => {
        procedure[property] = isOn;
        unsettleEverywhere(engine, procedure);
      };
      loaderOf(engine).current?.adopt(procedure);
      ownProperty(engine, procedure, aspect, procedure[property], () => turn(false));
      turn(true);
    });
    return true;
  };

export const MODULES: Builtins = {
  //! current_module(?Module)
  //  Module exists.
  //  ?- current_module(user).
  //  true
  'current_module/1': (engine, name) => {
    if (!isVariable(name)) return isAtom(name) && engine.modules.get(engine.text(name))?.isDiscarded === false;
    return engine.choose(programModules(engine), (module, cell) => engine.unify(cell, module.atom));
  },

  //! module(+Module)
  //  Makes Module the one in which queries are read and run.
  //  ?- module(user).
  //  true
  'module/1': builtin([asModule], (engine, module) => {
    engine.queryModule = module;
    return true;
  }),

  //! context_module(-Module)
  //  Module is that of the running clause, or of its caller if the predicate is transparent.
  //  ?- m:context_module(Module).
  //  Module = m
  'context_module/1': (engine, name) => engine.unify(name, engine.atom(engine.context.name)),

  //! module_transparent(+Indicators)
  //  Declares predicates that run in the context module of their caller.
  //  ?- module_transparent(m:here/1), assertz(m:(here(_M) :- context_module(_M))), @(m:here(Module), other).
  //  Module = other
  'module_transparent/1': declaration('isTransparent', 'transparent'),

  //! det(+Indicators)
  //  Declares predicates that must succeed, and leave no choice point. Each call is checked as by $/1.
  //  ?- assertz(p(1)), det(p/1), p(2).
  //  throws determinism_error(p/1,det,fail,property)
  'det/1': declaration('isDet', 'det'),

  //! import(+Indicator)
  //  Makes `Module:Name/Arity` known under its name in the calling module.
  //  ?- assertz(m:fact(1)), import(m:fact/1), fact(X).
  //  X = 1
  'import/1': (engine, specs) => {
    const { context } = engine;
    eachItem(engine, context, fromHeap(engine, specs), (spec, home) => {
      const exported = procedureNamed(engine, home, spec);
      changeImport(engine, context.procedure(exported.name, exported.arity), () =>
        importProcedure(engine, context, exported),
      );
    });
    return true;
  },

  '$query_module/1': (engine, name) => engine.unify(name, engine.queryModule.atom),
  '$current_source_module/1': (engine, name) => engine.unify(name, engine.atom(engine.sourceModule.name)),
  '$set_source_module/1': builtin([asModule], (engine, module) => {
    const { current } = loaderOf(engine);
    if (current === undefined) engine.queryModule = module;
    else current.module = module;
    return true;
  }),

  '$module_properties/2': builtin([asModule], (engine, module, list) =>
    engine.unify(list, toHeap(engine, listTerm(propertiesOf(engine, module)))),
  ),
  '$set_module_class/2': builtin([asModule, asAtom], (engine, module, kind) => {
    module.declaredClass = kind;
    return true;
  }),
  '$module_bases/2': builtin([asModule], (engine, module, list) =>
    engine.unify(list, engine.list(module.bases.map(({ atom }) => atom))),
  ),
  '$set_module_bases/2': (engine, name, list) => {
    const bases = listCells(engine, list).map((base) => orThrow(asModule(engine, base)));
    setBases(engine, orThrow(asModule(engine, name)), bases);
    return true;
  },

  // The goal is no control construct.
  '$call_in_context/2': (engine, qualified, context) => {
    const { module, term: goal } = stripModule(engine, qualified);
    if (!isCallable(goal)) return expected('callable', goal);
    const procedure = module.procedureOf(engine.functorOf(goal));
    const home = asModule(engine, context);
    if (home instanceof Fault) return home;
    return engine.tailCall(inContext(engine, procedure, home), engine.args(goal));
  },
};
