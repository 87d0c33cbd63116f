import { describe, expect, it } from 'vitest';
import { clausalForm, drawRefutation, proofText, prove, truthTable, truthTableText } from '../../tools/index.js';

const readingOf = (text, options) => clausalForm(text, options).reading;
const read = (text, options) =>
  readingOf(text, options)
    .formulas.map((formula) => formula.text)
    .join(' ; ');
const FOUR = '{{a, b}, {¬a, b}, {a, ¬b}, {¬a, ¬b}}';

describe('the reading', () => {
  it.each([
    ['¬p ∧ q ∨ r ⊃ s ⊃ t ≡ u', '(((¬p ∧ q) ∨ r) ⊃ (s ⊃ t)) ≡ u'],
    ['~p & q -> r <-> true', '((~p & q) -> r) <-> true'],
    ['[p₁ ⇒ p′] ⇔ (p_{2} ⊕ ⊥)', "(p₁ ⇒ p') ⇔ (p_2 ⊕ ⊥)"],
    ['p v q', 'p ∨ q'],
    ['p ← q ∧ r', '(q ∧ r) → p'],
    ['∀xA', '∀x A'],
    ['∀x∃yP(x,y)', '∀x ∃y P(x,y)'],
    ['∀x₁p(x₁)', '∀x₁ p(x₁)'],
    ['∀xy P(x,y)', '∀x ∀y P(x,y)'],
    ['∀x y (P(x,y))', '∀x ∀y P(x,y)'],
    ['∀x,yP(x,y) ∧ ∀x, yP(y,x)', '∀x ∀y P(x,y) ∧ ∀x ∀y P(y,x)'],
    ['∀x y, young(x) → old(y)', '∀x ∀y (young(x) → old(y))'],
    ['∀x, y, x = y', '∀x ∀y x = y'],
    ['forall Person. p', 'forall Person p'],
    ['∀x,y x = y', '∀x ∀y x = y'],
    ['(∀x)(∃y)P(x,y) ∧ Q', '∀x ∃y P(x,y) ∧ Q'],
    ['(∀x P(x) ∧ Q)', '∀x P(x) ∧ Q'],
    ['∀x. P(x) → Q(x)', '∀x (P(x) → Q(x))'],
    ['∃x: P(x) ∧ Q(x)', '∃x (P(x) ∧ Q(x))'],
    ['forall Person likes(Person, Other)', 'forall Other forall Person likes(Person,Other)'],
    ['∀x (man(x) → mortal(x)), man(Socrates)', '∀x (man(x) → mortal(x)) ; man(Socrates)'],
    ['Likes(John, x)', '∀x Likes(John,x)'],
    ['1. p →\n q % why\n2. ¬q\n∴ ¬p', 'p → q ; ¬q ; ¬p'],
    ['{p, q} ⊨ r', 'p ; q ; r'],
    ['S = {{P(x), ¬Q(a)}, □, {}}', '{P(x), ¬Q(a)} ; □ ; □'],
    ['$\\forall{x}\\, \\left(\\neg{P(x)} \\vee \\varphi\\right)$', '\\forall x (\\neg P(x) \\vee \\varphi)'],
    ['\\{\\{\\lnot \\mathit{rain}\\}, \\Box\\}', '\\{\\lnot rain\\} ; \\Box'],
    ['p([_|T]) :- p(T).\n?- p([a]).', 'p([_1|T]) :- p(T). ; ?- p([a]).'],
    ['/* ?- */ fof(a, axiom, p(X)).', '∀X p(X)'],
  ])('of %j is %s', (text, expected) => expect(read(text)).toBe(expected));

  it('closes free variables as asked, and says so', () => {
    expect(readingOf('P(x, a)', { free: 'exists' })).toMatchObject({
      variables: ['x'],
      constants: ['a'],
      closed: [{ quantifier: '∃', variables: ['x'] }],
    });
    expect(read('fof(a, axiom, p(X)). cnf(b, axiom, q(X)).', { free: 'exists' })).toBe('∃X p(X) ; ∀X q(X)');
    expect(read('P(x, a)', { vars: ['a'] })).toBe('∀a P(x,a)');
    expect([prove('P(a) ⊨ P(x)').status, prove('P(a) ⊨ P(x)', { free: 'exists' }).status]).toEqual([
      'CounterSatisfiable',
      'Theorem',
    ]);
  });

  it.each([
    ['∀x P(x) → Q(x)', 'both bound and free'],
    ['∀x. P(x) → Q', 'as far right as it can'],
    ['p ∧ q ∨ r', 'binds tighter'],
    ['P(a) ∧ P(a,b)', 'two predicates'],
    ['p → q → r', 'to the right'],
    ['?- member(a, [a]).', 'No clause defines member/2'],
  ])('of %s has a note', (text, note) => expect(readingOf(text).notes.join()).toContain(note));

  it.each([
    ['p ∧\n(q ∨ ) ', 'input:2:6: syntax error: expected a formula, but found ")"'],
    ['(p ∧ q]', '1:7: syntax error: expected a connective or ")"'],
    ['{{p}, {q}', 'expected "}", but the text ends'],
    ['p \\foo q', '1:3: syntax error: "\\foo" has no meaning'],
    ['∀p p', 'cannot be a predicate'],
    ['{p, ¬p}', 'ambiguous: this could be one clause or a set'],
    ['p ⊨ q, r', 'ambiguous: several conclusions'],
    ['p ← q, r', 'ambiguous: this comma'],
    ['⊨', 'expected a formula'],
    ['p ⊕ q ∧ r', 'ambiguous: brackets must say'],
    ['∀x (Px → Qx)', 'ambiguous: Px could be a proposition, or P(x)'],
    ['p(X, y)', 'name the variables with --vars'],
    ['p ∧ q = p', 'a term here and a proposition elsewhere'],
    ['p :- \\+ q.', '\\+/1 has no place in a Horn clause'],
    ['p(X) :- X > 1.', '>/2 is built in'],
    ['?- p. ?- q.', 'two goals'],
    ['('.repeat(9999), 'nested more than 200 deep'],
  ])('of %j is refused', (text, message) => expect(() => readingOf(text)).toThrow(message));
});

