import { expect, it } from 'vitest';
import { runs } from '../support/extent.js';
import { Campaign } from '../support/moded/campaign.js';

const SEED = Number(process.env.SEED ?? 1);
const RUNS = Number(process.env.RUNS ?? runs(360, 80));
const without = process.env.WITHOUT?.split(',').filter(Boolean) ?? [];

function expectAgreement(campaign: Campaign, from: number, count: number): void {
  for (const report of campaign.run(from, count)) if (report !== undefined) expect.fail(report);
}

it('gives the answers and side effects of a tree-walker when translated code meets what its warm-up did not', () => {
  const campaign = new Campaign(SEED, { tier: 'manual', without });
  expectAgreement(campaign, 0, RUNS);
  const { programs, goals } = campaign;
  expect(goals.succeeded).toBeGreaterThan(10 * programs);
  expect(goals.failed).toBeGreaterThan(programs);
  expect(goals.threw).toBeGreaterThan(programs / 2);
  expect(goals.dropped).toBeLessThan(programs);
}, 600_000);

it('keeps an argument that is an alias of a variable through two retries of one choice point', () => {
  expectAgreement(new Campaign(2, { tier: 'manual', without }), 13869, 1);
});

it('catches an error of a goal that has been known to catch/3 since it was translated', () => {
  expectAgreement(new Campaign(3, { tier: 'manual', without }), 27862, 1);
});

it('wakes the goals that a tree-walker does, in the interpreter', () => {
  expectAgreement(new Campaign(SEED, { tier: 'interpreter', without }, ({ attributes }) => attributes), 0, RUNS);
}, 600_000);
