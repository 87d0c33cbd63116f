% Translates between English and Spanish by transfer: tokeniser, morphology, a grammar and a
% generator for each language. The lexicon is expanded into full forms while the file loads.

:- op(700, xfx, <=>).
:- dynamic memory/3, tally/2, seed/1, unknown_word/2.
:- discontiguous en_form/2, es_form/2, pair/3, gender/2, class/2, takes/3, quality/2.

% ---- English morphology

vowel(a). vowel(e). vowel(i). vowel(o). vowel(u).

ends(Word, Suffix, Stem) :- atom_concat(Stem, Suffix, Word).

last_letter(Word, L) :- sub_atom(Word, _, 1, 0, L).

consonant_y(Word, Stem) :- ends(Word, y, Stem), last_letter(Stem, L), \+ vowel(L).

sibilant(Word) :- member(S, [s, x, ch, sh]), ends(Word, S, _), !.

add_s(W, F) :- consonant_y(W, Stem), !, atom_concat(Stem, ies, F).
add_s(W, F) :- sibilant(W), !, atom_concat(W, es, F).
add_s(W, F) :- atom_concat(W, s, F).

add_ed(W, F) :- consonant_y(W, Stem), !, atom_concat(Stem, ied, F).
add_ed(W, F) :- last_letter(W, e), !, atom_concat(W, d, F).
add_ed(W, F) :- atom_concat(W, ed, F).

odd_plural(man, men).
odd_plural(woman, women).
odd_plural(child, children).
odd_plural(mouse, mice).
odd_plural(knife, knives).

odd_past(eat, ate).
odd_past(drink, drank).
odd_past(buy, bought).
odd_past(sell, sold).
odd_past(write, wrote).
odd_past(run, ran).
odd_past(break, broke).
odd_past(sing, sang).
odd_past(swim, swam).
odd_past(hide, hid).

en_noun(W, sg, W).
en_noun(W, pl, F) :- ( odd_plural(W, F) -> true ; add_s(W, F) ).

en_verb(W, base, W).
en_verb(W, third, F) :- add_s(W, F).
en_verb(W, past, F) :- ( odd_past(W, F) -> true ; add_ed(W, F) ).

% ---- Spanish morphology (without accents)

es_plural(W, F) :- last_letter(W, L), vowel(L), !, atom_concat(W, s, F).
es_plural(W, F) :- ends(W, z, Stem), !, atom_concat(Stem, ces, F).
es_plural(W, F) :- atom_concat(W, es, F).

es_number(W, sg, W).
es_number(W, pl, F) :- es_plural(W, F).

es_gender(W, m, W).
es_gender(W, f, F) :- ( ends(W, o, Stem) -> atom_concat(Stem, a, F) ; F = W ).

es_adjective(W, G, N, F) :- es_gender(W, G, W1), es_number(W1, N, F).

endings(ar, present, [o, as, a, amos, an]).
endings(er, present, [o, es, e, emos, en]).
endings(ir, present, [o, es, e, imos, en]).
endings(ar, past, [aba, abas, aba, abamos, aban]).
endings(er, past, [ia, ias, ia, iamos, ian]).
endings(ir, past, [ia, ias, ia, iamos, ian]).
endings(_, future, [e, as, a, emos, an]).

slot(1-sg, 1).
slot(2-sg, 2).
slot(3-sg, 3).
slot(1-pl, 4).
slot(3-pl, 5).

conjugate(Inf, Tense, Agr, Form) :-
    sub_atom(Inf, B, 2, 0, Class),
    endings(Class, Tense, Endings),
    ( Tense == future -> Stem = Inf ; sub_atom(Inf, 0, B, _, Stem) ),
    slot(Agr, I),
    nth1(I, Endings, E),
    atom_concat(Stem, E, Form).

% ---- The lexicon compiler

entry(noun(E, G, C), S, Fact) :- noun_fact(E, S, G, C, Fact).
entry(verb(E, Subj, Obj), S, Fact) :- verb_fact(E, S, Subj, Obj, Fact).
entry(adj(E, C), S, Fact) :- adj_fact(E, S, C, Fact).
entry(adv(E), S, Fact) :- plain_fact(adv, E, S, Fact).
entry(prep(E), S, Fact) :- plain_fact(prep, E, S, Fact).

