// Compiles runtime/library/**/*.pl into runtime/library/compiled.ts.
import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Program } from '../compiler/bytecode/program.js';
import { writeProgram } from '../compiler/bytecode/write.js';
import { Engine } from '../runtime/engine.js';
import type { Libraries } from '../runtime/loader/libraries.js';
import { recordProgram } from '../runtime/loader/recorder.js';
import { Source } from '../runtime/loader/source.js';
import { nodeFiles } from '../runtime/node-host.js';

const DIRECTORY = fileURLToPath(new URL('../runtime/library', import.meta.url));
/** Libraries that a program must ask for, as their names are common or they bring operators or expansions. */
const NOT_AUTOLOADED = /^(explain|dcg|clpfd)\b/;
/** Only the libraries that nearly every program uses ship with their code: the download is half the size so. */
const SHIPPED_WITH_CODE = /^(system\/(control|inline)|lists|apply)$/;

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
  const engine = new Engine({ host: { stdout() {}, stderr() {}, files }, libraries, tier: 'interpreter' });
  const source = new Source(`library(${name})`, `${name}.pl`, 'library');
  engine.report = ({ text }) => problems.push(text);
  const program = recordProgram(engine, () =>
    engine.loader.loadText(source, readFileSync(pathOf(name), 'utf8'), engine.system),
  );
  return { program, exports: [...(source.module?.exports ?? [])].map(({ name, arity }) => `${name}/${arity}`) };
}

function withoutCode(program: Program): Program {
  const units = program.units.map((unit) => ({
    ...unit,
    items: unit.items.map((item) =>
      item.kind === 'definition' ? { ...item, clauses: () => [...item.clauses()].map(({ term }) => ({ term })) } : item,
    ),
  }));
  return { ...program, units };
}

/** Returns the errors and warnings. */
export function buildLibraries(): string[] {
  const names = libraryNames();
  const exports = Object.fromEntries(names.map((name) => [name, '']));
  const bytecode: Record<string, string> = {};
  const sources: Libraries = {
    exports: { ...exports },
    open: (name) => (name in bytecode ? Buffer.from(bytecode[name], 'latin1') : readFileSync(pathOf(name), 'utf8')),
  };
  const problems: string[] = [];
  for (const name of names) {
    const compiled = compileLibrary(name, sources, problems);
    if (!NOT_AUTOLOADED.test(name)) exports[name] = `\n${compiled.exports.join('\n')}\n`;
    const program = SHIPPED_WITH_CODE.test(name) ? compiled.program : withoutCode(compiled.program);
    bytecode[name] = Buffer.from(writeProgram(program)).toString('latin1');
  }
  const declare = (name: string, table: object): string =>
    `export const ${name}: Readonly<Record<string, string>> = ${JSON.stringify(table, null, 1)};\n`;
  const temporary = join(DIRECTORY, `compiled.${process.pid}.tmp`);
  writeFileSync(
    temporary,
    `// Made by the build. Each character of the bytecode is a byte.\n${declare('EXPORTS', exports)}${declare('BYTECODE', bytecode)}`,
  );
  renameSync(temporary, join(DIRECTORY, 'compiled.ts'));
  return [...new Set(problems)];
}
