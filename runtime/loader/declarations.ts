// The directives that change how text is read or compiled. Only these take effect while a program is compiled.
import { isKnownEncoding } from '../../compiler/syntax/source-text.js';
import { compound, Compound, EMPTY_LIST, hasFunctor, LIST_NAME, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { domainError, instantiationError, typeError } from '../../vm/errors.js';
import { defineOperators } from '../builtins/operators.js';
import { makeDynamic, noteChange, tableOf } from '../database/store.js';
import type { Engine } from '../engine.js';
import type { Module, Procedure } from '../modules/module.js';
import { claim, staticProcedureError, unsettleEverywhere } from '../modules/resolve.js';
import { declareTable } from '../tabling/declare.js';
import { exportItem, importFrom, itemsOf, procedureNamed } from './imports.js';

export type Declaration = (engine: Engine, module: Module, ...args: Term[]) => void;

/** The members of a comma list or a list, each with its module. */
export function eachItem(
  engine: Engine,
  module: Module,
  spec: Term,
  visit: (item: Term, module: Module) => void,
): void {
  for (; hasFunctor(spec, ',', 2) || hasFunctor(spec, LIST_NAME, 2); spec = spec.args[1]) {
    eachItem(engine, module, spec.args[0], visit);
  }
  if (spec instanceof Variable) throw instantiationError();
  if (hasFunctor(spec, ':', 2) && typeof spec.args[0] === 'string') {
    eachItem(engine, engine.module(spec.args[0]), spec.args[1], visit);
  } else if (spec !== EMPTY_LIST) visit(spec, module);
}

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

function declareDynamic(engine: Engine, procedure: Procedure, options: readonly Term[]): void {
  const { current } = engine.loader;
  current?.adopt(procedure);
  if (procedure.isOwn && !procedure.isDynamic && engine.iso && current === undefined)
    throw staticProcedureError(procedure);
  makeDynamic(engine, procedure);
  procedure.isIncremental ||= options.includes('incremental');
}

export function declareMultifile(engine: Engine, procedure: Procedure): void {
  claim(engine, procedure);
  procedure.isMultifile = true;
  tableOf(engine, procedure);
  noteChange(engine, procedure);
}

function declareMetaPredicate(engine: Engine, module: Module, head: Term): void {
  if (!(head instanceof Compound)) throw typeError('compound', head);
  const procedure = module.procedure(head.name, head.args.length);
  engine.loader.current?.adopt(procedure);
  procedure.metaArguments = head.args;
  if (!module.isLibrary) unsettleEverywhere(engine, procedure);
}

function loading(once: boolean, reexports: boolean): Declaration {
  return (engine, module, specs, imports = 'all') =>
    eachItem(engine, module, specs, (spec, into) => {
      const source = engine.loader.load(spec, into, imports, once);
      if (!reexports || source?.module === undefined) return;
      for (const procedure of importFrom(engine, into, source.module, imports)) into.exports.add(procedure);
      into.exportedOperators.push(...source.module.exportedOperators);
    });
}

/** These name files, so a compiled program holds the files in their place. */
export const LOADING: Readonly<Record<string, Declaration>> = {
  'consult/1': loading(false, false),
  'compile/1': loading(false, false),
  'ensure_loaded/1': loading(true, false),
  'use_module/1': loading(true, false),
  'use_module/2': loading(true, false),
  'autoload/1': loading(true, false),
  'autoload/2': loading(true, false),
  'load_files/1': loading(false, false),
  'load_files/2': (engine, module, specs, options) => {
    const conditions = itemsOf(options).filter((option) => hasFunctor(option, 'if', 1));
    const once = conditions.some(({ args }) => args[0] !== 'true');
    loading(once, false)(engine, module, specs);
  },
  'reexport/1': loading(true, true),
  'reexport/2': loading(true, true),
};

export const DECLARATIONS: Readonly<Record<string, Declaration>> = {
  'dynamic/1': forProcedures(declareDynamic),
  'dynamic/2': (engine, module, specs, options) => {
    const isIncremental = itemsOf(options).some(
      (item) => hasFunctor(item, 'incremental', 1) && item.args[0] === 'true',
    );
    forProcedures(declareDynamic)(engine, module, isIncremental ? compound('as', specs, 'incremental') : specs);
  },
  'table/1': (engine, module, specs) =>
    eachSpec(engine, module, specs, (spec, home, options) => {
      const procedure = declareTable(engine, home, spec, options.includes('incremental'));
      if (options.includes('dynamic')) declareDynamic(engine, procedure, options);
    }),
  'discontiguous/1': forProcedures((engine, procedure) => {
    engine.loader.current?.adopt(procedure);
    claim(engine, procedure);
    procedure.isDiscontiguous = true;
  }),
  'multifile/1': forProcedures(declareMultifile),
  'meta_predicate/1': (engine, module, heads) =>
    eachItem(engine, module, heads, (head, home) => declareMetaPredicate(engine, home, head)),
  'export/1': (engine, module, items) =>
    eachItem(engine, module, items, (item, home) => exportItem(engine, home, item)),
  'encoding/1': (_engine, _module, name) => {
    if (typeof name !== 'string' || !isKnownEncoding(name)) throw domainError('encoding', name);
  },
  'style_check/1': (engine, module, changes) =>
    eachItem(engine, module, changes, (change) => {
      const { current } = engine.loader;
      if (hasFunctor(change, '-', 1)) current?.silenced.add(change.args[0]);
      else if (hasFunctor(change, '+', 1)) current?.silenced.delete(change.args[0]);
    }),
  'op/3': (engine, module, ...args) => defineOperators(engine, module, args),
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
  'set_module/1',
  'set_test_options/1',
];

/** Declarations that are ordinary predicates. */
export function runsWhileCompiling(goal: Term): boolean {
  if (hasFunctor(goal, 'set_prolog_flag', 2)) return SYNTAX_FLAGS.includes(goal.args[0]);
  return goal instanceof Compound && DECLARING_PREDICATES.includes(`${goal.name}/${goal.args.length}`);
}
