import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { has, intersection, union, withMember } from '../../compiler/bytecode/bit-set.js';
import type { BitSet } from '../../compiler/bytecode/bit-set.js';
import { verifyClause } from '../../compiler/bytecode/verify.js';
import { MAX_EXPRESSION_DEPTH, permanent, X_REGISTERS } from '../../vm/code/instructions.js';
import type { Expression, Instruction } from '../../vm/code/instructions.js';
import { compound, Float, Variable } from '../../vm/code/term.js';
import { EVERY_INSTRUCTION, refusalOf, X1, X2, X3, Y1, Y2 } from './support.js';

const [proceed, fail, deallocate, trust, neckCut] = ['proceed', 'fail', 'deallocate', 'trust_me', 'neck_cut'].map(
  (op) => ({ op }),
);
const allocate = (size) => ({ op: 'allocate', size });
const call = (arity = 0) => ({ op: 'call', predicate: { name: 'q', arity } });
const execute = (arity = 0) => ({ op: 'execute', predicate: { name: 'q', arity } });
const load = (to, constant = 'a') => ({ op: 'put_constant', constant, to });
const copy = (from, to) => ({ op: 'put_value', from, to });
const use = (from) => ({ op: 'get_constant', constant: 'a', from });
const branch = (otherwise) => ({ op: 'test_type', type: 'var', from: X1, otherwise });
const label = (id) => ({ op: 'label', id });
const jump = (target) => ({ op: 'jump', target });
const tryElse = (alternative) => ({ op: 'try_me_else', alternative });
const level = (to) => ({ op: 'get_level', to });
const choice = (to) => ({ op: 'get_choice', to });
const softCut = (from) => ({ op: 'soft_cut', level: from });
const cut = (from) => ({ op: 'cut', level: from });
const list = { op: 'get_list', from: X1 };
const structure = (name, arity) => ({ op: 'put_structure', functor: { name, arity }, to: X2 });
const skip = (count) => ({ op: 'unify_void', count });
const evaluate = (expression) => ({ op: 'evaluate', expression, to: X2 });
const nested = (depth): Expression => (depth === 0 ? { value: 1 } : { operator: '-', operands: [nested(depth - 1)] });

const verdict = (code: object[], arity = 1) =>
  refusalOf(() => verifyClause(code as Instruction[], arity))?.detail ?? 'accepted';

describe('accepts', () => {
  test('every instruction', () => expect(verdict([...EVERY_INSTRUCTION], 2)).toBe('accepted'));

  test.each([
    ['a write on both paths', [branch(1), load(X2), jump(2), label(1), load(X2), label(2), execute(2)]],
    ['a path that ends before the join', [branch(1), load(X2), jump(2), label(1), fail, label(2), execute(2)]],
    ['failing with an environment', [allocate(0), fail]],
    ['a second environment', [allocate(1), load(Y1), deallocate, allocate(1), load(Y1), fail]],
    ['a slot written in each branch', [allocate(1), tryElse(1), load(Y1), fail, label(1), trust, load(Y1), fail]],
    ['a copied level', [level(X2), allocate(1), copy(X2, Y1), call(), cut(Y1), fail]],
    ['an older level, copied after a newer', [level(X2), choice(X1), copy(X2, X3), cut(X1), cut(X3), proceed]],
    ['a level that another branch cuts', [choice(X2), branch(1), neckCut, proceed, label(1), cut(X2), proceed]],
    ['a level as a term', [level(X2), execute(2)]],
    ['a neck cut in the first branch', [allocate(0), tryElse(1), neckCut, fail, label(1), trust, fail]],
    ['code that nothing reaches', [fail, jump(1), label(1), deallocate, proceed]],
    ['the last register', [load(X_REGISTERS - 1), proceed]],
    ['the deepest expression', [evaluate(nested(MAX_EXPRESSION_DEPTH)), proceed]],
  ])('%s', (_, code) => expect(verdict(code)).toBe('accepted'));

  test('100,000 slots with a branch each', () => {
    const slots = 100_000;
    const code: object[] = [allocate(slots)];
    for (let i = 0; i < slots; i++) code.push(load(permanent(i)), branch(i + 1), load(X2), label(i + 1));
    expect(verdict([...code, use(Y1), use(permanent(slots - 1)), fail])).toBe('accepted');
  });
});

