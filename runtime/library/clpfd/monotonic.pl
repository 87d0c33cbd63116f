% Under the flag clpfd_monotonic, a variable in an expression is an error unless it is known to stand for an integer:
% it has a domain, or is written #(X) or ?(X). Binding it to an expression later then cannot give new solutions.

:- create_prolog_flag(clpfd_monotonic, false, [type(boolean), keep(true)]).

is_monotonic :- current_prolog_flag(clpfd_monotonic, true).

state_comparison(Comparison, Left, Right) :-
    ( is_monotonic -> require_marked(Left - Right) ; true ),
    impose(Comparison, Left, Right).

state_formula(Formula, Truth) :- ( is_monotonic -> require_marked(Formula) ; true ), reify(Formula, Truth).

require_marked(Expression) :-
    must_be(acyclic, Expression),
    declare_marked(Expression),
    term_variables(Expression, Xs),
    ( member(X, Xs), \+ fd_var(X) -> instantiation_error(X) ; true ).

declare_marked(Term) :-
    (   \+ compound(Term) -> true
    ;   ( Term = #(X) ; Term = ?(X) ; Term = (X in _) ; Term = (X in_set _) ; Term = tuples_in(X, _) )
    ->  term_variables(X, Xs), maplist(declare, Xs)
    ;   Term =.. [_|Arguments], maplist(declare_marked, Arguments)
    ).

% A residual goal as it has to be written under the flag.
marked_goal(Goal, Marked) :-
    (   is_monotonic, functor(Goal, Name, _), sub_atom(Name, 0, _, _, #)
    ->  mapsubterms_var(mark, Goal, Marked)
    ;   Marked = Goal
    ).

mark(Term, Marked) :- ( var(Term) -> Marked = #(Term) ; Term = (_ in _), Marked = Term ).
