// V8's code for the command's bundle, or for its kernel, which saves parsing and compiling them at each start.
//
// V8 checks neither the bytes of a cache nor which build of Node made it, and crashes on a wrong one. So a file is used
// only if it names this very Node and bundle, and holds the cache twice over: comparing the two takes a fraction of
// the time of a checksum.
//
//   | key | runs | cache | cache |
import { accessSync, constants, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** A cache has the functions that the runs before it have used, so the first few runs each add theirs. */
export const LEARNING_RUNS = 3;
/** In one directory: each is for another Node, other flags or another release. */
const KEPT_FILES = 4;

export interface Cached {
  readonly data: Buffer;
  readonly runs: number;
}

export class CodeCache {
  private readonly key: Buffer;
  private readonly name: string;
  private readonly directories: string[];

  /** The cache is beside the bundle, or, where that cannot be written, among the user's caches. */
  constructor(
    private readonly kind: 'command' | 'kernel',
    bundleDirectory: string,
    bundleHash: string,
  ) {
    const { version, arch, platform, execArgv, execPath, env } = process;
    const { size, mtimeMs } = statSync(execPath);
    this.key = Buffer.from([bundleHash, version, arch, platform, size, mtimeMs, env.NODE_OPTIONS, ...execArgv].join());
    this.name = `${kind}.${this.key.reduce((hash, byte) => (31 * hash + byte) >>> 0, 0).toString(36)}.cache`;
    const caches = env.XDG_CACHE_HOME || env.LOCALAPPDATA || (env.HOME && join(env.HOME, '.cache'));
    this.directories = caches ? [bundleDirectory, join(caches, 'wambat')] : [bundleDirectory];
  }

  /** The one that has learnt most. */
  read(): Cached | undefined {
    let best: Cached | undefined;
    for (const directory of this.directories) {
      const cached = attempt(() => this.parse(readFileSync(join(directory, this.name))));
      if (cached !== undefined && cached.runs > (best?.runs ?? 0)) best = cached;
      if (best !== undefined && best.runs >= LEARNING_RUNS) break;
    }
    return best;
  }

  private parse(file: Buffer): Cached | undefined {
    const { key } = this;
    const start = headerBytes(key);
    const middle = (start + file.length) / 2;
    if (middle <= start || !Number.isInteger(middle) || !key.equals(file.subarray(0, key.length))) return undefined;
    const data = file.subarray(start, middle);
    return data.equals(file.subarray(middle)) ? { data, runs: file[key.length] } : undefined;
  }

  writableDirectory(): string | undefined {
    return this.directories.find((directory) =>
      attempt(() => (mkdirSync(directory, { recursive: true }), accessSync(directory, constants.W_OK), true)),
    );
  }

  write(directory: string, { data, runs }: Cached): void {
    const header = Buffer.alloc(headerBytes(this.key));
    header[this.key.copy(header)] = runs;
    const temporary = join(directory, `${this.kind}.${process.pid}.tmp`);
    attempt(() => {
      writeFileSync(temporary, Buffer.concat([header, data, data]));
      renameSync(temporary, join(directory, this.name));
      removeOldest(directory, this.kind);
    });
    attempt(() => rmSync(temporary, { force: true }));
  }
}

/** V8 copies a cache that is not aligned. */
const headerBytes = (key: Buffer): number => 8 * Math.ceil((key.length + 1) / 8);

function removeOldest(directory: string, kind: string): void {
  const paths = readdirSync(directory)
    .filter((name) => name.startsWith(`${kind}.`) && name.endsWith('.cache'))
    .map((name) => join(directory, name));
  for (const path of paths.sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs).slice(KEPT_FILES)) rmSync(path);
}

/** Whatever goes wrong with a cache costs only time. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
