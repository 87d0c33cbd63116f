// Compiles runtime/library/**/*.pl into runtime/library/compiled.ts.
import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Program, StoredClause } from '../compiler/bytecode/program.js';
import { writeProgram } from '../compiler/bytecode/write.js';
import { Engine } from '../runtime/engine.js';
import { bytesToText } from '../runtime/library/byte-text.js';
import type { Libraries } from '../runtime/loader/libraries.js';
import { recordProgram } from '../runtime/loader/recorder.js';
import { Source } from '../runtime/loader/source.js';
import { nodeFiles } from '../runtime/node-host.js';
import { forEachVariable } from '../vm/code/term.js';

const DIRECTORY = fileURLToPath(new URL('../runtime/library', import.meta.url));
/** Libraries that a program must ask for, as their names are common or they bring operators or expansions. */
const NOT_AUTOLOADED = /^(explain|dcg|clpfd)\b/;
/** Only the libraries that nearly every program uses ship with their code, which doubles their size. */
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

/** Drops the lines and the names of variables, which no message shows for a library and which are a fifth of its size. */
function stripped(program: Program, keepsCode: boolean): Program {
  const strip = ({ term, code }: StoredClause): StoredClause => {
    forEachVariable(term, (variable) => Object.assign(variable, { name: '_' }));
    return keepsCode ? { term, code } : { term };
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

function moduleText(exports: Record<string, string>, bytecode: Record<string, Uint8Array>): string {
  const counts = new Array<number>(256).fill(0);
  for (const bytes of Object.values(bytecode)) for (const byte of bytes) counts[byte]++;
  const ranking = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const texts = Object.entries(bytecode).map(([name, bytes]) => [name, bytesToText(bytes, ranking)]);
  const declare = (name: string, table: object): string =>
    `export const ${name}: Readonly<Record<string, string>> = ${JSON.stringify(table, null, 1)};\n`;
  const tables = declare('EXPORTS', exports) + declare('BYTECODE', Object.fromEntries(texts));
  return `// Made by the build. byte-text.ts reads the bytecode.\nexport const RANKING = [${ranking}];\n${tables}`;
}

/** Returns the errors and warnings. */
export function buildLibraries(): string[] {
  const names = libraryNames();
  const exports = Object.fromEntries(names.map((name) => [name, '']));
  const bytecode: Record<string, Uint8Array> = {};
  const sources: Libraries = {
    exports: { ...exports },
    open: (name) => bytecode[name] ?? readFileSync(pathOf(name), 'utf8'),
  };
  const problems: string[] = [];
  for (const name of names) {
    const compiled = compileLibrary(name, sources, problems);
    if (!NOT_AUTOLOADED.test(name)) exports[name] = `\n${compiled.exports.join('\n')}\n`;
    bytecode[name] = writeProgram(stripped(compiled.program, SHIPPED_WITH_CODE.test(name)));
  }
  const temporary = join(DIRECTORY, `compiled.${process.pid}.tmp`);
  writeFileSync(temporary, moduleText(exports, bytecode));
  renameSync(temporary, join(DIRECTORY, 'compiled.ts'));
  return [...new Set(problems)];
}