noun_fact(E, S, _, _, pair(noun, E, S)).
noun_fact(_, S, G, _, gender(S, G)).
noun_fact(E, _, _, C, class(E, C)).
noun_fact(E, _, _, _, en_form(F, noun(E, N))) :- en_noun(E, N, F).
noun_fact(_, S, _, _, es_form(F, noun(S, N))) :- es_number(S, N, F).

verb_fact(E, S, _, _, pair(verb, E, S)).
verb_fact(E, _, Subj, Obj, takes(E, Subj, Obj)).
verb_fact(E, _, _, _, en_form(F, verb(E, K))) :- en_verb(E, K, F).
verb_fact(_, S, _, _, es_form(F, verb(S, T, A))) :- conjugate(S, T, A, F).

adj_fact(E, S, _, pair(adj, E, S)).
adj_fact(E, _, C, quality(E, C)).
adj_fact(E, _, _, en_form(E, adj(E))).
adj_fact(_, S, _, es_form(F, adj(S, G, N))) :- es_adjective(S, G, N, F).

plain_fact(Cat, E, S, pair(Cat, E, S)).
plain_fact(Cat, E, _, en_form(E, T)) :- T =.. [Cat, E].
plain_fact(Cat, _, S, es_form(S, T)) :- T =.. [Cat, S].

term_expansion(English <=> Spanish, Facts) :- findall(F, entry(English, Spanish, F), Facts).

noun(man, m, person) <=> hombre.
noun(woman, f, person) <=> mujer.
noun(child, m, person) <=> chico.
noun(teacher, f, person) <=> maestra.
noun(baker, m, person) <=> panadero.
noun(queen, f, person) <=> reina.
noun(judge, m, person) <=> juez.
noun(actress, f, person) <=> actriz.
noun(neighbour, m, person) <=> vecino.
noun(dog, m, animal) <=> perro.
noun(cat, m, animal) <=> gato.
noun(cow, f, animal) <=> vaca.
noun(fox, m, animal) <=> zorro.
noun(mouse, m, animal) <=> raton.
noun(owl, f, animal) <=> lechuza.
noun(apple, f, food) <=> manzana.
noun(cheese, m, food) <=> queso.
noun(cherry, f, food) <=> cereza.
noun(egg, m, food) <=> huevo.
noun(onion, f, food) <=> cebolla.
noun(wine, m, liquid) <=> vino.
noun(soup, f, liquid) <=> sopa.
noun(book, m, text) <=> libro.
noun(letter, f, text) <=> carta.
noun(story, m, text) <=> cuento.
noun(knife, m, tool) <=> cuchillo.
noun(box, f, tool) <=> caja.
noun(key, f, tool) <=> llave.
noun(house, f, place) <=> casa.
noun(city, f, place) <=> ciudad.
noun(garden, m, place) <=> jardin.
noun(church, f, place) <=> iglesia.
noun(market, m, place) <=> mercado.
verb(eat, animate, food) <=> comer.
verb(drink, animate, liquid) <=> beber.
verb(buy, person, thing) <=> comprar.
verb(sell, person, thing) <=> vender.
verb(write, person, text) <=> escribir.
verb(study, person, text) <=> estudiar.
verb(break, animate, tool) <=> romper.
verb(hide, animate, thing) <=> esconder.
verb(carry, animate, thing) <=> llevar.
verb(watch, animate, animate) <=> mirar.
verb(help, person, person) <=> ayudar.
verb(fear, animate, animate) <=> temer.
verb(visit, person, place) <=> visitar.
verb(run, animate, none) <=> correr.
verb(sing, person, none) <=> cantar.
verb(swim, animate, none) <=> nadar.
verb(live, animate, none) <=> vivir.
verb(work, person, none) <=> trabajar.
adj(old, any) <=> viejo.
adj(big, any) <=> grande.
adj(pretty, any) <=> bonito.
adj(red, thing) <=> rojo.
adj(cheap, thing) <=> barato.
adj(sweet, food) <=> dulce.
adj(happy, animate) <=> feliz.
adj(tired, animate) <=> cansado.
adj(young, animate) <=> joven.
adj(empty, place) <=> desierto.
adv(today) <=> hoy.
adv(slowly) <=> despacio.
adv(here) <=> aqui.
adv(well) <=> bien.
prep(in) <=> en.
prep(near) <=> junto.
prep(behind) <=> tras.
prep(towards) <=> hacia.

