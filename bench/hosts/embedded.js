/** Runs a goal in an embedded engine, as an application would. Plain JavaScript, so that no loader adds to the time. */
import { join } from 'node:path';
import process from 'node:process';
import { pathToFileURL } from 'node:url';

const [dist, file, goal] = process.argv.slice(2);
const { Prolog } = await import(pathToFileURL(join(dist, 'index.js')).href);
const { nodeFiles } = await import(pathToFileURL(join(dist, 'node.js')).href);

const prolog = new Prolog({ files: nodeFiles, env: process.env });
prolog.consultFile(file);
if (prolog.once(goal) === undefined) throw new Error(`${goal} failed`);
