// These run the built command, so that one that exhausts the host ends only its own process.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { directoryWith, wambat } from '../cli/support.js';
import { describeWays } from '../support/extent.js';

const LOADS = readFileSync('bench/programs/scaling/loads.pl', 'utf8');

function output(source, goal, { tier, megabytes = 1024 }) {
  const options = [...(tier === 'interpreter' ? ['--no-jit'] : []), '--memory-limit', `${megabytes}m`];
  const cwd = directoryWith({ 'program.pl': source });
  const { stdout, stderr } = wambat(['run', ...options, 'program.pl', '-g', goal], { cwd });
  return stdout + stderr;
}

describeWays(['interpreter', 'default'], 'in the tier %s', (tier) => {
  it.each(['garbage', 'fresh_atoms', 'database_counter'])('a loop of %s runs in a small memory', (load) => {
    expect(output(LOADS, `report(${load}, 500000)`, { tier, megabytes: 16 })).toBe('500000\n');
  });

  it.each([
    ['strings', 'number_string(N, _)'],
    ['big integers', '_ is N << 500'],
    ['rules', 'assertz((rule(N) :- N > 0)), rule(N), retract((rule(_) :- _))'],
    ['trailed assignments', 'b_setval(key, f(N))'],
  ])('%s are reclaimed', (_name, step) => {
    const source = `loop(0) :- !. loop(N) :- ${step}, !, M is N - 1, loop(M).`;
    expect(output(source, 'loop(150000), write(done)', { tier, megabytes: 8 })).toBe('done');
  });

  it('recursion goes 5,000,000 deep', () => {
    expect(output(LOADS, 'report(recursion, 5000000)', { tier })).toBe('5000000\n');
  });

  it.each(['unify', 'compare', 'sort', 'copy', 'findall', 'assert', 'throw', 'write'])(
    '%s takes a deep term',
    (operation) => {
      expect(output(LOADS, `report(term(deep, ${operation}), 1000000)`, { tier })).toBe('1000000\n');
    },
  );

  it('operations on cyclic terms end', () => {
    const goal = `X = f(X, [a|X]), Y = f(Y, [a|Y]), X = Y, X == Y, compare(=, X, Y), copy_term(X, Z), Z == X,
      findall(X, true, [W]), cyclic_term(W), \\+ acyclic_term(X), catch(throw(X), B, B == X),
      with_output_to(string(_), print(X)), write(ended)`;
    expect(output('', goal, { tier })).toBe('ended');
  });

  it.each([
    ['the stack', 'grow(N) :- grow(N), grow(N).'],
    ['choice points', 'grow(N) :- ( grow(N) ; true ).'],
    ['the heap', 'grow(N) :- grow([N|N]).'],
    ['findall/3', 'grow(_) :- findall(X, between(1, inf, X), _).'],
    ['atoms', 'grow(A) :- atom_concat(A, A, B), grow(B).'],
    ['clauses', 'grow(_) :- between(1, inf, X), assertz(kept(X)), fail.'],
    ['integers', 'grow(_) :- _ is 7 ** (10 ** 10).'],
  ])('the memory limit bounds %s, and the engine goes on', (_name, source) => {
    const goal = 'catch(grow(a), error(resource_error(R), _), true), retractall(kept(_)), numlist(1, 3, L), write(R-L)';
    expect(output(source, goal, { tier, megabytes: 16 })).toBe('memory-[1,2,3]');
  });

  it('running out of memory names the predicate that was recursing', () => {
    const options = { tier, megabytes: 16 };
    expect(output('up(N) :- M is N + 1, up(M), up(M).', 'up(0)', options)).toContain('up/1');
  });

  it.each(['spin', 'repeat, fail', 'between(1, inf, _), fail', 'length(_, _), fail'])('limits stop `%s`', (loop) => {
    const goal = `catch(call_with_time_limit(0.2, (${loop})), B, true), call_with_inference_limit((${loop}), 300000, R), write(B-R)`;
    expect(output('spin :- spin.', goal, { tier })).toBe('time_limit_exceeded-inference_limit_exceeded');
  });

  it.each(['queue', 'second_argument'])('the database serves a large %s', (load) => {
    expect(output(LOADS, `report(${load}, 100000)`, { tier })).toBe('100000\n');
  });
});