kind_of(person, animate).
kind_of(animal, animate).
kind_of(food, thing).
kind_of(liquid, thing).
kind_of(text, thing).
kind_of(tool, thing).
kind_of(thing, any).
kind_of(animate, any).
kind_of(place, any).

is_a(C, C).
is_a(C, D) :- kind_of(C, E), is_a(E, D).

fits(Noun, Class) :- class(Noun, C), is_a(C, Class), !.

en_det(the, def, _).
en_det(a, indef, sg).
en_det(an, indef, sg).
en_det(some, indef, pl).
en_det(this, near, sg).
en_det(these, near, pl).
en_det(our, ours, _).

es_dets(def, el, la, los, las).
es_dets(indef, un, una, unos, unas).
es_dets(near, este, esta, estos, estas).
es_dets(ours, nuestro, nuestra, nuestros, nuestras).

es_det(W, D, m, sg) :- es_dets(D, W, _, _, _).
es_det(W, D, f, sg) :- es_dets(D, _, W, _, _).
es_det(W, D, m, pl) :- es_dets(D, _, _, W, _).
es_det(W, D, f, pl) :- es_dets(D, _, _, _, W).

pronoun(i, 1-sg).
pronoun(you, 2-sg).
pronoun(she, 3-sg).
pronoun(we, 1-pl).
pronoun(they, 3-pl).

conjunction(and, y).
conjunction(but, pero).
conjunction(because, porque).
conjunction(while, mientras).

% ---- Text in and out

tokenise(Text, Words) :- atom_codes(Text, Cs), phrase(words(Words), Cs).

words(Ws) --> [C], { separator(C) }, !, words(Ws).
words([W|Ws]) --> letter(C), !, letters(Cs), { atom_codes(W, [C|Cs]) }, words(Ws).
words([]) --> [].

letters([C|Cs]) --> letter(C), !, letters(Cs).
letters([]) --> [].

letter(C) --> [C], { C >= 0'a, C =< 0'z }, !.
letter(C) --> [U], { U >= 0'A, U =< 0'Z, C is U + 32 }.

