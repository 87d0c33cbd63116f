// Builds the package into dist/, or into the directory given as the argument.
import { build } from 'esbuild';
import { buildLibraries } from './build-libraries.js';

const outdir = process.argv[2] ?? 'dist';
const problems = buildLibraries();
for (const problem of problems) console.error(problem);

// One file starts faster than many, and bundling turns the opcodes into literals, of which V8 makes a jump table.
await build({
  entryPoints: { cli: 'cli/main.ts' },
  outdir,
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  minifySyntax: true,
  charset: 'utf8',
});
process.exitCode = problems.length > 0 ? 1 : 0;
