% Puzzle: parse a log of dice games with a DCG and check them against the limits.
:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).
:- initialization(main).

log(`Round 1: 2 red, 5 blue; 7 green; 1 red, 1 green
Round 2: 14 red, 3 green; 2 blue
Round 3: 6 blue, 6 green, 6 red; 9 blue
Round 12: 4 green, 15 blue; 3 red, 2 green
`).

rounds([]) --> eos, !.
rounds([R|Rs]) --> round(R), blanks, rounds(Rs).

round(round(Id, Draws)) --> "Round", whites, integer(Id), ": ", sequence(draw, `; `, Draws).
draw(Dice) --> sequence(die, `, `, Dice).
die(Colour-N) --> integer(N), white, string_without(`,;\n`, Cs), { atom_codes(Colour, Cs) }.

limit(red, 12).
limit(green, 13).
limit(blue, 14).

possible(round(_, Draws)) :-
    forall((member(D, Draws), member(C-N, D)), (limit(C, L), N =< L)).

power(round(_, Draws), Power) :-
    flatten(Draws, Dice),
    findall(M, (limit(C, _), aggregate_all(max(N), member(C-N, Dice), M)), Ms),
    foldl([X,A0,A]>>(A is A0*X), Ms, 1, Power).

main :-
    log(Codes),
    phrase(rounds(Rounds), Codes),
    maplist(writeln, Rounds),
    partition(possible, Rounds, Good, Bad),
    aggregate_all(sum(Id), member(round(Id,_), Good), Part1),
    length(Bad, NBad),
    format("part 1: ~w (~w impossible)~n", [Part1, NBad]),
    maplist(power, Rounds, Powers),
    sumlist(Powers, Part2),
    format("part 2: ~w from ~w~n", [Part2, Powers]).
