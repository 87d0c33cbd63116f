// The names of the options of the API. Types do not bind callers in plain JavaScript, and a misspelt limit is no limit.
import type { Engine } from '../core/engine.js';
import { editDistance } from '../messages/edit-distance.js';
import { warnOnce } from '../messages/warnings.js';
import type {
  AsyncQueryOptions,
  CompileOptions,
  LoadOptions,
  PrologOptions,
  QueryOptions,
  TimeOptions,
} from './types.js';

/** The type checker sees to it that none is missing. */
const namesOf = <Options>(names: Record<keyof Options, true>): string[] => Object.keys(names);

const QUERY = namesOf<QueryOptions>({ timeout: true, values: true });
const LOAD = namesOf<LoadOptions>({ timeout: true, name: true, replace: true, libraries: true });
const SHARED = { memoryLimit: true, timeout: true, stderr: true, files: true, iso: true, libraries: true } as const;
const NAMES = {
  'new Prolog': namesOf<PrologOptions>({
    ...SHARED,
    stdout: true,
    writeBytes: true,
    stdin: true,
    env: true,
    jit: true,
    wrapFloats: true,
    values: true,
  }),
  // Its engine is made with the same object, so these work there too.
  compile: [...namesOf<CompileOptions>({ ...SHARED, name: true }), 'stdout', 'writeBytes', 'stdin', 'env'],
  consult: LOAD,
  consultFile: namesOf<TimeOptions>({ timeout: true }),
  load: LOAD,
  query: QUERY,
  queryAsync: namesOf<AsyncQueryOptions>({ timeout: true, values: true, signal: true }),
};

/** `once` counts as `query`. */
export type Method = keyof typeof NAMES;

const lettersOf = (name: string): string[] => [...name.toLowerCase().replace(/[-_]/g, '')];

function advice(given: string, method: Method): string {
  const home = (Object.keys(NAMES) as Method[]).find((other) => NAMES[other].includes(given));
  if (home !== undefined) return `It is an option of ${home}.`;
  const letters = lettersOf(given);
  const [nearest] = NAMES[method]
    .map((name) => ({ name, distance: editDistance(lettersOf(name), letters) }))
    .sort((a, b) => a.distance - b.distance);
  const isNear = nearest.distance <= Math.max(letters.length, nearest.name.length) / 2;
  return isNear ? `Did you mean ${nearest.name}?` : `The options are: ${NAMES[method].join(', ')}.`;
}

export function warnOfUnknownOptions(engine: Engine, method: Method, options: object): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || NAMES[method].includes(name)) continue;
    warnOnce(engine, `${method}: the option ${name} is unknown, and has no effect. ${advice(name, method)}`);
  }
}
