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
%  As numbervars/3; with `singletons(true)` a variable that occurs once becomes `'$VAR'('_')`.
%  ?- numbervars(f(_X,_Y,_X), 0, End, [singletons(true)]).
%  End = 1
numbervars(Term, Start, End, Options) :-
    (   memberchk(singletons(true), Options)
    ->  term_singletons(Term, Singletons), maplist(=('$VAR'('_')), Singletons)
    ;   true
    ),
    numbervars(Term, Start, End).

%! var_number(@Term, -Number)
%  Term stands for the variable that numbervars/3 gave this number.
%  ?- var_number('$VAR'(3), Number).
%  Number = 3
var_number(Term, Number) :- nonvar(Term), Term = '$VAR'(Number).
