/** Usage: tau.ts FILE GOAL */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

interface Callbacks {
  success(): void;
  error(ball: unknown): void;
  fail?(): void;
}

/** The part of Tau Prolog's interface in use here; the package has no type declarations. */
interface Session {
  consult(text: string, callbacks: Callbacks): void;
  query(goal: string, callbacks: Callbacks): void;
  answer(callbacks: Callbacks): void;
}

const require = createRequire(import.meta.url);
const tau = require('tau-prolog') as { create(): Session };
for (const library of ['lists', 'js']) require(`tau-prolog/modules/${library}.js`)(tau);

function finished(step: (callbacks: Callbacks) => void): Promise<void> {
  return new Promise((success, reject) =>
    step({
      success,
      error: (ball) => reject(new Error(String(ball))),
      fail: () => reject(new Error('the goal failed')),
    }),
  );
}

const [file, goal] = process.argv.slice(2);
const session = tau.create();
await finished((callbacks) => session.consult(readFileSync(file, 'utf8'), callbacks));
await finished((callbacks) => session.query(`${goal}.`, callbacks));
await finished((callbacks) => session.answer(callbacks));
