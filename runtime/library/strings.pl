:- module(strings, [atomics_to_string/2, atomics_to_string/3, string_lines/2]).

%! string_lines(?String, ?Lines)
%  String is the strings of Lines, each followed by a newline. The last newline may be missing.
%  ?- string_lines("a\nb\n", Lines).
%  Lines = ["a","b"]
string_lines(String, Lines) :-
    (   var(String)
    ->  append(Lines, [""], Parts), atomics_to_string(Parts, "\n", String)
    ;   split_string(String, "\n", "", Parts),
        ( append(Front, [""], Parts) -> Lines = Front ; Lines = Parts )
    ).

%! atomics_to_string(+Parts, -String)
%! atomics_to_string(+Parts, +Separator, -String)
%  As atomic_list_concat/2,3, but gives a string.
%  ?- atomics_to_string([a,1], ", ", S).
%  S = "a, 1"
atomics_to_string(Parts, String) :-
    ( var(String), ground(Parts) -> '$join_as_string'(Parts, String) ; atomics_to_string(Parts, '', String) ).
atomics_to_string(Parts, Separator, String) :- atomic_list_concat(Parts, Separator, Atom), atom_string(Atom, String).