separator(32).
separator(0'.).
separator(0',).

capitalise(W, Cap) :-
    sub_atom(W, 0, 1, _, First), sub_atom(W, 1, _, 0, Rest),
    upcase_atom(First, Up), atom_concat(Up, Rest, Cap).

render([W|Ws], Text) :-
    capitalise(W, Cap),
    atomic_list_concat([Cap|Ws], ' ', Body),
    atom_concat(Body, '.', Text).

starts_with_vowel(W) :- sub_atom(W, 0, 1, _, L), vowel(L).

polish(_, [], []).
polish(L, Ws, [P|Ps]) :- respell(L, Ws, P, Rest), !, polish(L, Rest, Ps).
polish(L, [W|Ws], [W|Ps]) :- polish(L, Ws, Ps).

respell(en, [a, W|Ws], an, [W|Ws]) :- starts_with_vowel(W).
respell(en, [i|Ws], 'I', Ws).
respell(es, [a, el|Ws], al, Ws).

uncontract([], []).
uncontract([al|Ws], [a, el|Us]) :- !, uncontract(Ws, Us).
uncontract([W|Ws], [W|Us]) :- uncontract(Ws, Us).

% ---- Parsing English

en_sentence(S) --> en_clause(A), en_more(A, S).

en_more(A, join(C, A, B)) --> [C], { conjunction(C, _) }, en_sentence(B).
en_more(A, A) --> [].

en_clause(cl(Subj, VP)) --> en_subject(Subj, Agr), en_vp(Agr, VP).

en_subject(pro(Agr), Agr) --> [W], { pronoun(W, Agr) }.
en_subject(NP, 3-N) --> en_np(NP, N).

en_np(np(D, N, As, Noun, Rel), N) -->
    [W], { en_det(W, D, N) }, en_adjs(As),
    [F], { en_form(F, noun(Noun, N)) }, en_relative(N, Rel).

en_adjs([A|As]) --> [W], { en_form(W, adj(A)) }, en_adjs(As).
en_adjs([]) --> [].

en_relative(N, VP) --> [that], en_vp(3-N, VP).
en_relative(_, none) --> [].

en_vp(Agr, vp(V, T, Pol, Obj, Mods)) --> en_group(Agr, V, T, Pol), en_object(V, Obj), en_mods(Mods).

en_group(Agr, V, T, no) --> [Aux, not], { auxiliary(T, Agr, Aux) }, en_word(verb(V, base)).
en_group(_, V, future, yes) --> [will], en_word(verb(V, base)).
en_group(_, V, past, yes) --> en_word(verb(V, past)).
en_group(Agr, V, present, yes) --> { present_form(Agr, K) }, en_word(verb(V, K)).

en_word(Entry) --> [W], { en_form(W, Entry) }.

auxiliary(future, _, will).
auxiliary(past, _, did).
auxiliary(present, Agr, Aux) :- ( Agr == 3-sg -> Aux = does ; Aux = do ).

present_form(3-sg, K) :- !, K = third.
present_form(_, base).

en_object(V, none) --> { takes(V, _, none) }, !.
en_object(V, NP) --> en_np(NP, _), { takes(V, _, C), head_noun(NP, Noun), fits(Noun, C) }.

en_mods([adv(A)|Ms]) --> en_word(adv(A)), en_mods(Ms).
en_mods([pp(P, NP)|Ms]) --> en_word(prep(P)), en_np(NP, _), en_mods(Ms).
en_mods([]) --> [].

head_noun(np(_, _, _, Noun, _), Noun).

% ---- Parsing Spanish

es_sentence(S) --> es_clause(A), es_more(A, S).

es_more(A, join(C, A, B)) --> [C], { conjunction(_, C) }, es_sentence(B).
es_more(A, A) --> [].

es_clause(cl(NP, VP)) --> es_np(NP, N), es_vp(3-N, VP).
es_clause(cl(pro(Agr), VP)) --> es_vp(Agr, VP).

es_np(np(D, N, As, Noun, Rel), N) -->
    [W], { es_det(W, D, G, N) }, es_word(noun(Noun, N)), { gender(Noun, G) },
    es_adjs(G, N, As), es_relative(N, Rel).

es_adjs(G, N, [A|As]) --> es_word(adj(A, G, N)), es_adjs(G, N, As).
es_adjs(_, _, []) --> [].

es_relative(N, VP) --> [que], es_vp(3-N, VP).
es_relative(_, none) --> [].

es_vp(Agr, vp(V, T, Pol, Obj, Mods)) --> es_polarity(Pol), es_word(verb(V, T, Agr)), es_object(V, Obj), es_mods(Mods).

es_polarity(no) --> [no].
es_polarity(yes) --> [].

es_object(V, none) --> { pair(verb, E, V), takes(E, _, none) }, !.
es_object(_, NP) --> personal_a(A), es_np(NP, _), { marker(NP, A) }.

personal_a(marked) --> [a].
personal_a(bare) --> [].

marker(NP, A) :- head_noun(NP, S), pair(noun, E, S), ( fits(E, person) -> A = marked ; A = bare ).

es_mods([adv(A)|Ms]) --> es_word(adv(A)), es_mods(Ms).
es_mods([pp(P, NP)|Ms]) --> es_word(prep(P)), es_link(P), es_np(NP, _), es_mods(Ms).
es_mods([]) --> [].

es_link(junto) --> !, [a].
es_link(_) --> [].

es_word(Entry) --> [W], { es_form(W, Entry) }.

% ---- Transfer

word_for(es, Cat, E, S) :- pair(Cat, E, S), !.
word_for(en, Cat, S, E) :- pair(Cat, E, S), !.

link_for(es, E, S) :- conjunction(E, S).
link_for(en, S, E) :- conjunction(E, S).

transfer(To, join(C, A, B), join(C1, A1, B1)) :- link_for(To, C, C1), transfer(To, A, A1), transfer(To, B, B1).
transfer(To, cl(S, VP), cl(S1, VP1)) :- transfer_np(S, To, S1), transfer_vp(VP, To, VP1).

transfer_np(none, _, none).
transfer_np(pro(A), _, pro(A)).
transfer_np(np(D, N, As, Noun, Rel), To, np(D, N, Bs, Noun1, Rel1)) :-
    reverse(As, Rs), maplist(word_for(To, adj), Rs, Bs),
    word_for(To, noun, Noun, Noun1), transfer_vp(Rel, To, Rel1).

transfer_vp(none, _, none).
transfer_vp(vp(V, T, P, O, Ms), To, vp(V1, T, P, O1, Ms1)) :-
    word_for(To, verb, V, V1), transfer_np(O, To, O1), maplist(transfer_mod(To), Ms, Ms1).

transfer_mod(To, adv(A), adv(B)) :- word_for(To, adv, A, B).
transfer_mod(To, pp(P, NP), pp(Q, NP1)) :- word_for(To, prep, P, Q), transfer_np(NP, To, NP1).

% ---- Generation, which inflects by rule

agreement(pro(A), A).
agreement(np(_, N, _, _, _), 3-N).

say(join(C, A, B)) --> say(A), [C], say(B).
say(cl(S, VP)) --> say_np(S), { agreement(S, Agr) }, say_vp(VP, Agr).

say_np(none) --> [].
say_np(pro(A)) --> { pronoun(W, A) }, [W].
say_np(np(D, N, As, Noun, Rel)) --> { en_det(W, D, N), en_noun(Noun, N, F) }, [W], each(As), [F], say_relative(Rel, N).

each([]) --> [].
each([W|Ws]) --> [W], each(Ws).

say_relative(none, _) --> !.
say_relative(VP, N) --> [that], say_vp(VP, 3-N).

say_vp(vp(V, T, P, O, Ms), Agr) --> say_verb(P, T, Agr, V), say_np(O), say_mods(Ms).

say_verb(no, T, Agr, V) --> { auxiliary(T, Agr, Aux) }, [Aux, not, V].
say_verb(yes, future, _, V) --> [will, V].
say_verb(yes, past, _, V) --> { en_verb(V, past, F) }, [F].
say_verb(yes, present, Agr, V) --> { present_form(Agr, K), en_verb(V, K, F) }, [F].

say_mods([]) --> [].
say_mods([adv(A)|Ms]) --> [A], say_mods(Ms).
say_mods([pp(P, NP)|Ms]) --> [P], say_np(NP), say_mods(Ms).

di(join(C, A, B)) --> di(A), [C], di(B).
di(cl(S, VP)) --> di_np(S), { agreement(S, Agr) }, di_vp(VP, Agr).

di_np(pro(_)) --> [].
di_np(np(D, N, As, Noun, Rel)) -->
    { gender(Noun, G), es_det(W, D, G, N), es_number(Noun, N, F) },
    [W, F], di_adjs(As, G, N), di_relative(Rel, N).

di_adjs([], _, _) --> [].
di_adjs([A|As], G, N) --> { es_adjective(A, G, N, F) }, [F], di_adjs(As, G, N).

di_relative(none, _) --> !.
di_relative(VP, N) --> [que], di_vp(VP, 3-N).

di_vp(vp(V, T, P, O, Ms), Agr) --> es_polarity(P), { conjugate(V, T, Agr, F) }, [F], di_object(O), di_mods(Ms).

di_object(none) --> !.
di_object(NP) --> { marker(NP, A) }, personal_a(A), di_np(NP).

di_mods([]) --> [].
di_mods([adv(A)|Ms]) --> [A], di_mods(Ms).
di_mods([pp(P, NP)|Ms]) --> [P], es_link(P), di_np(NP), di_mods(Ms).

% ---- The translator

parse(en, Ws, T) :- phrase(en_sentence(T), Ws).
parse(es, Ws, T) :- uncontract(Ws, Us), phrase(es_sentence(T), Us).

generate(en, T, Ws) :- phrase(say(T), Ws).
generate(es, T, Ws) :- phrase(di(T), Ws).

realise(L, Tree, Text) :- generate(L, Tree, Ws), polish(L, Ws, Ps), render(Ps, Text), !.

other(en, es).
other(es, en).

translate(From, Text, Out) :- memory(Text, From, Out), !, count(remembered).
translate(From, Text, Out) :-
    tokenise(Text, Ws), other(From, To),
    ( parse(From, Ws, Tree) -> true ; throw(no_parse(From, Ws)) ),
    transfer(To, Tree, Tree1), realise(To, Tree1, Out), !,
    assertz(memory(Text, From, Out)).

count(K) :- ( retract(tally(K, N)) -> M is N + 1 ; M = 1 ), assertz(tally(K, M)).

blame(L, Ws) :- forall((member(W, Ws), \+ listed(W), \+ unknown_word(L, W)), assertz(unknown_word(L, W))).

listed(W) :- en_form(W, _) ; en_det(W, _, _) ; pronoun(W, _) ; conjunction(W, _).
listed(W) :- auxiliary(_, 3-sg, W) ; memberchk(W, [do, not, that]).

% ---- A made-up corpus

roll(N, R) :- retract(seed(S0)), S is (S0 * 75 + 74) mod 65537, assertz(seed(S)), R is S mod N.

chance(Percent) :- roll(100, R), R < Percent.

pick(List, X) :- length(List, N), roll(N, I), nth0(I, List, X).

pick_where(X, Goal) :- findall(X, Goal, Xs), pick(Xs, X).

invent(join(C, A, B)) :- chance(30), !, pick_where(C, conjunction(C, _)), invent_clause(A), invent_clause(B).
invent(S) :- invent_clause(S).

invent_clause(cl(S, VP)) :-
    pick_where(V-C, takes(V, C, _)),
    ( chance(30) -> pick_where(A, pronoun(_, A)), S = pro(A) ; invent_np(C, S) ),
    invent_vp(V, VP).

invent_vp(V, vp(V, T, P, O, Ms)) :-
    pick([present, past, future], T), pick([yes, yes, no], P), takes(V, _, C),
    ( C == none -> O = none ; invent_np(C, O) ),
    roll(4, K), invent_mods(K, Ms).

invent_mods(0, [adv(A)]) :- !, pick_where(A, pair(adv, A, _)).
invent_mods(1, [pp(P, NP)]) :- !, pick_where(P, pair(prep, P, _)), invent_np(place, NP).
invent_mods(_, []).

invent_np(C, np(D, N, As, Noun, Rel)) :-
    pick_where(K, (member(K, [person, animal, food, liquid, text, tool, place]), is_a(K, C))),
    pick_where(Noun, class(Noun, K)),
    pick([def, def, indef, near, ours], D), pick([sg, pl], N),
    invent_adjs(K, As), invent_relative(K, Rel).

invent_adjs(K, [A]) :- chance(45), !, pick_where(A, (is_a(K, C), quality(A, C))).
invent_adjs(_, []).

invent_relative(person, VP) :- chance(20), !, pick_where(V, takes(V, _, _)), invent_vp(V, VP).
invent_relative(_, none).

spoil(I, Text, Spoilt) :- I mod 50 =:= 0, !, pick(['Alas, ', 'Maybe ', 'Then '], W), atom_concat(W, Text, Spoilt).
spoil(_, Text, Text).

round_trip(I) :-
    invent(Tree), realise(en, Tree, Clean), spoil(I, Clean, English),
    translate(en, English, Spanish), translate(es, Spanish, Back),
    ( Back == English -> count(same) ; count(changed) ),
    ( I mod 999 =:= 0 -> format("~w~n  ~w~n", [English, Spanish]) ; true ).

main :-
    assertz(seed(11)),
    forall(between(1, 3500, I), catch(round_trip(I), no_parse(L, Ws), (count(unparsed(L)), blame(L, Ws)))),
    setof(K-N, tally(K, N), Counts), writeln(Counts),
    setof(L-W, unknown_word(L, W), Unknown), writeln(Unknown).
