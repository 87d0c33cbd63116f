// Compiles runtime/library/**/*.pl to bytecode.
import { readFileSync } from 'node:fs';
import type { Program, StoredClause } from '../compiler/bytecode/program.js';
import { readProgram } from '../compiler/bytecode/read.js';
import { writeProgram } from '../compiler/bytecode/write.js';
import { createEngine } from '../runtime/assembly.js';
import type { Catalogue, Libraries } from '../runtime/core/libraries.js';
import { recordProgram } from '../runtime/loader/loader.js';
import { Source } from '../runtime/loader/source.js';
import { nodeFiles } from '../runtime/node-host.js';
import { forEachVariable } from '../vm/code/term.js';
import { libraryFiles } from './library-files.js';
import type { LibraryFile } from './library-files.js';

interface Compiled {
  /** With the code of each clause. */
  readonly bytecode: Uint8Array;
  /** As `Name/Arity`. */
  readonly exports: readonly string[];
}

export interface BuiltLibrary extends LibraryFile, Compiled {}

export interface BuiltLibraries {
  readonly catalogue: Catalogue;
  readonly all: readonly BuiltLibrary[];
  /** The errors and warnings. */
  readonly problems: readonly string[];
}

function compileLibrary({ name, path }: LibraryFile, libraries: Libraries, problems: string[]): Compiled {
  const files = { ...nodeFiles, resolve: (other: string) => nodeFiles.resolve(other, path) };
  const engine = createEngine({ host: { stdout() {}, stderr() {}, files }, libraries, tier: 'interpreter' });
  const source = new Source(`library(${name})`, `${name}.pl`, 'library');
  engine.report = ({ text }) => problems.push(text);
  const program = recordProgram(engine, () =>
    engine.loader.loadText(source, readFileSync(path, 'utf8'), engine.system),
  );
  const exports = [...(source.module?.exports ?? [])].map(({ name, arity }) => `${name}/${arity}`);
  return { bytecode: writeProgram(stripped(program)), exports };
}

/** Drops the lines and the names of variables, which no message shows for a library and which are a fifth of its size. */
function stripped(program: Program): Program {
  const strip = ({ term, code }: StoredClause): StoredClause => {
    forEachVariable(term, (variable) => Object.assign(variable, { name: '_' }));
    return { term, code };
  };
  const units = program.units.map((unit) => ({
    ...unit,
    items: unit.items.map((item) => ({
      ...item,
      line: 0,
      ...(item.kind === 'definition' && { clauses: () => Array.from(item.clauses(), strip) }),
    })),
  }));
  return { ...program, units };
}

function catalogueOf(all: readonly BuiltLibrary[]): Catalogue {
  const listOf = ({ exports }: BuiltLibrary): string => `\n${exports.join('\n')}\n`;
  const requested = all.filter(({ loaded }) => loaded === 'on request');
  return {
    exports: Object.fromEntries(all.map((each) => [each.name, each.loaded === 'on first use' ? listOf(each) : ''])),
    onRequest: Object.fromEntries(requested.map((each) => [each.name, listOf(each)])),
    further: all.filter(({ entry }) => entry === 'further').map(({ name }) => name),
  };
}

export function buildLibraries(): BuiltLibraries {
  const files = new Map(libraryFiles().map((file) => [file.name, file]));
  const built = new Map<string, BuiltLibrary>();
  const sources: Libraries = {
    exports: Object.fromEntries([...files.keys()].map((name) => [name, ''])),
    onRequest: {},
    further: [],
    open(name) {
      const bytecode = built.get(name)?.bytecode;
      return {
        content: bytecode ? readProgram(bytecode, { trusted: true }) : readFileSync(files.get(name)!.path, 'utf8'),
      };
    },
  };
  const problems: string[] = [];
  for (const file of files.values()) built.set(file.name, { ...file, ...compileLibrary(file, sources, problems) });
  const all = [...built.values()];
  return { catalogue: catalogueOf(all), all, problems: [...new Set(problems)] };
}
