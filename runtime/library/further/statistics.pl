% What a run has cost, as dicts and as a profile. time/1 and statistics/0,2 are built in.

:- module(prolog_statistics,
          [ call_time/2, call_time/3, profile/1, profile/2, profile_data/1, profile_procedure_data/2, show_profile/1,
            statistics/1, thread_statistics/2
          ]).
:- meta_predicate call_time(0, -), call_time(0, -, -), profile(0), profile(0, +), profile_procedure_data(:, -).

%! call_time(:Goal, -Time)
%! call_time(:Goal, -Time, -Result)
%  Time is a dict of the `cpu` and `wall` seconds and the `inferences` that each solution of Goal took. Result is
%  `true`, or `false` if Goal has failed.
%  ?- call_time(fail, _, Result).
%  Result = false
call_time(Goal, Time) :- call_time(Goal, Time, Result), Result == true.

call_time(Goal, Time, Result) :-
    reading(Start),
    Clock = clock(Start),
    (   call_cleanup(Goal, IsLast = true),
        elapsed(Clock, Time), Result = true,
        ( IsLast == true -> ! ; ( true ; reading(Again), nb_setarg(1, Clock, Again), fail ) )
    ;   elapsed(Clock, Time), Result = false
    ).

reading(reading(Cpu, Wall, Inferences)) :- get_time(Wall), statistics(cputime, Cpu), statistics(inferences, Inferences).

elapsed(clock(reading(Cpu0, Wall0, Inferences0)), Time) :-
    reading(reading(Cpu1, Wall1, Inferences1)),
    Cpu is Cpu1 - Cpu0, Wall is Wall1 - Wall0, Inferences is Inferences1 - Inferences0,
    dict_pairs(Time, time, [cpu-Cpu, inferences-Inferences, wall-Wall]).

%! statistics(-Statistics)
%! thread_statistics(?Thread, -Statistics)
%  A dict of dicts: `time` and `stacks`, with the counts of `data` and of the collector `gc`, or with the `id` and
%  `status` of the one thread.
%  ?- statistics(_All), get_dict(time, _All, _Time), get_dict(inferences, _Time, _Count), integer(_Count).
%  true
statistics(Statistics) :-
    figures(counts, [atoms-atoms, modules-modules, predicates-predicates], Data),
    statistics(garbage_collection, [Count, Gained, Milliseconds|_]),
    Seconds is Milliseconds / 1000.0,
    dict_pairs(Collector, gc, [count-Count, gained-Gained, time-Seconds, type-stack, unit-byte]),
    time_and_stacks(Pairs),
    dict_pairs(Statistics, statistics, [data-Data, gc-Collector|Pairs]).

thread_statistics(main, Statistics) :-
    time_and_stacks(Pairs), dict_pairs(Statistics, thread, [id-main, status-running|Pairs]).

time_and_stacks([stacks-Stacks, time-Time]) :-
    figures(time, [cpu-cputime, epoch-epoch, inferences-inferences], Time),
    maplist(stack, [global-globalused, local-localused, trail-trailused], Each),
    figures(stack, [limit-stack_limit, usage-stack], Total),
    dict_pairs(Stacks, stacks, [total-Total|Each]).

stack(Name-Key, Name-Stack) :- statistics(Key, Usage), dict_pairs(Stack, stack, [name-Name, usage-Usage]).

figures(Tag, Keys, Dict) :-
    findall(Name-Value, ( member(Name-Key, Keys), statistics(Key, Value) ), Pairs), dict_pairs(Dict, Tag, Pairs).

%! profile(:Goal)
%! profile(:Goal, +Options)
%! show_profile(+Options)
%  Calls Goal once, and writes which predicates took the time, by samples; or writes that again. The options are
%  `time(wall)`, `top(Count)`, and `cumulative(true)` to sort with the time of what each has called.
%  ?- with_output_to(string(_), profile(X = 1)).
%  X = 1
profile(Goal) :- profile(Goal, []).

profile(Goal, Options) :-
    option(time(Clock), Options, cpu),
    must_be(oneof([cpu, cputime, wall]), Clock),
    setup_call_cleanup('$start_sampling'(Clock), once(Goal), ( '$stop_sampling', show_profile(Options) )).

show_profile(Options) :-
    option(top(Top), Options, 25),
    option(cumulative(IsCumulative), Options, false),
    sampled(_, Costs, Total),
    map_list_to_pairs(weight(IsCumulative), Costs, Pairs),
    sort(1, @>=, Pairs, Sorted),
    format('~`=t~69|~nTotal time: ~2f seconds~n~`=t~69|~n', [Total]),
    format('Predicate~tSelf~56|~tChildren~69|~n~`=t~69|~n'),
    forall(limit(Top, member(_-cost(Indicator, Own, Inner), Sorted)),
           (   OwnShare is 100 * Own / max(Total, epsilon), InnerShare is 100 * Inner / max(Total, epsilon),
               format('~q ~t~1f%~56|~t~1f%~69|~n', [Indicator, OwnShare, InnerShare])
           )).

sampled(Count, Costs, Total) :-
    '$sampled'(Count, Costs), aggregate_all(sum(Own), member(cost(_, Own, _), Costs), Total).

weight(IsCumulative, cost(_, Own, Inner), Weight) :- ( IsCumulative == true -> Weight is Own + Inner ; Weight = Own ).

%! profile_data(-Data)
%! profile_procedure_data(:Head, -Node)
%  Data is a dict of the last profile's `summary` and its `nodes`. Each node has a `predicate`, and in milliseconds its
%  `ticks_self` and `ticks_siblings`. Calls are not counted.
%  % differs: the other system has no data before its first profile
%  ?- profile_data(_Data), get_dict(nodes, _Data, Nodes).
%  Nodes = []
profile_data(Data) :-
    sampled(Samples, Costs, Total),
    maplist(node, Costs, _, Nodes),
    length(Nodes, Count),
    Ticks is round(1000 * Total),
    dict_pairs(Summary, summary, [nodes-Count, samples-Samples, ticks-Ticks, time-Total]),
    dict_pairs(Data, profile, [nodes-Nodes, summary-Summary]).

profile_procedure_data(Qualified, Node) :-
    strip_module(Qualified, Module, Head),
    sampled(_, Costs, _),
    member(Cost, Costs),
    node(Cost, Home:Own, Node),
    ( Home == Module -> Head = Own ; Head = Home:Own ).

node(cost(Indicator, Own, Inner), Module:Head, Node) :-
    strip_module(user:Indicator, Module, Name/Arity),
    functor(Head, Name, Arity),
    OwnTicks is round(1000 * Own), InnerTicks is round(1000 * Inner),
    dict_pairs(Node, node, [predicate-(Module:Head), ticks_self-OwnTicks, ticks_siblings-InnerTicks]).
