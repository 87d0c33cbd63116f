// predicate_property/2.
import { compound, Compound } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Builtin, Outcome } from '../../vm/link/predicate.js';
import { isAtom, isCallable, isVariable, Known, smallInteger } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { toHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../core/engine.js';
import { isIsoBuiltin } from '../core/iso-builtins.js';
import { libraryThatExports } from '../core/libraries.js';
import type { Module, Procedure } from '../core/module.js';
import { tableOf } from '../database/store.js';
import { builtinModes } from '../modules/builtin-modes.js';
import { findDefinition, findDefinitionOf, visibleIn } from '../modules/resolve.js';
import { tablingProperties } from '../tabling/options.js';
import { definedIn, scopeOf, unifyHead, withBuiltins } from './predicate-names.js';
import type { Named } from './predicate-names.js';

export const isSystemLibrary = ({ file }: Module): boolean => file?.startsWith('library(system/') === true;

type Definition = Procedure | Builtin;

const isBuiltIn = (definition: Definition): boolean =>
  typeof definition === 'function' || isSystemLibrary(definition.home);
const isDynamic = (definition: Definition): boolean => typeof definition === 'object' && definition.isDynamic;

/** What a meta-interpreter asks of each goal, and so must be answered without listing the others. */
const TESTS = new Map<string, (definition: Definition) => boolean>([
  ['visible', () => true],
  ['defined', () => true],
  ['built_in', isBuiltIn],
  ['system', isBuiltIn],
  ['interpreted', (definition) => !isBuiltIn(definition)],
  ['foreign', (definition) => typeof definition === 'function'],
  ['dynamic', isDynamic],
  ['static', (definition) => !isDynamic(definition)],
  ['multifile', (definition) => typeof definition === 'object' && definition.isMultifile],
  ['tabled', (definition) => typeof definition === 'object' && definition.tabled !== undefined],
]);

/** Likewise for properties with an argument. Each gives its value, if the predicate has it. */
const VALUES = new Map<string, (definition: Definition, engine: Engine, home: Module, head: Cell) => Cell | undefined>([
  [
    'number_of_clauses',
    (definition, engine) =>
      isBuiltIn(definition) ? undefined : smallInteger(tableOf(engine, definition as Procedure).size),
  ],
  [
    'imported_from',
    (definition, engine, home) => {
      const origin = isBuiltIn(definition) ? engine.system : (definition as Procedure).home;
      return origin === home ? undefined : origin.atom;
    },
  ],
  [
    'meta_predicate',
    (definition, engine, _home, head) => {
      const name = engine.nameOf(head);
      const modes =
        typeof definition === 'function' ? builtinModes(name, engine.arityOf(head)) : definition.metaArguments;
      return modes && toHeap(engine, compound(name, ...modes));
    },
  ],
]);

function definingModule(definition: Definition): string {
  return isBuiltIn(definition) ? 'system' : (definition as Procedure).home.name;
}

/** Counting clauses may have to decode them, so it is left out when another property is `wanted`. */
function* propertiesOf(engine: Engine, { home, name, arity }: Named, wanted?: string): Generator<Term> {
  if (wanted === 'autoload') {
    const library = visibleIn(home, name, arity)
      ? undefined
      : libraryThatExports(engine.options.libraries.exports, name, arity);
    if (library?.startsWith('system/') === false) yield compound('autoload', compound('library', library));
    return;
  }
  const definition = findDefinition(engine, home, name, arity);
  if (wanted === 'implementation_module')
    return yield compound(wanted, definition === undefined ? home.name : definingModule(definition));
  const local = home.find(name, arity);
  if (definition === undefined) {
    if (wanted === 'undefined' && local !== undefined) yield wanted;
    return;
  }
  yield* ['visible', 'defined'];
  if (isIsoBuiltin(name, arity)) yield 'iso';
  if (typeof definition === 'function' || isSystemLibrary(definition.home)) {
    yield* ['built_in', 'system'];
    if (home !== engine.system) yield compound('imported_from', 'system');
  } else {
    yield 'interpreted';
    if (definition.home !== home) yield compound('imported_from', definition.home.name);
    if (local !== undefined && home.exports.has(local)) yield 'exported';
    const { file, line } = definition.included ?? definition;
    if (definition.file !== undefined) yield* [compound('file', file as string), compound('line_count', line)];
    if (wanted === undefined || wanted === 'ssu' || wanted.startsWith('number_of'))
      yield* clauseProperties(engine, definition);
  }
  const modes = typeof definition === 'function' ? builtinModes(name, arity) : definition.metaArguments;
  if (modes !== undefined) yield* ['transparent', compound('meta_predicate', compound(name, ...modes))];
  if (typeof definition === 'function') return yield* ['foreign', 'static'];
  yield definition.isDynamic ? 'dynamic' : 'static';
  yield* tablingProperties(engine, definition);
  if (definition.isMultifile) yield 'multifile';
  if (definition.isDiscontiguous) yield 'discontiguous';
  if (definition.isDet) yield 'det';
  if (definition.isTransparent && modes === undefined) yield 'transparent';
}

function* clauseProperties(engine: Engine, procedure: Procedure): Generator<Term> {
  const table = tableOf(engine, procedure);
  if (procedure.isSingleSided) yield 'ssu';
  yield compound('number_of_clauses', table.size);
  yield compound('number_of_rules', table.rules);
}

function meaningOf(engine: Engine, module: Module, head: Cell): Definition | undefined {
  const functor = engine.functorOf(head);
  const known = module.procedures.get(functor)?.meaning;
  if (known !== undefined) return known;
  const definition = findDefinitionOf(engine, module, functor);
  return definition && (module.procedureOf(functor).meaning = definition);
}

/** Home has the clauses of Goal, which are the program's own and not tabled. */
export function programHome(engine: Engine, name: Cell, goal: Cell, home: Cell): boolean {
  if (!isAtom(name) || !isCallable(goal)) return false;
  const module = name === Known.User ? engine.user : engine.module(engine.text(name));
  let definition = meaningOf(engine, module, goal);
  if (typeof definition !== 'object') return false;
  const origin = definition.home;
  if (origin !== module) definition = meaningOf(engine, origin, goal);
  if (typeof definition !== 'object' || isSystemLibrary(definition.home) || definition.tabled !== undefined)
    return false;
  return definition.file?.startsWith('library(') !== true && engine.unify(home, origin.atom);
}

export function predicateProperty(engine: Engine, qualified: Cell, property: Cell): Outcome {
  const { module, term: head } = scopeOf(engine, qualified);
  if (!(isVariable(head) || isCallable(head)) || !(isVariable(property) || isCallable(property))) return false;
  const wanted = isVariable(property) ? undefined : engine.nameOf(property);
  if (module !== undefined && wanted !== undefined && !isVariable(head)) {
    const test = isAtom(property) ? TESTS.get(wanted) : undefined;
    const valueOf = test === undefined ? VALUES.get(wanted) : undefined;
    if (test !== undefined || valueOf !== undefined) {
      const definition = meaningOf(engine, module, head);
      if (definition === undefined) return false;
      if (test !== undefined) return test(definition);
      const value = engine.arityOf(property) === 1 ? valueOf?.(definition, engine, module, head) : undefined;
      return value !== undefined && engine.unify(engine.arg(property, 0), value);
    }
  }
  return listProperties(engine, module, head, wanted);
}

function listProperties(engine: Engine, module: Module | undefined, head: Cell, wanted?: string): Outcome {
  let subjects: Named[];
  if (isVariable(head)) subjects = withBuiltins(engine, module);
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
