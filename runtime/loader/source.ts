import type { Module, Procedure } from '../modules/module.js';

/** What a file has done to the engine, so that loading it again can undo it. */
export class Source {
  readonly procedures = new Set<Procedure>();
  /** The module that it declares. */
  module: Module | undefined;
  /** The module that it was loaded into. */
  importer: Module | undefined;
  /** By path, the versions of the file and of those that it includes, as they were read. */
  readonly versions = new Map<string, string | undefined>();
  /** For a bytecode file, the sources that it was compiled from. */
  roots: Source[] | undefined;

  constructor(
    /** Its one name: a resolved path, `library(Name)`, or a name for a text. */
    readonly path: string,
    /** For messages. */
    readonly name: string,
    readonly kind: 'file' | 'library' | 'text',
  ) {}
}
