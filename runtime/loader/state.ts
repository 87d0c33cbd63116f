// The sources that an engine has loaded, and the loads in progress.
import type { Term } from '../../vm/code/term.js';
import type { Engine } from '../core/engine.js';
import type { Module, Procedure } from '../core/module.js';
import type { Loading } from '../core/services.js';
import type { Initialization, Load } from './load.js';
import type { LoadOptions } from './load-options.js';
import type { Recorder } from './recorder.js';
import { Source } from './source.js';

export interface Style {
  /** The warnings that are on. */
  readonly checks: readonly Term[];
  readonly dialect: string;
}

export const USUAL_STYLE: Style = { checks: ['singleton', 'discontiguous', 'no_effect'], dialect: 'swi' };

/** A directive may load any file, so the parts of loading reach the whole through the abstract methods. */
export abstract class LoaderState implements Loading {
  readonly sources = new Map<string, Source>();
  /** By name, what the embedder has loaded that is no file. */
  readonly texts = new Map<string, Source>();
  /** The innermost load in progress. */
  current: Load | undefined;
  /** Set while compiling, when directives are written down and only declarations take effect. */
  recorder: Recorder | undefined;
  /** Hears of each clause of a source, after expansion. `written` is the term that was read last. */
  onClause: ((procedure: Procedure, clause: Term, written: Term | undefined, load: Load) => void) | undefined;
  style = USUAL_STYLE;
  /** From `initialization(Goal, main)`, with its module. */
  mainGoal: Term | undefined;
  /** From `initialization(Goal, program)`. They wait for the end of the outermost load. */
  readonly programGoals: Initialization[] = [];
  /** From `at_halt/1`, with their modules. The host runs them, if it ever halts. */
  readonly haltGoals: Term[] = [];
  /** The loads whose initialization goals wait for those of other files. */
  unfinished: Load[] | undefined;

  abstract autoload(name: string, arity: number): Module | undefined;
  abstract openHook(procedure: Procedure): Procedure;
  abstract loadLibrary(library: string): Source;
  /** Loads `library(Name)` or a path as load_files/2 does. Gives what it stands for, unless that is built in. */
  abstract load(spec: Term, into: Module, options?: LoadOptions): Source[];

  get isCompiling(): boolean {
    return this.recorder !== undefined;
  }

  textNamed(name: string): Source {
    let text = this.texts.get(name);
    if (text === undefined) this.texts.set(name, (text = new Source(name, name, 'text')));
    return text;
  }

  /** With the units of bytecode among them. */
  allTexts(): Source[] {
    return [...this.texts.values()].flatMap((text) => [text, ...text.units]);
  }

  nameOfSource(path: string): string {
    return (this.sources.get(path) ?? this.allTexts().find((text) => text.path === path))?.name ?? path;
  }

  isLoading(source: Source): boolean {
    for (let load = this.current; load !== undefined; load = load.outer) {
      if (load.source === source || source.units.includes(load.source)) return true;
    }
    return false;
  }
}

/** All of the loader, of which the floors below see only `Loading`. */
export const loaderOf = (engine: Engine): LoaderState => engine.loader as LoaderState;
