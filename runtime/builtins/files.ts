// Files and directories. Each reaches only what the host has handed to the engine.
import { Float } from '../../vm/code/term.js';
import { domainError, existenceError, Fault, held } from '../../vm/errors.js';
import type { Builtin, Outcome } from '../../vm/link/predicate.js';
import { isVariable, Known } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { IoEngine } from '../core/views.js';
import { located, onFiles, pathIn } from '../streams/file-system.js';
import { originOf, Directories } from '../streams/paths.js';
import { asAtom } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { asTerm, builtin } from '../terms/builtin.js';
import { asText, unifyText } from '../terms/text.js';

function kindOf(engine: IoEngine, cell: Cell): string | undefined {
  const [attempt, path] = located(engine, cell, 'access', 'file');
  return pathIn(engine, cell) === '' ? undefined : onFiles(engine, attempt, 'kind', path);
}

const change =
  (operation: 'remove' | 'makeDirectory' | 'removeDirectory', action: string, kind: string): Builtin<IoEngine> =>
  (engine, cell) => {
    const [attempt, path] = located(engine, cell, action, kind);
    onFiles(engine, attempt, operation, path);
    return true;
  };

/** The directory and the last name of a path. Slashes at its end do not count. */
function splitPath(path: string): [string, string] {
  const names = path.split('/');
  while (names.at(-1) === '') names.pop();
  const base = names.pop() ?? path.slice(0, 1);
  while (names.at(-1) === '') names.pop();
  return [names.join('/') || (path.startsWith('/') ? '/' : '.'), base];
}

function mayAccess(engine: IoEngine, cell: Cell, mode: string): Outcome {
  if (!/^(read|write|append|execute|search|exist|none)$/.test(mode)) return domainError('io_mode', mode);
  if (mode === 'none') return true;
  const [attempt, path] = located(engine, cell, 'access', 'file');
  const exists = kindOf(engine, cell) !== undefined;
  if (mode === 'exist') return exists;
  if (mode === 'write' || mode === 'append')
    return onFiles(engine, attempt, 'allows', exists ? path : splitPath(path)[0], 'write');
  return onFiles(engine, attempt, 'allows', path, mode === 'read' ? 'read' : 'execute');
}

/** The same for all the names of a file, as far as the host can tell. Undefined if there is no such file. */
function identityOf(engine: IoEngine, cell: Cell): string | undefined {
  const [, path] = located(engine, cell, 'access', 'file');
  const { files } = engine.host;
  if (kindOf(engine, cell) === undefined) return undefined;
  try {
    if (files?.status !== undefined) return files.status(path).identity;
  } catch {
    // The path will do, but for hard links.
  }
  return files?.linkTarget?.(path) ?? path;
}

const withoutDot = (extension: string): string => extension.replace(/^\./, '');

