/** Usage: trealla.ts FILE GOAL */
import { load, Prolog } from 'trealla';
import { sources } from './sources.js';

const [file, goal] = process.argv.slice(2);
await load();
const prolog = new Prolog();
for (const [name, text] of sources()) prolog.fs.open(`/${name}`, { write: true, create: true }).writeString(text);
await prolog.consult(`/${file}`);
// Yielding to the event loop is on by default, and would cost Trealla time that the others do not pay.
const result = await prolog.queryOnce(`${goal}.`, { autoyield: 0 });
process.stdout.write(result.stdout ?? '');
if (result.status !== 'success') {
  console.error(result.status === 'error' ? `error: ${JSON.stringify(result.error)}` : 'the goal failed');
  process.exitCode = 1;
}
