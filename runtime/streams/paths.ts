// The paths that the name of a file may stand for.
import { compound, Compound, hasFunctor, listItems, PrologString, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { domainError, existenceError, instantiationError } from '../../vm/errors.js';
import { fromHeap } from '../core/term-access.js';
import type { IoEngine } from '../core/views.js';

/** Each engine has its own, and the process's never change. */
export class Directories {
  /** Undefined while it is where the host starts. */
  working: string | undefined;
  /** Undefined while the host chooses. */
  temporary: string | undefined;
}

/** What to give the host's `resolve`, for a path that starts beside a file or else in the working directory. */
export function originOf(engine: IoEngine, file?: string): string | undefined {
  const path = engine.state(Directories).working;
  if (path === undefined) return file;
  const inside = `${path.replace(/\/$/, '')}/file`;
  return file === undefined ? inside : engine.host.files?.resolve(file, inside);
}

export const isAliased = (spec: Term): spec is Compound & { readonly matched: true } =>
  spec instanceof Compound && spec.args.length === 1;

/** An atom, a string, or `Directory/Name`. */
export function pathOf(spec: Term): string {
  if (typeof spec === 'string' || spec instanceof PrologString) return spec.toString();
  if (hasFunctor(spec, '/', 2)) return `${pathOf(spec.args[0])}/${pathOf(spec.args[1])}`;
  throw spec instanceof Variable ? instantiationError() : domainError('source_sink', spec);
}

/** As findall/3, in `user`. */
export function answersOf(engine: IoEngine, template: Term, goal: Term): Term[] {
  let answers: Term[] = [];
  engine.solve(compound('findall', template, goal, new Variable()), engine.user, (found) => {
    answers = listItems(fromHeap(engine, engine.arg(found, 2))) ?? [];
  });
  return answers;
}

/** The values of `wanted` in a hook of `user`, which need not be defined. */
export function askHook(engine: IoEngine, wanted: Variable, goal: Compound): Term[] {
  return engine.user.find(goal.name, goal.args.length)?.isOwn === true ? answersOf(engine, wanted, goal) : [];
}

/** `Alias(Name)` is Name in each directory that `file_search_path/2` gives, which may have an alias in turn. */
export function pathsOf(engine: IoEngine, spec: Term, aliases: readonly string[] = []): string[] {
  if (!isAliased(spec)) return [pathOf(spec)];
  if (aliases.includes(spec.name)) return [];
  const directory = new Variable();
  return [
    ...(spec.name === 'library' ? askHook(engine, directory, compound('library_directory', directory)) : []),
    ...askHook(engine, directory, compound('file_search_path', spec.name, directory)),
    ...(spec.name === 'path' ? (engine.host.getenv?.('PATH')?.split(/;|:(?!\\)/) ?? []).filter(Boolean) : []),
  ]
    .flatMap((each) => pathsOf(engine, each, [...aliases, spec.name]))
    .map((path) => `${path}/${pathOf(spec.args[0])}`);
}

/**
 * The path for `Alias(Name)` or `Directory/Name`, wherever a file is named: the first that exists, or else the first
 * whose directory exists, where it could be made.
 */
export function pathOfSpec(engine: IoEngine, spec: Term): string {
  const paths = pathsOf(engine, spec);
  if (paths.length === 0) throw existenceError('source_sink', spec);
  const { files } = engine.host;
  const kindOf = (path: string): string | undefined => files?.kind(files.resolve(path, originOf(engine)));
  return (
    paths.find((path) => kindOf(path) !== undefined) ??
    paths.find((path) => kindOf(path.replace(/[^/]*$/, '.')) === 'directory') ??
    paths[0]
  );
}
