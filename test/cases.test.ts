import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { libraryFiles } from '../scripts/library-files.js';
import * as cases from './support/cases.js';
import { runProgram } from './support/bundled-run.js';

const runner = readFileSync(cases.RUNNER, 'utf8');

const IN_JAVASCRIPT = { tier: 'interpreter', kernel: 'javascript' };
const OTHER_WAYS = [{ tier: 'eager' }, { tier: 'mixed', stress: true }];

/** Translating takes longer than all the rest, so only with ALL_WAYS set does every case run every way. */
function waysFor(number) {
  const builds = process.env.ALL_WAYS || number % 2 === 1 ? [IN_JAVASCRIPT] : [];
  return [{ tier: 'interpreter' }, ...builds, ...OTHER_WAYS.filter((_, i) => process.env.ALL_WAYS || number % 8 === i)];
}

for (const file of [...cases.caseFiles(), ...cases.libraryFiles(), ...cases.builtinFiles()]) {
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

it('documents every predicate that a library exports', () => {
  // The parts of a library also export helpers to one another.
  const parts = libraryFiles().filter(({ loaded }) => loaded === 'part');
  const files = cases.libraryFiles().filter((file) => !parts.some(({ path }) => path === file));
  const sources = files.map((file) => readFileSync(file, 'utf8'));
  const modes = sources.flatMap(cases.parseDocComments).flatMap((comment) => comment.modes);
  const documented = new Set(modes.map((mode) => mode.split(/\W/)[0]));
  const exported = sources.flatMap((source) => {
    const list = /^:- module\(\w+,\s*\[([^]*?)\]\)\./m.exec(source)?.[1] ?? '';
    return [...list.matchAll(/(\w+)\/\/?\d/g)].map(([, name]) => name);
  });
  expect(exported).toContain('append');
  expect(exported.filter((name) => !documented.has(name))).toEqual([]);
});
