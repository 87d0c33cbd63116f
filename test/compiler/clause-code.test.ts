import { describe, expect, it } from 'vitest';
import { listing } from './support.js';

const pin = (name: string, clause: string, code: string) => it(name, () => expect(listing(clause)).toBe(code));

describe('heads', () => {
  pin(
    'is the textbook code for append/3',
    'app([H|T], L, [H|R]) :- app(T, L, R)',
    'get_list X1; unify_variable X4; unify_variable X1; get_list X3; unify_value X4; unify_variable X3; ' +
      'execute app/3',
  );
  pin('emits nothing for singleton arguments', 'p(_, X, _Y)', 'proceed');
  pin('unifies a repeated argument in place', 'p(X, X)', 'get_value X1, X2; proceed');
  pin(
    'matches constants of every kind',
    'p(a, 1, 2.5, "s", 12345678901234567890)',
    'get_constant a, X1; get_constant 1, X2; get_constant 2.5, X3; get_constant "s", X4; ' +
      'get_constant 12345678901234567890, X5; proceed',
  );
  pin(
    'counts neighbouring voids together',
    'p(f(_, _, a, _))',
    'get_structure f/4, X1; unify_void 2; unify_constant a; unify_void 1; proceed',
  );
  pin(
    'matches nested structures depth first',
    'p(f(g(h(X)), k(X)))',
    'get_structure f/2, X1; unify_variable X2; unify_variable X3; get_structure g/1, X2; unify_variable X2; ' +
      'get_structure h/1, X2; unify_variable X2; get_structure k/1, X3; unify_value X2; proceed',
  );
  pin(
    'treats constants that are no words as nested terms',
    'p(f(1.5, 1073741823, 1073741824))',
    'get_structure f/3, X1; unify_variable X2; unify_constant 1073741823; unify_variable X3; ' +
      'get_constant 1.5, X2; get_constant 1073741824, X3; proceed',
  );
  pin(
    'copies large ground terms from a template',
    'p([1,2,3,4,5,6,7,8,9]) :- q(f(_, [1,2,3,4,5,6,7,8,9]))',
    'get_ground [1,2,3,4,5,6,7,8,9], X1; put_ground [1,2,3,4,5,6,7,8,9], X2; put_structure f/2, X1; ' +
      'unify_void 1; unify_value X2; execute q/1',
  );
});

describe('arguments', () => {
  pin('leaves arguments where they are', 'p(X, Y) :- q(X, Y)', 'execute q/2');
  pin(
    'swaps with one spare register',
    'p(X, Y) :- q(Y, X)',
    'get_variable X3, X2; put_value X1, X2; put_value X3, X1; execute q/2',
  );
  pin(
    'shifts arguments right without a spare register',
    'p(X, Y) :- q(a, X, Y)',
    'put_value X2, X3; put_value X1, X2; put_constant a, X1; execute q/3',
  );
  pin(
    'shifts arguments left without a spare register',
    'p(_, X, Y) :- q(X, Y)',
    'put_value X2, X1; put_value X3, X2; execute q/2',
  );
  pin(
    'passes one value twice',
    'p(X) :- q(X, X, Y, Y)',
    'put_value X1, X2; put_variable X3, X3; put_value X3, X4; execute q/4',
  );
  pin(
    'builds inner terms first',
    'p(X) :- q(f(g(X), 2.5))',
    'put_constant 2.5, X2; put_structure g/1, X3; unify_value X1; put_structure f/2, X1; unify_value X3; ' +
      'unify_value X2; execute q/1',
  );
  pin(
    'builds a list from its end in two registers',
    'p(X) :- q(X, [a, b, c, X])',
    'put_list X3; unify_value X1; unify_constant []; put_list X4; unify_constant c; unify_value X3; ' +
      'put_list X3; unify_constant b; unify_value X4; put_list X2; unify_constant a; unify_value X3; ' +
      'execute q/2',
  );
  pin(
    'makes variables in the order of the text',
    'p :- q([A, B], A, B)',
    'put_variable X2, X2; put_list X4; unify_variable X3; unify_constant []; put_list X1; unify_value X2; ' +
      'unify_value X4; execute q/3',
  );
});

