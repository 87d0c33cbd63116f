// Compiles a source file for a bundler, which needs to know what was read and where each problem is.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { Item, Program } from '../compiler/bytecode/program.js';
import { writeProgram } from '../compiler/bytecode/write.js';
import { createEngine } from '../runtime/assembly.js';
import type { Engine, Report } from '../runtime/core/engine.js';
import type { Libraries } from '../runtime/core/libraries.js';
import type { FileSystem } from '../runtime/host.js';
import { librariesNeededBy } from '../runtime/library/needs.js';
import { PACK_FILE } from '../runtime/library/pack-file.js';
import { librariesInPack } from '../runtime/library/pack.js';
import { recordProgram } from '../runtime/loader/loader.js';
import { together } from '../runtime/loader/nesting.js';
import { loaderOf } from '../runtime/loader/state.js';
import { describeCaught } from '../runtime/messages/describe.js';
import { nodeFiles } from '../runtime/node-host.js';
import { partsOf } from '../runtime/terms/clause-terms.js';
import { Abort } from '../vm/run/exceptions.js';
import type { PluginOptions } from './types.js';

export interface Problem {
  readonly text: string;
  readonly file: string;
  /** From 1. */
  readonly line: number;
  /** In UTF-16 units, from 0. */
  readonly column: number;
  readonly lineText: string;
}

export interface CompiledFile {
  /** Undefined after an error. */
  readonly bytecode: Uint8Array | undefined;
  /** The paths of the modules of the further libraries that it needs. */
  readonly libraries: readonly string[];
  /** The files that were read. After an error, also those that were looked for in vain. */
  readonly watched: readonly string[];
  readonly errors: Problem[];
  readonly warnings: Problem[];
}

/** The lines of a syntax error that show its place, which bundlers draw themselves. */
const EXCERPT = /\n {2}.*\n\s+\^(?=\n|$)/;

let installed: Libraries | undefined;

/** Takes a path in `dist`, where the built plug-in is. */
export const packageFile = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

function installedLibraries(): Libraries {
  return (installed ??= librariesInPack(readFileSync(packageFile(PACK_FILE)), createRequire(import.meta.url)));
}

function problemOf(engine: Engine, { text }: Report, root: string): Problem {
  const reading = loaderOf(engine).current?.reading;
  const file = reading?.path ?? root;
  const rest = reading !== undefined && text.startsWith(`${reading.name}:`) ? text.slice(reading.name.length) : text;
  const [place = '', line = '1', column] = /^:(?:(\d+):)?(?:(\d+):)? /.exec(rest) ?? [];
  const lineNumber = Math.max(1, Number(line));
  const source = nodeFiles.kind(file) === 'file' ? readFileSync(file, 'utf8').replace(/^\ufeff/, '') : '';
  const lineText = source.split(/\r\n?|\n/)[lineNumber - 1] ?? '';
  return {
    text: rest.slice(place.length).replace(EXCERPT, ''),
    file,
    line: lineNumber,
    column: [...lineText].slice(0, Number(column ?? 1) - 1).join('').length,
    lineText,
  };
}

/** Heads and facts are data, so a name in them is no reason to make a bundle larger. */
function bodiesOf(item: Item): Item {
  if (item.kind !== 'definition') return item;
  const bodies = new Set(Array.from(item.clauses(), ({ term }) => partsOf(term).body));
  return { ...item, clauses: () => Array.from(bodies, (term) => ({ term })) };
}

function furtherLibrariesOf({ units }: Program): string[] {
  const libraries = installedLibraries();
  const needed = librariesNeededBy(units.flatMap(({ items }) => items).map(bodiesOf), libraries);
  return libraries.further.filter((name) => needed.has(name)).map((name) => packageFile(`library/${name}.js`));
}

export function compileFile(path: string, { iso }: PluginOptions): CompiledFile {
  const [read, missing] = [new Set([path]), new Set<string>()];
  const files: FileSystem = {
    ...nodeFiles,
    openInput: undefined,
    read: (file) => (read.add(file), nodeFiles.read(file)),
    kind(file) {
      const kind = nodeFiles.kind(file);
      if (kind === undefined) missing.add(file);
      return kind;
    },
  };
  const host = {
    stdout: (text: string) => void process.stdout.write(text),
    stderr: (text: string) => void process.stderr.write(text),
    files,
  };
  const engine = createEngine({ host, libraries: installedLibraries(), iso, tier: 'interpreter' });
  const errors: Problem[] = [];
  const warnings: Problem[] = [];
  engine.report = (report) => (report.severity === 'error' ? errors : warnings).push(problemOf(engine, report, path));
  const program = recordProgram(engine, () => {
    try {
      together(engine, () => engine.loader.load(path, engine.user));
    } catch (error) {
      const text =
        error instanceof Abort ? 'The program halted while it was compiled' : describeCaught(engine, error).text;
      engine.report({ severity: 'error', text });
    }
  });
  if (errors.length > 0)
    return { bytecode: undefined, libraries: [], watched: [...read, ...missing], errors, warnings };
  return {
    bytecode: writeProgram(program),
    libraries: furtherLibrariesOf(program),
    watched: [...read],
    errors,
    warnings,
  };
}
