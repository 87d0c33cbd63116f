% Task: the Caesar and Vigenere ciphers, run-length encoding and Roman numerals.
:- initialization(main, main).

shift(K, C, D) :- code_type(C, upper), !, D is (C - 0'A + K) mod 26 + 0'A.
shift(K, C, D) :- code_type(C, lower), !, D is (C - 0'a + K) mod 26 + 0'a.
shift(_, C, C).

caesar(K, In, Out) :- string_codes(In, Cs), maplist(shift(K), Cs, Ds), string_codes(Out, Ds).

vigenere(Sign, Key, In, Out) :-
    string_upper(In, Upper), string_codes(Upper, Cs0),
    include([C]>>code_type(C, alpha), Cs0, Cs),
    string_length(Key, Len),
    findall(D, ( nth0(I, Cs, Code), J is I mod Len + 1, string_code(J, Key, K),
                 By is Sign*(K - 0'A), shift(By, Code, D) ), Ds),
    format(string(Out), "~s", [Ds]).

rle(In, Out) :-
    string_chars(In, Chars), clumped(Chars, Runs),
    with_output_to(string(Out), forall(member(C-N, Runs), ( N > 1 -> format("~d~a", [N, C]) ; write(C) ))).

roman(0) --> !.
roman(N) -->
    { member(V-S, [1000-`M`, 900-`CM`, 500-`D`, 400-`CD`, 100-`C`, 90-`XC`, 50-`L`, 40-`XL`,
                   10-`X`, 9-`IX`, 5-`V`, 4-`IV`, 1-`I`]),
      V =< N, !, Rest is N-V },
    S, roman(Rest).

main :-
    caesar(7, "Meet me by the Old Mill at 9, Zoe!", Secret), writeln(Secret),
    caesar(-7, Secret, Plain), print(Plain), nl,
    vigenere(1, "WOMBAT", "Dig the tunnel tonight", V), vigenere(-1, "WOMBAT", V, Back),
    writef("%w -> %w\n", [V, Back]),
    rle("aaabccccccccccdde", R), writeq(rle(R)), nl,
    forall(member(Y, [4, 49, 1666, 1999, 2048]),
           ( phrase(roman(Y), Cs), format("~`0t~d~4| ~`.t ~s~20|~n", [Y, Cs]) )).
