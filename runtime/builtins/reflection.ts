// What a program can ask about its predicates, modules and files.
import { compound, Compound, forEachVariable, listTerm } from '../../vm/code/term.js';
import type { Term, Variable } from '../../vm/code/term.js';
import { held, typeError } from '../../vm/errors.js';
import type { Functor } from '../../vm/code/instructions.js';
import type { Outcome } from '../../vm/link/predicate.js';
import { isAtom, isCallable, isCompound, isVariable, smallInteger } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import { fromHeap, toHeap } from '../../vm/terms/convert.js';
import { partsOf } from '../database/clause-terms.js';
import { decode } from '../database/store.js';
import type { Engine } from '../engine.js';
import { eachItem } from '../loader/declarations.js';
import { procedureNamed } from '../loader/imports.js';
import { libraryThatExports } from '../loader/libraries.js';
import { isIsoBuiltin } from '../modules/iso-builtins.js';
import type { Module, Procedure } from '../modules/module.js';
import { definitionIn, findDefinition, importProcedure } from '../modules/resolve.js';
import { atomText, isQualified, isStrict, naturalValue, stripModule } from './arguments.js';
import type { Builtins } from './arguments.js';
import { findBuiltin } from './index.js';
import { skeleton } from './terms.js';

/** A predicate by the name that a module has for it. */
interface Named extends Functor {
  readonly home: Module;
}

const programModules = (engine: Engine): Module[] =>
  [...engine.modules.values()].filter((module) => !module.name.startsWith('$'));

/** Takes off the module prefixes. Where one is unbound, `module` is undefined and `open` is its variable. */
function scopeOf(engine: Engine, qualified: Cell): { module?: Module; open?: Cell; term: Cell } {
  const stripped = stripModule(engine, qualified);
  const { term } = stripped;
  if (!isQualified(engine, term) || !isVariable(engine.arg(term, 0))) return stripped;
  return { open: engine.arg(term, 0), term: engine.arg(term, 1) };
}

/** Unifies the module of a term if that is open, and returns what it qualifies. */
function enter(engine: Engine, qualified: Cell, module: Module): Cell | undefined {
  const { open, term } = scopeOf(engine, qualified);
  return open === undefined || engine.unify(open, engine.atom(module.name)) ? engine.deref(term) : undefined;
}

/** What the module defines, or with none what each defines. A name also finds what is imported or is in `user`. */
function definedIn(engine: Engine, module: Module | undefined, name?: string, arity?: number): Named[] {
  const matching = (home: Module): Procedure[] => {
    if (name !== undefined && arity !== undefined) return [home.find(name, arity) ?? []].flat();
    return [...home.procedures.values()].filter(
      (procedure) =>
        (name === undefined ? !procedure.name.startsWith('$') : procedure.name === name) &&
        procedure.arity === (arity ?? procedure.arity),
    );
  };
  if (module === undefined || name === undefined || isStrict(engine)) {
    return (module === undefined ? programModules(engine) : [module]).flatMap(matching).filter(({ isOwn }) => isOwn);
  }
  const visible = [module, engine.user]
    .flatMap(matching)
    .filter((procedure) => definitionIn(procedure.home, name, procedure.arity) !== undefined);
  return [...new Set(visible.map((procedure) => procedure.arity))].map((count) => ({
    home: module,
    name,
    arity: count,
  }));
}

/** ISO counts only what the program has defined. */
function isKnown(engine: Engine, module: Module, name: string, arity: number): boolean {
  if (isStrict(engine)) return module.find(name, arity)?.isOwn === true;
  return (
    (definitionIn(module, name, arity) ?? definitionIn(engine.user, name, arity)) !== undefined ||
    findBuiltin(name, arity) !== undefined ||
    libraryThatExports(engine.options.libraries, name, arity)?.startsWith('system/') === true
  );
}

