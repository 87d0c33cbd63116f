// What a program can ask about the files that are loaded and the load in progress, and unloading.
import { compound, Float, hasFunctor, listTerm, PrologString, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { permissionError } from '../../vm/errors.js';
import { Known } from '../../vm/kernel/abi/cells.js';
import { fromHeap, toHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../core/engine.js';
import { hasLibrary, isBuiltInLibrary } from '../core/libraries.js';
import type { Load } from '../loader/load.js';
import { optionList } from '../loader/load-options.js';
import { ownProperty } from '../loader/ownership.js';
import { libraryName, locateSource } from '../loader/paths.js';
import type { Source } from '../loader/source.js';
import { loaderOf } from '../loader/state.js';
import { clauseCount, unloadSource } from '../loader/unload.js';
import { originOf, pathsOf } from '../streams/paths.js';
import { positionTerm } from '../streams/properties.js';
import { atomText } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { MUTABLE } from './mutable.js';

function loadContext(load: Load, key: string): Term | undefined {
  const { source, reading, engine } = load;
  const { input } = reading;
  const file = reading.path ?? (source.kind === 'file' ? source.path : reading.name);
  switch (key) {
    case 'module':
      return load.module.name;
    case 'file':
      return file;
    case 'source':
      return source.path;
    case 'directory':
      return /[\\/]/.test(file) ? file.replace(/(?<=.)[\\/][^\\/]*$|(?<=^\/)[^/]*$/, '') : '.';
    case 'stream':
      return input?.stream().term;
    case 'term_position':
      return input && positionTerm(input.stream(), input.termPosition());
    case 'line':
      return load.line;
    case 'dialect':
      return loaderOf(engine).style.dialect;
    case 'reload':
      return source.loadCount > 1 ? 'true' : undefined;
  }
  return undefined;
}

/** The path of a source, or the name of a library. */
function sourceNamed(engine: Engine, spec: Term): string | undefined {
  const library = hasFunctor(spec, 'library', 1) ? libraryName(spec.args[0]) : undefined;
  const isOwn = library !== undefined && (hasLibrary(engine.options.libraries, library) || isBuiltInLibrary(library));
  return isOwn ? `library(${library})` : locateSource(engine, spec);
}

/** It may have come from a stream, or have been deleted since. */
function loadedPath(engine: Engine, spec: Term): string | undefined {
  const { sources, current } = loaderOf(engine);
  const { files } = engine.host;
  if ((typeof spec === 'string' || spec instanceof PrologString) && sources.has(`${spec}`)) return `${spec}`;
  const written = pathsOf(engine, spec);
  if (files === undefined) return undefined;
  const former = [current?.reading.path, undefined].flatMap((from) =>
    written.flatMap((path) =>
      ['', '.pl', '.prolog', '.wamb'].map((extension) => files.resolve(path + extension, originOf(engine, from))),
    ),
  );
  const found = locateSource(engine, spec);
  return [found, ...former].find((path) => path !== undefined && sources.has(path)) ?? found;
}

/** Each as `Path-Property`, which for `included_in` is the path of another file. */
function* propertiesOf(engine: Engine, source: Source, wanted: string | undefined): Generator<Term> {
  const { path, module, derivedFrom } = source;
  const own = (name: string, ...args: Term[]): Term =>
    compound('-', path, args.length > 0 ? compound(name, ...args) : name);
  const timeOf = (file: string): Term => new Float(source.versions.get(file)?.modified ?? 0);
  yield own('modified', new Float(source.modified ?? 0));
  yield own('source', 'file');
  if (module !== undefined) yield own('module', module.name);
  for (const { module: into, place, options } of source.contexts) {
    const given = Object.entries(options).filter(([name]) => name !== 'if' && name !== 'expand');
    yield own('load_context', into.name, place, optionList(Object.fromEntries(given)));
  }
  for (const { path: included, from, line } of source.includes) {
    yield compound('-', from, compound('includes', included, timeOf(included)));
    yield compound('-', included, compound('included_in', from, line));
  }
  if (derivedFrom !== undefined) yield own('derived_from', derivedFrom, timeOf(derivedFrom));
  yield own('load_count', source.loadCount);
  if (source.loadCount > 1 && loaderOf(engine).isLoading(source)) yield own('reloading');
  if (wanted === undefined || wanted === 'number_of_clauses')
    yield own('number_of_clauses', clauseCount(engine, source));
}

export const SOURCES: Builtins = {
  //! unload_file(+File)
  //  Removes the clauses and declarations that File brought. Its dynamic predicates stay, with their asserted clauses.
  //  ?- open_string("p(1).", _S), load_files(text, [stream(_S)]), unload_file(text), \+ current_predicate(p/1).
  //  true
  'unload_file/1': (engine, cell) => {
    const loader = loaderOf(engine);
    const spec = fromHeap(engine, cell);
    const source = loader.sources.get(loadedPath(engine, spec) ?? '');
    if (source?.kind !== 'file') return true;
    if (loader.isLoading(source)) return permissionError('unload', 'source_sink', spec);
    unloadSource(engine, source);
    return true;
  },

  //! exists_source(+File)
  //! exists_source(+File, -Path)
  //  There is such a file or library to load.
  //  ?- exists_source(library(lists)), \+ exists_source(library(nothing)).
  //  true
  'exists_source/1': (engine, spec) => sourceNamed(engine, fromHeap(engine, spec)) !== undefined,
  'exists_source/2': (engine, spec, result) => {
    const path = sourceNamed(engine, fromHeap(engine, spec));
    return path !== undefined && engine.unify(result, engine.atom(path));
  },

  //! compiling
  //  The program is being compiled to a bytecode file.
  //  ?- compiling.
  //  false
  'compiling/0': (engine) => loaderOf(engine).recorder !== undefined,

  // For a library that keeps what a directive declares: the goal runs when the file is unloaded or loaded again.
  '$on_unload/1': (engine, cell) => {
    const goal = compound(':', engine.context.name, fromHeap(engine, cell));
    ownProperty(engine, goal, 'on_unload', false, () => engine.solve(goal, engine.system, () => {}));
    return true;
  },

  '$load_context/2': (engine, key, value) => {
    const { current } = loaderOf(engine);
    const term = current && loadContext(current, atomText(engine, key));
    return term !== undefined && engine.unify(value, toHeap(engine, term));
  },

  // Calls a goal with the term that was read and its variables in the global variables where SWI-Prolog has them.
  '$with_source_term/3': (engine, term, names, goal) => {
    MUTABLE['b_setval/2'](engine, engine.atom('$term'), term);
    MUTABLE['b_setval/2'](engine, engine.atom('$variable_names'), names);
    return engine.tailCall(engine.context.procedure('call', 1), [goal]);
  },

  // The `Path-Property` pairs of one file or of all, and with a name only those that are cheap or have that name.
  '$source_properties/4': (engine, file, name, path, list) => {
    const spec = fromHeap(engine, file);
    const found = spec instanceof Variable ? undefined : loadedPath(engine, spec);
    if (!(spec instanceof Variable) && (found === undefined || !engine.unify(path, engine.atom(found)))) return false;
    const wanted = name === Known.Nil ? undefined : atomText(engine, name);
    const properties = [...loaderOf(engine).sources.values()]
      .filter((source) => source.request !== undefined)
      .filter((source) => found === undefined || source.path === found || source.versions.has(found))
      .flatMap((source) => [...propertiesOf(engine, source, wanted)]);
    return engine.unify(list, toHeap(engine, listTerm(properties)));
  },

  '$search_paths/2': (engine, spec, list) =>
    engine.unify(list, toHeap(engine, listTerm(pathsOf(engine, fromHeap(engine, spec))))),
};
