import { describe, expect, it } from 'vitest';
import { directoryWith, wambat } from '../cli/support.js';
import { sampleTests } from '../support/extent.js';

sampleTests(3);

const VALUES = ['f(X, [X|_], "text")', '1.5', '-12345678901234567890123', '4611686018427387904', '_', 'g(h(i), [])'];
const rows = (key) => Array.from({ length: 6000 }, (_, n) => `row(${key(n)}, ${n}, ${VALUES[n % VALUES.length]}).\n`);
const TABLES = {
  'atoms and integers as keys': rows((n) => (n % 2 === 0 ? `key${n % 1500}` : n % 1000)),
  'a rule at the end': [...rows((n) => `key${n}`), 'row(key4, N, last) :- N = -1.\n'],
  'a variable as a key': [...rows((n) => `key${n}`), 'row(_, -1, last).\n'],
};
const MAIN = `
  show(Template, Goal) :- findall(Template, Goal, Found), numbervars(Found), print(Found), nl.
  main :-
    forall(member(Key, [key0, key4, 1, 3, 5, missing, 1.5, f(x)]), show(N-V, row(Key, N, V))),
    aggregate_all(count, row(_, _, _), Count), show(Count, true),
    show(K, (row(K, N, _), N < 3, forall(between(1, 100000, I), atom_concat(garbage, I, _)))),
    show(K-V, (between(10, 20, N), row(K, N, V))),
    show(N, clause(row(key2, N, _), true)).`;

describe('a large table of facts in a bytecode file answers as its source does', () => {
  it.each(Object.entries(TABLES))('with %s', (_name, clauses) => {
    const cwd = directoryWith({ 'table.pl': clauses.join('') + MAIN });
    expect(wambat(['compile', 'table.pl'], { cwd }).status).toBe(0);
    const fromSource = wambat(['run', 'table.pl', '-g', 'main'], { cwd });
    expect(fromSource.stdout).toContain('0-f(A,[A|B],"text")');
    expect(wambat(['run', 'table.wamb', '-g', 'main'], { cwd })).toEqual({ ...fromSource, status: 0 });
  });
});
