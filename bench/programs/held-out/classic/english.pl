% Every reading of some English sentences, by a grammar with agreement, gaps and coordination.
% A gap is threaded as a pair In-Out, each of which is `none` or gap(Variable).
% answer: [5,2,1,3,2,1,3,0,1,1,1]

answer(Counts) :- findall(N, (text(Words), findall(T, utterance(T, Words, []), Ts), length(Ts, N)), Counts).

text([the, old, captain, saw, a, ship, near, the, island, with, a, telescope]).
text([which, cargo, did, the, merchant, that, owns, the, ships, send, to, the, harbour]).
text([every, sailor, who, has, seen, the, storm, believes, that, the, ship, will, sink]).
text([was, the, letter, given, to, the, captain, by, a, young, pilot]).
text([the, crew, and, the, pilots, want, to, leave, the, harbour, before, the, storm, arrives]).
text([who, persuaded, anna, to, sell, the, very, heavy, anchor]).
text([show, me, the, maps, of, the, island, that, tom, found]).
text([the, ships, sails, near, the, coast]).
text([where, are, the, sailors, loading, the, cargo]).
text([if, the, wind, is, strong, then, we, can, not, sail, today]).
text([how, many, ships, are, faster, than, the, boat, tom, bought]).

utterance(statement(S)) --> sentence(S, none-none).
utterance(whether(S)) --> inverted(S, none-none).
utterance(which(X, R, VP)) --> wh_phrase(X, Agr, R), verb_phrase(finite(Agr), X, VP, none-none).
utterance(which(X, R, S)) --> wh_phrase(X, _, R), inverted(S, gap(X)-none).
utterance(ask(Kind, S)) --> [W], { wh_adverb(W, Kind) }, inverted(S, none-none).
utterance(order(VP)) --> verb_phrase(base, you, VP, none-none).

sentence(if(A, B), G-G) --> [if], clause_(A, none-none), [then], clause_(B, none-none).
sentence(S, G) --> clause_(A, G), more_clauses(A, S).

more_clauses(S, S) --> [].
more_clauses(A, conj(C, A, B)) --> [C], { conjunction(C) }, sentence(B, none-none).

clause_(s(NP, VP), G) --> noun_phrase(NP, Agr, subject, none-none), verb_phrase(finite(Agr), NP, VP, G).

inverted(s(NP, aux(A, P, VP)), G) -->
    auxiliary(A, finite(Agr), Form), noun_phrase(NP, Agr, subject, none-none),
    polarity(P), verb_phrase(Form, NP, VP, G).
inverted(s(NP, be(P)), G) -->
    auxiliary(be, finite(Agr), passive), noun_phrase(NP, Agr, subject, none-none), predicative(P, G).

wh_phrase(_, sg, person) --> [who].
wh_phrase(_, sg, thing) --> [what].
wh_phrase(X, Agr, N) --> [which], nominal(X, Agr, N).
wh_phrase(X, pl, count(N)) --> [how, many], nominal(X, pl, N).

noun_phrase(X, _, _, gap(X)-none) --> [].
noun_phrase(NP, Agr, Case, G-G) --> simple_np(NP, Agr, Case).
noun_phrase(conj(C, A, B), pl, Case, G-G) -->
    simple_np(A, _, Case), [C], { conjunction(C) }, noun_phrase(B, _, Case, none-none).

simple_np(name(W), sg, _) --> [W], { proper(W) }.
simple_np(pro(W), Agr, Case) --> [W], { pronoun(W, Agr, Case) }.
simple_np(np(D, X, N), Agr, _) --> [W], { determiner(W, Agr, D) }, nominal(X, Agr, N).
simple_np(np(some, X, N), pl, _) --> nominal(X, pl, N).

nominal(X, Agr, n(N, As, Ms)) --> adjectives(As), head_noun(N, Agr), postmodifiers(X, Agr, Ms).

head_noun(N, Agr) --> [W], { noun_form(W, N, Agr) }.
head_noun(compound(M, N), Agr) --> [M], { noun(M, _) }, head_noun(N, Agr).

adjectives([A|As]) --> adjective_phrase(A), adjectives(As).
adjectives([]) --> [].

adjective_phrase(degree(W, A)) --> [W], { intensifier(W) }, adjective_phrase(A).
adjective_phrase(A) --> [A], { adjective(A, _) }.