export const FILES: Builtins<IoEngine> = {
  //! exists_file(+File)
  //! exists_directory(+Directory)
  //! access_file(+File, +Mode)
  //  There is such a file or directory; the file allows `read`, `write`, `append`, `execute`, `exist` or `none`.
  //  ?- exists_directory('.'), \+ exists_file('.').
  //  true
  'exists_file/1': (engine, path) => kindOf(engine, path) === 'file',
  'exists_directory/1': (engine, path) => kindOf(engine, path) === 'directory',
  'access_file/2': builtin([asTerm, asAtom], mayAccess),

  //! same_file(+File1, +File2)
  //  The two are the same text, or names of one file.
  //  ?- absolute_file_name('.', _Here), same_file('.', _Here).
  //  true
  'same_file/2': (engine, first, second) =>
    pathIn(engine, first) === pathIn(engine, second) ||
    (identityOf(engine, first) ?? null) === identityOf(engine, second),

  '$change_directory/1': (engine, directory) => {
    const [attempt, path] = located(engine, directory, 'change', 'directory');
    if (onFiles(engine, attempt, 'kind', path) !== 'directory') return existenceError('directory', held(directory));
    engine.state(Directories).working = path;
    return true;
  },

  //! delete_file(+File)
  //! rename_file(+File, +NewName)
  //! make_directory(+Directory)
  //! delete_directory(+Directory)
  //  Change the file system; a directory must be empty to be deleted.
  //  ?- delete_file('no such file').
  //  throws existence_error(file,'no such file')
  'delete_file/1': change('remove', 'delete', 'file'),
  'make_directory/1': change('makeDirectory', 'create', 'directory'),
  'delete_directory/1': change('removeDirectory', 'delete', 'directory'),
  'rename_file/2': (engine, file, newName) => {
    const [attempt, path] = located(engine, file, 'rename', 'file');
    onFiles(engine, attempt, 'rename', path, located(engine, newName, 'rename', 'file')[1]);
    return true;
  },

  //! size_file(+File, -Bytes)
  //! directory_files(+Directory, -Names)
  //  Give the size of a file, and the names in a directory, with `.` and `..`.
  //  ?- directory_files('.', _Names), memberchk('..', _Names).
  //  true
  'size_file/2': (engine, file, size) => {
    const [attempt, path] = located(engine, file, 'access', 'file');
    return engine.unify(size, engine.integer(onFiles(engine, attempt, 'size', path)));
  },
  'directory_files/2': (engine, directory, list) => {
    const [attempt, path] = located(engine, directory, 'access', 'file');
    const names = ['.', '..', ...onFiles(engine, attempt, 'list', path)];
    return engine.unify(list, engine.list(names.map((name) => engine.atom(name))));
  },

  //! time_file(+File, -Seconds)
  //  Gives the time at which a file was last changed.
  //  ?- time_file('.', _Time), float(_Time).
  //  true
  'time_file/2': (engine, file, time) => {
    const [attempt, path] = located(engine, file, 'time', 'file');
    return engine.unify(time, engine.number(new Float(onFiles(engine, attempt, 'modified', path))));
  },

  //! tmp_file(+Base, -File)
  //  File is a new name in the directory for temporary files. The program deletes what it makes there.
  //  ?- tmp_file(notes, _File), exists_file(_File).
  //  false
  'tmp_file/2': (engine, base, file) => {
    const attempt = { action: 'create', kind: 'temporary_file', culprit: held(base) };
    const name = asText(engine, base);
    if (name instanceof Fault) return name;
    const path = onFiles(engine, attempt, 'temporaryPath', name);
    const { temporary } = engine.state(Directories);
    return engine.unify(file, engine.atom(temporary === undefined ? path : `${temporary}/${splitPath(path)[1]}`));
  },

  // The path as seen from a file, or with `[]` from the working directory.
  '$resolve_path/3': (engine, file, from, result) => {
    const attempt = { action: 'access', kind: 'file', culprit: held(file) };
    const start = originOf(engine, from === Known.Nil ? undefined : pathIn(engine, from));
    return engine.unify(result, engine.atom(onFiles(engine, attempt, 'resolve', pathIn(engine, file), start)));
  },

  //! file_directory_name(+Path, -Directory)
  //! file_base_name(+Path, -Name)
  //  Give the two parts of a path.
  //  ?- file_directory_name('/home/ann/a.pl', Directory), file_base_name('/home/ann/a.pl', Name).
  //  Directory = '/home/ann', Name = 'a.pl'
  'file_directory_name/2': builtin([asText], (engine, path, directory) =>
    unifyText(engine, directory, splitPath(path)[0], 'atom'),
  ),
  'file_base_name/2': builtin([asText], (engine, path, name) => unifyText(engine, name, splitPath(path)[1], 'atom')),

  //! file_name_extension(?Base, ?Extension, ?Name)
  //  Name is Base with the extension, which is not added twice.
  //  ?- file_name_extension(Base, Extension, 'a.pl'), file_name_extension(b, txt, Name).
  //  Base = a, Extension = pl, Name = 'b.txt'
  'file_name_extension/3': (engine, base, extension, name) => {
    if (isVariable(name)) {
      const stem = asText(engine, base);
      if (stem instanceof Fault) return stem;
      const given = asText(engine, extension);
      if (given instanceof Fault) return given;
      const ending = `.${withoutDot(given)}`;
      return engine.unify(name, engine.atom(ending === '.' || stem.endsWith(ending) ? stem : stem + ending));
    }
    const whole = asText(engine, name);
    if (whole instanceof Fault) return whole;
    const given = isVariable(extension) ? undefined : asText(engine, extension);
    if (given instanceof Fault) return given;
    const dot = whole.lastIndexOf('.') > whole.lastIndexOf('/') ? whole.lastIndexOf('.') : whole.length;
    const found = whole.slice(dot + 1);
    const matches = given === undefined ? engine.unify(extension, engine.atom(found)) : withoutDot(given) === found;
    return matches && unifyText(engine, base, whole.slice(0, dot), 'atom');
  },
};
