:- module(isub, [isub/4]).

%! isub(+First, +Second, -Similarity, +Options)
%  Similarity, from -1 to 1, grows with the parts that two texts share. The options are `zero_to_one(true)`,
%  `normalize(true)` to ignore case, spaces, `.` and `_`, and `substring_threshold(Length)`: only longer parts count, by
%  default those over 2. The older `isub(First, Second, Normalize, Similarity)` gives 0 to 1.
%  ?- isub(joe, hoe, Similarity, [substring_threshold(0)]).
%  Similarity = 0.5315315315315314
isub(First, Second, Normalize, Similarity) :-
    ( Normalize == true ; Normalize == false ),
    !,
    isub(First, Second, Similarity, [normalize(Normalize), zero_to_one(true)]).
isub(First, Second, Similarity, Options) :-
    option(normalize(Normalize), Options, false), option(zero_to_one(IsPositive), Options, false),
    option(substring_threshold(Threshold), Options, 2),
    prepared(Normalize, First, A), prepared(Normalize, Second, B),
    (   A == "", B == "" -> Similarity = 1.0
    ;   ( A == "" ; B == "" ) -> Similarity = 0.0
    ;   '$isub'(A, B, Threshold, Value), ( IsPositive == true -> Similarity is (Value + 1) / 2 ; Similarity = Value )
    ).

prepared(Normalize, Text, String) :-
    text_to_string(Text, Given),
    (   Normalize == true
    ->  string_lower(Given, Lower), split_string(Lower, "._ ", "", Parts),
        atomic_list_concat(Parts, Atom), atom_string(Atom, String)
    ;   String = Given
    ).
