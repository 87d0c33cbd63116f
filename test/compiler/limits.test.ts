import { describe, expect, it } from 'vitest';
import { formatInstruction } from '../../compiler/bytecode/disassemble.js';
import { MAX_EXPRESSION_DEPTH, MAX_PREDICATE_ARITY, X_REGISTERS } from '../../vm/code/instructions.js';
import type { ClauseCode } from '../../vm/code/instructions.js';
import { registersWritten } from '../../vm/code/operands.js';
import { compound, listTerm, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { sampleTests } from '../support/extent.js';
import { compileText, compileVerified, refusal } from './support.js';

sampleTests(2);

const X = new Variable('X');
const variables = (length: number) => Array.from({ length }, () => new Variable());
const count = (code: ClauseCode, name: string) => code.filter(({ op }) => op === name).length;

function nest(depth: number, term: Term, wrap: (inner: Term, level: number) => Term) {
  for (let level = 0; level < depth; level++) term = wrap(term, level);
  return term;
}

describe('clauses that are refused', () => {
  it.each([
    ['_ :- true', 'instantiation_error'],
    ['1 :- true', 'type_error(callable,1)'],
    ['p :- 1.5', 'type_error(callable,1.5)'],
    ['p :- "text"', 'type_error(callable,"text")'],
    ['p :- fail, 1', 'type_error(callable,(fail,1))'],
    ['p :- ( q -> 1 ; r )', 'type_error(callable,(q->1;r))'],
  ])('%s', (clause, formal) => expect(refusal(() => compileText(clause))).toBe(formal));

  it('limits the arity of heads and goals, but not of data', () => {
    const wide = compound('w', ...variables(MAX_PREDICATE_ARITY + 1));
    expect(refusal(() => compileVerified(wide, 'true'))).toBe('representation_error(max_procedure_arity)');
    expect(refusal(() => compileVerified('p', wide))).toBe('representation_error(max_procedure_arity)');
    expect(refusal(() => compileVerified(compound('p', wide), 'true'))).toBe('accepted');
  });
});

describe('large terms', () => {
  const DEPTH = 100_000;
  const successor = (inner: Term) => compound('s', inner);

  it('matches and builds a deep term', () => {
    const deep = nest(DEPTH, X, successor);
    const code = compileVerified(compound('p', deep), compound('q', deep));
    expect([count(code, 'get_structure'), count(code, 'put_structure')]).toEqual([DEPTH, DEPTH]);
  });

  it('makes one instruction of a ground term a million deep', () => {
    const code = compileVerified(compound('p', nest(1_000_000, 0, successor)), 'true');
    expect(code.map(({ op }) => op)).toEqual(['get_ground', 'proceed']);
  });

  it('builds a long list of structures in a few registers', () => {
    const list = listTerm(Array.from({ length: 10_000 }, (_, i) => compound('f', i, X)));
    const code = compileVerified(compound('p', X), compound('q', list));
    expect(new Set(code.flatMap(registersWritten)).size).toBeLessThanOrEqual(4);
  });

  it('builds the deep part of an expression as a term', () => {
    const sum = nest(MAX_EXPRESSION_DEPTH + 9, X, (inner) => compound('+', inner, 1));
    expect(count(compileVerified(compound('p', X), compound('>', sum, 0)), 'put_structure')).toBe(10);
  });

  it('spills to the environment when the X registers run out', () => {
    const many = variables(X_REGISTERS + 100);
    const code = compileVerified(compound('p', compound('f', ...many)), compound('q', compound('g', ...many)));
    expect(formatInstruction(code[0])).toBe('allocate 101');
  });

  it('permutes the greatest number of arguments', () => {
    const all = variables(MAX_PREDICATE_ARITY);
    const code = compileVerified(compound('p', ...all), compound('q', ...all.toReversed()));
    expect(count(code, 'put_value') + count(code, 'get_variable')).toBe(1.5 * MAX_PREDICATE_ARITY);
  });
});

describe('large bodies', () => {
  const GOALS = 10_000;
  const goal = compound('q', X);

  it.each<[string, (inner: Term) => Term]>([
    ['a conjunction', (inner) => compound(',', goal, inner)],
    ['a conjunction bracketed to the left', (inner) => compound(',', inner, goal)],
    ['a disjunction', (inner) => compound(';', goal, inner)],
    ['a disjunction bracketed to the left', (inner) => compound(';', inner, goal)],
    ['nested then-branches', (inner) => compound(';', compound('->', goal, inner), 'true')],
    ['nested negations', (inner) => compound('\\+', compound(',', goal, inner))],
  ])('compiles %s', (_, wrap) => {
    const code = compileVerified(compound('p', X), compound(',', nest(GOALS, 'true', wrap), 'last'));
    expect(count(code, 'call')).toBe(GOALS);
  });

  it('compiles an else-chain through which many variables are live', () => {
    const many = variables(GOALS);
    const chain = nest(GOALS, 'true', (inner, i) =>
      compound(';', compound('->', compound('var', many[i]), 'q'), inner),
    );
    const code = compileVerified(compound('p', listTerm(many)), chain);
    expect([count(code, 'execute'), count(code, 'try_me_else')]).toEqual([GOALS, 0]);
  });

  it('makes each variable once when every branch binds another', () => {
    const many = variables(1000);
    const branch = (i: number) => compound('->', compound('<', X, i), compound('=', many[i], i));
    const chain = nest(many.length, 'true', (inner, i) => compound(';', branch(i), inner));
    const code = compileVerified(compound('p', X), compound(',', chain, compound('q', listTerm(many))));
    expect(count(code, 'put_variable')).toBe(many.length);
  });
});