postmodifiers(X, Agr, [P|Ms]) --> prep_phrase(_, P, none-none), postmodifiers(X, Agr, Ms).
postmodifiers(X, Agr, [R]) --> relative(X, Agr, R).
postmodifiers(_, _, []) --> [].

relative(X, Agr, rel(VP)) --> [W], { relative_pronoun(W) }, verb_phrase(finite(Agr), X, VP, none-none).
relative(X, _, rel(S)) --> [W], { relative_pronoun(W) }, clause_(S, gap(X)-none).
relative(X, _, rel(S)) --> clause_(S, gap(X)-none).
relative(X, _, reduced(VP)) --> verb_phrase(passive, X, VP, none-none).

prep_phrase(P, pp(P, NP), G) --> [P], { preposition(P) }, noun_phrase(NP, _, object, G).

verb_phrase(Form, S, aux(A, P, VP), G) --> auxiliary(A, Form, Next), polarity(P), verb_phrase(Next, S, VP, G).
verb_phrase(Form, _, be(P), G) --> auxiliary(be, Form, passive), predicative(P, G).
verb_phrase(Form, S, vp(V, Args, Mods), G) -->
    [W], { verb_form(W, V, Form), frame(V, Active), voice(Form, Active, Frame) },
    complements(Frame, S, Args, G), adverbials(Mods).

voice(Form, Frame, Frame) :- Form \== passive.
voice(passive, [np|Frame], Frame).

complements([], _, [], G-G) --> [].
complements([C|Cs], S, [A|As], G0-G) --> complement(C, S, A, G0-G1), complements(Cs, S, As, G1-G).

complement(np, _, NP, G) --> noun_phrase(NP, _, object, G).
complement(pp(P), _, PP, G) --> prep_phrase(P, PP, G).
complement(that, _, S, G) --> [that], sentence(S, G).
complement(that, _, S, G) --> clause_(S, G).
complement(to, S, VP, G) --> [to], verb_phrase(base, S, VP, G).

predicative(A, G-G) --> adjective_phrase(A).
predicative(more(A, NP), G) --> [W, than], { adjective(A, W) }, noun_phrase(NP, _, _, G).
predicative(PP, G) --> prep_phrase(_, PP, G).
predicative(NP, G) --> noun_phrase(NP, _, object, G).

adverbials([M|Ms]) --> adverbial(M), adverbials(Ms).
adverbials([]) --> [].

adverbial(W) --> [W], { adverb(W) }.
adverbial(PP) --> prep_phrase(_, PP, none-none).
adverbial(sub(W, S)) --> [W], { subordinator(W) }, clause_(S, none-none).

polarity(no) --> [not].
polarity(yes) --> [].

auxiliary(A, Form, Next) --> [W], { aux_form(W, A, Form), governs(A, Next) }.

noun_form(W, W, sg) :- noun(W, _).
noun_form(W, N, pl) :- noun(N, W).

verb_form(W, W, base) :- verb(W, _, _, _, _).
verb_form(W, W, finite(pl)) :- verb(W, _, _, _, _).
verb_form(W, V, finite(sg)) :- verb(V, W, _, _, _).
verb_form(W, V, finite(_)) :- verb(V, _, W, _, _).
verb_form(W, V, perfect) :- verb(V, _, _, W, _).
verb_form(W, V, passive) :- verb(V, _, _, W, _).
verb_form(W, V, progressive) :- verb(V, _, _, _, W).

governs(do, base).
governs(modal(_), base).
governs(have, perfect).
governs(be, progressive).
governs(be, passive).

aux_form(do, do, finite(pl)).
aux_form(does, do, finite(sg)).
aux_form(did, do, finite(_)).
aux_form(has, have, finite(sg)).
aux_form(have, have, finite(pl)).
aux_form(have, have, base).
aux_form(had, have, finite(_)).
aux_form(is, be, finite(sg)).
aux_form(are, be, finite(pl)).
aux_form(was, be, finite(sg)).
aux_form(were, be, finite(pl)).
aux_form(be, be, base).
aux_form(been, be, perfect).
aux_form(will, modal(will), finite(_)).
aux_form(can, modal(can), finite(_)).
aux_form(must, modal(must), finite(_)).

