// What the bundles of the build share.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { BuildOptions } from 'esbuild';

/** One file starts faster than many, and bundling turns the opcodes into literals, of which V8 makes a jump table. */
export const BUNDLING: BuildOptions = {
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  minifySyntax: true,
  charset: 'utf8',
  define: { IS_BUILT: 'true' },
};

/** Pages may load it as it is. Its lines are short, since Node prints the line of an uncaught exception. */
export const FOR_PAGES: BuildOptions = { ...BUNDLING, minify: true, lineLimit: 500 };

export const HASHES = '@noble/hashes';

export function licencesOf(packages: readonly string[]): string {
  return packages.map((name) => `/* ${name}\n${readFileSync(`node_modules/${name}/LICENSE`)}*/\n`).join('');
}

export function writeOutput(path: string, contents: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
}
