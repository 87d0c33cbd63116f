/** Usage: swipl-wasm.ts FILE GOAL [SWIPL-FLAG...] */
import startSwipl from 'swipl-wasm';
import { sources } from './sources.js';

const [file, goal, ...flags] = process.argv.slice(2);
const swipl = await startSwipl({ arguments: ['-q', ...flags] });
for (const [name, text] of sources()) swipl.FS.writeFile(`/${name}`, text);
const result = swipl.prolog.query(`consult('/${file}'), ${goal}`).once() as { success?: boolean; error?: boolean };
if (!result.success || result.error) process.exitCode = 1;
