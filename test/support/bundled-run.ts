// run.ts as one bundle. The test runner makes every imported name a getter, opcodes too, which slows the machine many
// times over. It leaves what is under node_modules alone.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { TEST_BUNDLE } from './bundle.js';

const outfile = resolve('node_modules/.cache/wambat/run.mjs');
await build({ ...TEST_BUNDLE, entryPoints: ['test/support/run.ts'], outfile });

export const { runProgram } = await import(pathToFileURL(outfile).href);
