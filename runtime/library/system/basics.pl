% Small built-ins that run in inner loops. They are Prolog so that translated code never has to leave for them.

:- module('$basics',
          [memberchk/2, succ/2, plus/3, phrase/2, phrase/3, call_dcg/3, '$grow_list'/3, '$each_argument'/3,
           '$option_list'/2,
           '$raise'/2, '$must_be'/3]).
:- meta_predicate phrase(//, ?), phrase(//, ?, ?), call_dcg(//, ?, ?).

%! memberchk(?Element, +List)
%  Element unifies with a member of List; only the first match counts.
%  ?- memberchk(b-X, [a-1,b-2,b-3]).
%  X = 2
memberchk(Element, List) :-
    (   List = [First|Rest]
    ->  ( Element = First -> true ; memberchk(Element, Rest) )
    ;   List \== [], '$raise'(type_error(list, List), memberchk/2)
    ).

%! succ(?Number, ?Next)
%  Next is one more than Number, and neither is negative.
%  ?- succ(X, 4).
%  X = 3
succ(Number, Next) :-
    (   integer(Number), Number >= 0, var(Next)
    ->  Next is Number + 1
    ;   integer(Next), Next >= 0, var(Number)
    ->  Next > 0, Number is Next - 1
    ;   var(Number), var(Next)
    ->  '$raise'(instantiation_error, succ/2)
    ;   natural_or_unbound(Number), natural_or_unbound(Next), Next =:= Number + 1
    ).

natural_or_unbound(Term) :-
    (   var(Term) -> true
    ;   '$must_be'(integer, Term, succ/2), Term >= 0 -> true
    ;   '$raise'(domain_error(not_less_than_zero, Term), succ/2)
    ).

%! plus(?Left, ?Right, ?Sum)
%  Sum is Left + Right; any two give the third.
%  ?- plus(2, X, 5).
%  X = 3
plus(Left, Right, Sum) :-
    (   integer(Left), integer(Right), ( var(Sum) -> true ; integer(Sum) )
    ->  Sum is Left + Right
    ;   var(Right), integer(Left), integer(Sum)
    ->  Right is Sum - Left
    ;   var(Left), integer(Right), integer(Sum)
    ->  Left is Sum - Right
    ;   ( Culprit = Left ; Culprit = Right ; Culprit = Sum ), nonvar(Culprit), \+ integer(Culprit)
    ->  '$raise'(type_error(integer, Culprit), plus/3)
    ;   '$raise'(instantiation_error, plus/3)
    ).

%! phrase(:Body, ?List)
%! phrase(:Body, ?List, ?Rest)
%  The grammar body describes List up to Rest, or for phrase/2 all of it.
%  ?- phrase(([a], [b]), [a,b,c], Rest).
%  Rest = [c]
phrase(Body, List) :- phrase(Body, List, []).

phrase(Body, List, Rest) :-
    require_terminals(List),
    require_terminals(Rest),
    run_body(Body, user, List, Rest).

%! call_dcg(:Body, ?Before, ?After)
%  As phrase/3, for states that need not be lists.
%  ?- call_dcg((succ, succ), 0, N).
%  N = 2
call_dcg(Body, Before, After) :- run_body(Body, user, Before, After).

require_terminals(List) :-
    ( var(List) -> true ; List = [_|_] -> true ; List == [] -> true ; '$raise'(type_error(list, List), phrase/3) ).

run_body(Body, Module, List, Rest) :-
    (   var(Body)
    ->  '$raise'(instantiation_error, phrase/3)
    ;   Body = Inner:Plain
    ->  run_body(Plain, Inner, List, Rest)
    ;   callable(Body), \+ construct(Body)
    ->  call(Module:Body, List, Rest)
    ;   outline(Body, Outline, Holes, []),
        '$grammar_body'(Outline, Before, After, Goal),
        fill(Holes),
        Before = List, After = Rest,
        call(Module:Goal)
    ).

% Translation copies what it is given. So it gets holes for the data, which goals in the body may update in place.
outline(Body, Outline, Holes, Tail) :-
    (   \+ compound(Body)
    ->  Outline = Body, Holes = Tail
    ;   Body = [Terminal|Terminals]
    ->  Outline = [Hole|Others], hole(Terminal, Hole, Holes, Later), outline(Terminals, Others, Later, Tail)
    ;   compound_name_arguments(Body, Name, Arguments),
        (   ( Body = _:_ ; construct(Body), Name \== {} )
        ->  outlines(Arguments, Parts, Holes, Tail)
        ;   outline(Arguments, Parts, Holes, Tail)
        ),
        compound_name_arguments(Outline, Name, Parts)
    ).

outlines([], [], Holes, Holes).
outlines([Body|Bodies], [Outline|Outlines], Holes, Tail) :-
    outline(Body, Outline, Holes, Later),
    outlines(Bodies, Outlines, Later, Tail).

hole(Term, Hole, Holes, Tail) :- ( compound(Term) -> Holes = [Hole-Term|Tail] ; Hole = Term, Holes = Tail ).

fill([]).
fill([Term-Term|Holes]) :- fill(Holes).

construct([]).
construct([_|_]).
construct((_, _)).
construct((_ ; _)).
construct('|'(_, _)).
construct((_ -> _)).
construct((_ *-> _)).
construct(\+ _).
construct({}).
construct({_}).
construct(!).

% What length/2 does with a partial list and no length.
'$grow_list'([], Length, Length).
'$grow_list'([_|Tail], Known, Length) :- Next is Known + 1, '$grow_list'(Tail, Next, Length).

% What arg/3 does without a position. The last argument leaves no choice point.
'$each_argument'(Position, Term, Argument) :-
    compound_name_arity(Term, _, Arity),
    Arity > 0,
    position_from(1, Arity, Found),
    arg(Found, Term, Value),
    Value-Found = Argument-Position.

position_from(Low, High, Position) :-
    (   Low =:= High
    ->  Position = Low
    ;   ( Position = Low ; Next is Low + 1, position_from(Next, High, Position) )
    ).

% The errors of built-ins that are written in Prolog.
'$raise'(Formal, Indicator) :- throw(error(Formal, context(system:Indicator, _))).

'$must_be'(Type, Term, Indicator) :-
    (   var(Term) -> '$raise'(instantiation_error, Indicator)
    ;   call(Type, Term) -> true
    ;   '$raise'(type_error(Type, Term), Indicator)
    ).

% Options are a list, or a dict that stands for one.
'$option_list'(Options, List) :-
    (   is_dict(Options)
    ->  dict_pairs(Options, _, Pairs), maplist(option_of_pair, Pairs, List)
    ;   must_be(list, Options), List = Options
    ).

option_of_pair(Name-Value, Option) :- Option =.. [Name, Value].
