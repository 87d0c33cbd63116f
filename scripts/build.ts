// Builds the package into dist/, or into the directory given as the argument.
import { copyFileSync } from 'node:fs';
import { buildCommand } from './build-command.js';
import { buildEntries, writeCompiled } from './build-entries.js';
import { buildKernel } from './build-kernel.js';
import { buildPack } from './build-pack.js';
import { buildPlayground } from './build-playground.js';
import { writeReference } from './build-reference.js';

const outdir = process.argv[2] ?? 'dist';
await buildKernel();
// The libraries are compiled by an engine, which imports the kernel that was just built.
const { buildLibraries } = await import('./build-libraries.js');
const libraries = buildLibraries();
for (const problem of libraries.problems) console.error(problem);

writeCompiled(libraries);
writeReference();
await buildEntries(outdir, libraries, await buildPack(outdir, libraries));
await buildCommand(outdir);
if (outdir === 'dist') {
  await buildPlayground(libraries);
  // Loading the TypeScript compiler takes as long as all the rest, so a scratch build goes without.
  const { buildDeclarations } = await import('./build-declarations.js');
  buildDeclarations(
    [
      'runtime/index.ts',
      'runtime/node.ts',
      'runtime/api/library-entry.ts',
      'runtime/worker/index.ts',
      'tools/index.ts',
      'plugin/index.ts',
    ],
    'dist/types',
  );
  copyFileSync('plugin/client.d.ts', 'dist/types/plugin/client.d.ts');
}
process.exitCode = libraries.problems.length > 0 ? 1 : 0;
