import { PrologError, PrologWorker } from 'wambat/worker';
import rules from './rules.pl';
import { work } from './work.js';

globalThis.worked = work({ PrologError, PrologWorker }, rules);
globalThis.worked.then((result) => globalThis.console.log(JSON.stringify(result)));
