% Sums the digits of factorials and of large Fibonacci numbers.
factorial(0, 1) :- !.
factorial(N, F) :- M is N - 1, factorial(M, G), F is N * G.

fibonacci(0, A, _, A) :- !.
fibonacci(N, A, B, F) :- C is A + B, M is N - 1, fibonacci(M, B, C, F).

digit_sum(0, Sum, Sum) :- !.
digit_sum(N, Sum0, Sum) :- Sum1 is Sum0 + N mod 10, M is N // 10, digit_sum(M, Sum1, Sum).

digits(I, Sum) :-
    N is 150 + I mod 100,
    factorial(N, F),
    fibonacci(N, 0, 1, G),
    Big is F + G ^ 3,
    digit_sum(Big, 0, Sum).

main :-
    aggregate_all(sum(Sum), (between(1, 4400, I), digits(I, Sum)), Total),
    writeln(Total).
