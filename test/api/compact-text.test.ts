import { expect, test } from 'vitest';
import { readProgram } from '../../compiler/bytecode/read.js';
import { compile } from '../../runtime/index.js';
import { readCompactLibrary } from '../../runtime/library/compact-text.js';
import { compactLibraries } from '../../scripts/compact-libraries.js';
import { Variable } from '../../vm/code/term.js';

/** With variables by number, and without lines and code. */
function contents({ units: [{ items }] }) {
  return items.map(({ kind, name, arity, goal, clauses }) => {
    const terms = goal === undefined ? Array.from(clauses(), ({ term }) => term) : [goal];
    const variables = [];
    const show = (_key, value) => {
      if (value instanceof Variable) return { variable: variables.indexOf(value) + 1 || variables.push(value) };
      return typeof value === 'number' || typeof value === 'bigint' ? `${Object.is(value, -0)} ${value}` : value;
    };
    return [kind, name, arity, JSON.stringify(terms, show)];
  });
}

test('libraries come back from their compact text, in any order', () => {
  const atoms = Array.from({ length: 300 }, (_, i) => `a${i}`);
  const programs = {
    first: readProgram(compile(`:- dynamic p/1.\np([${atoms}]).\nq(X, Y, X) :- r(Y, _, '', 'a b!', "é", '2').\nz.`)),
    second: readProgram(compile(`s(X), X > 0 => t(-0.0, 1.0Inf, 2.0, -3, ${10n ** 30n}, a299).\nm:u :- a7.`)),
  };
  const compact = compactLibraries(programs);
  for (const name of ['second', 'first']) {
    expect(contents(readCompactLibrary(compact, name))).toEqual(contents(programs[name]));
  }
});
