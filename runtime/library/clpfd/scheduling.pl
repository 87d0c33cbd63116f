% Constraints that keep tasks and rectangles out of each other's way.

%! serialized(+Starts, +Durations)
%  No two of the tasks with these starts and integer durations overlap.
%  ?- [X,Y] ins 0..2, serialized([X,Y], [2,3]).
%  X = 0, Y = 2
serialized(Starts, Durations) :-
    require_integers(Starts),
    must_be(list(integer), Durations),
    pairs_keys_values(Tasks, Starts, Durations),
    each_pair(Tasks, one_after_other).

one_after_other(S-D, T-E) :- reify(S + D #=< T #\/ T + E #=< S, 1).

%! disjoint2(+Rectangles)
%  No two of Rectangles overlap. Each is a term of any name with the arguments X, Width, Y and Height.
%  ?- X in 0..2, disjoint2([r(0,2,0,2), r(X,1,1,1)]).
%  X = 2
disjoint2(Rectangles) :-
    require_list(Rectangles),
    each_pair(Rectangles, side_by_side).

side_by_side(First, Second) :-
    First =.. [_, X, W, Y, H],
    Second =.. [_, U, V, Z, G],
    reify(X + W #=< U #\/ U + V #=< X #\/ Y + H #=< Z #\/ Z + G #=< Y, 1).

each_pair([], _).
each_pair([X|Xs], Name) :- Goal =.. [Name, X], maplist(Goal, Xs), each_pair(Xs, Name).

%! cumulative(+Tasks)
%! cumulative(+Tasks, +Options)
%  Tasks, each task(Start, Duration, End, Use, Id), never use more than L at once; the option is limit(L), default 1.
%  ?- S in 0..3, cumulative([task(0,3,_,2,a), task(S,2,E,1,b)], [limit(2)]).
%  S = 3, E = 5
cumulative(Tasks) :- cumulative(Tasks, [limit(1)]).

cumulative(Tasks, Options) :-
    require_list(Tasks),
    require_list(Options),
    (   Options == [] -> Limit = 1
    ;   Options = [limit(Limit)] -> must_be(integer, Limit)
    ;   domain_error(cumulative_options_empty_or_limit, Options)
    ),
    foldl(declare_task, Tasks, Xs, []),
    state_global(cumulative(Tasks, Options), Xs),
    settle(post(timetable(Tasks, Limit), Xs, bounds, costly)).

declare_task(task(Start, Duration, End, Use, _), [Start, Duration, End, Use|Xs], Xs) :-
    impose(#>, Duration, 0),
    impose(#>=, Use, 0),
    impose(#=, End, Start + Duration).

% A task surely runs from its latest start to its earliest end. Those parts add up to a profile of steps, and a task
% cannot overlap a step that leaves too little for it.
timetable(Tasks, Limit) -->
    { maplist(sure_part, Tasks, Parts),
      foldl(part_changes, Parts, Changes, []),
      keysort(Changes, Sorted),
      profile(Sorted, 0, Limit, Steps)
    },
    avoid_peaks(Tasks, Parts, Steps, Limit).

sure_part(task(Start, _, End, Use, _), part(From, To, Least)) :-
    bounds(Start, _, From),
    bounds(End, To, _),
    bounds(Use, Least, _).

part_changes(part(From, To, Use), Changes, Rest) :-
    ( From < To -> Release is -Use, Changes = [From-Use, To-Release|Rest] ; Changes = Rest ).

profile([], _, _, []).
profile([From-Change|Changes], Height0, Limit, Steps) :-
    Height is Height0 + Change,
    ( Changes = [To-_|_], To > From -> Height =< Limit, Steps = [step(From, To, Height)|Rest] ; Steps = Rest ),
    profile(Changes, Height, Limit, Rest).

avoid_peaks([], [], _, _) --> [].
avoid_peaks([task(Start, Duration, _, Use, _)|Tasks], [Part|Parts], Steps, Limit) -->
    { bounds(Duration, Shortest, _),
      convlist(blocked_starts(Part, Shortest, Limit), Steps, Intervals),
      union_of(Intervals, Blocked),
      complement(Blocked, Allowed)
    },
    at_most(Use, Limit),
    restrict(Start, Allowed),
    avoid_peaks(Tasks, Parts, Steps, Limit).

% A step within the task's own sure part counts the task already.
blocked_starts(part(SureFrom, SureTo, Use), Duration, Limit, step(From, To, Height), Low-High) :-
    Height + Use > Limit,
    \+ ( SureFrom =< From, To =< SureTo ),
    Low is From - Duration + 1,
    High is To - 1.
