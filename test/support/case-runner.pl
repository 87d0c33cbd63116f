% Runs one case on wambat or on a peer. What the goal prints comes first, then the character with code 30,
% then the result line. Apart from atom_to_term/3 this is ISO Prolog.

run_case(Codes) :-
    atom_codes(Text, Codes),
    findall(Outcome, catch(case_answer(Text, Outcome), Ball, Outcome = ball(Ball)), Outcomes),
    set_output(user_output),
    put_code(30),
    case_write_outcomes(Outcomes),
    nl.

case_answer(Text, answer(Shown)) :-
    atom_to_term(Text, Goal, Bindings),
    call(Goal),
    case_shown(Bindings, Shown).

case_shown([], []).
case_shown([Name = Value|Bindings], Shown) :-
    (   sub_atom(Name, 0, 1, _, '_')
    ->  Shown = Rest
    ;   Shown = [Name = Value|Rest]
    ),
    case_shown(Bindings, Rest).

case_write_outcomes([]) :-
    write(false).
case_write_outcomes([Outcome|Outcomes]) :-
    case_write_outcome(Outcome),
    (   Outcomes == []
    ->  true
    ;   write(' ; '),
        case_write_outcomes(Outcomes)
    ).

case_write_outcome(answer(Bindings)) :-
    case_options(Bindings, Options),
    case_write_bindings(Bindings, Options).
case_write_outcome(ball(Ball)) :-
    (   Ball = error(Thrown, _)
    ->  write('throws ')
    ;   Thrown = Ball,
        write('throws ball ')
    ),
    case_options(Thrown, Options),
    write_term(Thrown, Options).

case_write_bindings([], _) :-
    write(true).
case_write_bindings([Name = Value|Bindings], Options) :-
    write(Name),
    write(' = '),
    write_term(Value, Options),
    (   Bindings == []
    ->  true
    ;   write(', '),
        case_write_bindings(Bindings, Options)
    ).

case_options(Term, [quoted(true), numbervars(true), variable_names(Names)]) :-
    term_variables(Term, Variables),
    case_names(Variables, 0, Names).

case_names([], _, []).
case_names([Variable|Variables], Index, [Name = Variable|Names]) :-
    Letter is 0'A + Index mod 26,
    Round is Index // 26,
    (   Round =:= 0
    ->  Suffix = []
    ;   number_codes(Round, Suffix)
    ),
    atom_codes(Name, [0'_, Letter|Suffix]),
    Next is Index + 1,
    case_names(Variables, Next, Names).
