// The trees, terms, unification and models of `wambat/tools`, in the notations of courses.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { draw } from '../../tools/drawing/draw.js';
import { disassemble, drawSldTree, drawTermTree, leastModel, sldTree, termTree, unify } from '../../tools/index.js';

const ELEM = 'elem(X, X.L) ←;\nelem(X, Y.L) ←\n  elem(X, L);';
const edgesOf = ({ edges }) => edges.flatMap((edge) => [edge, ...edgesOf(edge.node)]);

describe('a program with arrows', () => {
  it.each([
    [ELEM, '← elem(X, a.(b.nil).nil)', ['X = a', 'X = b.nil']],
    ['app(nil, Y, Y) <- .\napp(A•X, Y, A•Z) <- app(X, Y, Z).', 'app(1•nil, 2.3.nil, L)', ['L = 1•2•3•nil']],
    [String.raw`$P(x \cdot nil) \leftarrow Q(x)$ \\` + '\nQ(a)', String.raw`\leftarrow P(y_{1})`, ['y_1 = a·nil']],
    ["P(x') ← Q(x'), not R(x')\nQ(a)\nQ(b)\nR(a)\n? P(u)", undefined, ['u = b']],
    ['P ← Q; Q;', 'P', ['true']],
    ['length(nil, z) ←; length(X.L, s(N)) ← length(L, N);', 'length(a.nil, N)', ['N = s(z)']],
    ['p(X) ← X is 2 + 3 * 4, X ≠ 1, !; p(0) ←;', 'p(X)', ['X = 14']],
    ['p(X) ← q(X);', 'p(X)', []],
    ['p([a]).', '← p(X.Y)', ['X = a, Y = nil']],
    [':- op(700, xfx, <-).\na <- [b].', 'a <- X', ['X = [b]']],
    ["% p ← q\np('←', nil).\n?- p(_, X).", undefined, ['X = nil']],
  ])('%s answers %s', (program, goal, answers) => {
    expect(sldTree(program, goal)).toMatchObject({ answers, errors: [] });
  });

  it.each([
    ['p(1.5) ←;', 'decimal number or a list'],
    ['p ← q; r.\nq ← .', 'could end a clause or mean "or"'],
    ['p(a.L-L) ←;', 'brackets must say'],
    ['p ←\nq', 'could be a fact, or the body'],
    ['p(X) ← X;', 'X could be a predicate or a variable'],
    ['p(x) ←;', '--vars X or --vars x'],
    ['p ← q.\nq :- r.', "Prolog's :- in a program with arrows"],
    ['p(X) :- X<-1.', 'expected an operator'],
    [`p(${'f('.repeat(5000)} ←;`, 'nested too deeply'],
  ])('%#: is refused with the cause', (program, cause) => {
    expect(() => sldTree(program, 'p(X)')).toThrow(cause);
  });

  it('has a reading, and a model in its own notation', () => {
    const { reading, rounds } = leastModel('P(n, a.b.nil) ←; Q(f(n)) ← P(n, x), R;', { vars: ['n', 'x'] });
    expect(reading).toEqual({
      parts: ['P/2 #1  P(n, a.(b.nil)) ←;', 'Q/1 #1  Q(f(n)) ← P(n, x), R;'],
      variables: ['n', 'x'],
      constants: ['a', 'b', 'nil'],
      notes: ['No clause defines R/0, so it is false.'],
    });
    expect(rounds).toEqual([['P(x, a.b.nil)']]);
  });
});

