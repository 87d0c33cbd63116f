% Validates and sorts dates typed in several formats, and counts the working days between them.
month(1, "January", 31). month(2, "February", 28). month(3, "March", 31). month(4, "April", 30).
month(5, "May", 31). month(6, "June", 30). month(7, "July", 31). month(8, "August", 31).
month(9, "September", 30). month(10, "October", 31). month(11, "November", 30). month(12, "December", 31).

leap(Y) :- Y mod 4 =:= 0, ( Y mod 100 =\= 0 -> true ; Y mod 400 =:= 0 ).
days_in(Y, 2, 29) :- leap(Y), !.
days_in(_, M, D) :- month(M, _, D).

typed(I, Text) :-
    Y is 1700 + I * 17 mod 601, M is I * 5 mod 13 + 1, D is I * 11 mod 31 + 1,
    (   I mod 3 =:= 0 -> atomic_list_concat([Y, M, D], -, Text)
    ;   I mod 3 =:= 1, month(M, Name, _) -> format(atom(Text), "~d ~w ~d", [D, Name, Y])
    ;   atomic_list_concat([D, M, Y], /, Text)
    ).

parse(T, date(Y, M, D)) :- atomic_list_concat([A, B, C], -, T), !, maplist(atom_number, [A, B, C], [Y, M, D]).
parse(T, date(Y, M, D)) :- atomic_list_concat([A, B, C], /, T), !, maplist(atom_number, [A, B, C], [D, M, Y]).
parse(T, date(Y, M, D)) :-
    split_string(T, " ", "", [A, B, C]), string_lower(B, Lower),
    month(M, Name, _), string_lower(Name, Lower), !,
    number_string(D, A), number_string(Y, C).

validate(date(Y, M, D)) :-
    ( days_in(Y, M, Max) -> true ; domain_error(month, M) ),
    ( D =< Max -> true ; domain_error(day, D) ).

checked(T, R) :- catch((parse(T, D), validate(D), R = D), error(domain_error(What, _), _), R = bad(What)).
is_bad(bad(_)).

serial(date(Y, M, D), N) :-
    P is Y - 1, Last is M - 1,
    findall(L, (between(1, Last, K), days_in(Y, K, L)), Ls), sum_list(Ls, Before),
    N is P * 365 + P // 4 - P // 100 + P // 400 + Before + D.

working(A, B, N) :- aggregate_all(count, (between(A, B, D), D mod 7 > 0, D mod 7 < 6), N).

main :-
    findall(R, (between(1, 70000, I), typed(I, T), checked(T, R)), Rs),
    partition(is_bad, Rs, Bad, Good), msort(Bad, SortedBad), clumped(SortedBad, Errors),
    sort(Good, Dates), maplist(serial, Dates, Ns),
    aggregate_all(max(W), (nextto(A, B, Ns), working(A, B, W)), Gap),
    length(Dates, Count), last(Dates, Last),
    format("~d dates up to ~w, longest gap ~d, ~w~n", [Count, Last, Gap, Errors]).
