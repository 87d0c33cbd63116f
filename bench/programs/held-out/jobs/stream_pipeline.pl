% A pipeline of coroutines over a stream of sensor readings: clean, smooth, detect alarms, count.
stage(Step, State, In, Out) :- freeze(In, stage_(In, Step, State, Out)).
stage_([], _, _, []).
stage_([X|Xs], Step, S0, Out) :- call(Step, X, S0, S, Out, Rest), stage(Step, S, Xs, Rest).

clean(Raw, S, S, Out, Rest) :-
    catch(( V is Raw * 0.1, Out = [V|Rest] ), error(type_error(_, _), _), Out = Rest).

smooth(X, Window0, Window, Out, Rest) :-
    ( Window0 = [A, B, C, D|_] -> Window = [X, A, B, C, D] ; Window = [X|Window0] ),
    sum_list(Window, Sum), length(Window, N), Mean is Sum / N, Out = [Mean|Rest].

alarm(X, calm, hot, [on(X)|R], R) :- X > 27.0, !.
alarm(X, hot, calm, [off|R], R) :- X < 22.0, !.
alarm(_, S, S, R, R).

tally(Events, N0, Peak0, Result) :-
    when(nonvar(Events),
         (   Events = [] -> Result = N0-Peak0
         ;   Events = [on(X)|Es] -> N is N0 + 1, Peak is max(Peak0, X), tally(Es, N, Peak, Result)
         ;   Events = [_|Es], tally(Es, N0, Peak0, Result)
         )).

sensor(I, N, Stream) :- I > N, !, Stream = [].
sensor(I, N, Stream) :-
    ( I mod 97 =:= 0 -> R = missing ; R is 220 + truncate(60 * sin(I / 9.0)) + I * I mod 41 ),
    Stream = [R|Rest], J is I + 1, sensor(J, N, Rest).

main :-
    stage(clean, none, Raw, Clean), stage(smooth, [], Clean, Smooth), stage(alarm, calm, Smooth, Events),
    tally(Events, 0, 0.0, Result),
    sensor(1, 100000, Raw),
    Result = N-Peak, format("~d alarms, highest onset ~2f~n", [N, Peak]).
