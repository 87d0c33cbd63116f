// A text must load the same whether the kernel takes its clauses or they go through plain terms.
import { expect, it } from 'vitest';
import { termOfClause } from '../../runtime/database/store.js';
import { formatTerm } from '../../compiler/syntax/writer.js';
import { forEachVariable } from '../../vm/code/term.js';
import { CHECKED_KERNEL } from '../support/kernels.js';
import { newEngine } from './support.js';

const ORDINARY = String.raw`
p(X, [X|_], "s", 2.5, 12345678901). p(A, B, _C, _, _) :- ( A > B -> q(B) ; \+ q(A) ).
p(G, _, _, _, _) :- G.
q(1). q(Single). q(2) :- 1. q(3).
r(X) :- (X | true).
q(apart).
bad :- 1.
atom_length(a, b).
s --> [a], s, { q(_) }, !. s --> "b". s --> 1. s, [x] --> [y]. s --> [].
m:t(1). t(2). t(X), X > 1 => true.
:- dynamic d/1.
d(X) :- q(X). d(2).
:- op(700, xfx, ===>).
a ===> b. e(1 ===> 2 ===> 3). e('λ'). e(f(a.
:- if(fail). skipped(1). :- endif.
${Array.from({ length: 450 }, (_, i) => `row(${i}, V, V).`).join('\n')}
row(late, Once, _).
`;

const HOOKS = String.raw`
term_expansion(twice(X), [X, X]).
term_expansion(mixed(X, Y), [u(X, Y, _), (:- assertz(seen(1))), u(Y, Y, X), (g --> [X])]).
term_expansion(named(X), v(X, N)) :- prolog_load_context(variable_names, [N = _|_]).
term_expansion(raise(X), _) :- throw(X).
term_expansion(unbound(_), _).
term_expansion((w(1) :- B), (w(one) :- B)).
term_expansion(term_expansion(swap, A), term_expansion(swapped, A)).
term_expansion(swap, done).
twice(k(1)). twice((j --> [a])). mixed(P, f(P)). named(Name-Name). raise(oops). unbound(1).
w(0). w(1) :- q(1). w(2) :- q(2). w(1) :- q(3).
`;

function loaded(text, usesKernel) {
  const { engine, printed } = newEngine({ kernel: CHECKED_KERNEL });
  if (!usesKernel) engine.reader.read = () => 0;
  engine.loader.consultText(text, 'text.pl');
  const clauses = [];
  for (const procedure of [engine.user, engine.module('m')].flatMap(({ procedures }) => [...procedures.values()])) {
    for (const clause of procedure.table?.clauses() ?? []) {
      const names = new Map();
      const term = termOfClause(engine, procedure, clause, names);
      const order = [];
      forEachVariable(term, (variable) => order.includes(variable) || order.push(variable));
      order.forEach((variable, i) => (variable.name = `${names.get(variable)?.replace(/^_G\d+$/, '_')}#${i}`));
      clauses.push(`${procedure.line}: ${formatTerm(term, { ...engine.readOptions(), quoted: true })}`);
    }
  }
  return { clauses: clauses.sort(), stderr: printed.stderr.replace(/_G?\d+/g, '_') };
}

it.each([
  ['no hook', ORDINARY],
  ['a hook', HOOKS + ORDINARY],
  ['several hooks', `goal_expansion(q(1), true).\nsystem:term_expansion(k(X), kk(X)).\n${HOOKS}${ORDINARY}`],
])('loads a text with %s as it does through plain terms', (_, text) => {
  const result = loaded(text, true);
  expect(result).toEqual(loaded(text, false));
  expect(result.clauses.length).toBeGreaterThan(460);
  expect(result.stderr).toMatch(/Singleton variable: Once/);
});

it('makes the same clauses of a sole hook as expand_term/2 does', () => {
  const clausesOf = (text) => loaded(text, true).clauses.filter((clause) => !clause.includes('goal_expansion'));
  expect(clausesOf(HOOKS)).toEqual(clausesOf(`goal_expansion(never, true).${HOOKS}`));
});

it('warns of clauses that a hook has made apart', () => {
  const { stderr } = loaded('term_expansion(both(X), [l(X), r(X)]).\nboth(1).\nboth(2).\n', true);
  expect(stderr.match(/text.pl:3: The clauses of \w/g)).toHaveLength(2);
});
