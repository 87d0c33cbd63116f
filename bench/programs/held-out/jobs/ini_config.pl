% Writes INI files with one grammar, reads them with another and expands ${key} references.
:- use_module(library(dcg/basics)).

sample(Seed) --> "; generated\n", sample_sections(12, Seed).
sample_sections(0, _) --> !.
sample_sections(N, Seed) -->
    { Port is 8000 + N * Seed mod 999, M is N - 1 },
    "[server", integer(N), "]\nhost = node", integer(Seed), ".example\nport=", integer(Port),
    "\n  ; where it answers\nurl = ${host}:${port}/v", integer(N), "\nhealth = ${url}/ping\nenabled = ",
    ( { Port mod 3 =:= 0 } -> "no" ; "yes" ), "\n\n",
    sample_sections(M, Seed).

ini([Name-Keys|Ss]) --> layout, "[", !, word(Name), "]", settings(Keys), ini(Ss).
ini([]) --> layout.
layout --> blanks, ( ";" -> string_without(`\n`, _), layout ; [] ).
settings([K=V|Ks]) --> layout, word(K), whites, "=", !, whites, value(V), settings(Ks).
settings([]) --> [].
word(W) --> letters([C|Cs]), { atom_codes(W, [C|Cs]) }.
letters([C|Cs]) --> [C], { code_type(C, csym) }, !, letters(Cs).
letters([]) --> [].
value(N) --> integer(N), "\n", !.
value(true) --> "yes\n", !.
value(false) --> "no\n", !.
value(A) --> string(Cs), "\n", !, { atom_codes(A, Cs) }.

lookup(Keys, K, Out) :- memberchk(K=V, Keys), atom_codes(V, Cs), phrase(expand(Keys, Out), Cs).
expand(Keys, Out) --> "${", word(K), "}", !, { lookup(Keys, K, V), append(V, Rest, Out) }, expand(Keys, Rest).
expand(Keys, [C|Cs]) --> [C], !, expand(Keys, Cs).
expand(_, []) --> [].

health_url(Seed, Url) :-
    phrase(sample(Seed), Text), once(phrase(ini(Sections), Text)),
    member(_-Keys, Sections), memberchk(enabled=true, Keys),
    lookup(Keys, health, Cs), atom_codes(Url, Cs).

main :-
    findall(U, (between(1, 1500, S), health_url(S, U)), Us),
    sort(Us, Sorted), length(Sorted, N), last(Sorted, Last),
    format("~d urls, the last is ~w~n", [N, Last]).