function currentPredicate(engine: Engine, qualified: Cell): Outcome {
  const { module, term: spec } = scopeOf(engine, qualified);
  const isGrammar = isCompound(spec) && engine.hasFunctor(spec, '//', 2) && !isStrict(engine);
  const hidden = isGrammar ? 2 : 0;
  if (!isVariable(spec) && !isGrammar && !(isCompound(spec) && engine.hasFunctor(spec, '/', 2))) {
    throw typeError('predicate_indicator', held(spec));
  }
  const [nameCell, arityCell] = isVariable(spec) ? [spec, spec] : engine.args(spec);
  if (isQualified(engine, nameCell)) {
    const [prefix, plain] = engine.args(nameCell);
    const moved = engine.compound(':', [prefix, engine.compound(engine.nameOf(spec), [plain, arityCell])]);
    return engine.tailCall(engine.context.procedure('current_predicate', 1), [moved]);
  }
  const isNatural = engine.isInteger(arityCell) && !(engine.iso && Number(engine.numberOf(arityCell)) < 0);
  if (!(isVariable(nameCell) || isAtom(nameCell)) || !(isVariable(arityCell) || isNatural)) {
    throw typeError('predicate_indicator', held(spec));
  }
  const name = isAtom(nameCell) ? engine.text(nameCell) : undefined;
  const arity = isNatural ? naturalValue(engine, arityCell) + hidden : undefined;
  if (module !== undefined && name !== undefined && arity !== undefined) return isKnown(engine, module, name, arity);
  const found = definedIn(engine, module, name, arity).filter((each) => each.arity >= hidden);
  return engine.choose(found, (each, wanted) => {
    const plain = enter(engine, wanted, each.home);
    const parts = [engine.atom(each.name), smallInteger(each.arity - hidden)];
    return plain !== undefined && engine.unify(plain, engine.compound(isGrammar ? '//' : '/', parts));
  });
}

function unifyHead(engine: Engine, qualified: Cell, { home, name, arity }: Named): boolean {
  const head = enter(engine, qualified, home);
  const atom = engine.atom(name);
  return head !== undefined && engine.unify(head, arity === 0 ? atom : skeleton(engine, atom, arity));
}

function currentHead(engine: Engine, nameCell: Cell, qualified: Cell): Outcome {
  const { module, term: head } = scopeOf(engine, qualified);
  if (!isVariable(head) && !isCallable(head)) throw typeError('callable', held(head));
  const found = isVariable(head)
    ? definedIn(engine, module, isVariable(nameCell) ? undefined : atomText(engine, nameCell))
    : definedIn(engine, module, engine.nameOf(head), engine.arityOf(head));
  return engine.choose(
    found,
    (each, name, wanted) => engine.unify(name, engine.atom(each.name)) && unifyHead(engine, wanted, each),
  );
}

/** Counting clauses may have to decode them, so it is left out when another property is `wanted`. */
function* propertiesOf(engine: Engine, { home, name, arity }: Named, wanted?: string): Generator<Term> {
  const definition = findDefinition(engine, home, name, arity);
  if (definition === undefined) return;
  yield* ['visible', 'defined'];
  if (isIsoBuiltin(name, arity)) yield 'iso';
  if (typeof definition === 'function' || definition.home.file?.startsWith('library(system/')) {
    yield* ['built_in', 'system'];
    if (home !== engine.system) yield compound('imported_from', 'system');
  } else {
    yield 'interpreted';
    if (definition.home !== home) yield compound('imported_from', definition.home.name);
    else if (home.exports.has(definition)) yield 'exported';
    if (definition.file !== undefined)
      yield* [compound('file', definition.file), compound('line_count', definition.line)];
    if (wanted === undefined || wanted === 'ssu' || wanted.startsWith('number_of'))
      yield* clauseProperties(engine, definition);
  }
  if (typeof definition === 'function') {
    if (name === 'call')
      yield compound('meta_predicate', compound(name, arity - 1, ...Array<Term>(arity - 1).fill('?')));
    return yield* ['foreign', 'static'];
  }
  yield definition.isDynamic ? 'dynamic' : 'static';
  if (definition.tabled !== undefined) yield 'tabled';
  if (definition.isMultifile) yield 'multifile';
  if (definition.isDiscontiguous) yield 'discontiguous';
  if (definition.metaArguments !== undefined) {
    yield* ['transparent', compound('meta_predicate', compound(name, ...definition.metaArguments))];
  }
}

function* clauseProperties(engine: Engine, procedure: Procedure): Generator<Term> {
  decode(engine, procedure);
  const { table, stored } = procedure;
  if (procedure.isSingleSided) yield 'ssu';
  yield compound('number_of_clauses', table?.size ?? stored.length);
  yield compound('number_of_rules', table?.rules ?? stored.filter(({ term }) => partsOf(term).body !== 'true').length);
}

function predicateProperty(engine: Engine, qualified: Cell, property: Cell): Outcome {
  const { module, term: head } = scopeOf(engine, qualified);
  if (![head, property].every((cell) => isVariable(cell) || isCallable(cell))) return false;
  const wanted = isVariable(property) ? undefined : engine.nameOf(property);
  let subjects: Named[];
  if (isVariable(head)) subjects = definedIn(engine, module);
  else {
    const [name, arity] = [engine.nameOf(head), engine.arityOf(head)];
    subjects = module === undefined ? definedIn(engine, module, name, arity) : [{ home: module, name, arity }];
  }
  const found = subjects.flatMap((subject) =>
    [...propertiesOf(engine, subject, wanted)]
      .filter((each) => wanted === undefined || wanted === (each instanceof Compound ? each.name : each))
      .map((each) => ({ subject, each })),
  );
  return engine.choose(
    found,
    ({ subject, each }, target, value) =>
      unifyHead(engine, target, subject) && engine.unify(value, toHeap(engine, each)),
  );
}

