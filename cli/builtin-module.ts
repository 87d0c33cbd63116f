// Node's modules that most runs do without, and that would slow the start of every run if they were imported.
import type * as http from 'node:http';
import type * as readline from 'node:readline';
import type * as stream from 'node:stream';
import type * as tty from 'node:tty';
import type * as v8 from 'node:v8';
import type * as workerThreads from 'node:worker_threads';

/** launch.ts passes it to the bundle. */
declare const require: NodeJS.Require;

interface Modules {
  http: typeof http;
  readline: typeof readline;
  stream: typeof stream;
  tty: typeof tty;
  v8: typeof v8;
  worker_threads: typeof workerThreads;
}

export function builtinModule<Name extends keyof Modules>(name: Name): Modules[Name] {
  return require(`node:${name}`);
}
