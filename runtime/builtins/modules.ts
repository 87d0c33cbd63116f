// Inspecting and changing modules, with the primitives under library/system/modules.pl.
import { compound, indicator, listTerm } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { isAtom, isVariable } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import { fromHeap, toHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../core/engine.js';
import type { Module } from '../core/module.js';
import { changeImport } from '../loader/imports.js';
import { ownProperty } from '../loader/ownership.js';
import { loaderOf } from '../loader/state.js';
import { inContext } from '../modules/context.js';
import { eachItem, procedureNamed } from '../modules/indicators.js';
import { setBases } from '../modules/inheritance.js';
import { importProcedure, unsettleEverywhere } from '../modules/resolve.js';
import { atomText, listCells, requireCallable, stripModule } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { programModules } from './predicate-names.js';
import { isSystemLibrary } from './predicate-properties.js';

const moduleNamed = (engine: Engine, name: Cell): Module => engine.module(atomText(engine, name));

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

export const MODULES: Builtins = {
  //! current_module(?Module)
  //  Module exists.
  //  ?- current_module(user).
  //  true
  'current_module/1': (engine, name) => {
    if (!isVariable(name)) return isAtom(name) && engine.modules.has(engine.text(name));
    return engine.choose(programModules(engine), (module, cell) => engine.unify(cell, module.atom));
  },

  //! module(+Module)
  //  Makes Module the one in which queries are read and run.
  //  ?- module(user).
  //  true
  'module/1': (engine, name) => {
    engine.queryModule = moduleNamed(engine, name);
    return true;
  },

  //! context_module(-Module)
  //  Module is that of the running clause, or of its caller if the predicate is transparent.
  //  ?- m:context_module(Module).
  //  Module = m
  'context_module/1': (engine, name) => engine.unify(name, engine.atom(engine.context.name)),

  //! module_transparent(+Indicators)
  //  Declares predicates that run in the context module of their caller.
  //  ?- module_transparent(m:here/1), assertz(m:(here(_M) :- context_module(_M))), @(m:here(Module), other).
  //  Module = other
  'module_transparent/1': (engine, specs) => {
    eachItem(engine, engine.context, fromHeap(engine, specs), (spec, home) => {
      const procedure = procedureNamed(engine, home, spec);
      const setTransparent = (isTransparent: boolean): void => {
        procedure.isTransparent = isTransparent;
        unsettleEverywhere(engine, procedure);
      };
      loaderOf(engine).current?.adopt(procedure);
      ownProperty(engine, procedure, 'transparent', procedure.isTransparent, () => setTransparent(false));
      setTransparent(true);
    });
    return true;
  },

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

  '$current_source_module/1': (engine, name) => engine.unify(name, engine.atom(engine.sourceModule.name)),
  '$set_source_module/1': (engine, name) => {
    const { current } = loaderOf(engine);
    if (current === undefined) engine.queryModule = moduleNamed(engine, name);
    else current.module = moduleNamed(engine, name);
    return true;
  },

  '$module_properties/2': (engine, name, list) =>
    engine.unify(list, toHeap(engine, listTerm(propertiesOf(engine, moduleNamed(engine, name))))),
  '$set_module_class/2': (engine, name, kind) => {
    moduleNamed(engine, name).declaredClass = atomText(engine, kind);
    return true;
  },
  '$module_bases/2': (engine, name, list) =>
    engine.unify(list, engine.list(moduleNamed(engine, name).bases.map(({ atom }) => atom))),
  '$set_module_bases/2': (engine, name, list) => {
    const bases = listCells(engine, list).map((base) => moduleNamed(engine, base));
    setBases(engine, moduleNamed(engine, name), bases);
    return true;
  },

  // The goal is no control construct.
  '$call_in_context/2': (engine, qualified, context) => {
    const { module, term: goal } = stripModule(engine, qualified);
    const procedure = module.procedureOf(engine.functorOf(requireCallable(goal)));
    return engine.tailCall(inContext(engine, procedure, moduleNamed(engine, context)), engine.args(goal));
  },
};