/** Succeeds for each of the atoms that the built-in's one argument can be. */
function oneOf(engine: Engine, names: readonly string[], wanted: Cell): Outcome {
  if (!isVariable(wanted)) return isAtom(wanted) && names.includes(engine.text(wanted));
  return engine.choose(names, (name, cell) => engine.unify(cell, engine.atom(name)));
}

const loadedFiles = (engine: Engine): string[] =>
  [...engine.loader.sources.values()].filter(({ kind }) => kind === 'file').map(({ path }) => path);

function sourceOfHead(engine: Engine, qualified: Cell): Outcome {
  const { module, term: head } = scopeOf(engine, qualified);
  if (!isVariable(head) && !isCallable(head)) return false;
  const named = isVariable(head)
    ? definedIn(engine, module)
    : definedIn(engine, module, engine.nameOf(head), engine.arityOf(head));
  return engine.choose(named, (each, wanted, file) => {
    const path = definitionIn(each.home, each.name, each.arity)?.file;
    return path !== undefined && unifyHead(engine, wanted, each) && engine.unify(file, engine.atom(path));
  });
}

/** A clause as it was read, paired with the names of its variables. */
function withNames(clause: Term): Term {
  const variables = new Set<Variable>();
  forEachVariable(clause, (variable) => variables.add(variable));
  const named = [...variables].filter(({ name }) => name !== '_');
  return compound('-', clause, listTerm(named.map((variable) => compound('=', variable.name, variable))));
}

export const REFLECTION: Builtins = {
  //! current_predicate(:Indicator)
  //! current_predicate(?Name, :Head)
  //  The program has defined or declared this predicate; neither loads a library.
  //  ?- assertz(fact(1)), current_predicate(fact/Arity).
  //  Arity = 1
  'current_predicate/1': currentPredicate,
  'current_predicate/2': currentHead,

  //! predicate_property(:Head, ?Property)
  //  The predicate is `defined`, `dynamic`, `built_in`, `imported_from(Module)`, has `number_of_clauses(N)`, and so on.
  //  ?- assertz(fact(1)), predicate_property(fact(_), number_of_clauses(N)).
  //  N = 1
  'predicate_property/2': predicateProperty,

  //! current_module(?Module)
  //  Module exists.
  //  ?- current_module(user).
  //  true
  'current_module/1': (engine, name) =>
    oneOf(
      engine,
      programModules(engine).map((module) => module.name),
      name,
    ),

  //! module(+Module)
  //  Makes Module the one in which queries are read and run.
  //  ?- module(user).
  //  true
  'module/1': (engine, name) => {
    engine.queryModule = engine.module(atomText(engine, name));
    return true;
  },
  'context_module/1': (engine, name) => engine.unify(name, engine.atom(engine.context.name)),

  //! import(+Indicator)
  //  Makes `Module:Name/Arity` known under its name in the calling module.
  //  ?- assertz(m:fact(1)), import(m:fact/1), fact(X).
  //  X = 1
  'import/1': (engine, specs) => {
    const { context } = engine;
    eachItem(engine, context, fromHeap(engine, specs), (spec, home) =>
      importProcedure(engine, context, procedureNamed(engine, home, spec)),
    );
    return true;
  },

  //! source_file(?File)
  //! source_file(:Head, ?File)
  //  File has been loaded, and defines the predicate of Head.
  //  ?- assertz(fact(1)), source_file(fact(_), File).
  //  false
  'source_file/1': (engine, file) => oneOf(engine, loadedFiles(engine), file),
  'source_file/2': sourceOfHead,

  // Fails once the clauses have moved to a table, which keeps no names.
  '$source_clauses/2': (engine, qualified, list) => {
    const { module, term: head } = stripModule(engine, qualified);
    const procedure = definitionIn(module, engine.nameOf(head), engine.arityOf(head));
    if (procedure !== undefined) decode(engine, procedure);
    if (procedure === undefined || procedure.table !== undefined) return false;
    return engine.unify(list, toHeap(engine, listTerm(procedure.stored.map(({ term }) => withNames(term)))));
  },

  // The module being loaded, and those that define a hook of this name, in the order in which they are asked.
  '$expansion_modules/3': (engine, hook, source, list) => {
    const { sourceModule, user, system } = engine;
    const hooked = [...new Set([sourceModule, user, system])].filter(
      (module) => module.find(engine.text(hook), 2)?.isOwn,
    );
    return (
      engine.unify(source, engine.atom(sourceModule.name)) &&
      engine.unify(list, engine.list(hooked.map(({ name }) => engine.atom(name))))
    );
  },
};
