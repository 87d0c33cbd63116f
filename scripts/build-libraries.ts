// Compiles runtime/library/**/*.pl into runtime/library/compiled.ts, and into bytecode for the command.
import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Program, StoredClause } from '../compiler/bytecode/program.js';
import { readProgram } from '../compiler/bytecode/read.js';
import { writeProgram } from '../compiler/bytecode/write.js';
import { createEngine } from '../runtime/assembly.js';
import type { Libraries } from '../runtime/core/libraries.js';
import { recordProgram } from '../runtime/loader/loader.js';
import { Source } from '../runtime/loader/source.js';
import { nodeFiles } from '../runtime/node-host.js';
import { forEachVariable } from '../vm/code/term.js';
import { compactLibraries } from './compact-libraries.js';

const DIRECTORY = fileURLToPath(new URL('../runtime/library', import.meta.url));
/** Libraries that a program must ask for, as their names are common or they bring operators or expansions. */
const NOT_AUTOLOADED = /^(record|explain|dcg|clpfd)\b/;

const pathOf = (name: string): string => join(DIRECTORY, `${name}.pl`);

/** A file without a module declaration is included by another. */
function libraryNames(): string[] {
  return readdirSync(DIRECTORY, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.pl'))
    .map((file) => file.slice(0, -'.pl'.length).replaceAll('\\', '/'))
    .filter((name) => /^:- module\(/m.test(readFileSync(pathOf(name), 'utf8')))
    .sort((a, b) => Number(b.startsWith('system/')) - Number(a.startsWith('system/')) || (a < b ? -1 : 1));
}

function compileLibrary(
  name: string,
  libraries: Libraries,
  problems: string[],
): { program: Program; exports: string[] } {
  const files = { ...nodeFiles, resolve: (path: string) => nodeFiles.resolve(path, pathOf(name)) };
  const engine = createEngine({ host: { stdout() {}, stderr() {}, files }, libraries, tier: 'interpreter' });
  const source = new Source(`library(${name})`, `${name}.pl`, 'library');
  engine.report = ({ text }) => problems.push(text);
  const program = recordProgram(engine, () =>
    engine.loader.loadText(source, readFileSync(pathOf(name), 'utf8'), engine.system),
  );
  return { program, exports: [...(source.module?.exports ?? [])].map(({ name, arity }) => `${name}/${arity}`) };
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

function moduleText(exports: Record<string, string>, programs: Record<string, Program>): string {
  return `// Made by the build.
import type { CompactLibraries } from './compact-text.js';
export const EXPORTS: Readonly<Record<string, string>> = ${JSON.stringify(exports, null, 1)};
export const COMPACT: CompactLibraries = ${JSON.stringify(compactLibraries(programs), null, 1)};
`;
}

export interface BuiltLibraries {
  readonly exports: Libraries['exports'];
  /** With the code of each clause, for the command, where size matters less than the time to compile. */
  readonly bytecode: Readonly<Record<string, Uint8Array>>;
  /** The errors and warnings. */
  readonly problems: readonly string[];
}

export function buildLibraries(): BuiltLibraries {
  const names = libraryNames();
  const exports = Object.fromEntries(names.map((name) => [name, '']));
  const bytecode: Record<string, Uint8Array> = {};
  const programs: Record<string, Program> = {};
  const sources: Libraries = {
    exports: { ...exports },
    open: (name) =>
      name in bytecode ? readProgram(bytecode[name], { trusted: true }) : readFileSync(pathOf(name), 'utf8'),
  };
  const problems: string[] = [];
  for (const name of names) {
    const compiled = compileLibrary(name, sources, problems);
    if (!NOT_AUTOLOADED.test(name)) exports[name] = `\n${compiled.exports.join('\n')}\n`;
    bytecode[name] = writeProgram((programs[name] = stripped(compiled.program)));
  }
  const temporary = join(DIRECTORY, `compiled.${process.pid}.tmp`);
  writeFileSync(temporary, moduleText(exports, programs));
  renameSync(temporary, join(DIRECTORY, 'compiled.ts'));
  return { exports, bytecode, problems: [...new Set(problems)] };
}
