% Goals, heads and predicate indicators as data. comma_list/2 is built in.

:- module(prolog_code,
          [ body_term_calls/2, extend_goal/3, head_name_arity/3, is_control_goal/1, is_predicate_indicator/1, mkconj/3,
            mkdisj/3, most_general_goal/2, pi_head/2, predicate_label/2, predicate_sort_key/2, semicolon_list/2
          ]).
:- meta_predicate body_term_calls(:, -).

%! semicolon_list(?Disjunction, ?List)
%  List has the branches of Disjunction.
%  ?- semicolon_list((a;b;c), List).
%  List = [a,b,c]
semicolon_list(Disjunction, List) :-
    (   var(Disjunction), is_list(List)
    ->  List = [First|Rest],
        ( Rest == [] -> Disjunction = First ; Disjunction = (First ; Others), semicolon_list(Others, Rest) )
    ;   branches(Disjunction, List, [])
    ).

branches(Term) --> ( { nonvar(Term), Term = (Left ; Right) } -> branches(Left), branches(Right) ; [Term] ).

%! mkconj(?First, ?Second, -Conjunction)
%! mkdisj(?First, ?Second, -Disjunction)
%  Joins two goals, nested to the right, and leaves out one that is `true`, or `fail` or `false`.
%  ?- mkconj(true, a, A), mkdisj((a;b), c, B).
%  A = a, B = a;b;c
mkconj(First, Second, Conjunction) :-
    (   First == true -> Conjunction = Second
    ;   Second == true -> Conjunction = First
    ;   nonvar(First), First = (Left, Right) -> mkconj(Right, Second, Rest), mkconj(Left, Rest, Conjunction)
    ;   Conjunction = (First, Second)
    ).

mkdisj(First, Second, Disjunction) :-
    (   is_false(First) -> Disjunction = Second
    ;   is_false(Second) -> Disjunction = First
    ;   nonvar(First), First = (Left ; Right) -> mkdisj(Right, Second, Rest), Disjunction = (Left ; Rest)
    ;   Disjunction = (First ; Second)
    ).

is_false(Goal) :- ( Goal == fail -> true ; Goal == false ).

