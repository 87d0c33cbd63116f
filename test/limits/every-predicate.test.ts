// Every predicate gets huge and cyclic arguments, under a memory limit and a time limit. Each goal must end with an
// answer, a failure or an error that catch/3 gets, and the engine must answer the next query.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { build } from 'esbuild';
import { afterAll, expect, test } from 'vitest';
import { TEST_BUNDLE } from '../support/bundle.js';
import { hashOf, isSampled } from '../support/extent.js';
import { MONSTER_SOURCE, MONSTERS, subjects } from './plan.js';
import type { Subject } from './plan.js';
import type { Job, Message } from './worker.js';

/** ONLY is a pattern for `library:name/arity`. */
const { ONLY, ALL_MONSTERS } = process.env;
/** A goal that has overrun its limit of milliseconds by this much is taken never to end. */
const HANG_MS = 30_000;
/** Sixteen times the memory limit of the engine. */
const HEAP_MB = 256;

const scratch = mkdtempSync(join(tmpdir(), 'wambat-limits-'));
afterAll(() => rmSync(scratch, { recursive: true }));
const bundle = join(scratch, 'worker.mjs');
await build({ ...TEST_BUNDLE, entryPoints: ['test/limits/worker.ts'], outfile: bundle });

/** Returns the job to go on with, which is past the last unless one has brought the worker down. */
function runFrom(jobs: Job[], first: number, problems: string[]): Promise<number> {
  const workerData = { jobs, first, monsterSource: MONSTER_SOURCE };
  const worker = new Worker(bundle, { workerData, resourceLimits: { maxOldGenerationSizeMb: HEAP_MB } });
  let current = { job: first, starting: 'starting' };
  const report = (problem: string): void => void problems.push(`${current.starting}: ${problem}`);
  const watchdog = setTimeout(() => (report('does not end'), worker.terminate()), HANG_MS);
  worker.on('message', (message: Message) => {
    watchdog.refresh();
    if ('problem' in message) report(message.problem);
    else current = message;
  });
  worker.on('error', (error) => report(String(error)));
  return new Promise((done) => worker.on('exit', () => (clearTimeout(watchdog), done(current.job + 1))));
}

const kindOf = ({ group }: Subject): string =>
  (/^(built-in|function|directive|system)\b/.exec(group) ?? ['library'])[0];

const QUICK_TO_BUILD = MONSTERS.filter((name) => /^(cyclic|shared)_|count/.test(name));

/**
 * Without ALL_MONSTERS each subject meets one monster, in a third of its places, which its name decides. A library in
 * Prolog gets one that is quick to build: the built-ins that it would pass a large one to are driven themselves.
 */
function jobsFor(subject: Subject): Job[] {
  if (ALL_MONSTERS) return MONSTERS.map((monster) => ({ subject, monster }));
  const hash = hashOf(`${subject.name}/${subject.arity} ${subject.example}`);
  const monsters = /^(library|system)$/.test(kindOf(subject)) ? QUICK_TO_BUILD : MONSTERS;
  return [{ subject, monster: monsters[hash % monsters.length], third: (hash >> 8) % 3 }];
}

const all = subjects();
const chosen = all.filter(({ group, name, arity, example }) => {
  const key = `${group}:${name}/${arity}`;
  return ONLY || ALL_MONSTERS ? new RegExp(ONLY ?? '').test(key) : isSampled(`${key} ${example}`, 10);
});

test('the subjects include built-ins, libraries that load by themselves and libraries that do not', () => {
  const indicators = all.map(({ name, arity }) => `${name}/${arity}`);
  expect(indicators).toEqual(expect.arrayContaining(['atom_length/2', 'append/3', '#=/2', 'integer/3', 'powm/3']));
});

test.each([...new Set(chosen.map(kindOf))])(
  'every goal ends within the limits: %s',
  async (kind) => {
    const jobs = chosen.filter((subject) => kindOf(subject) === kind).flatMap(jobsFor);
    const problems: string[] = [];
    for (let next = 0; next < jobs.length;) next = await runFrom(jobs, next, problems);
    expect(problems).toEqual([]);
  },
  ALL_MONSTERS ? 3_600_000 : 600_000,
);
