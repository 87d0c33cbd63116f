% Computes the standard deviation of series of measurements.
measurement(Series, Value) :-
    between(1, 500, I),
    Value is 10 * sin(I / 7.0 + Series) + log(I) + exp(-I / 100.0).

squared_distance(Mean, Value, Square) :- Square is (Value - Mean) ** 2.

mean(Values, Mean) :-
    sum_list(Values, Sum),
    length(Values, Count),
    Mean is Sum / Count.

deviation(Series, Deviation) :-
    findall(Value, measurement(Series, Value), Values),
    mean(Values, Mean),
    maplist(squared_distance(Mean), Values, Squares),
    mean(Squares, Variance),
    Deviation is sqrt(Variance).

main :-
    findall(Deviation, (between(1, 2700, Series), deviation(Series, Deviation)), Deviations),
    mean(Deviations, Mean),
    format("~5f~n", [Mean]).
