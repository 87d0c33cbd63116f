// The kernel's reader may decline any text. What it accepts, it must read as compiler/syntax does.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { translateGrammarRule } from '../../compiler/passes/grammar.js';
import { Operators } from '../../compiler/syntax/operators.js';
import { TermReader } from '../../compiler/syntax/reader.js';
import { createEngine } from '../../runtime/assembly.js';
import { LIBRARIES } from '../../runtime/library/index.js';
import { compound, Compound, Float, forEachVariable, listTerm, PrologString, Variable } from '../../vm/code/term.js';
import { fromHeap, toHeap } from '../../vm/terms/convert.js';
import { CHECKED_KERNEL } from '../support/kernels.js';
import { DEFAULT, dialect, parse, writeq } from './support.js';

const RUNS = Number(process.env.RUNS ?? 3000);

/** Variables become numbers in order of occurrence, so that equal results are variants. */
function shape(term) {
  const numbers = new Map();
  forEachVariable(term, (variable) => numbers.set(variable, numbers.get(variable) ?? numbers.size));
  const visit = (part) => {
    if (part instanceof Variable) return { variable: numbers.get(part) };
    return part instanceof Compound ? [part.name, ...part.args.map(visit)] : part;
  };
  return visit(term);
}

const NAMES = ['a', 'b', 'mod', 'dynamic', 'e', '-', '+', '\\+', '=', ':-', '*', '^', ';', '!', '->', '.', '$'];
const TOKENS = [
  ...NAMES,
  ...String.raw`X Y _ _Z ( ( ) ) [ ] { } [] {} , , | f( -( 0 1 23 000 1.5 0.1e3 2.0E-30 1.0e 1.0Inf 1e3 0x1f 1_0 2'1
    0'a 0'' 0''' 0'\n 0'\x41\ 0' 1073741824 999999999999999999 9223372036854775808 0.30000000000000004 0.0
    'a' '-' ',' '|' 'A''b' '\\\'\t\e\s' '\z' '' "" "a""b" "é" 'λ' é ' " % /* */ /**/ /*/ #!`.split(/\s+/),
  ...['`a`', '\n', '\t', '\r\n', '\0', '\x01', "'a\nb'", '. '],
];
const soup = fc
  .array(fc.tuple(fc.constantFrom(...TOKENS), fc.constantFrom('', ' ')), { maxLength: 7 })
  .map((tokens) => tokens.flat().join(''));

/** Mostly operands and operators by turns, so that priorities decide. */
const { expression } = fc.letrec((tie) => ({
  operand: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('c', 'X', 'Y', '_', '1', '-1', '2.5', '"s"', '[]', ...NAMES),
    fc.tuple(fc.constantFrom('- ', '-', '\\+ ', 'a ', 'dynamic '), tie('operand')).map((parts) => parts.join('')),
    fc
      .tuple(fc.constantFrom('(~)', '[~]', '[c|~]', '{~}', 'f(~)'), tie('expression'))
      .map(([a, b]) => a.replace('~', () => b)),
  ),
  expression: fc
    .tuple(tie('operand'), fc.array(fc.tuple(fc.constantFrom(',', '|', ...NAMES), tie('operand')), { maxLength: 3 }))
    .map((parts) => parts.flat(2).join(' ')),
}));

const VARIABLES = ['A', 'B', '_C'].map((name) => new Variable(name));
const { term } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(
      fc.constantFrom(...NAMES, ...VARIABLES, '[]', '{}'),
      fc.string(),
      fc.string().map((text) => new PrologString(text)),
      fc.maxSafeInteger(),
      fc.tuple(fc.integer(), fc.integer({ min: -30, max: 30 })).map(([m, e]) => new Float(Number(`${m}e${e}`))),
    ),
    fc.array(tie('term'), { maxLength: 3 }).map((items) => listTerm(items)),
    fc
      .tuple(fc.constantFrom(...NAMES, ',', '|', '{}'), fc.array(tie('term'), { minLength: 1, maxLength: 3 }))
      .map(([name, args]) => new Compound(name, args)),
  ),
}));

const syntax = fc
  .tuple(
    fc.array(
      fc.tuple(
        fc.constantFrom(0, 1, 200, 400, 500, 700, 999, 1000, 1200),
        fc.constantFrom('xfx', 'xfy', 'yfx', 'fy', 'fx', 'xf', 'yf'),
        fc.constantFrom(...NAMES),
      ),
      { maxLength: 4 },
    ),
    fc.constantFrom('codes', 'chars', 'atom', 'string'),
  )
  .map(([declarations, doubleQuotes]) => ({ ...dialect(false, ...declarations), doubleQuotes }));

