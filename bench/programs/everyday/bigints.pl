% Big integers: a factorial, a Fibonacci number, and the digits of a power.
% answer: [100292593,269304758,7474]

answer([FactorialRest, FibonacciRest, DigitSum]) :-
    factorial(2000, 1, Factorial),
    FactorialRest is Factorial mod 1000000007,
    fibonacci(8000, 0, 1, Fibonacci),
    FibonacciRest is Fibonacci mod 1000000007,
    Power is 7 ^ 2000,
    digit_sum(Power, 0, DigitSum).

factorial(0, Product, Product) :- !.
factorial(N, Product0, Product) :- Product1 is Product0 * N, M is N - 1, factorial(M, Product1, Product).

fibonacci(0, A, _, A) :- !.
fibonacci(N, A, B, Value) :- C is A + B, M is N - 1, fibonacci(M, B, C, Value).

digit_sum(0, Sum, Sum) :- !.
digit_sum(N, Sum0, Sum) :- Sum1 is Sum0 + N mod 10, Rest is N // 10, digit_sum(Rest, Sum1, Sum).
