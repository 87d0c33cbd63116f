% Finding and naming the variables of a term.

:- module('$variables', [nonground/2, term_singletons/2, numbervars/4, var_number/2]).

%! nonground(@Term, -Variable)
%  Variable is the first variable of Term.
%  ?- nonground(f(a,X), b).
%  X = b
nonground(Term, Variable) :- term_variables(Term, [Variable|_]).

%! term_singletons(@Term, -Variables)
%  Variables are those that occur once in Term.
%  ?- term_singletons(f(_X,Y,_X), [once]).
%  Y = once
term_singletons(Term, Singletons) :-
    ( acyclic_term(Term) -> true ; '$raise'(representation_error(acyclic_term), term_singletons/2) ),
    term_variables(Term, Variables),
    copy_term_nat(Variables-Term, Marks-Copy),
    mark_occurrences(Copy, _Tag),
    seen_once(Variables, Marks, Singletons).

% The first occurrence binds a variable to a mark, and a later one binds the mark. Tag tells marks from other terms.
mark_occurrences(Term, Tag) :-
    (   var(Term) -> Term = seen(Tag, _)
    ;   Term = seen(Other, Again), Other == Tag -> Again = again
    ;   compound(Term) -> compound_name_arguments(Term, _, Arguments), mark_each(Arguments, Tag)
    ;   true
    ).

mark_each([], _).
mark_each([Term|Terms], Tag) :- mark_occurrences(Term, Tag), mark_each(Terms, Tag).

seen_once([], [], []).
seen_once([Variable|Variables], [seen(_, Again)|Marks], Singletons) :-
    ( var(Again) -> Singletons = [Variable|Rest] ; Singletons = Rest ),
    seen_once(Variables, Marks, Rest).

%! numbervars(+Term, +Start, -End, +Options)
%  As numbervars/3. With `singletons(true)` a variable that occurs once becomes `'$VAR'('_')`, `functor_name(Name)`
%  replaces `'$VAR'`, and `attvar(Action)` is `error`, `skip` or `bind` for attributed variables.
%  ?- numbervars(f(X,Y,X), 0, End, [singletons(true), functor_name(v)]).
%  X = v(0), Y = v('_'), End = 1
numbervars(Term, Start, End, Given) :-
    must_be(integer, Start),
    '$option_list'(Given, Options),
    setting(functor_name, Options, atom, '$VAR', Name),
    setting(singletons, Options, boolean, false, MarksSingletons),
    setting(attvar, Options, atom, error, Action),
    (   memberchk(Action, [error, skip, bind]) -> true
    ;   '$raise'(domain_error(numbervar_option, Options), numbervars/4)
    ),
    term_variables(Term, All),
    to_number(All, Action, Term, Variables),
    ( MarksSingletons == true, acyclic_term(Term) -> term_singletons(Term, Singletons) ; Singletons = [] ),
    to_number(Singletons, Action, Term, Anonymous),
    labels(Variables, Anonymous, Name, Start, Next, Labels),
    % All at once, so that a woken goal cannot bind those that are still to be numbered.
    Variables = Labels,
    End = Next.

setting(Name, Options, Type, Default, Value) :-
    (   member(Option, Options), nonvar(Option), ( Option = (Name = Given) ; Option =.. [Name, Given] )
    ->  must_be(Type, Given), Value = Given
    ;   Value = Default
    ).

to_number([], _, _, []).
to_number([Variable|Variables], Action, Term, Numbered) :-
    (   ( \+ attvar(Variable) ; Action == bind ) -> Numbered = [Variable|Rest]
    ;   Action == skip -> Numbered = Rest
    ;   '$raise'(type_error(free_of_attvar, Term), numbervars/4)
    ),
    to_number(Variables, Action, Term, Rest).

% The anonymous variables are in the same order as the others.
labels([], _, _, End, End, []).
labels([Variable|Variables], Anonymous, Name, Number, End, [Label|Labels]) :-
    (   Anonymous = [First|Later], First == Variable
    ->  Label =.. [Name, '_'], Next = Number
    ;   Label =.. [Name, Number], Next is Number + 1, Later = Anonymous
    ),
    labels(Variables, Later, Name, Next, End, Labels).

%! var_number(@Term, -Number)
%  Term stands for the variable that numbervars/3 gave this number.
%  ?- var_number('$VAR'(3), Number).
%  Number = 3
var_number(Term, Number) :- nonvar(Term), Term = '$VAR'(Number).
