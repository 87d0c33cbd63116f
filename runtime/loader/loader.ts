// The sources that an engine has loaded, and the loads in progress.
import type { Program } from '../../compiler/bytecode/program.js';
import { compound } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Engine } from '../engine.js';
import { offerMessage } from '../messages/hook.js';
import type { Module } from '../modules/module.js';
import { importFrom } from './imports.js';
import { libraryThatExports } from './libraries.js';
import { Load } from './load.js';
import type { Initialization } from './load.js';
import { loadFiles } from './load-files.js';
import type { LoadOptions } from './load-options.js';
import { loadProgram, loadUnit } from './load-program.js';
import { loadSource } from './load-source.js';
import { findSource } from './paths.js';
import type { Recorder } from './recorder.js';
import { Source } from './source.js';
import { TextInput } from './source-input.js';
import { expectDialect, USUAL_STYLE } from './style.js';
import { replaceSource, unloadSource } from './unload.js';

export { readBytecode } from './load-program.js';

export class Loader {
  readonly sources = new Map<string, Source>();
  /** The innermost load in progress. */
  current: Load | undefined;
  /** Set while compiling, when directives are written down and only declarations take effect. */
  recorder: Recorder | undefined;
  style = USUAL_STYLE;
  /** From `initialization(Goal, main)`, with its module. */
  mainGoal: Term | undefined;
  /** From `initialization(Goal, program)`. They wait for the end of the outermost load. */
  readonly programGoals: Initialization[] = [];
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
      else loadUnit(this.engine, source, content.units[0], this.engine.system);
    } finally {
      this.recorder = recorder;
      this.engine.schedule.swapLimits(limits);
    }
    return source;
  }

  /** Loads `library(Name)` or a path as load_files/2 does. Gives what it stands for, unless that is built in. */
  load(spec: Term, into: Module, options: LoadOptions = {}): Source[] {
    return loadFiles(this.engine, spec, into, options);
  }

  findFile(spec: Term): string {
    return findSource(this.engine, spec);
  }

  /** Text that is no file adds to the predicates that there are. */
  consultText(text: string, name: string, into: Module = this.engine.user): void {
    const source = new Source(name, name, 'text');
    this.loadText(source, text, into);
    if (source.module !== undefined) importFrom(this.engine, into, source.module, 'all');
  }

  loadText(source: Source, text: string, into: Module, options: LoadOptions = {}): void {
    this.within(source, into, options, (load) =>
      loadSource(load, new TextInput(this.engine, text, source.name, load.reading.path)),
    );
  }

  /** For bytecode that is no file. */
  loadProgram(program: Program, into: Module): void {
    loadProgram(this.engine, program, into);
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
    this.finish(unfinished);
  }

  isLoading(source: Source): boolean {
    for (let load = this.current; load !== undefined; load = load.outer) {
      if (load.source === source || source.units.includes(load.source)) return true;
    }
    return false;
  }

  /** Runs `read` with the source in place of its earlier version. */
  replacing(source: Source, read: () => void): void {
    const old = this.sources.get(source.path);
    const restoreOrder = old?.kind === 'file' ? replaceSource(this.engine, old, source) : undefined;
    this.sources.set(source.path, source);
    try {
      read();
    } finally {
      restoreOrder?.();
    }
  }

  /** Makes a load, has `read` give it the clauses and directives, and then initializes it. */
  within(source: Source, into: Module, options: LoadOptions, read: (load: Load) => void): void {
    const { style } = this;
    const load = new Load(this.engine, source, into, this.current, options);
    this.current = load;
    try {
      if (source.kind === 'library') this.style = USUAL_STYLE;
      if (options.dialect !== undefined) expectDialect(this.engine, options.dialect);
      if (source.kind === 'text') read(load);
      else this.replacing(source, () => read(load));
    } catch (error) {
      if (error === load.refusal) unloadSource(this.engine, source);
      throw error;
    } finally {
      this.current = load.outer;
      if (options.scope_settings !== false) this.style = style;
    }
    if (source.kind === 'library') load.finish();
    else if (load.outer === undefined && this.unfinished) this.unfinished.push(load);
    else this.finish([load]);
  }

  private finish(loads: readonly Load[]): void {
    for (const load of loads) {
      load.finish();
      const { error, warning } = load.counts;
      if (error + warning === 0) continue;
      const message = compound('load_file_errors', load.source.request?.spec ?? load.source.name, error, warning);
      offerMessage(this.engine, 'silent', message, `${load.source.name}: ${error} errors, ${warning} warnings`);
    }
    if (this.current === undefined) for (const each of this.programGoals.splice(0)) each.load.initialize(each);
  }
}
