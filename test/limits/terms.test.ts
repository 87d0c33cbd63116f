import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runProgram } from '../support/run.js';

test('sub_atom/5 agrees with indexOf on long parts that nearly match', () => {
  const text = fc.array(fc.constantFrom('a'.repeat(9), 'ab', 'a', 'aλ'), { minLength: 12, maxLength: 60, size: 'max' });
  const agrees = (pieces, start) => {
    const [whole, part] = [pieces.join(''), pieces.slice(start, start + 4).join('')];
    const starts = [...whole].map((_, i) => i).filter((i) => whole.indexOf(part, i) === i);
    const goal = `findall(B, sub_atom('${whole}', B, _, _, '${part}'), Bs), write(Bs)`;
    return runProgram('', { goal }).stdout === `[${starts}]`;
  };
  fc.assert(fc.property(text, fc.nat(8), agrees), { numRuns: 30 });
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

test('a text has one form, however it was made', () => {
  const goal = `sub_atom('λab', 1, 2, _, ab), sub_atom('λab', 1, _, 0, Narrow), Narrow == ab,
    atom_codes(High, [0xd83d]), atom_codes(Low, [0xde00]), atom_concat(High, Low, Pair), atom_codes(Pair, Codes),
    upcase_atom('aÿ', Wide), Wide == 'AŸ', atom_concat(λ, -9223372036854775808, Joined), write(Codes-Joined)`;
  expect(runProgram('', { goal }).stdout).toBe('[128512]-λ-9223372036854775808');
});