const { body } = fc.letrec((tie) => ({
  body: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(
      'a',
      'b(X)',
      'X',
      '[]',
      '[x,Y]',
      '[x|Y]',
      '"ab"',
      '""',
      '!',
      '{}',
      '{g(Y)}',
      '1',
      'm:a',
      'call(X,1)',
    ),
    tie('body').map((part) => `(\\+ ${part})`),
    fc
      .tuple(tie('body'), fc.constantFrom(',', ',', ';', '|', '->', '*->'), tie('body'))
      .map((parts) => `(${parts.join(' ')})`),
  ),
}));

describe.each([
  ['WebAssembly', CHECKED_KERNEL],
  ['JavaScript', 'javascript'],
])('the reader of the kernel in %s', (_, kernel) => {
  const engine = createEngine({ host: { stdout() {}, stderr() {} }, libraries: LIBRARIES, kernel });
  const { reader } = engine;

  /** Whether it accepts the first clause. */
  function agrees(text, options = DEFAULT, kind = 'clauses') {
    const { H } = engine;
    const cell = reader.read(text, 0, options, kind);
    if (cell === 0) return (expect(engine.H).toBe(H), false);
    const results = [cell, reader.variableNames(), reader.variableNames(true)];
    const actual = shape(fromHeap(engine, engine.list(results)));
    reader.discard();
    const definition = new TermReader(text, 'text');
    const { term, variables, singletons } = definition.read(options);
    const names = (list) => listTerm(list.map((variable) => compound('=', variable.name, variable)));
    expect(actual).toEqual(shape(listTerm([term, names(variables), names(singletons)])));
    expect(reader.end).toBe(definition.offset);
    expect(reader.hasSingletons).toBe(singletons.some(({ name }) => !name.startsWith('_')));
    return true;
  }

  it.each([
    ['any tokens', soup, 0.02],
    ['operands and operators', expression, 0.1],
  ])('agrees on %s', (_, texts, share) => {
    let accepted = 0;
    const property = fc.property(texts, syntax, (text, options) => void (accepted += agrees(`${text} .`, options)));
    fc.assert(property, { numRuns: RUNS });
    expect(accepted).toBeGreaterThan(share * RUNS);
  });

  it('agrees on every two tokens', () => {
    for (const first of TOKENS) for (const second of TOKENS) agrees(`${first}${second} .`);
  });

  it('agrees on written terms', () => {
    let accepted = 0;
    const property = fc.property(term, syntax, (value, options) => {
      accepted += agrees(`${writeq(value, options)} .`, options);
    });
    fc.assert(property, { numRuns: RUNS });
    expect(accepted).toBeGreaterThan(RUNS / 2);
  });

  it('reads a clause wherever the window ends in it', () => {
    for (let spaces = 220; spaces < 260; spaces++) {
      expect(agrees(`${' '.repeat(spaces)}p(X) :- /* λ */ X =.. 'a.b', 1.5.\nq.`)).toBe(true);
    }
    expect(agrees(`p('${'a'.repeat(40_000)}').`)).toBe(true);
  });

  it('takes the end of a buffer for no full stop', () => {
    expect(agrees('a.', DEFAULT, 'buffer')).toBe(false);
    expect(agrees('a.\n', DEFAULT, 'buffer')).toBe(true);
  });

  it('declines deep brackets', () => {
    expect(agrees(`${'f('.repeat(50_000)}a${')'.repeat(50_000)}.`)).toBe(false);
  });

  it('sees a change to the operators of a parent', () => {
    const parent = Operators.standard(false);
    const options = { ...DEFAULT, operators: new Operators(parent) };
    expect(agrees('a - b - c.', options)).toBe(true);
    parent.define(500, 'xfy', '-');
    expect(agrees('a - b - c.', options)).toBe(true);
  });

  it('translates grammar rules as the compiler does', () => {
    let accepted = 0;
    const property = fc.property(fc.oneof(fc.constant('h(X)'), body), body, (left, right) => {
      const rule = parse(`${left} --> ${right}`);
      const cell = toHeap(engine, rule);
      const clause = engine.kernel.translateRule(cell);
      if (clause === 0) return;
      accepted++;
      const actual = fromHeap(engine, engine.list([cell, clause]));
      expect(shape(actual)).toEqual(shape(listTerm([rule, translateGrammarRule(rule)])));
    });
    fc.assert(property, { numRuns: RUNS });
    expect(accepted).toBeGreaterThan(RUNS / 10);
  });
});
