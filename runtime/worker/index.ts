// The entry `wambat/worker`, which holds no engine. Whatever is exported here must keep working in every later release.
import { keepNames } from '../api/classes.js';
import { PrologWorker } from './caller/prolog-worker.js';

keepNames({ PrologWorker });

export { PrologWorker };
export { Compound, Float, PrologString, Rational, Variable } from '../api/terms.js';
export { PrologError } from '../api/prolog-error.js';
export { residualGoals } from './caller/classes.js';
export type { WorkerOptions, WorkerQuery } from './caller/types.js';
