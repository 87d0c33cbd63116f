// Compares the hot tier with the oracle on many random programs, and prints those that fail.
import { parseArgs } from 'node:util';
import { Campaign, TRAITS } from '../test/support/moded/campaign.js';
import { PASSES } from '../vm/wasm/passes/index.js';
import type { Pass } from '../vm/wasm/passes/index.js';

const USAGE = `Usage: random-programs.ts [--seed S] [--from A] [--count N] [--without a,b] [--stop-after K] [--interpreter]
  [--only TRAITS] [--skip TRAITS], where the traits of a batch are among ${TRAITS}`;
const PROGRESS_MILLISECONDS = 10_000;

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    from: { type: 'string', default: '0' },
    count: { type: 'string', default: '1000' },
    without: { type: 'string', default: process.env.WITHOUT ?? '' },
    'stop-after': { type: 'string', default: '5' },
    only: { type: 'string', default: '' },
    skip: { type: 'string', default: '' },
    interpreter: { type: 'boolean', default: false },
  },
});
const numbers = [values.seed, values.from, values.count, values['stop-after']];
const [without, only, skip] = [values.without, values.only, values.skip].map((list) => list.split(',').filter(Boolean));
const areTraits = [...only, ...skip].every((name) => TRAITS.some((trait) => trait === name));
if (!areTraits || !numbers.every((text) => /^\d+$/.test(text))) {
  console.error(USAGE);
  process.exit(2);
}
const isPass = (name: string): name is Pass => PASSES.some((pass) => pass === name);
if (!without.every(isPass)) {
  console.error(`There is no pass '${without.find((name) => !isPass(name))}'. The passes are ${PASSES.join(', ')}.`);
  process.exit(2);
}
const [seed, from, count, stopAfter] = numbers.map(Number);
const campaign = new Campaign(seed, { tier: values.interpreter ? 'interpreter' : 'manual', without }, (flavour) =>
  TRAITS.every((trait) => !(flavour[trait] ? skip : only).includes(trait)),
);
let failures = 0;
let shownAt = performance.now();

function showProgress(): void {
  const { programs, goals, times } = campaign;
  const counts = Object.entries(goals).map(([outcome, total]) => `${total} ${outcome}`);
  const shares = Object.entries(times).map(([part, total]) => `${part} ${(total / (programs || 1)).toFixed(2)}`);
  console.log(
    `% ${programs} programs, ${failures} wrong. Probes: ${counts.join(', ')}. Ms a program: ${shares.join(', ')}.`,
  );
  shownAt = performance.now();
}

for (const report of campaign.run(from, count)) {
  if (report !== undefined) {
    console.log(`${report}\n`);
    if (++failures === stopAfter) break;
  } else if (performance.now() - shownAt > PROGRESS_MILLISECONDS) showProgress();
}
showProgress();
process.exitCode = failures > 0 ? 1 : 0;
