// Finds, loads and reloads files and libraries, as source or as bytecode.
import type { Program } from '../../compiler/bytecode/program.js';
import { isBytecode, readProgram } from '../../compiler/bytecode/read.js';
import { Operators } from '../../compiler/syntax/operators.js';
import { decodeSource } from '../../compiler/syntax/source-text.js';
import { compound, EMPTY_LIST, hasFunctor } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { existenceError, Fault, permissionError } from '../../vm/errors.js';
import { eraseClause, forgetProcedure, tableOf } from '../database/store.js';
import type { Engine } from '../engine.js';
import type { FileSystem } from '../host.js';
import type { Module } from '../modules/module.js';
import { Evaluation } from '../tabling/evaluation.js';
import { importFrom } from './imports.js';
import { libraryThatExports } from './libraries.js';
import { Load } from './load.js';
import { loadSource, loadStandardInput } from './load-source.js';
import { EXTENSIONS, libraryName, nameOf, pathsOf } from './paths.js';
import type { Recorder } from './recorder.js';
import { Source } from './source.js';

/** Libraries of SWI-Prolog whose useful part is built in, or that only tune it. */
const BUILT_IN_LIBRARIES =
  /^(apply_macros|between|charsio|dialect|dif|edinburgh|filesex|format|md5|operators|pio|porter_stem|portray_text|pprint|prolog_(code|stack)|statistics|string|system|tabling|thread|time|tty|varnumbers|when)$/;
const UNSUPPORTED_LIBRARIES = new Map([
  ['chr', 'chr'],
  ['dicts', 'dicts'],
  ['thread_pool', 'threads'],
  ['clpq', 'rationals'],
]);

export class Loader {
  readonly sources = new Map<string, Source>();
  /** The innermost load in progress. */
  current: Load | undefined;
  /** Set while compiling, when directives are written down and only declarations take effect. */
  recorder: Recorder | undefined;
  /** From `initialization(Goal, main)`, with its module. */
  mainGoal: Term | undefined;
  /** From `at_halt/1`, with their modules. The host runs them, if it ever halts. */
  readonly haltGoals: Term[] = [];
  private unfinished: Load[] | undefined;

  constructor(private readonly engine: Engine) {}

  /** The module of the library that exports the predicate, loaded. */
  autoload(name: string, arity: number): Module | undefined {
    const library = libraryThatExports(this.engine.options.libraries, name, arity);
    return library === undefined ? undefined : this.loadLibrary(library).module;
  }

  loadLibrary(library: string): Source {
    const path = `library(${library})`;
    const known = this.sources.get(path);
    if (known !== undefined) return known;
    const source = new Source(path, path, 'library');
    const content = this.engine.options.libraries.open(library);
    const { recorder } = this;
    this.recorder = undefined;
    // A limit that expired in the middle would leave the library half loaded for good.
    const limits = this.engine.schedule.swapLimits([]);
    try {
      if (typeof content === 'string') this.loadText(source, content, this.engine.system);
      else this.loadUnit(source, content, 0, this.engine.system);
    } finally {
      this.recorder = recorder;
      this.engine.schedule.swapLimits(limits);
    }
    return source;
  }

  /**
   * Loads `library(Name)` or a path, and imports from it: `all`, or as in `use_module/2`. With `once`, a file that is
   * loaded already is not read again.
   */
  load(spec: Term, into: Module, imports: Term = 'all', once: boolean = false): Source | undefined {
    const source = hasFunctor(spec, 'library', 1) ? this.namedLibrary(spec.args[0]) : this.loadFile(spec, into, once);
    if (source?.module !== undefined) importFrom(this.engine, into, source.module, imports);
    return source;
  }

  private namedLibrary(spec: Term): Source | undefined {
    const name = libraryName(spec);
    if (Object.hasOwn(this.engine.options.libraries.exports, name)) return this.loadLibrary(name);
    if (BUILT_IN_LIBRARIES.test(name)) return undefined;
    const feature = UNSUPPORTED_LIBRARIES.get(name);
    throw feature
      ? new Fault(compound('unsupported', feature))
      : existenceError('source_sink', compound('library', spec));
  }

