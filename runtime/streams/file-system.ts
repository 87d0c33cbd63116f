// The host's file system, with refusals and failures as Prolog errors.
import { compound, hasFunctor, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { domainError, Fault, held, instantiationError, permissionError, typeError } from '../../vm/errors.js';
import { isAtom, isNumber, isString, isStructure, isVariable } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { fromHeap } from '../core/term-access.js';
import type { IoEngine } from '../core/views.js';
import type { FileSystem } from '../host.js';
import { expected } from '../terms/arguments.js';
import { anyText } from '../terms/text.js';
import { originOf, pathOfSpec, pathsOf } from './paths.js';

/** What an error says was being done: `permission_error(Action, Kind, Culprit)`. */
export interface Attempt {
  readonly action: string;
  readonly kind: string;
  readonly culprit: Term;
}

/** An atom or a string. Outside ISO also a list of codes or characters, or `Alias(File)`. */
export function pathIn(engine: IoEngine, cell: Cell): string {
  if (isAtom(cell) || isString(cell)) return engine.text(cell);
  if (engine.iso) throw isVariable(cell) ? instantiationError() : domainError('source_sink', held(cell));
  if (isStructure(cell)) {
    const spec = fromHeap(engine, cell);
    const isAlias = engine.arityOf(cell) === 1 && pathsOf(engine, spec).length > 0;
    if (isAlias || hasFunctor(spec, '/', 2)) return pathOfSpec(engine, spec);
    throw typeError('text', spec);
  }
  if (isNumber(cell)) throw expected('text', cell);
  return anyText(engine, cell);
}

/** Runs an operation of the host, whose failure becomes a Prolog error with the host's words in its context. */
export function guarded<Result>({ action, kind, culprit }: Attempt, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    const { code } = error as { code?: string };
    let formal = compound('permission_error', action, kind, culprit);
    if (code === 'ENOENT' || code === 'ENOTDIR') formal = compound('existence_error', kind, culprit);
    else if (code === 'EMFILE' || code === 'ENFILE') formal = compound('resource_error', 'max_files');
    else if (kind === 'stream') formal = compound('io_error', action, culprit);
    const words = error.message.replace(/^E[A-Z]+: (.)([^,]*).*/s, (_, first, rest) => first.toUpperCase() + rest);
    throw new Fault(formal, compound('context', new Variable(), words));
  }
}

type Operations = Required<FileSystem>;

/** Calls a method of the file system. If the host has left it out, that is a permission error. */
export function onFiles<Name extends keyof Operations>(
  engine: IoEngine,
  attempt: Attempt,
  name: Name,
  ...args: Parameters<Operations[Name]>
): ReturnType<Operations[Name]> {
  const { files } = engine.host;
  const method = files?.[name];
  if (method === undefined) throw permissionError(attempt.action, attempt.kind, attempt.culprit);
  return guarded(attempt, () => Reflect.apply(method, files, args) as ReturnType<Operations[Name]>);
}

/** What to tell of a failure with the file that a cell names, and the host's name for it. */
export function located(engine: IoEngine, cell: Cell, action: string, kind: string): [Attempt, string] {
  const attempt = { action, kind, culprit: held(cell) };
  return [attempt, onFiles(engine, attempt, 'resolve', pathIn(engine, cell), originOf(engine))];
}