describe('refuses', () => {
  const rules: Record<string, object[][]> = {
    'X2 may be read before it is written': [
      [use(X2), proceed],
      [execute(2)],
      [copy(X2, X2), proceed],
      [evaluate({ operator: '-', operands: [{ register: X2 }] }), proceed],
      [branch(1), load(X2), label(1), use(X2), proceed],
      [load(X2), allocate(0), call(), use(X2), fail],
      [load(X2), allocate(0), tryElse(1), fail, label(1), trust, use(X2), fail],
    ],
    'Y1 may be read before it is written': [
      [allocate(1), use(Y1), fail],
      [allocate(1), tryElse(1), load(Y1), fail, label(1), trust, use(Y1), fail],
      [allocate(1), load(Y1), deallocate, allocate(1), use(Y1), fail],
    ],
    'Y1 may be written twice': [
      [allocate(1), level(Y1), tryElse(1), load(Y1), fail, label(1), trust, cut(Y1), fail],
      [allocate(1), branch(1), load(Y1), call(), use(Y1), label(1), load(Y1), fail],
    ],
    'lies outside the environment': [
      [load(Y1), proceed],
      [allocate(1), load(Y2), fail],
      [allocate(1), load(Y1), deallocate, use(Y1), proceed],
    ],
    'paths with different environments meet': [
      [branch(1), allocate(0), label(1), fail],
      [branch(1), allocate(1), jump(2), label(1), allocate(2), label(2), fail],
    ],
    'there is no environment': [
      [call(), proceed],
      [deallocate, proceed],
      [tryElse(1), fail, label(1), trust, fail],
    ],
    'an environment is still allocated': [
      [allocate(0), proceed],
      [allocate(0), execute()],
      [allocate(0), allocate(0), fail],
    ],
    'may be gone': [
      [level(X2), choice(X3), cut(X2), cut(X3), proceed],
      [choice(X2), neckCut, copy(X2, X3), cut(X3), proceed],
      [level(X2), choice(X3), branch(1), cut(X2), label(1), cut(X3), proceed],
      [allocate(1), tryElse(1), choice(Y1), softCut(Y1), cut(Y1), fail, label(1), trust, fail],
    ],
    'is not that of a try_me_else': [[choice(X2), softCut(X2), proceed]],
    'may not hold a cut level': [
      [cut(X1), proceed],
      [{ op: 'soft_cut', level: X1 }, proceed],
      [level(X2), load(X2), cut(X2), proceed],
      [load(X2), branch(1), level(X2), label(1), copy(X2, X3), cut(X3), proceed],
    ],
    'after a call or trust_me': [
      [allocate(0), call(), neckCut, fail],
      [allocate(0), branch(1), call(), label(1), level(X1), fail],
      [allocate(0), tryElse(1), fail, label(1), trust, neckCut, fail],
    ],
    'lacks arguments': [
      [list, skip(1), proceed],
      [structure('f', 1), label(1), skip(1), proceed],
    ],
    'no structure has room': [
      [skip(1), proceed],
      [list, skip(3), proceed],
      [structure('f', 1), skip(1), { op: 'unify_value', from: X1 }, proceed],
    ],
    'label 1 stands twice': [[label(1), label(1), proceed]],
    'label 1 lies behind': [[label(1), jump(1)]],
    'label 1 is missing': [[jump(1)], [fail, branch(1), fail]],
    'trust_me belongs': [
      [allocate(0), trust, fail],
      [allocate(0), jump(1), label(1), trust, fail],
      [allocate(0), tryElse(1), fail, label(1), fail],
    ],
    'something besides one try_me_else': [
      [allocate(0), tryElse(1), label(1), trust, fail],
      [allocate(0), tryElse(1), jump(1), label(1), trust, fail],
      [allocate(0), branch(1), tryElse(1), fail, label(1), trust, fail],
      [allocate(0), tryElse(1), tryElse(1), fail, label(1), trust, fail],
    ],
    'runs off the end': [[], [use(X1)], [branch(1), proceed, label(1)], [fail, list]],
    'out of range': [
      [load(X_REGISTERS), proceed],
      [load(0.5), proceed],
      [fail, execute(1025)],
      [structure('f', 2 ** 24), skip(2 ** 24), proceed],
      [allocate(2 ** 24), fail],
      [skip(0), proceed],
      [jump(0)],
      [label(0), proceed],
    ],
    'not atomic': [compound('f', 'a'), new Variable()].map((constant) => [load(X2, constant), proceed]),
    'neither an atom nor an integer of 31 bits': [2 ** 30, new Float(1)].map((constant) => [
      list,
      { op: 'unify_constant', constant },
    ]),
    'not compound': [[{ op: 'put_ground', constant: 'a', to: X1 }, proceed]],
    'not ground': [[{ op: 'put_ground', constant: compound('f', new Variable()), to: X1 }, proceed]],
    'a list cell is not a structure': [[structure('.', 2), skip(2), proceed]],
    'nested too deeply': [[evaluate(nested(MAX_EXPRESSION_DEPTH + 1)), proceed]],
    'not a number': [[evaluate({ value: 'a' }), proceed]],
    'type test is unknown': [[{ ...branch(0), type: 'list' }, proceed]],
    'relation is unknown': [[{ op: 'test_order', relation: 'near', left: X1, right: X1, otherwise: 0 }, proceed]],
  };

  test.each(Object.entries(rules))('%s', (detail, cases) => {
    expect(cases.map((code) => verdict(code))).toEqual(cases.map(() => expect.stringContaining(detail)));
  });
});

test('bit sets agree with plain sets', () => {
  const members = fc.array(fc.nat(300), { maxLength: 80, size: 'max' });
  const changed = (set: BitSet, list: number[], present: boolean) =>
    list.reduce((result, member) => withMember(result, member, present), set);
  const all = Array.from({ length: 301 }, (_, i) => i);
  const property = fc.property(members, members, members, (shared, added, removed) => {
    const base = changed(undefined, shared, true);
    const [more, fewer] = [changed(base, added, true), changed(base, removed, false)];
    const listed = (set: BitSet) => all.filter((i) => has(set, i));
    expect(listed(intersection(more, fewer))).toEqual(all.filter((i) => shared.includes(i) && !removed.includes(i)));
    expect(listed(union(fewer, more))).toEqual(all.filter((i) => shared.includes(i) || added.includes(i)));
  });
  fc.assert(property, { seed: 4 });
});
