import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadOrThrow } from '../../runtime/api/changes.js';
import { readQuestion } from '../../runtime/api/goals.js';
import { runOf } from '../../runtime/api/prepared.js';
import { answers } from '../../runtime/api/run.js';
import { Session } from '../../runtime/api/session.js';
import { createEngine } from '../../runtime/assembly.js';
import { compile, Prolog, PrologError } from '../../runtime/index.js';
import { runs } from '../support/extent.js';
import { errorOf, formalOf, nextTurn, term, valuesOf } from './support.js';

const POLICY = { name: 'policy', replace: true };
const all = (prolog, goal) => valuesOf(prolog.query(goal));
const isUnknown = (prolog, goal) => formalOf(() => prolog.once(goal)).name === 'existence_error';

const RICH = `
  :- op(700, xfx, likes).
  :- set_prolog_flag(double_quotes, codes).
  :- create_prolog_flag(level, 1, []).
  :- use_module(library(clpfd)).
  :- dynamic seen/1, empty/0.
  :- table path/2.
  :- meta_predicate twice(0).
  seen(text).
  ann likes bob.
  path(X, Y) :- path(X, Z), edge(Z, Y).
  path(X, Y) :- edge(X, Y).
  edge(a, b). edge(b, a).
  :- det(twice/1).
  twice(G) :- G, G.
  sign(0, X) => X = zero.
  rate(1).`;

const OTHER = `
  :- module(other, [rate/1, op(200, xfy, ===>)]).
  :- op(700, xfx, user:hates).
  :- set_prolog_flag(occurs_check, true).
  :- create_prolog_flag(fresh, 1, []).
  :- dynamic user:extra/1, user:seen/1.
  :- table user:edge/2.
  user:seen(other).
  user:edge(x, y).
  rate(2).`;