describe('a truth table', () => {
  it('has a column for each subformula', () => {
    expect(truthTable('¬q ∧ p')).toMatchObject({
      atoms: ['p', 'q'],
      columns: ['¬q', '¬q ∧ p'],
      results: [false, true, false, false],
    });
  });

  it.each([
    ['p ∨ ¬p', /^valid/],
    ['p, p → q ⊨ q', /^valid/],
    ['q, p → q ⊨ p', /^satisfiable.*countermodel is p = false, q = true$/],
    [FOUR, /^unsatisfiable/],
    ['⊥', /^unsatisfiable/],
    ['p :- q. q. ?- p.', /^valid/],
  ])('of %s ends with its verdict', (text, line) => {
    expect(truthTableText(truthTable(text)).split('\n').at(-1)).toMatch(line);
  });

  it.each([
    ['∀x P(x)', 'quantifiers'],
    ['a = b', 'an equation'],
    [[...'abcdefghijklm'].join(' & '), 'Too many atoms'],
  ])('of %s is refused', (text, message) => expect(() => truthTable(text)).toThrow(message));
});

describe('prove', () => {
  it('finds a countermodel where resolution has no end', () => {
    const text = '∀x∃y R(x,y), ∀x∀y∀z (R(x,y) ∧ R(y,z) → R(x,z)), ∀x∀y (R(x,y) → P(x) ∨ Q(f(y))) ⊨ ∀x R(x,x)';
    expect(prove(text, { timeout: 120_000 })).toMatchObject({
      status: 'CounterSatisfiable',
      model: { domain: ['1', '2'] },
    });
  });

  it('finds a countermodel of a formula with too many clauses to write', () => {
    const { model } = prove(Array.from({ length: 41 }, (_, n) => `p${n}`).join(' ↔ '), { timeout: 120_000 });
    expect(model.propositions.filter(({ value }) => !value).length % 2).toBe(1);
  });

  it('claims nothing where every model is infinite', () => {
    const text = '∀x∃y R(x,y), ∀x ¬R(x,x), ∀x∀y∀z (R(x,y) ∧ R(y,z) → R(x,z))';
    expect(prove(text, { timeout: 300 }).model).toBeUndefined();
  });

  it('keeps numbers of TPTP apart in a model', () => {
    expect(prove('fof(a, axiom, a = 1). fof(b, axiom, p(2)).').model.domain).toEqual(['d1', 'd2']);
  });

  it('lists the levels, without variants', () => {
    const { levels, steps } = prove(FOUR, { levels: true });
    expect(levels.clauses.map(({ length }) => length)).toEqual([4, 6, 1]);
    expect(steps.at(-1).clause).toBe('□');
    expect(prove('{{P(x), P(y)}, {¬P(u), ¬P(v)}}', { levels: true }).levels.end).toBe('refuted');
    expect(prove('{{p, q}, {¬p}}', { levels: true })).toMatchObject({
      status: 'Satisfiable',
      levels: { end: 'saturated' },
    });
    expect(prove('{{P(a)}, {¬P(x), P(f(x,x))}}', { levels: true })).toMatchObject({
      status: 'Satisfiable',
      levels: { end: 'limit' },
    });
  });

  it('answers in the notation that it was given', () => {
    expect(proofText(prove('forall X (p(X) -> q(X)), p(a) |= q(a)'))).toContain('~p(X) | q(X)');
    expect(proofText(prove('{{P(y, x)}, {¬P(a, x)}}', { vars: ['y'] }))).toContain('{P(y,x)}');
    expect(proofText(prove('p(X) :- q(X). q(a). ?- p(Y).'))).toContain('p(X) :- q(X).');
  });

  it.each([
    ['text', /□\n├─ [^]*\n% SZS status Unsatisfiable for a--b$/],
    ['svg', /^<svg[^]*<\/svg>\n<!-- % SZS status Unsatisfiable for a- -b -->$/],
    ['dot', /^digraph[^]*\n\/\/ % SZS/],
    ['latex', /^\\documentclass[^]*\\square[^]*\n% SZS/],
  ])('draws a refutation as %s', (format, shape) => {
    expect(drawRefutation(prove(FOUR, { name: 'a--b' }), format)).toMatch(shape);
  });
});

it.each([
  ['{{a, ¬b}, {¬a}}', { kind: 'Horn' }],
  ['{{a, b}, {¬b, c}, {b, ¬c}, {¬a, ¬b}, {b, d}}', { kind: 'renamable' }],
  ['{{P(x), Q(x), ¬R(x)}, {¬Q(a), ¬R(a)}, {¬Q(b), R(b)}}', { kind: 'renamable', renamed: ['P'] }],
  [FOUR, { kind: 'not renamable' }],
])('tells whether %s is Horn', (text, verdict) => expect(clausalForm(text).horn).toMatchObject(verdict));
