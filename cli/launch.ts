#!/usr/bin/env node
// The executable. It starts the bundle of main.ts from V8's code cache, which saves parsing and compiling it.
// V8 ignores a cache that another version of it has made. This is built as CommonJS, which Node starts sooner.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const beside = (name: string): string => join(__dirname, name);
const cache = beside('command.cache');
// The bundle is ASCII, and this is the quickest decoder.
const script = new Script(readFileSync(beside('command.js'), 'latin1'), {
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

script.runInThisContext()(require, readFileSync(beside('command.libraries')));
