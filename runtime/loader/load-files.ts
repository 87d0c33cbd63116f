// load_files/2 and make/0: what a specification names, whether it needs reading, and what is imported from it.
import { isBytecode } from '../../compiler/bytecode/read.js';
import { compound, Compound, Float, hasFunctor, listTerm, PrologString, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { domainError, existenceError, Fault } from '../../vm/errors.js';
import { toHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../core/engine.js';
import { hasLibrary, isBuiltInLibrary } from '../core/libraries.js';
import type { Module } from '../core/module.js';
import { offerMessage, warnInLoad } from '../messages/hook.js';
import { encodingNamed } from '../streams/encoding.js';
import type { InputStream } from '../streams/input.js';
import { answersOf, pathOf } from '../streams/paths.js';
import { streamsOf } from '../streams/table.js';
import { inDialect } from './dialects.js';
import { importFrom } from './imports.js';
import { optionList } from './load-options.js';
import type { LoadOptions } from './load-options.js';
import { loadProgram, readBytecode } from './load-program.js';
import { loadSource, loadText } from './load-source.js';
import { within } from './nesting.js';
import { findSource, libraryName, locateSource, nameOf } from './paths.js';
import { hasChanged, noteVersion, readBytes, sourceText } from './read-file.js';
import { Source } from './source.js';
import type { LoadContext } from './source.js';
import { StreamInput } from './source-input.js';
import { loaderOf } from './state.js';
import { clauseCount } from './unload.js';

export function loadFiles(engine: Engine, spec: Term, module: Module, options: LoadOptions): Source[] {
  const place = loaderOf(engine).current?.place ?? 'user';
  const specs = expanded(engine, spec, options).flatMap((each) => inDialect(engine, each, module));
  return specs.flatMap((each) => {
    const request: LoadContext = { spec: each, module, place, options };
    const source = isLoadedByProgram(engine, request) ? undefined : sourceFor(engine, request);
    if (source === undefined) return [];
    if (source.module !== undefined) importFrom(engine, module, source.module, options.imports, options.reexport);
    if (source.kind === 'file' && options.register !== false) source.addContext(request);
    return source;
  });
}

/** A file whose own name has a wildcard is that file, and a pattern that matches nothing is a missing file. */
function expanded(engine: Engine, spec: Term, { expand }: LoadOptions): Term[] {
  const isText = typeof spec === 'string' || spec instanceof PrologString;
  if (expand !== true || !isText || !/[*?[{]/.test(`${spec}`) || locateSource(engine, spec) !== undefined)
    return [spec];
  const [file, files] = [new Variable(), new Variable()];
  const matches = compound(',', compound('expand_file_name', spec, files), compound('member', file, files));
  const found = answersOf(engine, file, compound(':', 'system', matches));
  return found.length > 0 ? found : [spec];
}

function isLoadedByProgram(engine: Engine, { spec, module, options }: LoadContext): boolean {
  if (engine.user.find('prolog_load_file', 2)?.isOwn !== true || options.stream !== undefined) return false;
  if (module.isLibrary || loaderOf(engine).recorder !== undefined) return false;
  const goal = compound('prolog_load_file', compound(':', module.name, spec), optionList(options));
  return engine.solve(goal, engine.user, () => {});
}

/** Loaded. Undefined if there is nothing to load. */
function sourceFor(engine: Engine, request: LoadContext): Source | undefined {
  const loader = loaderOf(engine);
  const { spec, options } = request;
  if (options.stream !== undefined) {
    const stream = streamsOf(engine).inputAt(toHeap(engine, options.stream));
    const name = spec instanceof Compound ? engine.show(spec) : pathOf(spec);
    return reusable(engine, name, options) ?? readStream(engine, new Source(name, name, 'file'), stream, request);
  }
  if (spec === 'user' && loader.recorder === undefined) {
    let number = 1;
    while (loader.sources.has(`user://${number}`)) number++;
    return readStream(engine, new Source(`user://${number}`, 'user', 'file'), streamsOf(engine).standardInput, request);
  }
  // absolute_file_name/3 and exists_source/2 give a library's name as an atom.
  const library = hasFunctor(spec, 'library', 1) ? libraryName(spec.args[0]) : libraryInPath(spec);
  const { libraries } = engine.options;
  const isOffered = library !== undefined && hasLibrary(libraries, library);
  // A program may have brought its own file for what is now a further library.
  const isOurs = isOffered && (request.module.isLibrary || !libraries.further.includes(library));
  const text = options.if === 'not_loaded' ? textOfModule(engine, spec) : undefined;
  const path = isOurs || (text && engine.host.files === undefined) ? undefined : locateSource(engine, spec);
  if (path === undefined && text !== undefined) return text;
  if (path !== undefined) {
    warnIfElsewhere(engine, loader.sources.get(path), request);
    return reusable(engine, path, options) ?? readFile(engine, new Source(path, nameOf(spec, path), 'file'), request);
  }
  const isBuiltIn = library !== undefined && isBuiltInLibrary(library);
  if (isOffered && !(isBuiltIn && libraries.open(library) === undefined)) return loader.loadLibrary(library);
  if (options.if === 'exists' || isBuiltIn) return undefined;
  throw library === 'thread_pool' ? new Fault(compound('unsupported', 'threads')) : existenceError('source_sink', spec);
}

/** A module that was loaded as a text goes by the name of the text, with or without `.pl`, or by its own. */
function textOfModule(engine: Engine, spec: Term): Source | undefined {
  if (typeof spec !== 'string' && !(spec instanceof PrologString)) return undefined;
  const bare = (name: string): string => name.replace(/^\.\/|\.pl$/g, '');
  const wanted = bare(`${spec}`);
  const loader = loaderOf(engine);
  const modules = [...engine.modules.values()].filter(({ isLibrary, file }) => !isLibrary && file !== undefined);
  const texts = modules.flatMap((module) => {
    const text = loader.allTexts().find(({ path }) => path === module.file);
    return text === undefined ? [] : [Object.assign(new Source(text.path, text.name, 'text'), { module })];
  });
  return texts.find(({ name }) => bare(name) === wanted) ?? texts.find(({ module }) => module.name === wanted);
}

const libraryInPath = (spec: Term): string | undefined =>
  typeof spec === 'string' ? /^library\((.*)\)$/.exec(spec)?.[1] : undefined;

/** The clauses of a file that declares no module are in one module at a time. */
function warnIfElsewhere(engine: Engine, known: Source | undefined, { module, options }: LoadContext): void {
  const home = known?.request?.module;
  if (known === undefined || home === undefined || home === module || known.module !== undefined) return;
  const moves = (options.if ?? 'true') === 'true' && !loaderOf(engine).isLoading(known);
  if (known.procedures.size === 0 || (moves ? home : module).lineage.includes(moves ? module : home)) return;
  const outcome = moves ? `move from ${home.name} to ${module.name}` : `stay in ${home.name}, unseen by ${module.name}`;
  const ball = compound('error', compound('permission_error', 'load', 'source', known.path), new Variable());
  warnInLoad(engine, ball, `${known.name} declares no module, so its clauses ${outcome}`);
}

/** The source, if it is loaded and is not to be read again. */
function reusable(engine: Engine, path: string, options: LoadOptions): Source | undefined {
  const known = loaderOf(engine).sources.get(path);
  const condition = options.if ?? 'true';
  if (known === undefined || loaderOf(engine).isLoading(known)) return known;
  // A module file may be loaded under several names.
  if (condition === 'true' || (options.module && known.module && options.module !== known.module.name))
    return undefined;
  if (condition === 'not_loaded') return known;
  if (options.modified !== undefined) return options.modified > (known.modified ?? 0) ? undefined : known;
  return options.stream !== undefined || hasChanged(engine, known) ? undefined : known;
}

function readStream(engine: Engine, source: Source, stream: InputStream, request: LoadContext): Source {
  const { module, options } = request;
  if (options.encoding !== undefined) stream.recode(encodingNamed(options.encoding));
  return announced(engine, source, request, () =>
    within(engine, source, module, options, (load) => loadSource(load, new StreamInput(engine, stream, source.name))),
  );
}

function readFile(engine: Engine, source: Source, request: LoadContext): Source {
  const { path, name } = source;
  const { module, options } = request;
  const bytes = readBytes(engine, source, path);
  return announced(engine, source, request, () => {
    if (isBytecode(bytes) || path.endsWith('.wamb')) loadProgram(engine, readBytecode(bytes, name), module, source);
    else loadText(engine, source, sourceText(engine, bytes, name, options.encoding), module, options);
  });
}

/** Runs `read` between the messages of its start and its end. */
function announced(engine: Engine, source: Source, request: LoadContext, read: () => void): Source {
  const { spec, module, options } = request;
  source.request = request;
  if (options.derived_from !== undefined) {
    noteVersion(engine, source, (source.derivedFrom = findSource(engine, options.derived_from)));
  }
  let level = 0;
  for (let load = loaderOf(engine).current; load !== undefined; load = load.outer) level++;
  const file = compound('file', spec, source.path);
  offerMessage(engine, 'silent', compound('load_file', compound('start', level, file)), `Loading ${source.name} ...`);
  // Node takes milliseconds to load `performance`.
  const start = Date.now();
  read();
  if (options.must_be_module === true && source.module === undefined) throw domainError('module_header', 'end_of_file');
  const isShown = options.silent === false;
  // Counting the clauses of bytecode decodes them.
  if (!isShown && engine.user.find('message_hook', 3)?.isOwn !== true) return source;
  const count = clauseCount(engine, source);
  const seconds = new Float((Date.now() - start) / 1000);
  const done = compound('done', level, file, 'compiled', (source.module ?? module).name, seconds, count);
  const summary = `${source.name} compiled, ${count} clause${count === 1 ? '' : 's'}`;
  const words = offerMessage(engine, isShown ? 'informational' : 'silent', compound('load_file', done), summary);
  if (isShown && words !== undefined) engine.host.stderr(`% ${words}\n`);
  return source;
}

/** Each is read as it was before, and every module that imported from it gets what it now exports. */
export function reloadChanged(engine: Engine): void {
  const loader = loaderOf(engine);
  const { host } = engine;
  const isStale = (source: Source): boolean =>
    source.request !== undefined &&
    loader.sources.get(source.path) === source &&
    !loader.isLoading(source) &&
    host.files?.kind(source.derivedFrom ?? source.path) === 'file' &&
    hasChanged(engine, source);
  const stale = [...loader.sources.values()].filter(isStale);
  callMakeHook(engine, 'before', stale);
  for (const old of stale) {
    const { path, name, request, derivedFrom } = old;
    // An earlier one may have loaded it again.
    if (request === undefined || !isStale(old)) continue;
    if (derivedFrom !== undefined) {
      noteVersion(engine, old, derivedFrom);
      loader.load(derivedFrom, request.module, { register: false });
      continue;
    }
    const { module, contexts } = readFile(engine, new Source(path, name, 'file'), request);
    if (module === undefined) continue;
    for (const { module: into, options } of contexts)
      importFrom(engine, into, module, options.imports, options.reexport);
  }
  callMakeHook(engine, 'after', stale);
}

function callMakeHook(engine: Engine, when: string, sources: readonly Source[]): void {
  const module = engine.modules.get('prolog');
  if (module?.find('make_hook', 2)?.isOwn !== true) return;
  engine.solve(compound('make_hook', when, listTerm(sources.map(({ path }) => path))), module, () => {});
}
