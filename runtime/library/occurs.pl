:- module(occurs,
          [ contains_term/2, contains_var/2, free_of_term/2, free_of_var/2, occurrences_of_term/3,
            occurrences_of_var/3, sub_term/2, sub_term_shared_variables/3, sub_var/2
          ]).

%! sub_term(?Sub, +Term)
%  Sub is Term or any term within it, from left to right.
%  ?- sub_term(S, f(a)).
%  S = f(a) ; S = a
sub_term(Sub, Term) :-
    (   compound(Term)
    ->  ( Sub = Term ; arg(_, Term, Argument), sub_term(Sub, Argument) )
    ;   Sub = Term
    ).

%! contains_term(?Sub, +Term)
%! free_of_term(@Sub, +Term)
%  Some part of Term unifies with Sub, or none does.
%  ?- contains_term(g(X), f(g(1))).
%  X = 1
contains_term(Sub, Term) :- sub_term(Sub, Term), !.
free_of_term(Sub, Term) :- \+ sub_term(Sub, Term).

%! contains_var(@Sub, +Term)
%! sub_var(@Sub, +Term)
%! free_of_var(@Sub, +Term)
%  Some part of Term is identical to Sub, or none is.
%  ?- free_of_var(_X, f(_Y)).
%  true
contains_var(Sub, Term) :- sub_var(Sub, Term), !.
sub_var(Sub, Term) :- sub_term(Part, Term), Part == Sub.
free_of_var(Sub, Term) :- \+ sub_var(Sub, Term).

%! occurrences_of_term(@Sub, +Term, -Count)
%! occurrences_of_var(@Sub, +Term, -Count)
%  Count parts of Term unify with Sub, or are identical to it.
%  ?- occurrences_of_var(a, f(a,g(a),_), N).
%  N = 2
occurrences_of_term(Sub, Term, Count) :- aggregate_all(count, sub_term(Sub, Term), Count).
occurrences_of_var(Sub, Term, Count) :- aggregate_all(count, sub_var(Sub, Term), Count).

%! sub_term_shared_variables(+Sub, +Term, -Variables)
%  Variables are those of Sub, a part of Term, that also occur in Term outside it.
%  ?- _Sub = f(X,_), sub_term_shared_variables(_Sub, g(_Sub,X), Variables).
%  X = _A, Variables = [_A]
sub_term_shared_variables(Sub, Term, Variables) :-
    must_be(acyclic, Term),
    term_variables(Sub, Own),
    include(occurs_beyond(Sub, Term), Own, Variables).

occurs_beyond(Sub, Term, Variable) :-
    occurrences_of_var(Variable, Sub, Inside),
    occurrences_of_var(Variable, Term, All),
    All > Inside.
