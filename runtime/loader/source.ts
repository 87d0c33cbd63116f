import { Compound } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Module, Procedure } from '../core/module.js';
import type { LoadOptions } from './load-options.js';

/** A file as it was when it was read. */
export interface Stamp {
  readonly version: string | undefined;
  /** In seconds. */
  readonly modified: number | undefined;
}

/** One aspect of one thing, such as whether a predicate is dynamic, which several files may declare. */
export interface Declared {
  readonly subject: object;
  readonly aspect: string;
  /** Puts it back as it was before any file declared it. */
  readonly reset: () => void;
  /** Each puts it back as an owner left it. The latest is last, and what no file declared has no owner. */
  readonly owners: Map<Source | undefined, () => void>;
}

/** A request to load a file. */
export interface LoadContext {
  readonly spec: Term;
  readonly module: Module;
  /** `File:Line`, or `user`. */
  readonly place: Term;
  readonly options: LoadOptions;
}

/** What a file has done to the engine, so that loading it again can undo it. */
export class Source {
  /** Those that it has declared or given clauses. */
  readonly procedures = new Set<Procedure>();
  readonly declarations = new Set<Declared>();
  /** Those that it defined when it was last loaded. What has been added to them since then stays. */
  inherited = new Set<Procedure>();
  /** The module that it declares. */
  module: Module | undefined;
  /** The request that read it. */
  request: LoadContext | undefined;
  /** Every request, including those that found it loaded. */
  contexts: LoadContext[] = [];
  loadCount = 1;
  /** By path: the file, those that it includes, and the one that it was derived from. */
  readonly versions = new Map<string, Stamp>();
  readonly includes: { readonly path: string; readonly from: string; readonly line: number }[] = [];
  derivedFrom: string | undefined;
  /** For a bytecode file, the sources that it was compiled from: all, and those that were named. */
  readonly units: Source[] = [];
  roots: Source[] | undefined;

  constructor(
    /** Its one name: a resolved path, `library(Name)`, or a name for a stream or a text. */
    readonly path: string,
    /** For messages. */
    readonly name: string,
    /** A `file` may have come from a stream. A `text` adds to the predicates that there are, and is loaded any number of times. */
    readonly kind: 'file' | 'library' | 'text',
  ) {}

  /** In seconds, as it was when it was read. */
  get modified(): number | undefined {
    return this.request?.options.modified ?? this.versions.get(this.path)?.modified;
  }

  addUnit(number: number, name: string): Source {
    const unit = new Source(`${this.path}#${number}`, name, 'file');
    Object.assign(unit, { inherited: this.inherited, loadCount: this.loadCount });
    this.units.push(unit);
    return unit;
  }

  /** The part of a text that a unit of bytecode is. */
  partNamed(name: string): Source {
    let part = [this, ...this.units].find((each) => each.name === name);
    if (part === undefined) {
      this.units.push((part = new Source(`${this.path}#${name}`, name, 'text')));
      part.inherited = this.inherited;
    }
    return part;
  }

  /** It takes the place of an earlier one from the same module and place. */
  addContext(context: LoadContext): void {
    const key = ({ module, place }: LoadContext): string =>
      `${module.name} ${place instanceof Compound ? place.args.join(':') : ''}`;
    this.contexts = [...this.contexts.filter((other) => key(other) !== key(context)), context];
  }
}
