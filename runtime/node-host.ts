// What Node can give an engine. Nothing else under runtime/ imports from Node.
import { accessSync, closeSync, constants, mkdirSync, openSync, readdirSync, readFileSync } from 'node:fs';
import { realpathSync, renameSync, rmdirSync, statSync, unlinkSync, writeSync } from 'node:fs';
import type { Stats } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { FileSystem, OutputFile } from './host.js';

const OPEN_FLAGS = { write: 'w', append: 'a', update: constants.O_WRONLY | constants.O_CREAT };
const ACCESS_MODES = { read: constants.R_OK, write: constants.W_OK, execute: constants.X_OK };

function outputFile(descriptor: number): OutputFile {
  return {
    write(bytes, offset) {
      for (let done = 0; done < bytes.length;) {
        done += writeSync(descriptor, bytes, done, bytes.length - done, offset === undefined ? null : offset + done);
      }
    },
    close: () => closeSync(descriptor),
  };
}

/** Undefined if it throws. */
function attempt<Result>(operation: () => Result): Result | undefined {
  try {
    return operation();
  } catch {
    return undefined;
  }
}

const versionOf = ({ mtimeMs, size, ino }: Stats): string => `${mtimeMs} ${size} ${ino}`;

export const nodeFiles: FileSystem = {
  resolve: (path, from) => (from === undefined ? resolve(path) : resolve(dirname(from), path)),
  kind(path) {
    const status = attempt(() => statSync(path, { throwIfNoEntry: false }));
    return status === undefined ? undefined : status.isDirectory() ? 'directory' : 'file';
  },
  read: (path) => readFileSync(path),
  open: (path, mode) => outputFile(openSync(path, OPEN_FLAGS[mode])),
  size: (path) => statSync(path).size,
  modified: (path) => statSync(path).mtimeMs / 1000,
  allows: (path, access) => attempt(() => (accessSync(path, ACCESS_MODES[access]), true)) ?? false,
  list: (directory) => readdirSync(directory),
  rename: renameSync,
  remove: unlinkSync,
  makeDirectory: (path) => mkdirSync(path),
  removeDirectory: (path) => rmdirSync(path),
  version: (path) => attempt(() => versionOf(statSync(path))),
  linkTarget: (path) => attempt(() => realpathSync(path)),
  temporaryPath: (base) => join(tmpdir(), `wambat_${base}_${crypto.randomUUID()}`),
};
