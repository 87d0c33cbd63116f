import { describe, expect, it } from 'vitest';
import { Prolog } from '../../runtime/index.js';
import { runProgram } from '../support/run.js';
import { dialogue, linesOf, NUMBERS, portsOf } from './support.js';

const after = (commands, goal = 'trace, p(X)') => dialogue(NUMBERS, goal, commands);

describe('at a port', () => {
  it('skip hides the inside of a box, spy points included', () => {
    expect(after(['s', ''], 'spy(q/1), trace, p(X)').slice(1)).toEqual([
      '1 1 Call: p(_1) ? skip',
      '1 1 Exit: p(3) ? creep',
    ]);
  });

  it('out goes to the end of the parent', () => {
    expect(after(['c', 'out', 'c']).slice(1)).toEqual(['2 2 Call: q(_1) ? out', '1 1 Exit: p(3) ? creep']);
  });

  it('retry undoes the bindings, from Exit, Redo and Fail', () => {
    expect(after(['c', 'r', 'c', 'c', 'c', 'c', 'r', 'f', 'r', 'n'], 'trace, q(X), fail')).toEqual([
      '1 1 Call: q(_1) ? creep',
      '? 1 1 Exit: q(1) ? retry',
      '1 1 Call: q(_1) ? creep',
      '? 1 1 Exit: q(1) ? creep',
      '2 1 Call: fail ? creep',
      '2 1 Fail: fail ? creep',
      '1 1 Redo: q(1) ? retry',
      '1 1 Call: q(_1) ? fail',
      '1 1 Fail: q(_1) ? retry',
      '1 1 Call: q(_1) ? nodebug',
    ]);
  });

  it('fail drops the answers that are left, and an exception', () => {
    expect(after(['c', 'f', 'c'], 'trace, q(X)').at(-1)).toBe('1 1 Fail: q(_1) ? creep');
    const run = runProgram('', { goal: 'trace, ( throw(a) ; notrace, write(b) )', stdin: 'c\nf\nc\n' });
    expect(run).toMatchObject({ stdout: 'b', status: 0 });
  });

  it('unify answers for the goal', () => {
    expect(after(['c', 'u q(', 'u', 'q(7).', 'u q(8)', 'o', 'c']).slice(2)).toEqual([
      '% That is not a term',
      '2 2 Call: q(_1) ? unify',
      '% Unify the goal with:',
      '2 2 Exit: q(7) ? unify',
      '% Only a goal at its Call port can be unified',
      '2 2 Exit: q(7) ? out',
      '1 1 Exit: p(7) ? creep',
    ]);
  });

  it('leap goes to a spy point, which + sets and - removes', () => {
    expect(after(['c', '+', 'l', 'l', '-', 'l']).slice(1)).toEqual([
      '2 2 Call: q(_1) ? spy',
      '% Spy point on q/1',
      '+ 2 2 Call: q(_1) ? leap',
      '+? 2 2 Exit: q(1) ? leap',
      '+ 2 2 Redo: q(1) ? nospy',
      '% Spy point removed from q/1',
      '2 2 Redo: q(1) ? leap',
    ]);
  });

  it('ancestors lists the running boxes, and none that has exited', () => {
    const lines = dialogue(`${NUMBERS}t :- q(_), u.\nu :- v.\nv.`, 'spy(v), t', ['g', 'n']);
    expect(lines.slice(1)).toEqual(['+ 4 3 Call: v ? ancestors', '1 1 t', '3 2 u', '+ 4 3 Call: v ? nodebug']);
  });

  it('the print depth can be changed', () => {
    expect(after(['< 2', '< x', '< 0', 'n'], 'numlist(1, 12, L), trace, is_list(L)')).toEqual([
      '1 1 Call: is_list([1,2,3,4,5,6,7,8|...]) ? depth',
      '1 1 Call: is_list([...|...]) ? depth',
      '% The print depth is a whole number, or 0 for no limit',
      '1 1 Call: is_list([...|...]) ? depth',
      '1 1 Call: is_list([1,2,3,4,5,6,7,8,9,10,11,12]) ? nodebug',
    ]);
  });

  it('help lists the commands, and an unknown one asks again', () => {
    const lines = after(['?', 'zz', 'n']);
    expect(lines).toContain('r retry go back to the Call port of this goal');
    expect(lines.slice(-2)).toEqual(['% There is no such command; h lists them', '1 1 Call: p(_1) ? nodebug']);
  });

  it('abort passes every catch', () => {
    const run = runProgram('', { goal: 'catch((trace, write(a)), _, write(b)), write(c)', stdin: 'a\n' });
    expect(run.stdout).toBe('');
    expect(() => new Prolog().once('abort')).toThrow('Execution aborted');
  });

  it('the end of the input takes the leash off', () => {
    expect(after([], 'trace, q(3)')).toEqual(['1 1 Call: q(3) ?', '1 1 Exit: q(3)']);
  });

  it('a term on the input is left for the program', () => {
    expect(runProgram('', { goal: 'trace, read(X), notrace, write(X)', stdin: 'f(a).\n' }).stdout).toBe('f(a)');
  });
});

describe('settings', () => {
  it('leash/1 chooses where to stop, and visible/1 what to show', () => {
    expect(after(['c'], 'leash(exit), trace, q(3)')).toEqual(['1 1 Call: q(3)', '1 1 Exit: q(3) ? creep']);
    expect(portsOf(NUMBERS, 'visible([-all, +fail]), p(_)')).toEqual(['Fail: 1>2', 'Fail: 2>2']);
  });

  it.each(['q', 'q/1', 'user:q/1', '[q/1]'])('spy(%s) starts the trace, and nospy/1 takes it back', (spec) => {
    const { stderr } = runProgram(NUMBERS, { goal: `leash(-all), spy(${spec}), p(_)` });
    expect(linesOf(stderr)[1]).toBe('+ 2 2 Call: q(_1)');
    expect(runProgram(NUMBERS, { goal: `spy(${spec}), nospy(${spec}), p(_)` }).stderr).not.toContain('Call');
  });

  it('a spy point may come before the clauses, or be on a library predicate', () => {
    const { stderr } = runProgram(':- leash(-all), spy(g//0).\ng --> [].', { goal: 'phrase(g, [])' });
    expect(stderr).toContain('Call: g([],[])');
    const goal = 'leash(-all), spy(lists:last/2), last([a], _)';
    expect(runProgram('', { goal }).stderr).toContain('Exit: last([a],a)');
  });

  it.each(['nospyall', 'nodebug'])('after %s nothing stops', (goal) => {
    expect(linesOf(runProgram(NUMBERS, { goal: `spy(q), ${goal}, p(_)` }).stderr)).toEqual(['% Spy point on q/1']);
  });

  it.each([
    ['spy(_)', 'instantiation_error'],
    ['spy(f(x))', 'type_error(predicate_indicator,f(x))'],
    ['leash(+nowhere)', 'domain_error(port,nowhere)'],
  ])('%s is an error', (goal, error) => {
    expect(runProgram('', { goal: `catch(${goal}, error(E, _), writeq(E))` }).stdout).toBe(error);
  });
});
