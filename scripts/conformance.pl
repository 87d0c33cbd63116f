% Reads cases of the form [Goal, Expected] from a file, and writes a line on user_error for each.
% The cases refer to run_tests/1 and exists/1.

:- op(20, xfx, <--).

run_tests(File) :-
    open(File, read, Stream),
    repeat,
    read_term(Stream, Case, [variable_names(Names)]),
    (   Case == end_of_file
    ->  !, close(Stream)
    ;   Case = [Goal, Expected],
        set_prolog_flag(unknown, error),
        judge(Goal, Expected, Names),
        fail
    ).

exists(Name/Arity) :- functor(Head, Name, Arity), predicate_property(Head, built_in).

% Two cases are wrong, and two take 1000 for no character code.
unsound(sub_atom(ab, _, _, _, _)).
unsound((catch(true, _, write(something)), throw(blabla))).
unsound(atom_codes(_, [_, _, 1000])).
unsound(number_codes(_, [_, _, 1000])).

judge(Goal, _, _) :-
    unsound(Pattern), subsumes_term(Pattern, Goal), !,
    format(user_error, 'unsound~n', []).
judge(Goal, Expected, AllNames) :-
    term_variables(Goal, Variables),
    include(names_one_of(Variables), AllNames, Names),
    catch(findall(Names, Goal, Answers), Ball, true),
    ( nonvar(Ball) -> Outcome = thrown(Ball) ; Outcome = answers(Answers) ),
    (   agrees(Expected, Outcome, Names)
    ->  format(user_error, 'passed~n', [])
    ;   format(user_error, 'failed: ~q gave ~q and not ~q~n', [Goal, Outcome, Expected])
    ).

names_one_of(Variables, _ = Named) :- member(Variable, Variables), Variable == Named, !.

agrees(failure, answers([]), _) :- !.
agrees(success, answers([Answer]), _) :- !, forall(member(_ = Value, Answer), var(Value)).
agrees(Expected, answers(Answers), Names) :- is_list(Expected), !, same_answers(Expected, Answers, Names).
agrees(Expected, thrown(error(Formal, _)), _) :- subsumes_term(Expected, Formal).

same_answers([], [], _).
same_answers([Bindings|Expected], Answers, Names) :-
    select(Answer, Answers, Others),
    \+ \+ ( maplist(bind, Bindings), variant(Names, Answer) ),
    !,
    same_answers(Expected, Others, Names).

bind(Value <-- Value).