describe.each([
  ['consult', (prolog, text, options) => prolog.consult(text, options)],
  ['load', (prolog, text, options) => prolog.load(compile(text), options)],
])('%s with replace', (method, put) => {
  const engineWith = (text, options) => {
    const prolog = new Prolog({ stderr: (warning) => expect.fail(warning), ...options });
    put(prolog, text, POLICY);
    return prolog;
  };

  test('takes the place of all that the name held, and of nothing else', () => {
    const prolog = new Prolog();
    put(prolog, 'p(1). gone.', { name: 'policy' });
    put(prolog, 'p(2). kept.', { name: 'base' });
    put(prolog, 'also_gone.', { name: 'policy' });
    put(prolog, 'p(3).', POLICY);
    expect(all(prolog, 'kept, p(X)')).toEqual([3, 2]);
    expect([isUnknown(prolog, 'gone'), isUnknown(prolog, 'also_gone')]).toEqual([true, true]);
    put(prolog, '', POLICY);
    expect(all(prolog, 'p(X)')).toEqual([2]);
  });

  test('declarations go with it, and asserted clauses stay', () => {
    const prolog = engineWith(RICH);
    prolog.once('assertz(seen(asserted)), path(a, a)');
    put(prolog, ':- dynamic seen/1. seen(new). path(1, 2).', POLICY);
    expect(all(prolog, 'seen(X)')).toEqual(['new', 'asserted']);
    expect(all(prolog, 'path(X, _), \\+ predicate_property(path(_, _), tabled)')).toEqual([1]);
    expect(
      prolog.once('current_op(_, _, likes) ; current_op(_, _, #=) ; current_prolog_flag(level, _)'),
    ).toBeUndefined();
    expect(prolog.once('string("s")')).toEqual({});
    expect(isUnknown(prolog, 'empty')).toBe(true);
  });

  const faults = [
    [':- throw(oops).', {}],
    [':- fail.', {}],
    [':- initialization(fail).', {}],
    [':- halt.', {}],
    [':- repeat, fail.', { timeout: 200 }],
    [':- numlist(1, 10000000, L), length(L, _).', {}],
    ...(method === 'consult' ? [['oops(.', {}]] : []),
  ];
  test.each(faults)('after %s the old rules stand', (fault, options) => {
    const prolog = engineWith(RICH, { memoryLimit: 2 ** 24 });
    prolog.once('asserta(seen(first)), assertz(seen(last))');
    for (const text of [OTHER, RICH.replace('rate(1)', 'rate(3)')]) {
      expect(() => put(prolog, `${text}\n${fault}`, { ...POLICY, ...options })).toThrow(PrologError);
      expect(all(prolog, 'rate(X) ; ann likes X ; seen(X) ; sign(0, X)')).toEqual([
        1,
        'bob',
        'first',
        'text',
        'last',
        'zero',
      ]);
      expect(all(prolog, 'path(a, X)').sort()).toEqual(['a', 'b']);
      expect(prolog.once('\\+ empty, "a" = [97], _X #= 1, current_prolog_flag(level, 1), _Y = f(_Y)')).toEqual({});
      expect(prolog.once('predicate_property(twice(_), meta_predicate(_)), predicate_property(twice(_), det)')).toEqual(
        {},
      );
      const traces = `current_op(_, _, hates) ; current_op(_, _, ===>) ; current_prolog_flag(fresh, _) ;
        current_module(other) ; predicate_property(edge(_, _), tabled) ; current_predicate(extra/1)`;
      expect(prolog.once(traces)).toBeUndefined();
    }
    put(prolog, 'rate(4).', POLICY);
    expect(all(prolog, 'rate(X) ; seen(X) ; current_op(X, _, likes)')).toEqual([4, 'first', 'last']);
  });

  const version = (n) => `
    :- dynamic limit${n}/1, shared/1.
    :- table far/1.
    limit${n}(${n}).
    shared(${n}).
    item(X) :- member(I, [1, 2, 3]), helper${n}(I, X).
    helper${n}(I, I-R-L-S-F) :- rate(R), limit${n}(L), shared(S), far(F).
    far(${n}).
    rate(${n}).`;
  const item = (i, n) => `${i}-${n}-${n}-${n}-${n}`;

  test('open iterators finish on the rules that they started with', () => {
    const prolog = engineWith(version(1));
    const iterators = [1, 2, 3].map((n) => {
      const items = prolog.query('item(X)');
      expect(String(items.next().value.X)).toBe(item(1, n));
      put(prolog, version(7), POLICY);
      put(prolog, version(n + 1), POLICY);
      return [n, items];
    });
    for (const [n, items] of iterators.reverse()) {
      for (const i of [2, 3]) {
        expect(String(items.next().value.X)).toBe(item(i, n));
        expect(String(prolog.once('item(X)').X)).toBe(item(1, 4));
        expect(() => put(prolog, `${version(9)} :- fail.`, POLICY)).toThrow('failed');
      }
      items.return();
    }
    expect(isUnknown(prolog, 'limit1(_)')).toBe(true);
  });

  test('so does a query that awaits, even within a table', async () => {
    const rules = (n) => `
      :- table reach/1.
      reach(0).
      reach(X) :- reach(Y), Y < 3, pause, step${n}(Y, X).
      step${n}(Y, X) :- X is Y + ${n}.`;
    const prolog = engineWith(rules(1));
    const seen = [];
    let isOld = true;
    prolog.define('pause', () => {
      if (!isOld) return true;
      return Promise.resolve().then(() => {
        isOld = false;
        put(prolog, rules(2), POLICY);
        seen.push(all(prolog, 'reach(X)').sort());
        isOld = true;
      });
    });
    expect(await prolog.onceAsync('setof(_X, reach(_X), L)')).toEqual({ L: [0, 1, 2, 3] });
    expect(seen).toEqual(Array(3).fill([0, 2, 4]));
  });

  test('and one whose predicate does the replacing', () => {
    const prolog = engineWith(':- dynamic log/1. go(X) :- reload, old(X), assertz(log(X)). old(1).');
    prolog.define('reload', () => put(prolog, ':- dynamic log/1. go(2).', POLICY));
    expect([all(prolog, 'go(X)'), all(prolog, 'go(X) ; log(X)')]).toEqual([[1], [2, 1]]);
  });

  test('a module is replaced for those who import it', () => {
    const prolog = engineWith(':- module(prices, [price/1, old/0]). price(1). old.');
    prolog.consult(':- module(shop, [total/1]). :- use_module(prices). total(X) :- price(X).', { name: 'shop.pl' });
    const total = prolog.prepare('total(X)');
    expect(total.once()).toEqual({ X: 1 });
    put(prolog, ':- module(prices, [price/1]). price(2). old.', POLICY);
    expect([total.once(), isUnknown(prolog, 'old')]).toEqual([{ X: 2 }, true]);
  });

  test('thousands of reloads fit in a small memory, with a query left open', () => {
    const rules = (n) => `
      :- dynamic seen/1. :- table reach/1. :- meta_predicate on(1, ?). :- det(on/2). :- op(700, xfx, is_at).
      seen(${n}).
      reach(0).
      reach(X) :- reach(Y), Y < 2, X is Y + 1.
      on(G, X) :- call(G, X).
      rate(X) :- on(seen, X), reach(2), atom(name${n}).`;
    const prolog = engineWith(rules(0), { memoryLimit: 2 ** 21 });
    const open = prolog.query('member(_, [1, 2]), rate(X)');
    open.next();
    for (let n = 1; n <= (method === 'load' ? runs(200, 50) : runs(2000, 400)); n++) {
      put(prolog, rules(n), POLICY);
      expect(prolog.once('rate(X)')).toEqual({ X: n });
    }
    expect(valuesOf(open)).toEqual([0]);
  }, 120_000);
});

