// An engine cannot wait for a download in the middle of a goal, so the libraries that a text may use are fetched first.
import type { Library } from 'wambat/core';
import { NAMES_OF_LIBRARIES } from './catalogue.js';

/** It holds the whole reference, and its names are common words. So only a text that starts with one gets it. */
const HELP = 'help';

/** It goes by words alone, and so may name more than will be used. */
export function librariesNeededBy(program: string, query: string = ''): string[] {
  const text = `${program}\n ${query}`;
  const words = new Set(text.match(/[a-z]\w*/g));
  const named = Array.from(text.matchAll(/library\(([\w/' ]+)\)/g), ([, path]) => path.replace(/[' ]/g, ''));
  if (/expects_dialect\(\s*sicstus/.test(text)) named.push('sicstus', ...named.map((name) => `sicstus/${name}`));
  const isUsed = (library: string, name: string): boolean =>
    library === HELP ? query.trimStart().startsWith(name) : words.has(name);
  return Object.entries(NAMES_OF_LIBRARIES)
    .filter(([library, names]) => named.includes(library) || names.split(' ').some((name) => isUsed(library, name)))
    .map(([library]) => library);
}

export function importLibraries(names: readonly string[]): Promise<Library[]> {
  return Promise.all(
    names.map(async (name) => (await import(new URL(`library/${name}.js`, import.meta.url).href)).default),
  );
}
