import { describe, expect, it } from 'vitest';
import { translateGrammarBody, translateGrammarRule } from '../../compiler/passes/grammar.js';
import { Compound, compound, forEachVariable, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { parse, refusal, show } from './support.js';

/** The text of a term with its variables numbered, which is the same for variants. */
function variantText(root: Term) {
  const numbers = new Map<Variable, number>();
  const rename = (term: Term): Term => {
    if (term instanceof Compound) return new Compound(term.name, term.args.map(rename));
    if (!(term instanceof Variable)) return term;
    if (!numbers.has(term)) numbers.set(term, numbers.size);
    return `v${numbers.get(term)}`;
  };
  return show(rename(root));
}

describe('grammar rules', () => {
  it.each([
    ['a --> b, c(1)', 'a(S0, S) :- b(S0, S1), c(1, S1, S)'],
    ['a --> []', 'a(S, S) :- true'],
    ['a --> [x, y]', 'a([x, y|S], S) :- true'],
    ['a --> [x], b', 'a([x|S1], S) :- b(S1, S)'],
    ['a --> b, [x]', 'a(S0, S) :- b(S0, S1), S1 = [x|S]'],
    ['a --> "a😀"', 'a([97, 128512|S], S) :- true'],
    ['a --> [x], !', 'a([x|S1], S) :- !, S = S1'],
    ['a --> !, [x]', 'a(S0, S) :- (!, S1 = S0), S1 = [x|S]'],
    ['a --> {b, !}', 'a(S0, S) :- (b, !), S = S0'],
    ['a --> {}', 'a(S0, S) :- S0 = S'],
    ['a --> \\+ b', 'a(S0, S) :- \\+ b(S0, _), S = S0'],
    ['a --> b | []', 'a(S0, S) :- b(S0, S) ; S0 = S'],
    ['a --> b -> c ; d', 'a(S0, S) :- b(S0, S1) -> c(S1, S) ; d(S0, S)'],
    ['a --> b *-> c ; d', 'a(S0, S) :- b(S0, S1) *-> c(S1, S) ; d(S0, S)'],
    ['a(G) --> call(G, x)', 'a(G, S0, S) :- call(G, x, S0, S)'],
    ['a(G) --> G', 'a(G, S0, S) :- phrase(G, S0, S)'],
    ['a, [x] --> b', 'a(S0, S) :- b(S0, S1), S = [x|S1]'],
    ['a, "x" --> [y], b', 'a([y|S0], S) :- b(S0, S1), S = [120|S1]'],
    ['m:a --> n:b', 'm:a(S0, S) :- n:b(S0, S)'],
    ['a(G) --> m:(!, {b}, G)', 'a(G, S0, S) :- (!, S1 = S0), (m:b, S2 = S1), phrase(m:G, S2, S)'],
  ])('translates %s', (rule, clause) => {
    expect(variantText(translateGrammarRule(parse(rule)))).toBe(variantText(parse(clause)));
  });

  it.each([
    ['_ --> a', 'instantiation_error'],
    ['_, [x] --> a', 'instantiation_error'],
    ['1 --> a', 'type_error(callable,1)'],
    ['a --> b, 1', 'type_error(callable,1)'],
    ['a --> [x|_]', 'instantiation_error'],
    ['a --> b, [x|y]', 'type_error(list,[x|y])'],
    ['[x] --> a', 'permission_error(define,dcg_nonterminal,[x])'],
    ['! --> a', 'permission_error(define,dcg_nonterminal,!)'],
    ['a', 'type_error(grammar_rule,a)'],
  ])('refuses %s', (rule, formal) => expect(refusal(() => translateGrammarRule(parse(rule)))).toBe(formal));
});

describe('grammar bodies', () => {
  it('relate the two given lists, and are left as they were', () => {
    const body = parse('[x] ; b');
    expect(show(translateGrammarBody(body, 'before', 'after'))).toBe(
      show(parse('before = [x|after] ; b(before, after)')),
    );
    expect(body).toEqual(parse('[x] ; b'));
  });

  it('may be of any length', () => {
    let body: Term = 'b';
    for (let i = 0; i < 100_000; i++) body = compound(',', 'b', body);
    const links = new Set<Variable>();
    forEachVariable(translateGrammarBody(body, 'before', 'after'), (variable) => links.add(variable));
    expect(links.size).toBe(100_000);
  });
});