  private loadFile(spec: Term, into: Module, once: boolean): Source {
    if (spec === 'user' && this.recorder === undefined) {
      const source = new Source(`user://${this.sources.size}`, 'user', 'file');
      this.within(source, into, loadStandardInput);
      return source;
    }
    const path = this.findFile(spec);
    const known = this.sources.get(path);
    if (known !== undefined && (once || this.isLoading(known))) return known;
    return this.readFile(new Source(path, nameOf(spec, path), 'file'), into);
  }

  private readFile(source: Source, into: Module): Source {
    const { path, name } = source;
    const bytes = this.readBytes(path, source);
    source.importer = into;
    if (isBytecode(bytes) || path.endsWith('.wamb')) this.loadProgram(readBytecode(bytes, name), into, source);
    else this.loadText(source, this.decode(bytes, name), into);
    return source;
  }

  private readBytes(path: string, reader: Source): Uint8Array {
    const files = this.files(path);
    reader.versions.set(path, files.version?.(path));
    return files.read(path);
  }

  reloadChanged(): void {
    for (const source of [...this.sources.values()]) {
      const { path, name, importer, versions } = source;
      const { files } = this.engine.host;
      if (importer === undefined || this.sources.get(path) !== source || this.isLoading(source)) continue;
      if (files?.kind(path) !== 'file' || [...versions].every(([file, version]) => files.version?.(file) === version)) {
        continue;
      }
      const exported = [...(source.module?.exports ?? [])];
      const importsAll = exported.every(
        (procedure) => importer.find(procedure.name, procedure.arity)?.imported === procedure,
      );
      const { module } = this.readFile(new Source(path, name, 'file'), importer);
      if (module !== undefined && importsAll) importFrom(this.engine, importer, module, 'all');
    }
  }

  /** The initialization goals of the files that `load` loads wait until it has loaded them all. */
  together(load: () => void): void {
    if (this.unfinished !== undefined || this.current !== undefined) return load();
    const unfinished: Load[] = (this.unfinished = []);
    try {
      load();
    } finally {
      this.unfinished = undefined;
    }
    for (const each of unfinished) each.finish();
  }

  private isLoading(source: Source): boolean {
    for (let load = this.current; load !== undefined; load = load.outer) if (load.source === source) return true;
    return false;
  }

  private files(spec: Term): FileSystem {
    const { files } = this.engine.host;
    if (files === undefined) throw permissionError('open', 'source_sink', spec);
    return files;
  }

  findFile(spec: Term): string {
    const path = this.locate(spec);
    if (path === undefined) throw existenceError('source_sink', spec);
    return path;
  }

  /** Beside the file that is being loaded, beside the file that it is a link to, or else in the working directory. */
  private locate(spec: Term): string | undefined {
    const files = this.files(spec);
    const loading = this.current?.directoryOf;
    for (const from of new Set([loading, loading && files.linkTarget?.(loading), undefined])) {
      for (const written of pathsOf(this.engine, spec)) {
        for (const extension of /\.\w+$/.test(written) ? ['', '.pl'] : EXTENSIONS) {
          const path = files.resolve(written + extension, from);
          if (files.kind(path) === 'file') return path;
        }
      }
    }
    return undefined;
  }

  /** Whether `load` would find it. */
  exists(spec: Term): boolean {
    if (hasFunctor(spec, 'library', 1)) {
      const name = libraryName(spec.args[0]);
      return Object.hasOwn(this.engine.options.libraries.exports, name) || BUILT_IN_LIBRARIES.test(name);
    }
    return this.locate(spec) !== undefined;
  }

  readIncluded(spec: Term, includer: Source): { path: string; name: string; text: string } {
    const path = this.findFile(spec);
    const name = nameOf(spec, path);
    return { path, name, text: this.decode(this.readBytes(path, includer), name) };
  }

