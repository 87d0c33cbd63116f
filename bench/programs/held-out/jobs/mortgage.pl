% Prints repayment schedules for mortgages as formatted tables and finds their true rates by bisection.
month_name(M, Name) :- I is M mod 12, nth0(I, [jan, feb, mar, apr, may, jun, jul, aug, sep, oct, nov, dec], Name).

payment(Loan, Rate, Months, Pence) :- R is Rate / 1200, Pence is ceiling(Loan * R / (1 - (1 + R) ** (-Months))).

schedule(Owed, _, _, _) :- Owed =< 0, !, format("~`=t~64|~n").
schedule(Owed, Rate, Pay, M) :-
    Interest is round(Owed * Rate / 1200), Paid is min(Pay, Owed + Interest), Left is Owed + Interest - Paid,
    month_name(M, Name), upcase_atom(Name, Upper), Year is 2020 + M // 12, Share is 100.0 * Interest / Paid,
    format("~a ~d~t~10|~t~2d~12+~t~2d~12+~t~2D~16+~t~1f%~10+~n", [Upper, Year, Paid, Interest, Left, Share]),
    Next is M + 1,
    schedule(Left, Rate, Pay, Next).

present_value(Pay, Rate, Months, V) :-
    aggregate_all(sum(X), (between(1, Months, M), X is Pay * exp(-M * log(1 + Rate / 1200))), V).

bisect(_, _, _, Lo, Hi, Lo) :- Hi - Lo < 0.01, !.
bisect(Net, Pay, Months, Lo, Hi, Rate) :-
    Mid is (Lo + Hi) / 2, present_value(Pay, Mid, Months, V),
    ( V > Net -> bisect(Net, Pay, Months, Mid, Hi, Rate) ; bisect(Net, Pay, Months, Lo, Mid, Rate) ).

offer(I, Text, True) :-
    Loan is 9000000 + I * 123457, Rate is 2.1 + (I mod 37) * 0.13, Months is 180 + 60 * (I mod 4),
    payment(Loan, Rate, Months, Pay),
    with_output_to(string(Text), schedule(Loan, Rate, Pay, 0)),
    Net is Loan - 150000, bisect(Net, Pay, Months, 0.5, 20.0, True).

main :-
    numlist(1, 300, Is), maplist(offer, Is, Texts, Rates),
    maplist(string_length, Texts, Ls), sum_list(Ls, Size), max_list(Rates, Max),
    last(Texts, Text), split_string(Text, "\n", "", [_, Second|_]),
    format("~D characters, highest rate ~2f~n~s~n", [Size, Max, Second]).
