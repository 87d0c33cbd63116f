import { describe, expect, test } from 'vitest';
import { runProgram, TIERS } from '../support/run.js';

const PROGRAM = `total(List) :- sum_list(List, Sum), write(Sum).
ratio(X) :- Y is X / 0, write(Y).
deeper(N) :- M is N + 1, deeper(M), nl.
size :- lenght([], _), nl.
other:secret.
prolog:message(late(Days)) --> ['~w days late'-[Days], nl, 'Pay now'].
`;

describe.each(TIERS)('the place, in the tier %s', (tier) => {
  test.each([
    ['total([a])', /not evaluable\)\n {2}in is\/2, called from total\/1 \(defined at program.pl:1\)/],
    ['ratio(1)', /division by zero\n.*ratio\/1/],
    ['deeper(0)', /out of memory\n {2}in deeper\/1 .*\n.*16 MB.*--memory-limit/],
    ['size', /Unknown procedure: lenght\/2\n {2}called from size\/0 .*\n {2}Did you mean length\/2\?/],
  ])('%s', (goal, message) => {
    expect(runProgram(PROGRAM, { goal, tier, memoryLimit: 16 << 20 }).stderr).toMatch(message);
  });
});

test.each([
  ['atom_length(_, _)', /not sufficiently instantiated.*\n {2}in atom_length\/2/],
  ['arg(a, f(x), _)', /expected an integer, but found a \(an atom\)/],
  [
    'throw(error(domain_error(oneof([a]), b), context(p/1, "why")))',
    /expected one of \[a\], but found b \(why\)\n {2}in p\/1/,
  ],
  ['open(absent, read, _)', /The file absent does not exist/],
  ['assertz(size)', /:- dynamic size\/0/],
  ['total', /Did you mean total\/1\?/],
  ['secret', /The module other defines it, but does not export it/],
  ['phrase(blanks, [])', /use_module\(library\(dcg\/basics\)\)/],
  ['label([])', /use_module\(library\(clpfd\)\)/],
  ['thread_create(true, _, [])', /Threads are not supported/],
  ['call_with_time_limit(0.01, (repeat, fail))', /Time limit exceeded/],
  ['set_prolog_flag(max_integer_size, 1000), X is 7 ^ 9999, write(X)', /beyond the limit max_integer_size \(1000\)/],
  ['throw(oops(_))', /Unhandled exception: oops\(_/],
  ['throw(error(_, _))', /Unhandled error: _/],
  ['X = f(X), throw(X)', /Unhandled exception: f\(/],
  ['throw(late(3))', /^Error: 3 days late\nPay now\n$/],
  ['print_message(warning, late(3))', /^Warning: 3 days late\nWarning: Pay now\n$/],
  ['print_message(informational, format("~w", [note]))', /^% note\n$/],
  ['catch(ratio(1), E, print_message(error, E))', /^Error: .*division by zero/],
  ['assertz((message_hook(_, error, _) :- write(user_error, hooked))), print_message(error, a)', /^hooked$/],
])('%s', (goal, message) => {
  expect(runProgram(PROGRAM, { goal }).stderr).toMatch(message);
});