describe('environments', () => {
  pin(
    'keeps only what crosses a call',
    'p(X, Y) :- q(X, Z), r(Z, Y, W), s(W)',
    'allocate 3; get_variable Y2, X2; put_variable Y1, X2; call q/2; put_value Y1, X1; put_value Y2, X2; ' +
      'put_variable Y3, X3; call r/3; put_value Y3, X1; deallocate; execute s/1',
  );
  pin(
    'uses an X register until the first call',
    'p(X) :- q(X), r(X)',
    'allocate 1; get_variable Y1, X1; call q/1; put_value Y1, X1; deallocate; execute r/1',
  );
  pin(
    'allocates after the guard and before the arithmetic',
    'p([X|T], N) :- X > 0, !, M is N - 1, q(T, M), r(N)',
    'get_list X1; unify_variable X3; unify_variable X1; test_arithmetic gt, X3, 0, fail; neck_cut; ' +
      'allocate 1; get_variable Y1, X2; evaluate X2-1, X2; call q/2; put_value Y1, X1; deallocate; execute r/1',
  );
  pin(
    'allocates only in the branch that needs it',
    'p(X, Y) :- ( X > 0 -> q(X), r(Y) ; s(X, Y) )',
    'test_arithmetic gt, X1, 0, L1; allocate 1; get_variable Y1, X2; call q/1; put_value Y1, X1; deallocate; ' +
      'execute r/1; L1: execute s/2',
  );
  pin(
    'gives each branch an environment of its own size',
    'p(X, Y) :- ( X > 0 -> q, r(X, Y) ; q, r )',
    'test_arithmetic gt, X1, 0, L1; allocate 2; get_variable Y1, X1; get_variable Y2, X2; call q/0; ' +
      'put_value Y1, X1; put_value Y2, X2; deallocate; execute r/2; L1: allocate 0; call q/0; deallocate; ' +
      'execute r/0',
  );
  pin(
    'makes a last call in every branch',
    'p(X) :- q, ( X > 0 -> r ; X < 0 -> s ; true )',
    'allocate 1; get_variable Y1, X1; call q/0; test_arithmetic gt, Y1, 0, L1; deallocate; execute r/0; ' +
      'L1: test_arithmetic lt, Y1, 0, L2; deallocate; execute s/0; L2: deallocate; proceed',
  );
});

describe('cut', () => {
  pin('cuts at the neck', 'p(a) :- !, q', 'get_constant a, X1; neck_cut; execute q/0');
  pin(
    'saves the level for a cut after a call',
    'p :- q, !, r',
    'allocate 1; get_level Y1; call q/0; cut Y1; deallocate; execute r/0',
  );
  pin(
    'saves the level for a cut in a disjunction',
    'p :- ( q ; ! )',
    'allocate 1; get_level Y1; try_me_else L1; deallocate; execute q/0; L1: trust_me; cut Y1; deallocate; ' + 'proceed',
  );
  pin(
    'keeps a cut inside a condition local',
    'p :- ( q, !, r -> s ; t )',
    'allocate 2; get_choice Y2; try_me_else L1; get_choice Y1; call q/0; cut Y1; call r/0; cut Y2; ' +
      'deallocate; execute s/0; L1: trust_me; deallocate; execute t/0',
  );
  pin(
    'keeps a cut inside a negation local',
    'p :- \\+ ( !, fail )',
    'allocate 0; try_me_else L1; get_choice X1; cut X1; fail; L1: trust_me; deallocate; proceed',
  );
});

describe('control constructs', () => {
  pin(
    'compiles a disjunction',
    'p(X) :- ( X = a ; X = b ; q(X) )',
    'allocate 1; get_variable Y1, X1; try_me_else L1; get_constant a, X1; deallocate; proceed; L1: trust_me; ' +
      'try_me_else L2; get_constant b, Y1; deallocate; proceed; L2: trust_me; put_value Y1, X1; deallocate; ' +
      'execute q/1',
  );
  pin(
    'reads a bar as a disjunction',
    "p :- '|'(q, r)",
    'allocate 0; try_me_else L1; deallocate; execute q/0; L1: trust_me; deallocate; execute r/0',
  );
  pin(
    'compiles if-then-else',
    'p(X) :- ( q(X) -> r ; s(X) )',
    'allocate 2; get_variable Y2, X1; get_choice Y1; try_me_else L1; call q/1; cut Y1; deallocate; ' +
      'execute r/0; L1: trust_me; put_value Y2, X1; deallocate; execute s/1',
  );
  pin(
    'compiles a soft cut',
    'p :- ( q *-> r ; s )',
    'allocate 1; try_me_else L1; get_choice Y1; call q/0; soft_cut Y1; deallocate; execute r/0; ' +
      'L1: trust_me; deallocate; execute s/0',
  );
  pin(
    'pushes no choice point for an if-then',
    'p(X) :- ( X = a -> q )',
    'get_choice X2; get_constant a, X1; cut X2; execute q/0',
  );
  pin('compiles once/1', 'p :- once(q), r', 'allocate 1; get_choice Y1; call q/0; cut Y1; deallocate; execute r/0');
  pin(
    'compiles negation',
    'p(X) :- \\+ q(X), r',
    'allocate 1; get_choice Y1; try_me_else L2; call q/1; cut Y1; fail; L2: trust_me; deallocate; execute r/0',
  );
  pin(
    'compiles not unifiable',
    'p(X) :- X \\= a',
    'allocate 0; get_choice X2; try_me_else L1; get_constant a, X1; cut X2; fail; L1: trust_me; deallocate; ' +
      'proceed',
  );
  pin(
    'makes a variable before branches that call',
    'p :- ( q(X) ; r ), s(X)',
    'allocate 1; put_variable Y1, Y1; try_me_else L2; put_value Y1, X1; call q/1; jump L1; L2: trust_me; ' +
      'call r/0; L1: put_value Y1, X1; deallocate; execute s/1',
  );
  pin(
    'passes a value out of inline branches in a register',
    'p(A, B) :- ( A < B -> M = B ; M is A + 1 ), q(M)',
    'test_arithmetic lt, X1, X2, L2; put_value X2, X1; jump L1; L2: evaluate X1+1, X1; L1: execute q/1',
  );
  pin(
    'makes a variable in a branch that gives it no value',
    'p(A) :- ( A > 0 -> M = a ; true ), q(M)',
    'test_arithmetic gt, X1, 0, L2; put_constant a, X1; jump L1; L2: put_variable X1, X1; L1: execute q/1',
  );
  pin('drops what follows a failure', 'p :- fail, q', 'fail');
  pin(
    'calls a variable, a qualified goal and other predicates',
    'p(G) :- G, m:G, ignore(G)',
    'allocate 1; get_variable Y1, X1; call call/1; put_constant m, X1; put_value Y1, X2; call :/2; ' +
      'put_value Y1, X1; deallocate; execute ignore/1',
  );
  pin(
    'leaves a goal that is not callable under negation or once/1 for run time',
    'p :- \\+ (q, 1), once(2)',
    "allocate 0; put_structure ','/2, X1; unify_constant q; unify_constant 1; call \\+/1; put_constant 2, X1; " +
      'deallocate; execute once/1',
  );
  pin(
    'saves the newest choice point',
    "p(K) :- '$choice'(L), '$choice'(K), q(L)",
    'get_choice X2; get_choice X3; get_value X1, X3; put_value X2, X1; execute q/1',
  );
});

