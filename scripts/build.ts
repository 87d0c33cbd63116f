// Builds the package into dist/, or into the directory given as the argument.
import { build } from 'esbuild';
import type { BuildOptions } from 'esbuild';
import { buildCommand } from './build-command.js';
import { buildKernel } from './build-kernel.js';

const outdir = process.argv[2] ?? 'dist';
await buildKernel();
// The libraries are compiled by an engine, which imports the kernel that was just built.
const { buildLibraries } = await import('./build-libraries.js');
const libraries = buildLibraries();
for (const problem of libraries.problems) console.error(problem);

// One file starts faster than many, and bundling turns the opcodes into literals, of which V8 makes a jump table.
const shared: BuildOptions = {
  outdir,
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  minifySyntax: true,
  charset: 'utf8',
};
// Pages may load the library as it is. Its lines are short, since Node prints the line of an uncaught exception.
const entryPoints = { index: 'runtime/index.ts', node: 'runtime/node.ts' };
await build({ ...shared, entryPoints, minify: true, lineLimit: 500 });
await buildCommand(outdir, shared, libraries);
if (outdir === 'dist') {
  // Loading the TypeScript compiler takes as long as all the rest, so a scratch build goes without.
  const { buildDeclarations } = await import('./build-declarations.js');
  buildDeclarations(['runtime/index.ts', 'runtime/node.ts'], 'dist/types');
}
process.exitCode = libraries.problems.length > 0 ? 1 : 0;
