// The directives that change how text is read or compiled. Only these take effect while a program is compiled.
import { compound, Compound, hasFunctor, listTerm, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { instantiationError, typeError } from '../../vm/errors.js';
import type { Engine } from '../core/engine.js';
import type { Module, Procedure } from '../core/module.js';
import { hasClauses, makeDynamic, noteChange, tableOf } from '../database/store.js';
import { eachItem, procedureNamed } from '../modules/indicators.js';
import { claim, staticProcedureError, unsettleEverywhere } from '../modules/resolve.js';
import { declareTable, untable } from '../tabling/declare.js';
import { declareDynamicOptions } from '../tabling/options.js';
import { orThrow } from '../terms/arguments.js';
import { exportItem } from './imports.js';
import { checkedEncoding, itemsOf, loadOptionsIn, nameAndValue } from './load-options.js';
import type { LoadOptions } from './load-options.js';
import { defineOperators } from './operators.js';
import { declareOwned, ownProperty } from './ownership.js';
import { loaderOf } from './state.js';

export type Declaration = (engine: Engine, module: Module, ...args: Term[]) => void;

/** As `eachItem`, with the options that `Specs as Options` gives each. */
function eachSpec(
  engine: Engine,
  module: Module,
  specs: Term,
  visit: (spec: Term, module: Module, options: readonly Term[]) => void,
  options: readonly Term[] = [],
): void {
  eachItem(engine, module, specs, (spec, home) => {
    if (!hasFunctor(spec, 'as', 2)) return visit(spec, home, options);
    const more = [...options];
    eachItem(engine, home, spec.args[1], (option) => more.push(option));
    eachSpec(engine, home, spec.args[0], visit, more);
  });
}

function forProcedures(declare: (engine: Engine, procedure: Procedure, options: readonly Term[]) => void): Declaration {
  return (engine, module, specs) =>
    eachSpec(engine, module, specs, (spec, home, options) =>
      declare(engine, procedureNamed(engine, home, spec), options),
    );
}

/** A predicate that still has clauses, from elsewhere, stays dynamic or multifile. */
function turnOffIfEmpty(procedure: Procedure, ...properties: ('isDynamic' | 'isIncremental' | 'isMultifile')[]): void {
  if (!hasClauses(procedure)) for (const property of properties) procedure[property] = false;
}

function declareDynamic(engine: Engine, procedure: Procedure, options: readonly Term[]): void {
  const { current } = loaderOf(engine);
  const { isOwn, isDynamic } = procedure;
  if (isOwn && !isDynamic && engine.iso && current === undefined) throw staticProcedureError(procedure);
  makeDynamic(engine, procedure);
  current?.adopt(procedure);
  ownProperty(engine, procedure, 'dynamic', isDynamic, () => turnOffIfEmpty(procedure, 'isDynamic', 'isIncremental'));
  if (options.includes('multifile')) declareMultifile(engine, procedure);
  if (options.includes('discontiguous')) declareDiscontiguous(engine, procedure);
  declareDynamicOptions(engine, procedure, options);
}

/** An option of dynamic/2 as the words that would follow `as`. */
function dynamicWords(option: Term): Term[] {
  const [name, value] = nameAndValue(option);
  if (name instanceof Variable || value instanceof Variable) throw instantiationError();
  if (name === 'thread') return [value];
  return value === 'false' ? [] : [value === 'true' ? name : option];
}

export function makeMultifile(engine: Engine, procedure: Procedure): void {
  claim(engine, procedure);
  procedure.isMultifile = true;
  tableOf(engine, procedure);
  noteChange(engine, procedure);
}

function declareMultifile(engine: Engine, procedure: Procedure): void {
  const { isMultifile } = procedure;
  makeMultifile(engine, procedure);
  loaderOf(engine).current?.source.procedures.add(procedure);
  ownProperty(engine, procedure, 'multifile', isMultifile, () => turnOffIfEmpty(procedure, 'isMultifile'));
}

function declareDiscontiguous(engine: Engine, procedure: Procedure): void {
  claim(engine, procedure);
  loaderOf(engine).current?.adopt(procedure);
  ownProperty(engine, procedure, 'discontiguous', procedure.isDiscontiguous, () => (procedure.isDiscontiguous = false));
  procedure.isDiscontiguous = true;
}

function declareTabled(engine: Engine, module: Module, spec: Term, options: readonly Term[]): void {
  const procedure = declareTable(engine, module, spec, options);
  ownProperty(engine, procedure, 'table', false, () => {
    untable(engine, procedure);
    procedure.isIncremental &&= procedure.isDynamic;
  });
  if (options.includes('dynamic')) declareDynamic(engine, procedure, []);
}

function declareMetaPredicate(engine: Engine, module: Module, head: Term): void {
  if (!(head instanceof Compound)) throw typeError('compound', head);
  const procedure = module.procedure(head.name, head.args.length);
  const setTo = (modes: readonly Term[] | undefined) => (): void => {
    procedure.metaArguments = modes;
    if (!module.isLibrary) unsettleEverywhere(engine, procedure);
  };
  loaderOf(engine).current?.adopt(procedure);
  declareOwned(engine, procedure, 'meta_predicate', () => setTo(procedure.metaArguments), setTo(head.args));
}

const ONCE: LoadOptions = { if: 'not_loaded' };

/** The options of each way to load, from its second argument. A compiled program holds the files in their place. */
export const LOADING: Readonly<Record<string, (engine: Engine, argument: Term) => LoadOptions>> = {
  'consult/1': () => ({ expand: true }),
  'compile/1': () => ({ expand: true }),
  'ensure_loaded/1': () => ONCE,
  'use_module/1': () => ONCE,
  'use_module/2': (_engine, imports) => ({ ...ONCE, imports }),
  'autoload/1': () => ONCE,
  'autoload/2': (_engine, imports) => ({ ...ONCE, imports }),
  'load_files/1': () => ({}),
  'load_files/2': loadOptionsIn,
  'reexport/1': () => ({ ...ONCE, reexport: true }),
  'reexport/2': (_engine, imports) => ({ ...ONCE, imports, reexport: true }),
};

export const DECLARATIONS: Readonly<Record<string, Declaration>> = {
  'dynamic/1': forProcedures(declareDynamic),
  'dynamic/2': (engine, module, specs, options) =>
    forProcedures(declareDynamic)(
      engine,
      module,
      compound('as', specs, listTerm(itemsOf(options).flatMap(dynamicWords))),
    ),
  'table/1': (engine, module, specs) =>
    eachSpec(engine, module, specs, (spec, home, options) => declareTabled(engine, home, spec, options)),
  'discontiguous/1': forProcedures(declareDiscontiguous),
  'multifile/1': forProcedures(declareMultifile),
  'meta_predicate/1': (engine, module, heads) =>
    eachItem(engine, module, heads, (head, home) => declareMetaPredicate(engine, home, head)),
  'export/1': (engine, module, items) =>
    eachItem(engine, module, items, (item, home) => exportItem(engine, home, item)),
  'encoding/1': (_engine, _module, name) => void checkedEncoding(name),
  'op/3': (engine, module, ...args) => orThrow(defineOperators(engine, module, args)),
};

const SYNTAX_FLAGS: readonly Term[] = [
  'allow_dot_in_atom',
  'allow_variable_name_as_functor',
  'back_quotes',
  'char_conversion',
  'character_escapes',
  'double_quotes',
  'var_prefix',
];
const DECLARING_PREDICATES = [
  'add_import_module/3',
  'arithmetic_function/1',
  'begin_tests/1',
  'begin_tests/2',
  'char_conversion/2',
  'delete_import_module/2',
  'end_tests/1',
  'expects_dialect/1',
  'quasi_quotation_syntax/1',
  'set_module/1',
  'set_test_options/1',
  'style_check/1',
];

/** Declarations that are ordinary predicates. */
export function runsWhileCompiling(goal: Term): boolean {
  if (hasFunctor(goal, 'set_prolog_flag', 2)) return SYNTAX_FLAGS.includes(goal.args[0]);
  return goal instanceof Compound && DECLARING_PREDICATES.includes(`${goal.name}/${goal.args.length}`);
}