describe('inline tests', () => {
  pin(
    'backtracks from a failed test',
    'p(X, Y) :- atom(X), X @< Y, X \\== a, Y =< 1.5',
    'test_type atom, X1, fail; test_order lt, X1, X2, fail; put_constant a, X3; test_order ne, X1, X3, fail; ' +
      'test_arithmetic le, X2, 1.5, fail; proceed',
  );
  pin(
    'branches on a conjunction without a choice point',
    'p(X) :- ( integer(X), X > 0 -> q ; r )',
    'test_type integer, X1, L1; test_arithmetic gt, X1, 0, L1; execute q/0; L1: execute r/0',
  );
  pin(
    'branches on a disjunction without a choice point',
    'p(X) :- ( ( var(X) ; X =:= 0 ) -> q ; r )',
    'test_type nonvar, X1, L2; test_arithmetic eq, X1, 0, L1; L2: execute q/0; L1: execute r/0',
  );
  pin(
    'turns a negated test into its opposite',
    'p(X, Y) :- \\+ var(X), \\+ X @< Y',
    'test_type nonvar, X1, fail; test_order ge, X1, X2, fail; proceed',
  );
  pin(
    'keeps a negated comparison right for NaN',
    'p(X) :- \\+ X < 0',
    'test_arithmetic lt, X1, 0, L1; fail; L1: proceed',
  );
  pin(
    'keeps both solutions of a disjunction of tests under a soft cut',
    'p(X) :- ( ( var(X) ; var(X) ) *-> q )',
    'allocate 1; get_variable Y1, X1; try_me_else L2; test_type var, X1, fail; jump L1; L2: trust_me; ' +
      'test_type var, Y1, fail; L1: deallocate; execute q/0',
  );
  pin(
    'makes a fresh variable before testing it',
    'p :- ( var(X) -> q(X) ; r(X) )',
    'put_variable X1, X1; test_type var, X1, L1; execute q/1; L1: execute r/1',
  );
});

describe('unification and arithmetic', () => {
  pin(
    'matches against a known variable',
    'p(X) :- f(Y) = X, q(Y)',
    'get_structure f/1, X1; unify_variable X1; execute q/1',
  );
  pin('builds for a fresh variable', 'p(Y) :- X = f(Y), q(Y, X)', 'put_structure f/1, X2; unify_value X1; execute q/2');
  pin('makes a fresh variable an alias', 'p(X) :- Y = X, Z = Y, q(Z)', 'execute q/1');
  pin(
    'makes a variable that occurs on both sides',
    'p :- X = f(X)',
    'put_structure f/1, X1; unify_variable X2; get_value X2, X1; proceed',
  );
  pin('evaluates into the argument register', 'p(N) :- M is N - 1, p(M)', 'evaluate X1-1, X1; execute p/1');
  pin(
    'unifies a result with what is known',
    'p(X, Y) :- Y is X * 2, 4 is X',
    'evaluate X1*2, X3; get_value X2, X3; evaluate X1, X3; get_constant 4, X3; proceed',
  );
  pin(
    'leaves errors in an expression for run time',
    'p(X) :- X is foo(_, pi) + "s" + [1]',
    'put_variable X2, X2; put_constant "s", X3; put_list X4; unify_constant 1; unify_constant []; ' +
      'evaluate foo(X2,pi)+X3+X4, X2; get_value X1, X2; proceed',
  );
});
