// The ways to load: a library, a file, a text or a program.
import type { Program } from '../../compiler/bytecode/program.js';
import { compound } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Fault } from '../../vm/errors.js';
import type { Engine } from '../core/engine.js';
import { libraryThatExports } from '../core/libraries.js';
import type { Module, Procedure } from '../core/module.js';
import { declareHook } from './definition.js';
import { importFrom } from './imports.js';
import { loadFiles } from './load-files.js';
import type { LoadOptions } from './load-options.js';
import { loadProgram, loadUnit } from './load-program.js';
import { loadText } from './load-source.js';
import { onBehalfOf } from './ownership.js';
import { findSource } from './paths.js';
import { Recorder } from './recorder.js';
import { Source } from './source.js';
import { loaderOf, LoaderState } from './state.js';

export class Loader extends LoaderState {
  constructor(private readonly engine: Engine) {
    super();
  }

  autoload(name: string, arity: number): Module | undefined {
    const library = libraryThatExports(this.engine.options.libraries.exports, name, arity);
    return library === undefined ? undefined : this.loadLibrary(library).module;
  }

  openHook(procedure: Procedure): Procedure {
    declareHook(this.engine, procedure);
    return procedure;
  }

  loadLibrary(library: string): Source {
    const path = `library(${library})`;
    const known = this.sources.get(path);
    if (known !== undefined) return known;
    const source = new Source(path, path, 'library');
    const opened = this.engine.options.libraries.open(library);
    if (opened === undefined) throw new Fault(compound('existence_error', 'library', library, 'bundle'));
    const { content, native } = opened;
    if (native !== undefined) this.engine.addBuiltins(native);
    const { recorder } = this;
    this.recorder = undefined;
    // A limit that expired in the middle would leave the library half loaded for good.
    const limits = this.engine.schedule.suspendLimits([]);
    try {
      if (typeof content === 'string') this.loadText(source, content, this.engine.system);
      else loadUnit(this.engine, source, content.units[0], this.engine.system);
    } finally {
      this.recorder = recorder;
      this.engine.schedule.resumeLimits(limits, 0);
    }
    return source;
  }

  load(spec: Term, into: Module, options: LoadOptions = {}): Source[] {
    return loadFiles(this.engine, spec, into, options);
  }

  findFile(spec: Term): string {
    return findSource(this.engine, spec);
  }

  /** Text that is no file adds to the predicates that there are. */
  consultText(text: string, name: string, into: Module = this.engine.user): void {
    const { engine } = this;
    const source = this.textNamed(name);
    this.loadText(source, text, into);
    const { module } = source;
    if (module !== undefined) onBehalfOf(engine, source, () => importFrom(engine, into, module, 'all'));
  }

  loadText(source: Source, text: string, into: Module): void {
    loadText(this.engine, source, text, into);
  }

  /** For bytecode that is no file. Without a name, each of its units is the text of its own name. */
  loadProgram(program: Program, into: Module, name?: string): void {
    loadProgram(this.engine, program, into, name === undefined ? undefined : this.textNamed(name));
  }
}

/** Runs `load` so that it compiles. The engine is of no use for running afterwards. */
export function recordProgram(engine: Engine, load: () => void): Program {
  const recorder = (loaderOf(engine).recorder = new Recorder(engine));
  load();
  return recorder.program();
}
