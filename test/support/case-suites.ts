import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import * as cases from './cases.js';
import { runProgram } from './bundled-run.js';

const runner = readFileSync(cases.RUNNER, 'utf8');

const IN_JAVASCRIPT = { tier: 'interpreter', kernel: 'javascript' };
const OTHER_WAYS = [{ tier: 'eager' }, { tier: 'mixed', stress: true }];

/** Translating takes longer than all the rest, so only with ALL_WAYS set does every case run every way. */
function waysFor(number) {
  const builds = process.env.ALL_WAYS || number % 2 === 1 ? [IN_JAVASCRIPT] : [];
  return [{ tier: 'interpreter' }, ...builds, ...OTHER_WAYS.filter((_, i) => process.env.ALL_WAYS || number % 8 === i)];
}

/** A test file runs on one core, so the cases are shared out among several. */
export function describeCases(files) {
  for (const file of files) {
    const batch = cases.casesIn(file);
    if (batch.length === 0) continue;
    describe(cases.shortName(file), () => {
      for (const [number, { program, query, expected }] of batch.entries()) {
        it.each(waysFor(number))(`${query.replaceAll('%', '%%')} %j`, (way) => {
          const goal = `run_case(${cases.codeList(query)})`;
          const { stdout, stderr } = runProgram(`${runner}\n${program}\n`, { goal, iso: cases.isIso(file), ...way });
          expect(cases.formatResult(cases.parseResult(stdout)), stderr).toBe(cases.formatResult(expected));
        });
      }
    });
  }
}
