// The paths that the name of a source file may stand for.
import { compound, Compound, hasFunctor, listItems, PrologString, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { domainError, existenceError, instantiationError } from '../../vm/errors.js';
import { fromHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../engine.js';

export const EXTENSIONS = ['.pl', '', '.prolog', '.wamb'];

const isAliased = (spec: Term): spec is Compound & { readonly matched: true } =>
  spec instanceof Compound && spec.args.length === 1;

/** An atom, a string, or `Directory/Name`. */
function pathOf(spec: Term): string {
  if (typeof spec === 'string' || spec instanceof PrologString) return spec.toString();
  if (hasFunctor(spec, '/', 2)) return `${pathOf(spec.args[0])}/${pathOf(spec.args[1])}`;
  throw spec instanceof Variable ? instantiationError() : domainError('source_sink', spec);
}

export const libraryName = (spec: Term): string => pathOf(spec).replace(/^clp\//, '');

/** `Alias(Name)` is Name in each directory that `file_search_path/2` gives, which may have an alias in turn. */
export function pathsOf(engine: Engine, spec: Term, aliases: readonly string[] = []): string[] {
  if (!isAliased(spec)) return [pathOf(spec)];
  if (aliases.includes(spec.name) || engine.user.find('file_search_path', 2)?.isOwn !== true) return [];
  const directory = new Variable();
  const search = compound('findall', directory, compound('file_search_path', spec.name, directory), new Variable());
  let directories: Term[] = [];
  engine.solve(search, engine.user, (goal) => (directories = listItems(fromHeap(engine, engine.arg(goal, 2))) ?? []));
  return directories
    .flatMap((each) => pathsOf(engine, each, [...aliases, spec.name]))
    .map((path) => `${path}/${pathOf(spec.args[0])}`);
}

/** A file as the user wrote it, with the extension that was found. */
export function nameOf(spec: Term, path: string): string {
  const written = pathOf(isAliased(spec) ? spec.args[0] : spec);
  return written + (EXTENSIONS.find((ending) => path.endsWith(written.replace(/.*[\\/]/, '') + ending)) ?? '');
}

/**
 * The path for `Alias(Name)` or `Directory/Name`, wherever a file is named: the first that exists, or else the first
 * whose directory exists, where it could be made.
 */
export function pathOfSpec(engine: Engine, spec: Term): string {
  const paths = pathsOf(engine, spec);
  if (paths.length === 0) throw existenceError('source_sink', spec);
  const { files } = engine.host;
  const kindOf = (path: string): string | undefined => files?.kind(files.resolve(path));
  return (
    paths.find((path) => kindOf(path) !== undefined) ??
    paths.find((path) => kindOf(path.replace(/[^/]*$/, '.')) === 'directory') ??
    paths[0]
  );
}
