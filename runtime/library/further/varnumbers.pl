% Terms whose variables have been numbered. numbervars/1 and varnumbers/2,3 are built in.

:- module(varnumbers, [max_var_number/3, varnumbers_names/3]).

%! max_var_number(+Term, +Start, -Most)
%  Most is the greatest of Start and each integer N of a `'$VAR'(N)` in Term.
%  ?- max_var_number(f('$VAR'(3), '$VAR'(1)), 0, Most).
%  Most = 3
max_var_number(Term, Start, Most) :- must_be(acyclic, Term), foldsubterms(greater_number, Term, Start, Most).

greater_number(Term, Most0, Most) :- nonvar(Term), Term = '$VAR'(Number), integer(Number), Most is max(Most0, Number).

%! varnumbers_names(+Numbered, -Term, -Names)
%  Term has a new variable for each `'$VAR'(Name)` of Numbered, and Names has `Name = Variable` for each.
%  ?- varnumbers_names(f('$VAR'('Y'), '$VAR'('X'), '$VAR'('Y')), Term, Names).
%  Term = f(_A,_B,_A), Names = ['X'=_B,'Y'=_A]
varnumbers_names(Numbered, Term, Names) :-
    must_be(acyclic, Numbered),
    empty_assoc(None),
    foldsubterms(named_variable, Numbered, Term, None, Variables),
    assoc_to_list(Variables, Pairs),
    maplist(equation, Pairs, Names).

named_variable(Term, Variable, Seen0, Seen) :-
    nonvar(Term), Term = '$VAR'(Name),
    ( get_assoc(Name, Seen0, Variable) -> Seen = Seen0 ; put_assoc(Name, Seen0, Variable, Seen) ).

equation(Name-Variable, Name = Variable).
