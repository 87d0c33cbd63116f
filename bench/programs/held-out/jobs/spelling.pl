% Suggests corrections for misspelt words by trying every single edit against a dictionary.
:- dynamic known/2.

syllable(S) :- member(S, [ba, con, de, fi, ger, la, men, no, pre, ri, sta, tu, ver, wo]).

load_dictionary :-
    forall((syllable(A), syllable(B), syllable(C), member(End, ['', s, ing])),
           ( atomic_list_concat([A, B, C, End], W), atom_codes(W, Cs), sum_list(Cs, Sum),
             Freq is Sum mod 89, assertz(known(W, Freq)) )).

letter(L) :- between(0'a, 0'z, C), char_code(L, C).

edit(Word, Edited) :- atom_chars(Word, Cs), append(Front, Back, Cs), change(Back, New), append(Front, New, Es), atom_chars(Edited, Es).
change([_|T], T).
change([A, B|T], [B, A|T]).
change([A|T], [L|T]) :- letter(L), L \== A.
change(T, [L|T]) :- letter(L).

correct(Typed, Best) :-
    downcase_atom(Typed, W),
    (   known(W, _) -> Best = W
    ;   setof(F-E, (edit(W, E), known(E, F)), Options) -> last(Options, _-Best)
    ;   Best = unknown
    ).

typo(W, F, Typed) :-
    atom_length(W, Len), At is F mod Len, Next is At + 1,
    sub_atom(W, 0, At, _, Front), sub_atom(W, Next, _, 0, Back),
    K is F mod 4, nth0(K, ['', e, 'X', zz], Middle),
    atomic_list_concat([Front, Middle, Back], Typed).

main :-
    load_dictionary,
    findall(Verdict,
            ( limit(1200, known(W, F)), typo(W, F, T), correct(T, Best),
              ( Best == W -> Verdict = right ; Best == unknown -> Verdict = unknown ; Verdict = wrong ) ),
            Vs),
    msort(Vs, Sorted), clumped(Sorted, Counts), writeln(Counts).
