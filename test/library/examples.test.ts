import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { libraryFiles } from '../../scripts/library-files.js';
import { describeCases } from '../support/case-suites.js';
import * as cases from '../../scripts/cases.js';

describeCases([...cases.libraryFiles(), ...cases.builtinFiles(), cases.FUNCTIONS_FILE]);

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
