import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runProgram, TIERS } from '../support/run.js';
import { ROUTES } from './support.js';

const DIRECTORY = 'test/programs/real';
const names = readdirSync(DIRECTORY).flatMap((file) => (file.endsWith('.pl') ? [file.slice(0, -3)] : []));
/** These keep too much alive to be collected at every call. */
const TOO_SLOW_FOR_STRESS = [];

describe.each(names)('%s', (name) => {
  const path = `${DIRECTORY}/${name}.pl`;
  const source = readFileSync(path, 'utf8');
  const expected = { stdout: readFileSync(`${DIRECTORY}/${name}.out`, 'utf8'), stderr: '' };

  test.each(TIERS)('%s', (tier) => {
    expect(runProgram(source, { tier })).toEqual({ ...expected, status: 0 });
  });

  test('through bytecode', () => {
    expect(ROUTES.bytecode(path)).toMatchObject(expected);
  });

  if (TOO_SLOW_FOR_STRESS.includes(name)) return;
  test('collecting at every chance', () => {
    expect(runProgram(source, { stress: true })).toEqual({ ...expected, status: 0 });
  });
});
