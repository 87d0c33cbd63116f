/** The text of a large program of varied rules, whose `main/0` runs every predicate once and prints a checksum. */

/** Gives the clauses of `p(+Integer, -Integer)`. `k` varies its constants, and `next` is a goal that takes A to B. */
type Shape = (p: string, k: number, next: string) => string;

const SHAPES: Shape[] = [
  (p, k, next) => `${p}(X, Y) :-
    A is (X * ${k} + ${k % 7}) mod 1000,
    ${next},
    Y is max(A, B) - min(A, B) // 2.`,
  (p, k, next) => `${p}(X, Y) :-
    (   X > ${k * 9} -> A is X - ${k}
    ;   X mod 2 =:= 0 -> A is X // 2
    ;   A is X + ${k}
    ),
    ${next},
    Y is B + 1.`,
  (p, k, next) => `${p}(X, ${k}) :- X < -${k}, !.
${p}(X, Y) :- X > 500000, !, Y is X mod ${k}.
${p}(A, Y) :-
    ${next},
    Y is A + B.`,
  (p, k, next) => `${p}(X, Y) :-
    append([X, ${k}], [${k % 5}, ${k % 11}], List),
    msort(List, [_, A|Rest]),
    length(Rest, Length),
    ${next},
    Y is B + Length.`,
  (p, k, next) => `${p}(X, Y) :-
    ${p}_sum([item(a${k}, X), skip, item(b${k}, ${k})], 0, A),
    ${next},
    Y is B mod 997.
${p}_sum([], Sum, Sum).
${p}_sum([item(_, N)|Items], Sum0, Sum) :- !, Sum1 is Sum0 + N, ${p}_sum(Items, Sum1, Sum).
${p}_sum([_|Items], Sum0, Sum) :- ${p}_sum(Items, Sum0, Sum).`,
  (p, k, next) => `${p}(X, Y) :-
    Record = order(id(${k}), [size-X, colour-c${k}], _),
    arg(2, Record, Fields),
    memberchk(size-A, Fields),
    \\+ memberchk(weight-_, Fields),
    ${next},
    ( integer(B), B >= 0 -> Y = B ; Y = 0 ).`,
  (p, k, next) => `${p}(X, Y) :-
    findall(Z, (member(W, [1, ${k}, X]), Z is W * 2), Zs),
    sum_list(Zs, A),
    ${next},
    ( B < ${k}, Y = ${k} ; Y is B - ${k} ),
    !.`,
  (p, k, next) => `${p}(X, Y) :-
    phrase(${p}_words(A), [add, X, add, ${k}, stop]),
    ${next},
    Y is B + ${k}.
${p}_words(0) --> [stop], !.
${p}_words(Sum) --> [add, N], ${p}_words(Rest), { Sum is N + Rest }.`,
];

/** Each rule of a chain calls the next, and `main/0` calls the first. */
const CHAIN_LENGTH = 5;

export function rulesText(chains: number): string {
  const count = chains * CHAIN_LENGTH;
  const rules = Array.from({ length: count }, (_, n) => {
    const next = (n + 1) % CHAIN_LENGTH === 0 ? 'B is A + 1' : `rule_${n + 1}(A, B)`;
    return SHAPES[n % SHAPES.length](`rule_${n}`, 2 + ((n * 37) % 97), next);
  });
  const starts = Array.from({ length: chains }, (_, n) => `result(Y) :- rule_${n * CHAIN_LENGTH}(${100 + n}, Y).`);
  const main = 'main :- findall(Y, result(Y), Ys), length(Ys, Count), sum_list(Ys, Sum), write(Count-Sum), nl.';
  return `${[...rules, starts.join('\n'), main].join('\n\n')}\n`;
}
