/**
 * wambat's own prover and constraint solver as applications, which every system loads from the same source text.
 *
 * The copies get other names, or else each system would use a library of its own.
 */
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ColdProgram } from './cold-program.js';
import { benchPath } from './systems.js';

const LIBRARY = benchPath('../runtime/library');
const PREFIX = 'source_';

function asOrdinarySource(text: string): string {
  return (
    text
      .replace(/library\(explain\/(\w+)\)/g, '$1')
      .replace(/\bclpfd\b|(?<=module\()explain_/g, `${PREFIX}$&`)
      // In source text the hook would act before the clauses that it calls are loaded, so solver.pl adds it instead.
      .replace(/^system:goal_expansion\(.*\.$/m, '')
  );
}

/** A program of programs/libraries, beside a folder of the library and some more of its files. */
function withSources(name: string, folder: string, others: string[] = []): ColdProgram {
  const file = `${name}.pl`;
  return {
    name,
    install(directory) {
      mkdirSync(join(directory, PREFIX + folder));
      for (const source of [...others, ...readdirSync(join(LIBRARY, folder)).map((part) => join(folder, part))]) {
        writeFileSync(join(directory, PREFIX + source), asOrdinarySource(readFileSync(join(LIBRARY, source), 'utf8')));
      }
      copyFileSync(benchPath(`programs/libraries/${file}`), join(directory, file));
      return { file, goal: 'main' };
    },
  };
}

export const LIBRARY_PROGRAMS = [withSources('prover', 'explain'), withSources('solver', 'clpfd', ['clpfd.pl'])];
