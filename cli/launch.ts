#!/usr/bin/env node
// The executable. It starts the bundle of main.ts from the code cache. It is built as CommonJS, which Node starts sooner.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { PACK_FILE } from '../runtime/library/pack-file.js';
import { CodeCache, LEARNING_RUNS } from './code-cache.js';

/** The build gives it. */
declare const BUNDLE_HASH: string;

const beside = (name: string): string => join(__dirname, name);
const cacheOf = (kind: 'command' | 'kernel'): CodeCache => new CodeCache(kind, __dirname, BUNDLE_HASH);
const cache = cacheOf('command');
const cached = cache.read();
// The bundle is ASCII, and this is the quickest decoder.
const script = new Script(readFileSync(beside('command.js'), 'latin1'), {
  filename: 'command.js',
  cachedData: cached?.data,
});

const runs = cached === undefined || script.cachedDataRejected === true ? 0 : cached.runs;
const directory = runs < LEARNING_RUNS ? cache.writableDirectory() : undefined;
if (directory !== undefined) {
  process.on('exit', () => cache.write(directory, { data: script.createCachedData(), runs: runs + 1 }));
}

script.runInThisContext()(require, readFileSync(beside(PACK_FILE)), directory !== undefined, cacheOf);
