import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeWays } from '../support/extent.js';
import { runProgram, TIERS } from '../support/run.js';
import { ROUTES } from './support.js';

const DIRECTORY = 'test/programs/real';
const names = readdirSync(DIRECTORY).flatMap((file) => (file.endsWith('.pl') ? [file.slice(0, -3)] : []));

const pathOf = (name) => `${DIRECTORY}/${name}.pl`;
const expectedOf = (name) => ({ stdout: readFileSync(`${DIRECTORY}/${name}.out`, 'utf8'), stderr: '' });

describeWays([...TIERS.map((tier) => ({ tier })), { stress: true }], '%j', (way) => {
  test.each(names)('%s', (name) => {
    expect(runProgram(readFileSync(pathOf(name), 'utf8'), way)).toEqual({ ...expectedOf(name), status: 0 });
  });
});

test.each(names)('%s through bytecode', (name) => {
  expect(ROUTES.bytecode(pathOf(name))).toMatchObject(expectedOf(name));
});
