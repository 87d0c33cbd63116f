import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import * as cases from '../../scripts/cases.js';
import { isSampled } from './extent.js';
import { runProgram } from './run.js';

const runner = readFileSync(cases.RUNNER, 'utf8');

/** The slower a way is, the smaller its sample. Translating takes twenty times as long as interpreting. */
const WAYS = [
  { way: { tier: 'interpreter' }, oneIn: 1 },
  { way: { tier: 'interpreter', kernel: 'javascript' }, oneIn: 25 },
  { way: { tier: 'eager' }, oneIn: 150 },
  { way: { tier: 'mixed', stress: true }, oneIn: 150 },
];

const waysFor = (query) => WAYS.filter(({ oneIn }, i) => isSampled(`${i} ${query}`, oneIn)).map(({ way }) => way);

/** A test file runs on one core, so the cases are shared out among several. */
export function describeCases(files) {
  for (const file of files) {
    const batch = cases.casesIn(file);
    if (batch.length === 0) continue;
    describe(cases.shortName(file), () => {
      for (const { program, query, expected } of batch) {
        for (const way of waysFor(query)) {
          it(`${query} ${JSON.stringify(way)}`, () => {
            const goal = `run_case(${cases.codeList(query)})`;
            const { stdout, stderr } = runProgram(`${runner}\n${program}\n`, { goal, iso: cases.isIso(file), ...way });
            expect(cases.formatResult(cases.parseResult(stdout)), stderr).toBe(cases.formatResult(expected));
          });
        }
      }
    });
  }
}
