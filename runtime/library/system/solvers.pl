% What library(thread) does with a thread for each goal, done with the one thread.

:- module('$solvers', [first_solution/3, concurrent/3]).
:- meta_predicate first_solution(-, :, +), concurrent(+, :, +).

%! first_solution(-Template, :Goals, +Options)
%  Template is as the first of Goals to finish leaves it. They take turns, with twice as many inferences in each round,
%  and start anew each time: so one that never ends holds up no other, but side effects may repeat. The first to fail or
%  throw ends all, unless there is an `on_fail(continue)` or `on_error(continue)`.
%  % differs: the peer runs without threads
%  ?- first_solution(X, [(repeat, fail), member(X, [a,b])], []).
%  X = a
first_solution(Template, Qualified, Options) :-
    strip_module(Qualified, Module, Goals),
    must_be(list, Goals),
    must_be(list, Options),
    option(on_fail(OnFail), Options, stop),
    option(on_error(OnError), Options, stop),
    maplist(must_be(oneof([stop, continue])), [OnFail, OnError]),
    race(Goals, [], 100_000, rules(Module, Template, OnFail, OnError), Answer),
    Template = Answer.

race([], Unfinished, Limit, Rules, Answer) :-
    Unfinished \== [],
    reverse(Unfinished, Goals),
    Longer is 2 * Limit,
    race(Goals, [], Longer, Rules, Answer).
race([Goal|Goals], Unfinished, Limit, Rules, Answer) :-
    Rules = rules(Module, Template, OnFail, OnError),
    ( Goals == [], Unfinished == [] -> Turn = Module:Goal ; Turn = call_with_inference_limit(Module:Goal, Limit, Result) ),
    findall(Outcome, outcome(Turn, Result, Template, Outcome), [Outcome]),
    (   Outcome = answer(Found) -> Answer = Found
    ;   Outcome == unfinished -> race(Goals, [Goal|Unfinished], Limit, Rules, Answer)
    ;   Outcome = thrown(Ball), ( OnError == stop ; Ball == time_limit_exceeded ; Goals-Unfinished == []-[] ) -> throw(Ball)
    ;   ( Outcome == failed -> OnFail == continue ; true ), race(Goals, Unfinished, Limit, Rules, Answer)
    ).

outcome(Turn, Result, Template, Outcome) :-
    (   catch(Turn, Ball, true)
    ->  (   nonvar(Ball) -> Outcome = thrown(Ball)
        ;   Result == inference_limit_exceeded -> Outcome = unfinished
        ;   Outcome = answer(Template)
        )
    ;   Outcome = failed
    ).

%! concurrent(+Workers, :Goals, +Options)
%  Calls each of Goals once, one after another.
%  % differs: the peer runs without threads
%  ?- concurrent(2, [X = 1, member(Y, [a,b])], []).
%  X = 1, Y = a
concurrent(Workers, Qualified, Options) :-
    strip_module(Qualified, Module, Goals),
    must_be(positive_integer, Workers),
    must_be(list, Goals),
    must_be(list, Options),
    maplist(once_in(Module), Goals).

once_in(Module, Goal) :- once(Module:Goal).
