import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findText } from '../../runtime/builtins/search-text.js';
import { runProgram } from '../support/bundled-run.js';

test('findText agrees with indexOf on long parts that nearly match', () => {
  const text = fc.array(fc.constantFrom('a'.repeat(99), 'ab', 'a'), { minLength: 12, maxLength: 60, size: 'max' });
  const agrees = (pieces, start, from) => {
    const [whole, part] = [pieces.join(''), pieces.slice(start, start + 10).join('')];
    return findText(whole, part, from) === whole.indexOf(part, from);
  };
  fc.assert(fc.property(text, fc.nat(10), fc.nat(600), agrees));
});

test('an occurs check of many variables against one long list yields to a time limit, and is then off again', () => {
  const goal = `length(Vs, 100000), numlist(1, 100000, N), length(Ns, 100000), maplist(=(N), Ns),
    catch(call_with_time_limit(0.05, unify_with_occurs_check(Vs, Ns)), Ball, write(Ball)), X = f(X), write(' off')`;
  expect(runProgram('', { goal }).stdout).toBe('time_limit_exceeded off');
});

test('a text that fits the memory limit is not parsed past it', () => {
  const goal = `format(atom(Gap), '~*c', [1000000, 0'a]), atomic_list_concat(Parts, a, Gap),
    atomic_list_concat(Parts, 'a+', Sum), atom_concat(Sum, a, Text),
    catch(term_to_atom(_, Text), error(Formal, _), write(Formal))`;
  expect(runProgram('', { goal, memoryLimit: 40 << 20 }).stdout).toBe('resource_error(memory)');
});
