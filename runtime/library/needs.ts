// Which libraries a bundle must have for a program or another library. Only builds use this.
import type { Item } from '../../compiler/bytecode/program.js';
import { hasLibrary, libraryThatExports, SICSTUS } from '../core/libraries.js';
import type { Catalogue } from '../core/libraries.js';
import { Compound, hasFunctor } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';

/** A term may be a closure, or the body of a grammar rule. */
const ADDED_ARGUMENTS = [0, 1, 2, 3];
/** It holds the whole reference, and the atom `help` is common. So a bundle has it only if it is named. */
const ONLY_BY_NAME = 'help';

const pathOf = (term: Term): string => (hasFunctor(term, '/', 2) ? term.args.map(pathOf).join('/') : String(term));

/** Those that it names, and those that any of its terms would load if it were called. */
export function librariesNeededBy(items: readonly Item[], catalogue: Catalogue): Set<string> {
  const needed = new Set<string>();
  const definitions = items.filter((item) => item.kind === 'definition');
  const seen = new Set(definitions.map(({ name, arity }) => `${name}/${arity}`));
  const ownNames = new Set(definitions.map(({ name }) => name));
  const pending = items.flatMap((item) =>
    item.kind === 'definition'
      ? Array.from(item.clauses(), ({ term }) => term)
      : item.kind === 'directive'
        ? [item.goal]
        : [],
  );
  const isSicstus = pending.some(
    (term) => hasFunctor(term, 'expects_dialect', 1) && /^sicstus/.test(`${term.args[0]}`),
  );
  if (isSicstus) needed.add(SICSTUS);
  for (const term of pending) {
    if (hasFunctor(term, 'library', 1)) {
      const path = pathOf(term.args[0]);
      for (const name of isSicstus ? [path, `${SICSTUS}/${path}`] : [path])
        if (hasLibrary(catalogue, name)) needed.add(name);
    }
    if (typeof term !== 'string' && !(term instanceof Compound)) continue;
    const { name, args } = typeof term === 'string' ? { name: term, args: [] } : term;
    pending.push(...args);
    if (seen.has(`${name}/${args.length}`)) continue;
    seen.add(`${name}/${args.length}`);
    for (const added of ownNames.has(name) ? [0] : ADDED_ARGUMENTS) {
      const library = libraryThatExports(catalogue.exports, name, args.length + added);
      if (library !== undefined && library !== ONLY_BY_NAME) needed.add(library);
    }
  }
  return needed;
}
