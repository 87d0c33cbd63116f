// Finding a source file.
import { compound, hasFunctor, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { existenceError, permissionError } from '../../vm/errors.js';
import type { Engine } from '../core/engine.js';
import type { FileSystem } from '../host.js';
import { askHook, isAliased, originOf, pathOf, pathsOf } from '../streams/paths.js';
import { loaderOf } from './state.js';

const EXTENSIONS = ['.pl', '', '.prolog', '.wamb'];

export const libraryName = (spec: Term): string => pathOf(spec).replace(/^clp\//, '');

export function filesFor({ host }: Engine, spec: Term): FileSystem {
  if (host.files === undefined) throw permissionError('open', 'source_sink', spec);
  return host.files;
}

/** Beside the file that is being loaded, beside the file that it is a link to, or else in the working directory. */
export function locateSource(engine: Engine, spec: Term): string | undefined {
  if (hasFunctor(spec, 'library', 1) && engine.host.files === undefined) return undefined;
  const files = filesFor(engine, spec);
  const paths = pathsOf(engine, spec);
  const type = new Variable();
  const declared = askHook(engine, type, compound('prolog_file_type', type, 'prolog')).map((each) => `.${each}`);
  const loading = loaderOf(engine).current?.reading.path;
  for (const from of new Set([loading, loading && files.linkTarget?.(loading), undefined])) {
    for (const written of paths) {
      for (const extension of [...(/\.\w+$/.test(written) ? ['', '.pl'] : EXTENSIONS), ...declared]) {
        const path = files.resolve(written + extension, originOf(engine, from));
        if (files.kind(path) === 'file') return path;
      }
    }
  }
  return undefined;
}

export function findSource(engine: Engine, spec: Term): string {
  const path = locateSource(engine, spec);
  if (path === undefined) throw existenceError('source_sink', spec);
  return path;
}

/** A file as the user wrote it, with the extension that was found. */
export function nameOf(spec: Term, path: string): string {
  const written = pathOf(isAliased(spec) ? spec.args[0] : spec);
  return written + (EXTENSIONS.find((ending) => path.endsWith(written.replace(/.*[\\/]/, '') + ending)) ?? '');
}
