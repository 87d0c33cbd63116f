import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import * as cases from './support/cases.js';
import { runProgram } from './support/run.js';

const runner = readFileSync(cases.RUNNER, 'utf8');

for (const file of [...cases.caseFiles(), ...cases.libraryFiles(), ...cases.builtinFiles()]) {
  const batch = cases.casesIn(file);
  if (batch.length === 0) continue;
  describe(cases.shortName(file), () => {
    for (const { program, query, expected } of batch) {
      it(query, () => {
        const goal = `run_case(${cases.codeList(query)})`;
        const { stdout, stderr } = runProgram(`${runner}\n${program}\n`, { goal, iso: cases.isIso(file) });
        expect(cases.formatResult(cases.parseResult(stdout)), stderr).toBe(cases.formatResult(expected));
      });
    }
  });
}

it('documents every predicate that a library exports', () => {
  const undocumented = cases.libraryFiles().flatMap((file) => {
    const source = readFileSync(file, 'utf8');
    const exports = /^:- module\(\w+,\s*\[([^]*?)\]\)\./m.exec(source)?.[1] ?? '';
    const names = [...exports.matchAll(/(\w+)\/\/?\d/g)].map(([, name]) => name);
    const documented = cases.parseDocComments(source).flatMap(({ modes }) => modes.map((mode) => mode.split(/\W/)[0]));
    return names.filter((name) => !documented.includes(name)).map((name) => `${cases.shortName(file)}: ${name}`);
  });
  expect(undocumented).toEqual([]);
});
