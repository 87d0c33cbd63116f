% Takes variables out of inequalities by the method of Fourier and Motzkin. An inequality is Row-Kind: the row is at
% least zero, or above it if Kind is strict. The values of the parameters satisfy them all.

% Only variables that pass the test Keep are left, and no inequality that the others imply.
eliminate_others(Inequalities, Keep, Projected) :-
    foldl(occurrences(Keep), Inequalities, Occurrences, []),
    (   Occurrences == []
    ->  irredundant(Inequalities, Projected)
    ;   keysort(Occurrences, Sorted),
        group_pairs_by_key(Sorted, Groups),
        maplist(growth, Groups, Growths),
        min_member(Growth-Id, Growths),
        partition(side(Id), Inequalities, Falling, Unrelated, Rising),
        foldl(combine_each(Id, Falling), Rising, Combined, []),
        append(Unrelated, Combined, All),
        ( Growth > 0 -> irredundant(All, Next) ; Next = All ),
        eliminate_others(Next, Keep, Projected)
    ).

occurrences(Keep, row(_, Terms)-_) --> foldl(occurrence(Keep), Terms).

occurrence(Keep, t(V, K)) --> ( { call(Keep, V) } -> [] ; { arg(1, V, Id) }, [Id-K] ).

growth(Id-Coefficients, Growth-Id) :-
    partition(<(0), Coefficients, Positive, Negative),
    length(Positive, P),
    length(Negative, N),
    Growth is P*N - P - N.

side(Id, row(_, Terms)-_, Side) :- ( coefficient(Terms, Id, K) -> ( K > 0 -> Side = (>) ; Side = (<) ) ; Side = (=) ).

combine_each(Id, Falling, Rising) --> foldl(combine(Id, Rising), Falling).

combine(Id, Rising-RisingKind, Falling-FallingKind) -->
    { Rising = row(_, Terms),
      once(( member(t(V, _), Terms), arg(1, V, Id) )),
      solved_for(V, Rising, Least),
      replaced(Falling, Id, Least, Row),
      ( RisingKind == strict -> Kind = strict ; Kind = FallingKind )
    },
    ( { Row = row(_, []) } -> [] ; [Row-Kind] ).

irredundant(Inequalities, Needed) :-
    findall(Verdicts, judge_all(Inequalities, Verdicts), [Verdicts]),
    foldl(if_needed, Verdicts, Inequalities, Needed, []).

if_needed(needed, Inequality) --> [Inequality].
if_needed(implied, _) --> [].

% Makes a tableau in which the parameters are free and each inequality bounds a variable. The later are judged first.
judge_all(Inequalities, Verdicts) :-
    foldl(last_id, Inequalities, 0, Last),
    Class = c(1, Last, [], []),
    maplist(bounded_slack(Class), Inequalities, Slacks),
    reverse(Slacks, LastFirst),
    maplist(judge, LastFirst, Reversed),
    reverse(Reversed, Verdicts).

last_id(row(_, Terms)-_, Id0, Id) :- last(Terms, t(V, _)), arg(1, V, Own), Id is max(Id0, Own).

bounded_slack(Class, Row-Kind, Slack) :-
    Row = row(_, Terms),
    maplist(release, Terms),
    new_variable(Class, Row, none, Slack),
    zero(Zero),
    setarg(3, Slack, b(Zero, Kind)),
    row_value(Row, Value),
    enlist(Slack, Value).

release(t(V, _)) :- setarg(3, V, none), setarg(4, V, none).

% An inequality is implied if its row cannot fall below zero without it; nor to zero, if it is strict.
judge(Slack, Verdict) :-
    Slack = v(_, _, Bound, _, _, Class, _, _),
    Bound = b(Zero, Kind),
    setarg(3, Slack, none),
    own_row(Slack, Own),
    signed(Own, -1, Falling),
    climb(Falling, Zero, Class, Result),
    (   Result = top(row(_, Terms), Top),
        ( Kind == weak ; difference(Top, Zero, Excess), Excess < 0 ; member(t(V, _), Terms), arg(3, V, b(_, strict)) )
    ->  Verdict = implied
    ;   Verdict = needed, setarg(3, Slack, Bound)
    ).
