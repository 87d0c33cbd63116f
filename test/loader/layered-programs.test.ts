// Programs of several files that lean on expansion hooks, modules and reflection. The outputs are SWI-Prolog's.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { TIERS } from '../support/run.js';
import { newEngine } from './support.js';

const DIRECTORY = 'test/programs/layered';

describe.each(readdirSync(DIRECTORY))('%s', (name) => {
  const stdout = readFileSync(`${DIRECTORY}/${name}/expected.txt`, 'utf8');
  test.each(TIERS)('%s', (tier) => {
    const { load, prove, printed } = newEngine({ tier });
    load(`${DIRECTORY}/${name}/main.pl`);
    expect(prove('main')).toBe(true);
    expect(printed).toEqual({ stdout, stderr: '' });
  });
});
