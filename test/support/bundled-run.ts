// run.ts as one bundle. The test runner makes every imported name a getter, opcodes too, which slows the machine many
// times over. It leaves what is under node_modules alone.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const outfile = resolve('node_modules/.cache/wambat/run.mjs');
await build({ entryPoints: ['test/support/run.ts'], outfile, bundle: true, format: 'esm', platform: 'node' });

export const { runProgram } = await import(pathToFileURL(outfile).href);
