% Converts names from camel case to snake case, and to capitals.
snake([], []).
snake([C|Cs], ['_', Lower|Rest]) :- char_type(C, upper), !, downcase_atom(C, Lower), snake(Cs, Rest).
snake([C|Cs], [C|Rest]) :- char_type(C, alnum), !, snake(Cs, Rest).
snake([_|Cs], Rest) :- snake(Cs, Rest).

constant(Name, Constant) :-
    atom_chars(Name, Chars),
    snake(Chars, Snake),
    atom_chars(Lower, Snake),
    upcase_atom(Lower, Constant).

main :-
    aggregate_all(sum(Length),
                  ( between(1, 61000, I),
                    member(Stem, [maxRetryCount, 'user-homePage', parseHttpHeader]),
                    atom_concat(Stem, I, Name),
                    constant(Name, Constant),
                    atom_length(Constant, Length)
                  ),
                  Sum),
    writeln(Sum).