test('whatever is replaced in whatever order, each query sees the texts as they were at its start', () => {
  const predicates = ['p', 'q', 'r'];
  const part = fc.record({
    count: fc.nat(2),
    declaration: fc.constantFrom('', '', 'dynamic', 'multifile', 'discontiguous'),
  });
  const text = fc.record({
    name: fc.constantFrom('a', 'b'),
    parts: fc.tuple(part, part, part),
    isTabled: fc.boolean(),
    isCompiled: fc.constantFrom(false, false, false, true),
    fails: fc.constantFrom(false, false, true),
  });
  const GOAL = `repeat, findall(_P-_X, (member(_P, [p, q, r]), catch(call(_P, _X), error(existence_error(_, _), _), fail)), _L),
    msort(_L, L)`;
  const check = (steps) => {
    const prolog = new Prolog({ stderr: () => {} });
    let held = {};
    const open = [];
    const look = ({ answers, texts }) =>
      expect(answers.next().value.L.map(String)).toEqual(Object.values(texts).flat().sort());
    steps.forEach((step, n) => {
      if (step === 'open') open.push({ answers: prolog.query(GOAL), texts: held });
      else if (step === 'close') open.splice(n % open.length, 1)[0]?.answers.return();
      else if (step !== 'look') {
        const { name, parts, isTabled, isCompiled, fails } = step;
        const facts = parts.map(({ count }) => [...Array(count).keys()].map((i) => `${name}${n}_${i}`));
        const lines = predicates.flatMap((p, i) => [
          parts[i].declaration && `:- ${parts[i].declaration} ${p}/1.`,
          ...facts[i].map((fact) => `${p}(${fact}).`),
        ]);
        const source = [isTabled && name === 'a' ? ':- table r/1.' : '', ...lines, fails ? ':- fail.' : ''].join('\n');
        const options = { name, replace: true };
        const put = () => (isCompiled ? prolog.load(compile(source), options) : prolog.consult(source, options));
        if (fails) expect(put).toThrow('failed');
        else {
          put();
          held = { ...held, [name]: predicates.flatMap((p, i) => facts[i].map((fact) => `${p}-${fact}`)) };
        }
        return;
      }
      for (const each of n % 2 === 0 ? open : open.toReversed()) look(each);
      const answers = prolog.query(GOAL);
      look({ answers, texts: held });
      answers.return();
    });
  };
  const step = fc.oneof(text, fc.constantFrom('open', 'close', 'look'));
  fc.assert(fc.property(fc.array(step, { minLength: 10, maxLength: 30 }), check), {
    numRuns: Number(process.env.RUNS ?? runs(40, 10)),
  });
}, 120_000);

