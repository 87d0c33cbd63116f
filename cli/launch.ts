#!/usr/bin/env node
// The executable. It starts the bundle of main.ts from V8's code cache, which saves parsing and compiling it.
// V8 ignores a cache that another version of it has made.
import type * as fs from 'node:fs';
import { createRequire } from 'node:module';
import type * as vm from 'node:vm';

// An `import` of these would load all that they can load on demand, which takes longer than the rest of this file.
const load = createRequire(import.meta.url);
const { existsSync, readFileSync, renameSync, writeFileSync }: typeof fs = load('node:fs');
const { Script }: typeof vm = load('node:vm');

const beside = (name: string): URL => new URL(name, import.meta.url);
const cache = beside('command.cache');
const script = new Script(readFileSync(beside('command.js'), 'utf8'), {
  filename: 'command.js',
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});

if (process.env.WAMBAT_WRITE_CODE_CACHE === '1') {
  // By then the cache has every function that this run has used.
  process.on('exit', () => {
    const temporary = beside(`command.${process.pid}.tmp`);
    writeFileSync(temporary, script.createCachedData());
    renameSync(temporary, cache);
  });
}

script.runInThisContext()(load, readFileSync(beside('command.libraries')));
