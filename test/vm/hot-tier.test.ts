import { afterEach, describe, expect, it, vi } from 'vitest';
import { parseTerm } from '../../compiler/syntax/reader.js';
import { createEngine } from '../../runtime/assembly.js';
import { LIBRARIES } from '../../runtime/library/index.js';
import { describeWays } from '../support/extent.js';
import { runProgram, TIERS } from '../support/run.js';

const heat = (tier) => `heat(Goal) :- forall(between(1, ${tier === 'default' ? 600000 : 10}, _), Goal).\n`;

const CASES = {
  'a callee is redefined while its caller is hot': [
    `:- dynamic answer/1. answer(old).
     ask(X) :- answer(X).
     main :- heat(ask(_)), retract(answer(old)), assertz(answer(new)), ask(X), write(X).`,
    'new',
  ],
  'a static callee is abolished under a running loop': [
    `step(1).
     loop(0, S, S) :- !.
     loop(N, S0, S) :- ( N =:= 10 -> abolish(step/1), assertz(step(100)) ; true ), step(K), S1 is S0 + K, M is N - 1, loop(M, S1, S).
     main :- loop(1000000, 0, S), write(S).`,
    '1000990',
  ],
  'a library predicate is overridden after it was inlined': [
    `same(O) :- nb_setarg(1, f(a), b), O = library.
     main :- heat(same(_)), assertz((nb_setarg(_, _, _) :- write(own))), same(_).`,
    'own',
  ],
  'integers outgrow a cell and 64 bits': [
    `double(X, Y) :- Y is X + X. square(X, Y) :- Y is X * X. negate(X, Y) :- Y is -X.
     main :- heat((double(1, _), square(2, _), negate(1, _))),
       double(1073741823, A), double(9223372036854775807, B), square(4294967296, C), negate(-9223372036854775808, D),
       write([A, B, C, D]).`,
    '[2147483646,18446744073709551614,18446744073709551616,9223372036854775808]',
  ],
  'a float or an expression turns up among integers': [
    `mean(X, Y, Z) :- X < Y, Z is (X + Y) / 2.
     main :- heat(mean(2, 4, _)), mean(1.5, 2, A), mean(1, 2, B), mean(1+1, 2*3, C), write([A, B, C]).`,
    '[1.75,1.5,4]',
  ],
  'integers and errors turn up among floats': [
    `f(X, Y, Z) :- Z is 1 / (X * Y) + exp(-(X * Y)) * 0. g(X, Y, Z) :- Z is X * Y - X.
     try(G) :- catch(G, error(E, _), (write(E), write(' '))).
     main :- heat((f(0.5, 2, _), g(0.5, 2, _))), try(f(1.0e200, 1.0e200, _)), try(f(0.0, 1, _)),
       g(1073741823, 1073741823, A), g(3, 0.5, B), write([A, B]).`,
    'evaluation_error(float_overflow) evaluation_error(zero_divisor) [1152921501385621506,-1.5]',
  ],
  'the flag iso changes what rounding and powers do': [
    `round(X, Y) :- Y is truncate(X). cube(Y) :- Y is 2 ** 3.
     try(G) :- catch(G, error(G1, _), G1 = E), ( var(E) -> write(G) ; write(E) ).
     all :- heat((round(1.5, _), cube(_))), try(round(1, _)), try(cube(_)).
     main :- all, set_prolog_flag(iso, true), all.`,
    'round(1,1)cube(8)type_error(float,1)cube(8.0)',
  ],
  'the inner of two catches gets a ball from a goal that is known': [
    `check(X) :- ( X > 0 -> true ; throw(bad) ).
     try(X, R) :- catch((check(X), R = ok), bad, R = inner).
     main :- heat(try(1, _)), heat(catch(try(0, _), _, true)), catch(try(0, R), _, R = outer), write(R).`,
    'inner',
  ],
  'an exception passes through, and undoes bindings': [
    `down(0, D, _) :- !, _ is 1 // D.
     down(N, D, bound) :- M is N - 1, down(M, D, _), true(N).
     true(_).
     main :- heat(down(3, 1, _)), catch(down(1000, 0, X), error(E, _), true), ( var(X) -> write(E) ; true ).`,
    'evaluation_error(zero_divisor)',
  ],
  'an error follows the last alternative of a predicate': [
    `p(a). p(_) :- ( true, X > 0 -> true ; p(X) ), true(X).
     true(_).
     main :- catch((p(_), fail), error(E, _), write(E)).`,
    'instantiation_error',
  ],
  'a cut runs a cleanup handler': [
    `first(G) :- call(G), !.
     main :- heat(first(member(_, [1, 2]))), first(call_cleanup(member(X, [1, 2]), write(cleaned))), write(X).`,
    'cleaned1',
  ],
  'a goal is woken before the next test': [
    `set(X, Y) :- X = 1, nonvar(Y).
     main :- heat(set(_, a)), freeze(X, Y = woken), set(X, Y), write(Y).`,
    'woken',
  ],
  'a later clause sees what nb_setarg/3 has left in a term': [
    `total(Sum, _) :- between(1, 3, I), arg(1, Sum, Old), New is Old + I, nb_setarg(1, Sum, New), fail.
     total(sum(N), N) :- N > 0.
     main :- heat(total(sum(0), _)), total(sum(0), N), write(N).`,
    '6',
  ],
  'nb_setarg/3 is first used under code that is hot': [
    `stage(_, first). stage(state(done), second).
     late(Stage) :- State = state(new), stage(State, Stage), nb_setarg(1, State, done), Stage == second.
     main :- heat(stage(state(new), _)), late(Stage), write(Stage).`,
    'second',
  ],
  'terms that branch into cycles are unified and compared': [
    `alike(X, Y) :- X == Y, compare(=, X, Y), X = Y.
     main :- heat(alike(f(a), f(a))), A = f(A, A), B = f(B, B), alike(A, B), compare(Order, g(A, 1), g(B, 2)), write(Order).`,
    '<',
  ],
  'terms differ only after a deep part': [
    `nest(0, Leaf, Leaf) :- !.
     nest(N, Leaf, f(T, N)) :- M is N - 1, nest(M, Leaf, T).
     meet(X, Y, Order) :- compare(Order, X, Y), X \\== Y, X = Y.
     main :- heat(meet(f(_), f(a), _)), nest(100, a, A), nest(100, a, B), meet([A, b, 1], [B, V, W], Order), write([Order, V, W]).`,
    '[>,b,1]',
  ],
  'the occurs check is turned on': [
    `wrap(X, f(X)).
     main :- heat(wrap(_, _)), set_prolog_flag(occurs_check, true), ( wrap(X, X) -> write(cyclic) ; write(refused) ).`,
    'refused',
  ],
};

