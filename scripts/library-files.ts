// Which libraries there are, and which entry of the package holds each.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const LIBRARY_DIRECTORY = fileURLToPath(new URL('../runtime/library', import.meta.url));
const NATIVE_DIRECTORY = fileURLToPath(new URL('../runtime/builtins/further', import.meta.url));

/** Those that nearly every program uses, and those that the system's own predicates need. */
const CORE =
  /^(system\/(?!message_queues|mutexes|solvers).*|aggregate|apply|assoc|dcg\/basics|debug|error|gensym|lists|nb_set|occurs|option|ordsets|pairs|readutil|solution_sequences|terms|yall)$/;
/** Libraries that a program must ask for, as their names are common or they bring operators or expansions. */
const ON_REQUEST = /^((dcg|http|sicstus)\/\w+|chr|clpb|clpfd|clpq|clpr|coinduction|json|record|sicstus|simplex)$/;

export interface LibraryFile {
  readonly name: string;
  readonly path: string;
  /** The smallest entry that holds it: `wambat/core`, `wambat`, or only its own. */
  readonly entry: 'core' | 'main' | 'further';
  /** A `part` is loaded only by another library. `NAME/rest` has what a released library gained since, and is no part. */
  readonly loaded: 'on first use' | 'on request' | 'part';
  /** The path of what it has in TypeScript. */
  readonly native: string | undefined;
}

function libraryFile(file: string): LibraryFile {
  const name = file.replace(/^further\/|\.pl$/g, '');
  const native = join(NATIVE_DIRECTORY, `${name}.ts`);
  const isPart = name.includes('/') && !name.startsWith('system/') && !name.endsWith('/rest');
  return {
    name,
    path: join(LIBRARY_DIRECTORY, file),
    entry: file.startsWith('further/') ? 'further' : CORE.test(name) ? 'core' : 'main',
    loaded: ON_REQUEST.test(name) ? 'on request' : isPart ? 'part' : 'on first use',
    native: existsSync(native) ? native : undefined,
  };
}

/** Where two export one name, the earlier is loaded. A file without a module declaration is included by another. */
export function libraryFiles(): LibraryFile[] {
  const rank = ({ name, entry }: LibraryFile): number => (entry === 'further' ? 2 : name.startsWith('system/') ? 0 : 1);
  return readdirSync(LIBRARY_DIRECTORY, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.pl'))
    .map((file) => libraryFile(file.replaceAll('\\', '/')))
    .filter(({ path }) => /^:- module\(/m.test(readFileSync(path, 'utf8')))
    .sort((a, b) => rank(a) - rank(b) || (a.name < b.name ? -1 : 1));
}
