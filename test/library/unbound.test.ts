import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { runProgram } from '../support/run.js';

const program = readFileSync(new URL('unbound.pl', import.meta.url), 'utf8');

/** By library, the relations that try ever longer lists, as they do in SWI-Prolog, which lacks subseq/3. */
const ENUMERATING: Record<string, string[]> = {
  apply: ['exclude/3', 'partition/4'],
  assoc: [],
  error: [],
  hashtable: [],
  heaps: [],
  lists: ['delete/3', 'subseq/3'],
  nb_set: [],
  occurs: [],
  option: [],
  ordsets: ['ord_intersect/3', 'ord_intersection/3', 'ord_memberchk/2', 'ord_subset/2', 'ord_subtract/3'],
  pairs: ['transpose_pairs/2'],
  random: [],
  rbtrees: [],
  sort: [],
  terms: [],
  ugraphs: [],
};

it.each(Object.entries(ENUMERATING))('library(%s) ends on unbound and partial arguments', (library, enumerating) => {
  const goal = `once(trial(${library}, _)), runaways(${library}, Found), print(Found)`;
  expect(runProgram(program, { goal })).toMatchObject({ stdout: `[${enumerating.join(',')}]`, stderr: '' });
});