describe('an SLD tree', () => {
  const linesOf = (...args) =>
    edgesOf(sldTree(...args).tree).map(({ clause }) => clause && [clause.line, clause.lastLine].join('-'));

  it('has the lines of its clauses, unless they have changed', () => {
    expect(linesOf(ELEM, 'elem(b, a.b.nil)', { view: 'derivation' })).toEqual(['2-3', '1-1']);
    expect(linesOf('p(1).\n% two\np(2) :-\n  true.\np(1).', 'p(_)')).toEqual(['1-1', '3-4', '5-5']);
    expect(linesOf(':- dynamic d/1.\nd(1).', 'retract(d(1)), assertz(d(2)), d(_)')).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  it('marks what a cut prunes', () => {
    const pruned = edgesOf(sldTree('p(1) :- !.\np(2) :- p(3).', 'p(X)').tree).filter((edge) => edge.pruned);
    expect(pruned).toMatchObject([{ rule: 'p/1 #2', unifier: ['X = 2'], clause: { line: 2 } }]);
  });

  it('has failed derivations', () => {
    const text = (goal, options) => drawSldTree(sldTree('p(1). p(2). p(3). q(2).', goal, options));
    expect(text('p(X), q(X)', { view: 'failed', answer: 2 })).toBe(
      '0. p(X), q(X)\n     p/1 #3 {X = 3}\n1. q(3)\n     failure',
    );
    expect(text('q(1)', { view: 'derivation' })).toBe('0. q(1)\n     failure');
    expect(text('p(X), q(X)', { view: 'derivations' }).match(/\(\w{2,}\)$/gm)).toEqual([
      '(failed)',
      '(successful)',
      '(failed)',
    ]);
    expect(sldTree('p.', 'p', { view: 'failed' }).missing).toContain('0 failed derivations');
  });

  it.each([
    'append(X, Y, [a,b])',
    'member(X, [a,b])',
    'select(X, [a,b], Y)',
    'reverse([a,b,c], X)',
    'permutation([a,b,c], X)',
    'last([a,b], X)',
    'nextto(X, Y, [a,b,c])',
    'prefix(X, [a,b])',
    'sum_list([1,2], X)',
  ])('unfolds %s to the answers of the library', (goal) => {
    const { answers, tree } = sldTree('', goal, { unfold: true });
    expect(answers).toEqual(sldTree('', goal).answers);
    expect(tree.edges[0].rule).toMatch(/#\d$/);
  });

  it("unfolds nothing in place of the program's own", () => {
    expect(sldTree('member(a, b).', 'member(X, Y)', { unfold: true })).toMatchObject({
      answers: ['X = a, Y = b'],
      notes: [],
    });
  });

  it('is bounded, and reaches no file', () => {
    expect(() => sldTree('l :- l.', 'findall(_, l, _)', { timeout: 50 })).toThrow('Time limit');
    expect(sldTree('', 'open(f, write, _)').errors).toEqual([expect.stringContaining('No permission')]);
    expect(() => sldTree('', 'true', { timeOut: 50 })).toThrow("no option 'timeOut'");
    expect(() => sldTree('', 'true', { depth: 501 })).toThrow('from 1 to 500');
  });
});

describe('unification', () => {
  it.each([
    ['{g(y) ≐ x, f(x, h(x), y) ≐ f(g(z), w, z)}', undefined, ['x ≐ g(z)', 'y ≐ z', 'w ≐ h(g(z))']],
    ["f(x₁, x') = f(a, x1)\nx1 = b.nil", undefined, ['x₁ = a', "x' = b.nil", 'x1 = b.nil']],
    ['{P(x), P(y), P(a)}', undefined, ['x = a', 'y = a']],
    ['f(X, y) = f(a, Y)', undefined, ['X = a', 'Y = y']],
    ['{f(X, Y) = f(1.5, "s")}', undefined, ['X = 1.5', 'Y = "s"']],
    ['Knows(John, n) = Knows(m, Jane)', ['m', 'n'], ['m = John', 'n = Jane']],
    [['f(X, y)', 'f(y, y)'], undefined, ['X = y']],
    [['f(x)', 'f(a)'], ['x'], ['x = a']],
  ])('solves %j', (input, vars, result) => {
    for (const algorithm of ['rules', 'robinson'])
      expect(unify(input, { vars, algorithm })).toMatchObject({ outcome: 'mgu', result });
  });

  it('keeps the meaning of two terms of Prolog, and says how to change it', () => {
    expect(unify(['f(x)', 'f(a)'])).toMatchObject({
      outcome: 'clash',
      reading: { notes: [expect.stringContaining('--vars x')] },
    });
  });

  it.each([
    ['{f(x, A) ≐ f(B, y)}', 'could mean two things'],
    ['{x = a, b}', 'a set of equations or a set of terms'],
    ['{}', 'nothing to unify'],
  ])('refuses %s', (text, cause) => expect(() => unify(text)).toThrow(cause));

  it('takes the disagreement set across all the terms', () => {
    const { steps, outcome, result } = unify('{p(x, a), p(f(y), a), p(f(x), a)}', { algorithm: 'robinson' });
    expect([steps[0].disagreement, outcome, result]).toEqual([['x', 'f(y)', 'f(x)'], 'occurs', ['y', 'f(y)']]);
  });

  it("agrees with the machine on random terms, by Robinson's algorithm", () => {
    const { term } = fc.letrec((tie) => ({
      term: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom('X', 'Y', 'Z', 'a'),
        fc.tuple(tie('term'), tie('term')).map((args) => `f(${args})`),
      ),
    }));
    const agrees = (left, right) => {
      const { outcome, result } = unify([left, right], { algorithm: 'robinson' });
      const sound = `unify_with_occurs_check(${left}, ${right})`;
      const goal =
        outcome === 'mgu'
          ? `findall(X-Y-Z, ${sound}, [S]), ${[...result, 'S =@= X-Y-Z']}, ${left} == ${right}`
          : `\\+ ${sound}`;
      expect(sldTree('', goal).answers).toHaveLength(1);
    };
    fc.assert(fc.property(term, term, agrees), { numRuns: 25 });
  }, 60_000);
});

describe('a drawing', () => {
  it('shows a term', () => {
    expect(drawTermTree(termTree('1 + 2 * x')).split('\n\n')).toEqual([
      expect.stringContaining('Reading: +(1,*(2,x))\nVariables: x.'),
      '+\n├─ 1\n└─ *\n   ├─ 2\n   └─ x',
    ]);
  });

  const leaf = (text) => ({ label: [text], branches: [] });
  const hostile = '\\def{%}$#&^_~]"<a>\n¬é漢';

  it.each([1, 100])('keeps text as text in LaTeX, with %i branches', (length) => {
    const branches = Array.from({ length }, () => ({ label: [hostile], node: leaf(hostile) }));
    const latex = draw({ label: ['root'], branches }, 'latex', { heading: [hostile], notes: [hostile] });
    expect(latex).toContain(length === 1 ? '\\begin{forest}' : '\\begin{tikzpicture}');
    expect(latex).not.toMatch(/\\def\b|[%$#&^_~]|[^\n -~]/);
    expect(latex.split(String.raw`\ensuremath{\lnot}{\'{e}}<U+6F22>`)).toHaveLength(2 * length + 3);
  });

  it('keeps the text of a heading as text in SVG and DOT', () => {
    expect(draw(leaf('a'), 'svg', { heading: [hostile] })).toContain('&#34;&#60;a&#62;\ufffd');
    expect(draw(leaf('a'), 'dot', { heading: [hostile] })).toContain('\\\\def{%}$#&amp;^_~]\\"<a>\ufffd');
  });
});

it('lists WAM code', () => {
  expect(disassemble('p(a). q(b).', 'wam', { predicate: 'q' })).toEqual({
    text: expect.stringMatching(/^q\/1/),
    parts: [expect.objectContaining({ predicate: 'q/1' }), expect.objectContaining({ predicate: 'q/1', clause: 1 })],
    problems: [],
    notes: [],
  });
});

describe('programs as people write them', () => {
  it('a tree has constraints as they were written, and its answers have those that are left', () => {
    const { tree, answers } = sldTree(':- use_module(library(clpfd)).\nnext(X, Y) :- Y #= X + 1.', 'next(A, B), C = 1');
    expect(tree.edges[0].node.terms).toEqual(['B#=A+1', 'C=1']);
    expect(answers).toEqual(['C = 1, A+1#=B']);
    expect(sldTree('', 'dif(X, f(_)), Y = g(X)').answers).toEqual([
      expect.stringMatching(/^Y = g\(X\), dif\(X,f\(_\w+\)\)$/),
    ]);
  });

  it('an initialization goal may halt, but a directive that leaves the rest unread may not', () => {
    expect(sldTree(':- initialization(halt).\np(1).', 'p(X)').answers).toEqual(['X = 1']);
    expect(() => sldTree(':- halt.\np(1).', 'p(X)')).toThrow('The program has halted');
  });
});
