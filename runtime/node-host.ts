// What Node can give an engine. Nothing else under runtime/ imports from Node.
import { accessSync, closeSync, constants, fstatSync, mkdirSync, openSync, readdirSync, readFileSync } from 'node:fs';
import { readSync, realpathSync, renameSync, rmdirSync, statSync, unlinkSync, writeSync } from 'node:fs';
import { chmodSync, linkSync, readlinkSync, symlinkSync, utimesSync } from 'node:fs';
import type { Stats } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { FileSystem, InputFile, OutputFile } from './host.js';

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
    descriptor,
  };
}

function readPiece(descriptor: number, offset: number | null, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  const count = readSync(descriptor, bytes, 0, length, offset);
  return count === length ? bytes : bytes.slice(0, count);
}

/** Programs leave files unclosed, and engines are dropped with theirs. Only so many of them hold a descriptor. */
const MAX_HELD_DESCRIPTORS = 200;
const holders = new Set<RegularFile>();

class RegularFile implements InputFile {
  private descriptor: number | undefined;
  /** How the file was when it last held a descriptor. */
  private status: Stats | undefined;

  constructor(
    private readonly path: string,
    descriptor: number,
  ) {
    this.hold(descriptor);
  }

  private hold(descriptor: number): number {
    if (holders.size >= MAX_HELD_DESCRIPTORS) {
      const [oldest] = holders;
      oldest.status = fstatSync(oldest.descriptor as number);
      oldest.close();
    }
    holders.add(this);
    return (this.descriptor = descriptor);
  }

  /** Undefined if the path no longer leads to this file. */
  private reopened(): number | undefined {
    if (this.descriptor !== undefined) return this.descriptor;
    const isSame = attempt(() => statSync(this.path).ino) === this.status?.ino;
    return isSame ? this.hold(openSync(this.path, 'r')) : undefined;
  }

  read(offset: number, length: number): Uint8Array {
    const descriptor = this.reopened();
    if (descriptor !== undefined) return readPiece(descriptor, offset, length);
    if (offset >= this.size()) return new Uint8Array(0);
    throw new Error('The file was removed while it was being read');
  }

  size(): number {
    const descriptor = this.reopened();
    return (descriptor === undefined ? (this.status as Stats) : fstatSync(descriptor)).size;
  }

  close(): void {
    if (holders.delete(this)) closeSync(this.descriptor as number);
    this.descriptor = undefined;
  }
}

function inputFile(path: string): InputFile {
  const descriptor = openSync(path, 'r');
  const status = fstatSync(descriptor);
  // A directory is refused at the first read.
  if (status.isFile() || status.isDirectory()) return new RegularFile(path, descriptor);
  return { read: (_, length) => readPiece(descriptor, null, length), close: () => closeSync(descriptor) };
}

const readWhole = (path: string): Uint8Array => readFileSync(path);

/** Undefined if it throws. */
function attempt<Result>(operation: () => Result): Result | undefined {
  try {
    return operation();
  } catch {
    return undefined;
  }
}

const versionOf = ({ mtimeMs, size, ino }: Stats): string => `${mtimeMs} ${size} ${ino}`;

/** A copy of `nodeFiles` that guards or leaves out some methods may know nothing of these, which would go round it. */
function unlessGuarded<Args extends unknown[], Result>(
  operation: (...args: Args) => Result,
): (...args: Args) => Result {
  return function (this: FileSystem, ...args) {
    const names = Object.keys(nodeFiles) as (keyof FileSystem)[];
    if (names.every((name) => this[name] === nodeFiles[name])) return operation(...args);
    throw new Error('A changed copy of nodeFiles must give this operation itself');
  };
}

export const nodeFiles: FileSystem = {
  resolve: (path, from) => (from === undefined ? resolve(path) : resolve(dirname(from), path)),
  kind(path) {
    const status = attempt(() => statSync(path, { throwIfNoEntry: false }));
    return status === undefined ? undefined : status.isDirectory() ? 'directory' : 'file';
  },
  read: readWhole,
  openInput(path) {
    // A copy of this object with a `read` of its own, which may guard or redirect, must not be gone round.
    return this.read === readWhole ? inputFile(path) : undefined;
  },
  open: (path, mode, permissions) => outputFile(openSync(path, OPEN_FLAGS[mode], permissions)),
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
  readLink: unlessGuarded((path) => attempt(() => readlinkSync(path))),
  link: unlessGuarded((target, path, type) => (type === 'hard' ? linkSync : symlinkSync)(target, path)),
  status: unlessGuarded((path) => {
    const { atimeMs, ctimeMs, mode, dev, ino } = statSync(path);
    return { accessed: atimeMs / 1000, changed: ctimeMs / 1000, permissions: mode & 0o7777, identity: `${dev} ${ino}` };
  }),
  setTimes: unlessGuarded((path, accessed, modified) => utimesSync(path, accessed, modified)),
  setPermissions: unlessGuarded((path, permissions) => chmodSync(path, permissions)),
};
