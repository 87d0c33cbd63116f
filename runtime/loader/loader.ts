// Finds, loads and reloads files and libraries, as source or as bytecode.
import type { Program } from '../../compiler/bytecode/program.js';
import { isBytecode, readProgram } from '../../compiler/bytecode/read.js';
import { Operators } from '../../compiler/syntax/operators.js';
import { decodeSource } from '../../compiler/syntax/source-text.js';
import { compound, hasFunctor, PrologString, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { domainError, existenceError, Fault, instantiationError, permissionError } from '../../vm/errors.js';
import { eraseClause, forgetProcedure, tableOf } from '../database/store.js';
import type { Engine } from '../engine.js';
import type { FileSystem } from '../host.js';
import type { Module, Procedure } from '../modules/module.js';
import { importFrom } from './imports.js';
import { libraryThatExports } from './libraries.js';
import { Load } from './load.js';
import { loadSource } from './load-source.js';
import type { Recorder } from './recorder.js';

const EXTENSIONS = ['.pl', '', '.prolog', '.wamb'];
/** Libraries of SWI-Prolog whose useful part is built in, or that only tune it. */
const BUILT_IN_LIBRARIES =
  /^(apply_macros|between|charsio|codesio|ctypes|dialect|dif|format|gensym|lists|operators|prolog_stack|quintus|statistics|strings?|system|tabling|time|when)$/;
const UNSUPPORTED_LIBRARIES = new Map([
  ['chr', 'chr'],
  ['dicts', 'dicts'],
  ['thread', 'threads'],
  ['thread_pool', 'threads'],
  ['clpq', 'rationals'],
]);

/** What a file has done to the engine, so that loading it again can undo it. */
export class Source {
  readonly procedures = new Set<Procedure>();
  /** The module that it declares. */
  module: Module | undefined;

  constructor(
    /** Its one name: a resolved path, `library(Name)`, or a name for a text. */
    readonly path: string,
    /** For messages. */
    readonly name: string,
    readonly kind: 'file' | 'library' | 'text',
  ) {}
}

export class Loader {
  readonly sources = new Map<string, Source>();
  /** The innermost load in progress. */
  current: Load | undefined;
  /** Set while compiling, when directives are written down and only declarations take effect. */
  recorder: Recorder | undefined;
  /** From `initialization(Goal, main)`, with its module. */
  mainGoal: Term | undefined;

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
    try {
      if (typeof content === 'string') this.loadText(source, content, this.engine.system);
      else this.loadUnit(source, readProgram(content, { trusted: true }), 0, this.engine.system);
    } finally {
      this.recorder = recorder;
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
    const name = pathOf(spec).replace(/^clp\//, '');
    if (Object.hasOwn(this.engine.options.libraries.exports, name)) return this.loadLibrary(name);
    if (BUILT_IN_LIBRARIES.test(name)) return undefined;
    const feature = UNSUPPORTED_LIBRARIES.get(name);
    throw feature
      ? new Fault(compound('unsupported', feature))
      : existenceError('source_sink', compound('library', spec));
  }

  private loadFile(spec: Term, into: Module, once: boolean): Source {
    const path = this.findFile(spec);
    const known = this.sources.get(path);
    if (known !== undefined && (once || this.isLoading(known))) return known;
    const written = pathOf(spec);
    const extension = EXTENSIONS.find((ending) => path.endsWith(written.replace(/.*[\\/]/, '') + ending)) ?? '';
    const source = new Source(path, written + extension, 'file');
    const bytes = this.files(spec).read(path);
    if (isBytecode(bytes) || path.endsWith('.wamb')) this.loadProgram(readBytecode(bytes, source.name), into, source);
    else this.loadText(source, this.decode(bytes, source.name), into);
    return source;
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

  /** Beside the file that is being loaded, or else in the working directory. */
  findFile(spec: Term): string {
    const written = pathOf(spec);
    const files = this.files(spec);
    for (const from of new Set([this.current?.directoryOf, undefined])) {
      for (const extension of /\.\w+$/.test(written) ? ['', '.pl'] : EXTENSIONS) {
        const path = files.resolve(written + extension, from);
        if (files.kind(path) === 'file') return path;
      }
    }
    throw existenceError('source_sink', spec);
  }

  readText(spec: Term): { path: string; text: string } {
    const path = this.findFile(spec);
    return { path, text: this.decode(this.files(spec).read(path), pathOf(spec)) };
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
    if (file !== undefined) this.sources.set(file.path, file);
    if (program.iso && !this.engine.iso) this.becomeIso();
    const loaded = new Map<number, Source>();
    const loadUnit = (unit: number, module: Module, imports: Term): void => {
      let source = loaded.get(unit);
      if (source === undefined) {
        const { name } = program.units[unit];
        source = new Source(
          file === undefined ? name : `${file.path}#${unit}`,
          name,
          file === undefined ? 'text' : 'file',
        );
        loaded.set(unit, source);
        this.loadUnit(source, program, unit, module, loadUnit);
      }
      if (source.module !== undefined) importFrom(this.engine, module, source.module, imports);
    };
    for (const root of program.roots) loadUnit(root, into, 'all');
  }

  /** A program that was compiled under `--iso` means the same without the flag. */
  private becomeIso(): void {
    const { engine } = this;
    engine.iso = true;
    engine.user.doubleQuotes = 'codes';
    if (this.sources.size <= 1) engine.user.operators = Operators.standard(true);
  }

  private loadUnit(
    source: Source,
    program: Program,
    unit: number,
    into: Module,
    loadOther?: (unit: number, module: Module, imports: Term) => void,
  ): void {
    this.within(source, into, (load) => {
      for (const item of program.units[unit].items) {
        load.line = item.line;
        load.guarded(() => {
          if (item.kind === 'definition') load.addDefinition(item);
          else if (item.kind === 'directive') load.runDirective(item.goal);
          else loadOther?.(item.unit, load.module, item.imports);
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
    load.finish();
  }

  private unload(path: string): void {
    const { engine } = this;
    for (const procedure of this.sources.get(path)?.procedures ?? []) {
      if (procedure.isMultifile) {
        const clauses = tableOf(engine, procedure).clauses();
        for (const clause of clauses) if (clause.file === path) eraseClause(engine, procedure, clause);
      } else if (procedure.file === path) forgetProcedure(engine, procedure);
    }
  }
}

export function readBytecode(bytes: Uint8Array, name: string): Program {
  try {
    return readProgram(bytes);
  } catch (error) {
    throw new Fault(compound('bytecode_error', name, (error as Error).message));
  }
}

/** An atom, a string, or `Directory/Name`. */
export function pathOf(spec: Term): string {
  if (typeof spec === 'string' || spec instanceof PrologString) return spec.toString();
  if (hasFunctor(spec, '/', 2)) return `${pathOf(spec.args[0])}/${pathOf(spec.args[1])}`;
  throw spec instanceof Variable ? instantiationError() : domainError('source_sink', spec);
}
