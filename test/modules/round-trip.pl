% Writes random clauses with portray_clause/1, and prints each that does not read back as itself.

check(Count) :-
    set_random(seed(1)),
    forall(between(1, Count, _), ( random_clause(Clause), round_trip(Clause) )).

round_trip(Clause) :-
    with_output_to(atom(Text), portray_clause(Clause)),
    (   catch(read_whole(Text, Read), _, fail), flat(Clause, Expected), flat(Read, Found), =@=(Found, Expected)
    ->  true
    ;   write_canonical(Clause), nl, write(Text)
    ).

read_whole(Text, Term) :- open_string(Text, In), read(In, Term), read(In, end_of_file), close(In).

% The layout does not show how a conjunction is bracketed.
flat(Term, Flat) :-
    (   \+ compound(Term)
    ->  Flat = Term
    ;   subsumes_term(((_, _), _), Term)
    ->  Term = ((A, B), C), flat((A, (B, C)), Flat)
    ;   Term =.. [Name|Arguments], maplist(flat, Arguments, Flats), Flat =.. [Name|Flats]
    ).

random_clause(Clause) :-
    random_term(2, Shared, Head),
    random_term(4, Shared, Body),
    random_member(Clause, [Body, (Head :- Body), (Head --> Body), (:- Body)]).

random_term(Depth, Shared, Term) :-
    (   ( Depth =:= 0 ; maybe(0.25) )
    ->  random_member(Term, [ a, 'A b', (-), (*), (\+), (:-), (dynamic), (mod), ',', '|', '.', [], {}, @, (;), 1, -1,
                              2.5, Shared, _, a_rather_long_name_that_soon_fills_the_line
                            ])
    ;   random_member(Name/Arity, [ (',')/2, (',')/2, (;)/2, (->)/2, (*->)/2, (\+)/1, (:-)/2, (:-)/1, (=)/2, (-)/1,
                                    (-)/2, (:)/2, {}/1, '.'/2, f/1, f/3, (dynamic)/1, forall/2, findall/3, '|'/2,
                                    (-)/3
                                  ]),
        length(Arguments, Arity),
        Less is Depth - 1,
        maplist(random_term(Less, Shared), Arguments),
        Term =.. [Name|Arguments]
    ).