  private decode(bytes: Uint8Array, name: string): string {
    const { text, warning } = decodeSource(bytes, this.engine.options.encoding);
    if (warning !== undefined) this.engine.report({ severity: 'warning', text: `${name}: ${warning}` });
    return text;
  }

  /** Text that is no file adds to the predicates that there are. */
  consultText(text: string, name: string, into: Module = this.engine.user): void {
    const source = new Source(name, name, 'text');
    this.loadText(source, text, into);
    if (source.module !== undefined) importFrom(this.engine, into, source.module, 'all');
  }

  loadText(source: Source, text: string, into: Module): void {
    this.within(source, into, (load) => loadSource(load, text, source.name));
  }

  /** `file` is the bytecode file, if there is one. */
  loadProgram(program: Program, into: Module, file?: Source): void {
    if (file !== undefined) {
      for (const path of [...this.sources.keys()]) if (path.startsWith(`${file.path}#`)) this.unload(path);
      this.sources.set(file.path, file);
    }
    if (program.iso && !this.engine.iso) this.becomeIso();
    const loaded = new Map<number, Source>();
    const loadUnit = (unit: number, module: Module, imports: Term): Source => {
      let source = loaded.get(unit);
      if (source === undefined) {
        const { name } = program.units[unit];
        source = file === undefined ? new Source(name, name, 'text') : new Source(`${file.path}#${unit}`, name, 'file');
        loaded.set(unit, source);
        this.loadUnit(source, program, unit, module, loadUnit);
      }
      if (source.module !== undefined) importFrom(this.engine, module, source.module, imports);
      return source;
    };
    this.together(() => {
      // The caller imports from the module of a file, since it may want only some of it.
      const imports = file !== undefined && program.roots.length === 1 ? EMPTY_LIST : 'all';
      const roots = program.roots.map((root) => loadUnit(root, into, imports));
      if (file !== undefined) Object.assign(file, { roots, module: roots.length === 1 ? roots[0].module : undefined });
    });
  }

  /** A program that was compiled under `--iso` means the same without the flag. */
  private becomeIso(): void {
    const { engine } = this;
    engine.iso = true;
    engine.user.doubleQuotes = 'codes';
    if ([...this.sources.values()].filter(({ kind }) => kind === 'file').length <= 1)
      engine.user.operators = Operators.standard(true);
  }

  private loadUnit(
    source: Source,
    program: Program,
    unit: number,
    into: Module,
    loadOther?: (unit: number, module: Module, imports: Term) => Source,
  ): void {
    this.within(source, into, (load) => {
      for (const item of program.units[unit].items) {
        load.line = item.line;
        load.guarded(() => {
          if (item.kind === 'definition') load.addDefinition(item);
          else if (item.kind === 'directive') load.runDirective(item.goal);
          else if (loadOther) load.noteLoaded(loadOther(item.unit, load.module, item.imports), item.imports);
        });
      }
    });
  }

  private within(source: Source, into: Module, read: (load: Load) => void): void {
    if (source.kind !== 'text') {
      this.unload(source.path);
      this.sources.set(source.path, source);
    }
    const load = new Load(this.engine, source, into, this.current);
    this.current = load;
    try {
      read(load);
    } finally {
      this.current = load.outer;
    }
    if (load.outer === undefined && source.kind !== 'library' && this.unfinished) this.unfinished.push(load);
    else load.finish();
  }

  private unload(path: string): void {
    const { engine } = this;
    // Any table may rest on clauses that are about to change.
    if (this.sources.has(path)) engine.state(Evaluation).abolish(() => true);
    for (const procedure of this.sources.get(path)?.procedures ?? []) {
      if (procedure.isMultifile) {
        const clauses = tableOf(engine, procedure).clauses();
        for (const clause of clauses) if (clause.file === path) eraseClause(engine, procedure, clause);
      } else if (procedure.file === path) forgetProcedure(engine, procedure);
    }
    this.sources.delete(path);
  }
}

export function readBytecode(bytes: Uint8Array, name: string): Program {
  try {
    return readProgram(bytes);
  } catch (error) {
    throw new Fault(compound('bytecode_error', name, (error as Error).message));
  }
}
