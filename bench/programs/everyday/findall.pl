% findall/3, flat and nested, over numbers and structures.
% answer: 15000-1421

answer(Count-Total) :-
    findall(point(X, Y, [X, Y]), (between(1, 150, X), between(1, 150, Y), (X + Y) mod 3 =\= 0), Points),
    length(Points, Count),
    findall(Length, (between(1, 250, N), divisors(N, Divisors), length(Divisors, Length)), Lengths),
    sum_list(Lengths, Total).

divisors(N, Divisors) :- findall(D, (between(1, N, D), N mod D =:= 0), Divisors).