determiner(the, _, the).
determiner(a, sg, some).
determiner(an, sg, some).
determiner(every, sg, all).
determiner(all, pl, all).
determiner(some, _, some).
determiner(no, _, no).
determiner(that, sg, that).
determiner(those, pl, that).

pronoun(we, pl, subject).
pronoun(us, pl, object).
pronoun(me, sg, object).
pronoun(he, sg, subject).
pronoun(him, sg, object).
pronoun(she, sg, subject).
pronoun(her, sg, object).
pronoun(it, sg, _).
pronoun(they, pl, subject).
pronoun(them, pl, object).

proper(anna).
proper(tom).
proper(lisbon).
proper(bergen).

relative_pronoun(that).
relative_pronoun(who).
relative_pronoun(which).

conjunction(and).
conjunction(or).
conjunction(but).

subordinator(before).
subordinator(after).
subordinator(because).
subordinator(while).

wh_adverb(where, place).
wh_adverb(when, time).
wh_adverb(why, reason).

preposition(of).
preposition(to).
preposition(in).
preposition(on).
preposition(near).
preposition(with).
preposition(by).
preposition(from).
preposition(before).
preposition(after).
preposition(at).

adverb(today).
adverb(often).
adverb(slowly).
adverb(again).
adverb(soon).

intensifier(very).
intensifier(rather).

adjective(old, older).
adjective(young, younger).
adjective(heavy, heavier).
adjective(strong, stronger).
adjective(fast, faster).
adjective(slow, slower).
adjective(small, smaller).
adjective(calm, calmer).
adjective(rich, richer).
adjective(long, longer).
adjective(light, lighter).
adjective(deep, deeper).

noun(anchor, anchors).
noun(boat, boats).
noun(captain, captains).
noun(cargo, cargoes).
noun(coast, coasts).
noun(crew, crews).
noun(harbour, harbours).
noun(island, islands).
noun(letter, letters).
noun(load, loads).
noun(map, maps).
noun(merchant, merchants).
noun(pilot, pilots).
noun(port, ports).
noun(rope, ropes).
noun(sail, sails).
noun(sailor, sailors).
noun(saw, saws).
noun(ship, ships).
noun(show, shows).
noun(sink, sinks).
noun(storm, storms).
noun(telescope, telescopes).
noun(tide, tides).
noun(wind, winds).
noun(barrel, barrels).
noun(cabin, cabins).
noun(chart, charts).
noun(deck, decks).
noun(flag, flags).
noun(mast, masts).
noun(reef, reefs).
noun(voyage, voyages).

verb(arrive, arrives, arrived, arrived, arriving).
verb(believe, believes, believed, believed, believing).
verb(buy, buys, bought, bought, buying).
verb(find, finds, found, found, finding).
verb(give, gives, gave, given, giving).
verb(leave, leaves, left, left, leaving).
verb(load, loads, loaded, loaded, loading).
verb(own, owns, owned, owned, owning).
verb(persuade, persuades, persuaded, persuaded, persuading).
verb(sail, sails, sailed, sailed, sailing).
verb(see, sees, saw, seen, seeing).
verb(sell, sells, sold, sold, selling).
verb(send, sends, sent, sent, sending).
verb(ship, ships, shipped, shipped, shipping).
verb(show, shows, showed, shown, showing).
verb(sink, sinks, sank, sunk, sinking).
verb(want, wants, wanted, wanted, wanting).

frame(arrive, []).
frame(believe, [np]).
frame(believe, [that]).
frame(buy, [np]).
frame(buy, [np, np]).
frame(find, [np]).
frame(find, [that]).
frame(give, [np, np]).
frame(give, [np, pp(to)]).
frame(leave, []).
frame(leave, [np]).
frame(load, [np]).
frame(load, [np, pp(with)]).
frame(own, [np]).
frame(persuade, [np, to]).
frame(sail, []).
frame(sail, [np]).
frame(see, [np]).
frame(see, [that]).
frame(sell, [np]).
frame(sell, [np, pp(to)]).
frame(send, [np]).
frame(send, [np, pp(to)]).
frame(ship, [np]).
frame(show, [np]).
frame(show, [np, np]).
frame(sink, []).
frame(sink, [np]).
frame(want, [np]).
frame(want, [to]).
