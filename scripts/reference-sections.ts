// The doc comments of the built-ins, the libraries, the arithmetic functions and the syntax, by section.
import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { DocComment } from './cases.js';
import { builtinFiles, FUNCTIONS_FILE, libraryFiles, parseDocComments, ROOT, shortName } from './cases.js';

export interface Section {
  title: string;
  comments: DocComment[];
}

export const FUNCTIONS = 'Arithmetic functions';
export const SYNTAX = 'Syntax';

const OTHER_FILES = new Map([
  [FUNCTIONS_FILE, FUNCTIONS],
  [join(ROOT, 'compiler/syntax/operators.ts'), SYNTAX],
]);

/** A file without a module declaration is included by the library that its directory is named after. */
function titleOf(file: string, source: string): string {
  const topic = shortName(file).replace(/^runtime\/\w+\/(further\/)?|\.\w+$/g, '');
  if (file.endsWith('.ts') || topic.startsWith('system/')) return `Built-in: ${basename(topic)}`;
  return `library(${/^:- module\(/m.test(source) ? topic : dirname(topic)})`;
}

export function readSections(): Section[] {
  const byTitle = new Map<string, DocComment[]>();
  for (const file of [...builtinFiles(), ...libraryFiles(), ...OTHER_FILES.keys()]) {
    const source = readFileSync(file, 'utf8');
    const title = OTHER_FILES.get(file) ?? titleOf(file, source);
    byTitle.set(title, [...(byTitle.get(title) ?? []), ...parseDocComments(source)]);
  }
  return [...byTitle]
    .map(([title, comments]) => ({ title, comments }))
    .filter(({ comments }) => comments.length > 0)
    .sort((a, b) => a.title.localeCompare(b.title, 'en'));
}