describeWays([...TIERS, 'default'], 'in the tier %s', (tier) => {
  it.each(Object.entries(CASES))('%s', (_name, [source, expected]) => {
    expect(runProgram(heat(tier) + source, { goal: 'main', tier })).toEqual({
      stdout: expected,
      stderr: '',
      status: 0,
    });
  });
});

describe('by default', () => {
  const facts = Array.from({ length: 5000 }, (_, i) => `big(${i}).`);
  const chain = Array.from({ length: 500 }, (_, i) => `p${i}(X, Z) :- Y is X + ${i}, p${i + 1}(Y, Z).`);
  const SOURCE = `count(0) :- !. count(N) :- M is N - 1, count(M).
    ${facts.join(' ')} ${chain.join(' ')} p500(X, X).
    ${Array.from({ length: 16 }, (_, i) => `scan(X, ${i}) :- X < 0.`).join(' ')} scan(_, _).`;

  function after(goal) {
    const engine = createEngine({ host: { stdout() {}, stderr() {} }, libraries: LIBRARIES });
    engine.loader.consultText(SOURCE, 'count.pl');
    expect(engine.solve(parseTerm(goal, engine.readOptions()).term)).toBe(true);
    const stateOf = (name, arity) => {
      const procedure = engine.user.procedure(name, arity);
      return engine.hotTier.isTranslated(procedure) ? 'translated' : procedure.linked ? 'linked' : 'stored';
    };
    return { engine, stateOf };
  }

  afterEach(() => vi.unstubAllGlobals());

  it.each([
    [1000, 'stored'],
    [100000, 'linked'],
    [1000000, 'translated'],
  ])('a loop of %i steps ends up %s', (steps, state) => {
    expect(after(`count(${steps})`).stateOf('count', 1)).toBe(state);
  });

  it('the same work spread over many predicates compiles none of them', () => {
    expect(after('forall(between(1, 2000, _), p0(0, _))').stateOf('p250', 2)).toBe('stored');
  });

  it('a large table of facts stays data', () => {
    expect(after('forall(between(1, 400, _), \\+ (big(X), X < 0))').stateOf('big', 1)).toBe('stored');
  });

  it('backtracking counts as work', () => {
    expect(after('forall(between(1, 200000, X), scan(X, _))').stateOf('scan', 2)).toBe('translated');
  });

  it('a module that the host refuses leaves the interpreter to go on', () => {
    const engine = after('count(1000000)').engine;
    const refusal = new RangeError('too large');
    function Module() {
      throw refusal;
    }
    vi.stubGlobal('WebAssembly', Object.create(WebAssembly, { Module: { value: Module } }));
    const goal = 'forall(between(1, 500000, X), scan(X, _)), count(1000000)';
    expect(engine.solve(parseTerm(goal, engine.readOptions()).term)).toBe(true);
    expect(engine.hotTier.refusal).toBe(refusal);
  });
});