test('queries that await are each answered by one version, while the rules keep changing', async () => {
  const rules = (n) => `
    :- table total/2.
    total(0, 0).
    total(N, S) :- N > 0, M is N - 1, total(M, R), pause, part${n % 3}(P), S is R + P.
    part${n % 3}(${n}).
    ask(First, Sum) :- part${n % 3}(First), total(4, Sum).`;
  const prolog = new Prolog({ memoryLimit: 2 ** 24 });
  prolog.define('pause', nextTurn);
  const ask = prolog.prepare('ask(First, Sum)');
  const asked = [];
  for (let n = 1; n <= 100; n++) {
    prolog.consult(rules(n), POLICY);
    asked.push(ask.onceAsync(), ask.onceAsync());
    await nextTurn();
  }
  const answers = await Promise.all(asked);
  expect(answers.filter(({ First, Sum }) => Sum !== 4 * First)).toEqual([]);
  expect(new Set(answers.map(({ First }) => First)).size).toBeGreaterThan(10);
}, 120_000);

test('translated code is given back, and a query that is within it goes on', () => {
  const rules = (n) => `
    sum(0, S, S) :- !.
    sum(N, A, S) :- B is A + ${n}, M is N - 1, sum(M, B, S).
    each(1). each(2).
    go(X) :- each(_), sum(2000, 0, X), true.`;
  const session = new Session({});
  const engine = (session.held = createEngine({ ...session.engine.options, tier: 'eager', linksAtOnce: () => true }));
  const ask = () => answers(runOf(session, readQuestion(session, 'go(X)'), {}, {}, false));
  const sizes = [];
  let open;
  for (let n = 1; n <= 60; n++) {
    loadOrThrow(session, POLICY, () => engine.loader.consultText(rules(n), 'policy'));
    // Nothing is interpreted here, so nothing else takes the sample at which retired code is handed back.
    engine.hotTier.sample(engine.user.procedure('idle', 0), 0);
    engine.solve('garbage_collect_atoms');
    if (open !== undefined) expect(valuesOf(open)).toEqual([2000 * (n - 1)]);
    expect((open = ask()).next().value).toEqual({ X: 2000 * n });
    sizes.push([engine.code.slotCount, engine.externalBytes]);
  }
  expect(engine.hotTier.translatedPredicates).toBeGreaterThan(0);
  for (const i of [0, 1]) expect(sizes[59][i]).toBeLessThan(1.2 * sizes[19][i]);
});

test('what a directive has done to other predicates stays', () => {
  const prolog = new Prolog();
  const error = errorOf(() => prolog.consult(':- assertz(log(1)). :- fail.', POLICY));
  expect([error.term.args[0], error.message]).toEqual([
    term('goal_failed', 'directive'),
    'policy:1: The directive fail failed',
  ]);
  expect(all(prolog, 'log(X)')).toEqual([1]);
});

test('replace needs a name, and cannot be done by a directive', () => {
  const prolog = new Prolog();
  expect(() => prolog.consult('p.', { replace: true })).toThrow('The name of a text to replace must be a string');
  expect(() => prolog.consult('p.', { name: 'p', replace: 'yes' })).toThrow(TypeError);
  prolog.define('reload', () => prolog.consult('', POLICY));
  expect(() => prolog.consult(':- reload.')).toThrow('cannot be replaced from within a directive');
});

test('bytecode gives clauses to a predicate that was called while it had none', () => {
  const prolog = new Prolog();
  prolog.consult(':- discontiguous p/1.');
  expect(all(prolog, 'p(X)')).toEqual([]);
  prolog.load(compile('p(1).'));
  expect(all(prolog, 'p(X)')).toEqual([1]);
});

test('messages name the source of bytecode', () => {
  const prolog = new Prolog();
  prolog.load(compile('p :- q.', { name: 'rules.pl' }), POLICY);
  expect(() => prolog.once('p')).toThrow('defined at rules.pl:1');
});

test.each(['util', "'util.pl'", "'./util'", 'tools'])('use_module(%s) finds a module that was a text', (spec) => {
  const prolog = new Prolog();
  prolog.consult(':- module(tools, [double/2, op(700, xfx, ~>)]). double(X, Y) :- Y is 2 * X.', { name: 'util.pl' });
  prolog.consult(`:- module(app, []). :- use_module(${spec}, [double/2 as twice]). go(X) :- twice(2, X).`);
  expect(all(prolog, 'app:go(X)')).toEqual([4]);
  expect(() => prolog.consult(':- use_module(elsewhere).')).toThrow(PrologError);
});
