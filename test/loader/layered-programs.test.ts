// Programs of several files that lean on expansion hooks, modules and reflection. The outputs are SWI-Prolog's.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeWays } from '../support/extent.js';
import { TIERS } from '../support/run.js';
import { newEngine } from './support.js';

const DIRECTORY = 'test/programs/layered';

describeWays(TIERS, 'in the tier %s', (tier) => {
  test.each(readdirSync(DIRECTORY))('%s', (name) => {
    const stdout = readFileSync(`${DIRECTORY}/${name}/expected.txt`, 'utf8');
    const { load, prove, printed } = newEngine({ tier });
    load(`${DIRECTORY}/${name}/main.pl`);
    expect(prove('main')).toBe(true);
    expect(printed).toEqual({ stdout, stderr: '' });
  });
});
