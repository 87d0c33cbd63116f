:- module(occurs,
          [ contains_term/2, contains_var/2, free_of_term/2, free_of_var/2, occurrences_of_term/3,
            occurrences_of_var/3, sub_term/2, sub_var/2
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
