/**
 * Usage: calls.js SYSTEM KIND DIST SAMPLE-MS. Prints the milliseconds that one call from JavaScript takes, when warm.
 * Plain JavaScript, so that no loader rewrites what is measured.
 */
import { join } from 'node:path';
import { performance } from 'node:perf_hooks';
import process from 'node:process';
import { pathToFileURL } from 'node:url';

const RULES = `
  role(ann, editor). role(bob, reader).
  grants(editor, edit). grants(reader, read).
  allowed(User, Action) :- role(User, Role), grants(Role, Action).
`;
const GOAL = 'allowed(User, Action)';
const LOOKUP = 'get_dict(key500, _Object, Value)';
const OBJECT = Object.fromEntries(Array.from({ length: 1000 }, (_, i) => [`key${i}`, i]));
const EXPECTED = { query: 'edit', prepared: 'edit', object: 500 };
const SAMPLES = 5;
const CALLS_PER_CHECK = 10;

const [system, kind, dist, sampleMs] = process.argv.slice(2);

async function wambat() {
  const { Prolog } = await import(pathToFileURL(join(dist, 'index.js')).href);
  const prolog = new Prolog();
  prolog.consult(RULES);
  const allowed = prolog.prepare(GOAL);
  return {
    query: () => prolog.once(GOAL, { User: 'ann' }).Action,
    prepared: () => allowed.once({ User: 'ann' }).Action,
    object: () => prolog.once(LOOKUP, { _Object: OBJECT }).Value,
  };
}

async function swiplWasm() {
  const { default: start } = await import('swipl-wasm');
  const swipl = await start({ arguments: ['-q', '-O'] });
  const once = (goal, input) => swipl.prolog.query(goal, input).once();
  swipl.FS.writeFile('/rules.pl', RULES);
  once("consult('/rules.pl')");
  const query = () => once(GOAL, { User: 'ann' }).Action;
  return { query, prepared: query, object: () => once(LOOKUP, { _Object: OBJECT }).Value };
}

async function trealla() {
  const { Atom, Compound, load, Prolog } = await import('trealla');
  await load();
  const prolog = new Prolog();
  await prolog.consultText(RULES);
  const once = async (goal, bind) => {
    const result = await prolog.queryOnce(goal, { bind: bind, autoyield: 0 });
    return result.status === 'success' ? result.answer : {};
  };
  const query = async () => (await once(`${GOAL}.`, { User: new Atom('ann') })).Action.functor;
  const pairs = () => Object.entries(OBJECT).map(([key, value]) => new Compound('-', [new Atom(key), value]));
  const object = async () => (await once('memberchk(key500-Value, _Pairs).', { _Pairs: pairs() })).Value;
  return { query, prepared: query, object };
}

async function sample(call) {
  const start = performance.now();
  let count = 0;
  for (; performance.now() - start < Number(sampleMs); count += CALLS_PER_CHECK) {
    for (let i = 0; i < CALLS_PER_CHECK; i++) {
      let value = call();
      if (value instanceof Promise) value = await value;
      if (value !== EXPECTED[kind]) throw new Error(`The answer was ${value}, not ${EXPECTED[kind]}`);
    }
  }
  return (performance.now() - start) / count;
}

const systems = { wambat, 'swipl-wasm': swiplWasm, trealla };
const calls = await systems[system]();
let best = Infinity;
for (let i = 0; i < SAMPLES; i++) best = Math.min(best, await sample(calls[kind]));
process.stdout.write(String(best));
