// Builds the `wambat` command: the executable cli.cjs, the bundle that it starts, its code cache and its kernel.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import type { Plugin } from 'esbuild';
import { LEARNING_RUNS } from '../cli/code-cache.js';
import { BUNDLING, HASHES, licencesOf } from './bundling.js';

const BUNDLED_PACKAGES = ['commander', 'd3-hierarchy', HASHES];
/** One for each run that the code cache learns from, and then the run that keeps the kernel's code. */
const WARM_UPS = [
  ['run', 'scripts/warm-up.pl', '-g', 'main'],
  ['query', 'ancestor(ann, A), append(B, _, [A]), N is 1 + 1', 'examples/family.pl'],
  ['run', 'examples/queens.pl'],
  ['run', 'examples/family.pl'],
];

const substitutes: Plugin = {
  name: 'substitutes',
  setup(bundler) {
    bundler.onResolve({ filter: /\/library\/index\.js$/ }, () => ({ path: resolve('cli/packed-libraries.ts') }));
    bundler.onResolve({ filter: /\/kernel-builds\.js$/ }, () => ({ path: resolve('scripts/command-kernel.ts') }));
    bundler.onResolve({ filter: /^\.\/((kernel|broker)\.(wasm|cjs)|playground\/.*)$/ }, () => ({ external: true }));
    // Commander imports this for a feature that wambat does not use, and loading it takes milliseconds.
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes('commander') ? { path, namespace: 'empty' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: '' }));
  },
};

export async function buildCommand(outdir: string): Promise<void> {
  const shared = { ...BUNDLING, outdir };
  for (const name of readdirSync(outdir)) if (name.endsWith('.cache')) rmSync(join(outdir, name));
  await build({
    ...shared,
    entryPoints: { command: 'cli/main.ts' },
    format: 'cjs',
    charset: 'ascii',
    minifyWhitespace: true,
    plugins: [substitutes],
    banner: {
      js: `${licencesOf(BUNDLED_PACKAGES)}(function (require, libraryPack, writesCodeCache, cacheOf) {'use strict';`,
    },
    footer: { js: '})' },
  });
  // The launcher reads the bundle as ASCII, and esbuild leaves regular expressions as they were written.
  const bundle = readFileSync(join(outdir, 'command.js'), 'utf8').replace(
    /[\x80-\uffff]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  writeFileSync(join(outdir, 'command.js'), bundle);
  const hash = createHash('sha256').update(bundle).update(readFileSync('vm/built/kernel.wasm'));
  await build({
    ...shared,
    entryPoints: { cli: 'cli/launch.ts' },
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    define: { BUNDLE_HASH: JSON.stringify(hash.digest('base64')) },
  });
  await build({
    ...shared,
    entryPoints: { kernel: 'vm/built/javascript.js', broker: 'cli/processes/broker.ts' },
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    minify: true,
    lineLimit: 500,
  });
  copyFileSync('vm/built/kernel.wasm', join(outdir, 'kernel.wasm'));
  chmodSync(join(outdir, 'cli.cjs'), 0o755);
  for (let run = 0; run <= LEARNING_RUNS; run++) {
    const args = WARM_UPS[run];
    spawnSync(process.execPath, [join(outdir, 'cli.cjs'), ...args], { stdio: ['ignore', 'ignore', 'inherit'] });
  }
}