%! is_predicate_indicator(@Term)
%! pi_head(?Indicator, ?Head)
%  Term is `Name/Arity` or `Name//Arity`, with or without a module; Head is the most general goal of such a predicate.
%  ?- pi_head(m:a//1, Head), pi_head(Indicator, f(x)).
%  Head = m:a(_A,_B,_C), Indicator = f/1
is_predicate_indicator(Term) :-
    nonvar(Term),
    (   Term = Module:Plain
    ->  atom(Module), is_predicate_indicator(Plain)
    ;   ( Term = Name/Arity -> true ; Term = Name//Arity ), atom(Name), integer(Arity), Arity >= 0
    ).

pi_head(Indicator, Head) :-
    (   ( nonvar(Indicator), Indicator = _:_ ; nonvar(Head), Head = _:_ )
    ->  Indicator = Module:PlainIndicator, Head = Module:PlainHead, pi_head(PlainIndicator, PlainHead)
    ;   nonvar(Indicator), Indicator = Name//Count
    ->  (   integer(Count)
        ->  Arity is Count + 2, head_name_arity(Head, Name, Arity)
        ;   head_name_arity(Head, Name, Arity), Count is Arity - 2
        )
    ;   Indicator = Name/Arity
    ->  head_name_arity(Head, Name, Arity)
    ;   type_error(predicate_indicator, Indicator)
    ).

%! head_name_arity(?Head, ?Name, ?Arity)
%! most_general_goal(+Goal, -General)
%  As functor/3, for a goal; General is Goal with new variables as its arguments.
%  ?- head_name_arity(Head, p, 1), most_general_goal(m:q(1), General).
%  Head = p(_A), General = m:q(_B)
head_name_arity(Head, Name, Arity) :-
    (   compound(Head) -> compound_name_arity(Head, Name, Arity)
    ;   nonvar(Head) -> must_be(callable, Head), Name = Head, Arity = 0
    ;   must_be(atom, Name), functor(Head, Name, Arity)
    ).

most_general_goal(Goal, General) :-
    (   nonvar(Goal), Goal = Module:Plain
    ->  General = Module:Inner, most_general_goal(Plain, Inner)
    ;   compound(Goal)
    ->  compound_name_arity(Goal, Name, Arity), compound_name_arity(General, Name, Arity)
    ;   must_be(callable, Goal), General = Goal
    ).

%! extend_goal(?Closure, +Arguments, -Goal)
%  Goal is Closure with more arguments, or a goal of call/N if Closure is unbound.
%  ?- extend_goal(p(1), [2], Goal).
%  Goal = p(1,2)
extend_goal(Closure, Arguments, Goal) :-
    (   var(Closure) -> Goal =.. [call, Closure|Arguments]
    ;   Closure = Module:Plain -> Goal = Module:Inner, extend_goal(Plain, Arguments, Inner)
    ;   must_be(callable, Closure),
        ( compound(Closure) -> compound_name_arguments(Closure, Name, Own) ; Name = Closure, Own = [] ),
        append(Own, Arguments, All),
        Goal =.. [Name|All]
    ).

%! predicate_label(+Indicator, -Label)
%! predicate_sort_key(+Indicator, -Key)
%  Label names the predicate for people, without the module `user` or `system`; Key is its name.
%  ?- predicate_label(user:p/1, Label), predicate_sort_key(m:q/2, Key).
%  Label = 'p/1', Key = q
predicate_label(Indicator, Label) :-
    must_be(ground, Indicator),
    (   Indicator = Module:Plain
    ->  predicate_label(Plain, Inner),
        ( is_hidden(Module) -> Label = Inner ; atomic_list_concat([Module, :, Inner], Label) )
    ;   is_predicate_indicator(Indicator)
    ->  Indicator =.. [Slash, Name, Arity], atomic_list_concat([Name, Slash, Arity], Label)
    ;   type_error(predicate_indicator, Indicator)
    ).

is_hidden(Module) :- ( memberchk(Module, [user, system]) -> true ; sub_atom(Module, 0, _, _, $) ).

predicate_sort_key(Indicator, Key) :-
    strip_module(Indicator, _, Plain),
    must_be(nonvar, Plain),
    ( Plain = Name/_ -> true ; Plain = Name//_ ),
    Key = Name.

%! is_control_goal(@Goal)
%! body_term_calls(:Body, -Goal)
%  Goal is a control construct that has goals as its arguments; Goal is Body, and then in turn each goal that Body
%  passes to a control construct or a meta-predicate.
%  ?- body_term_calls(maplist(p(1), _), Goal).
%  Goal = maplist(p(1),_A) ; Goal = p(1,_A)
is_control_goal(Goal) :- nonvar(Goal), memberchk(Goal, [(_, _), (_ ; _), (_ -> _), '|'(_, _), (_ *-> _), \+ _]).

body_term_calls(Qualified, Goal) :- strip_module(Qualified, Module, Body), calls(Body, Module, Module, Goal).

calls(Body, Module0, Home, Goal) :-
    strip_module(Module0:Body, Module, Plain),
    (   ( Module == Home -> Goal = Plain ; Goal = Module:Plain )
    ;   compound(Plain), passed_goal(Module, Plain, Inner), calls(Inner, Module, Home, Goal)
    ).

passed_goal(Module, Goal, Inner) :-
    (   is_control_goal(Goal)
    ->  arg(_, Goal, Inner)
    ;   Goal \= _:_, predicate_property(Module:Goal, meta_predicate(Modes)),
        arg(Index, Modes, Mode),
        arg(Index, Goal, Argument),
        argument_goal(Mode, Argument, Inner)
    ).

argument_goal(0, Goal, Goal) :- !.
argument_goal(^, Term, Goal) :- !, ( nonvar(Term), Term = _^Inner -> argument_goal(^, Inner, Goal) ; Goal = Term ).
argument_goal(//, Body, Goal) :- !, callable(Body), dcg_translate_rule((rule --> Body), (_ :- Goal)).
argument_goal(Count, Closure, Goal) :-
    integer(Count), callable(Closure), length(Extra, Count), extend_goal(Closure, Extra, Goal).
