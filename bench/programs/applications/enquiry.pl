% Answers English questions about an invented shipping line. A feature grammar
% with gaps makes a logical form, which is scoped, simplified, ordered by cost
% and evaluated. The lexicon is inflected while the file loads.

:- op(650, xfy, &).
:- dynamic word/2, tally/2, estimate/2, fact_link/2, answered/2.
:- discontiguous word/2, island/2, port/4, company/2, ship/6, captain/4, goods/3.

% Morphology

term_expansion(nouns(L), Cs) :- findall(C, (member(N, L), noun_entry(N, C)), Cs).
term_expansion(verbs(K, L), Cs) :- findall(C, (member(V, L), verb_entry(K, V, C)), Cs).
term_expansion(adjectives(L), Cs) :- findall(C, (member(A, L), adj_entry(A, C)), Cs).
term_expansion(closed(Cat, L), Cs) :- findall(word(W, Cat), member(W, L), Cs).
term_expansion(table_of(P, Rows), Cs) :-
    findall(C, (member(R, Rows), R =.. [K|As], row_entry(P, K, As, C)), Cs).

row_entry(P, K, As, C) :- C =.. [P, K|As].
row_entry(P, K, _, word(K, name(P))).

noun_entry(W-S, word(W, noun(sg, S))).
noun_entry(W-S, word(P, noun(pl, S))) :- plural(W, P).

verb_entry(K, W-S, word(F, verb(K, Form, S))) :- verb_form(Form, W, F).

verb_form(inf, W, W).
verb_form(fin(pl), W, W).
verb_form(fin(sg), W, F) :- plural(W, F).
verb_form(fin(_), W, F) :- past(W, F).
verb_form(en, W, F) :- past(W, F).
verb_form(ing, W, F) :- suffix(W, ing, F).

adj_entry(W-S, word(W, adj(S))).
adj_entry(W-S, word(F, comparative(S))) :- suffix(W, er, F).
adj_entry(W-S, word(F, superlative(S))) :- suffix(W, est, F).

plural(man, men) :- !.
plural(person, people) :- !.
plural(W, P) :- ( sibilant(W) ; consonant_y(W, _) ), !, suffix(W, es, P).
plural(W, P) :- glue(W, s, P).

past(hold, held) :- !.
past(lead, led) :- !.
past(buy, bought) :- !.
past(sell, sold) :- !.
past(W, P) :- suffix(W, ed, P).

suffix(W, S, F) :- S \== ing, consonant_y(W, Stem), !, glue(Stem, i, T), glue(T, S, F).
suffix(W, S, F) :- backwards(W, [0'e|R]), !, forwards(R, T), glue(T, S, F).
suffix(big, S, F) :- !, glue(bigg, S, F).
suffix(W, S, F) :- glue(W, S, F).

sibilant(W) :- backwards(W, [C|_]), memberchk(C, [0's, 0'x, 0'h]).
consonant_y(W, Stem) :- backwards(W, [0'y, C|R]), \+ vowel(C), forwards([C|R], Stem).
vowel(C) :- memberchk(C, [0'a, 0'e, 0'i, 0'o, 0'u]).
backwards(W, R) :- name(W, L), reverse(L, R).
forwards(R, W) :- reverse(R, L), name(W, L).
glue(A, B, C) :- name(A, X), name(B, Y), append(X, Y, Z), name(C, Z).

% Lexicon

nouns([ship-ship, vessel-ship, boat-ship, port-port, harbour-port, town-port,
       island-island, isle-island, captain-captain, skipper-captain,
       person-captain, man-captain, good-goods, commodity-goods, product-goods,
       company-company, firm-company, owner-company, ferry-ferry,
       tanker-tanker, clipper-clipper, barge-barge, metal-metal, food-food,
       fuel-fuel, fabric-fabric]).
nouns([tonnage-attr(tonnage), speed-attr(speed), age-attr(age), area-attr(area),
       population-attr(population), depth-attr(depth), price-attr(price),
       capital-attr(capital), master-rel(commands), cargo-rel(carried),
       neighbour-rel(adjoins), export-rel(exported)]).
verbs(tv, [visit-visits, serve-visits, reach-visits, carry-carries, hold-carries,
           transport-carries, command-commands, lead-commands, own-owns,
           operate-owns, export-exports, sell-exports, produce-exports,
           import-imports, buy-imports, employ-employs, hire-employs,
           contain-contains, adjoin-adjoins, face-adjoins, supply-supplies]).
verbs(pv(at), [call-visits, dock-visits, anchor-visits]).
verbs(pv(to), [sail-visits, travel-visits, belong-owned]).
verbs(pv(in), [live-lives, trade-carries]).
verbs(pv(for), [work-employed]).
verbs(iv, [exist-thing, sail-ship, float-ship]).
adjectives([big-up(size), large-up(size), small-down(size), heavy-up(tonnage),
            light-down(tonnage), fast-up(speed), quick-up(speed), slow-down(speed),
            old-up(age), young-down(age), new-down(age), deep-up(depth),
            shallow-down(depth), cheap-down(price), dear-up(price), rich-up(capital)]).
closed(det(sg, some), [a, an]).
closed(det(_, some), [some, any, the]).
closed(det(sg, all), [every, each]).
closed(det(pl, all), [all]).
closed(det(_, no), [no]).
closed(det(pl, most), [most]).
closed(whdet, [which, what]).
closed(whpron(captain), [who, whom]).
closed(whpron(thing), [what]).
closed(relpron, [that, which, who, whom]).
closed(be(sg), [is, was]).
closed(be(pl), [are, were]).
closed(do(sg), [does, did]).
closed(do(pl), [do, did]).
closed(have(sg), [has]).
closed(have(pl), [have]).
closed(prep(within), [in, on]).
closed(prep(owned), [of]).
closed(prep(adjoins), [near, beside]).
closed(prep(carries), [with]).
closed(prep(exported), [from]).
closed(order, [list, name, show]).
closed(total(sum), [total, combined]).
closed(total(mean), [average, mean]).
closed(total(max), [maximum, greatest]).
closed(total(min), [minimum, least]).

numeral(one, 1).
numeral(two, 2).
numeral(three, 3).
numeral(four, 4).
numeral(five, 5).
numeral(N, N) :- integer(N).

% The world

table_of(island, [arvo(410), brenna(1220), corrin(95), dunmar(780), eskay(260), farrow(2100)]).
table_of(port, [alder(arvo, 12000, 9), ashby(arvo, 3400, 5), belmar(brenna, 88000, 14),
    birk(brenna, 9100, 7), bourne(brenna, 21000, 11), cove(corrin, 800, 4),
    dray(dunmar, 45000, 13), dunlin(dunmar, 5200, 6), ember(eskay, 7600, 10),
    fenn(farrow, 130000, 17), firth(farrow, 26000, 12), foss(farrow, 1900, 8)]).
table_of(company, [redline(900), northway(2400), tidewell(350), meridian(1500)]).
table_of(ship, [petrel(ferry, 900, 18, 12, redline), gannet(ferry, 1400, 21, 4, redline),
    skua(clipper, 700, 16, 40, tidewell), tern(clipper, 550, 17, 33, tidewell),
    walrus(tanker, 9000, 11, 19, northway), narwhal(tanker, 12500, 13, 7, northway),
    otter(barge, 2100, 6, 25, meridian), beaver(barge, 2600, 7, 15, meridian),
    osprey(ferry, 1100, 24, 2, meridian), orca(tanker, 15000, 12, 9, meridian),
    plover(clipper, 620, 15, 51, redline), mole(barge, 1800, 5, 29, northway)]).
table_of(captain, [ames(petrel, 51, alder), brook(gannet, 38, belmar), cole(skua, 64, cove),
    dane(tern, 59, dray), eyre(walrus, 45, fenn), finch(narwhal, 41, fenn),
    gale(otter, 33, birk), hart(beaver, 48, firth), innes(osprey, 29, ember),
    joss(orca, 55, belmar), kemp(plover, 67, ashby), lowe(mole, 36, foss)]).
table_of(goods, [tin(metal, 70), copper(metal, 95), iron(metal, 30), wheat(food, 12),
    fish(food, 18), tea(food, 60), coal(fuel, 9), oil(fuel, 44), wool(fabric, 26),
    silk(fabric, 180)]).

route(petrel, [alder, ashby, belmar], [fish, wool]).
route(gannet, [belmar, dray, fenn, ember], [tea, wheat]).
route(skua, [cove, dunlin, foss], [tea, silk, tin]).
route(tern, [dray, cove, ashby, birk], [wool, silk]).
route(walrus, [fenn, belmar], [oil]).
route(narwhal, [fenn, dray, firth], [oil, coal]).
route(otter, [birk, bourne, belmar], [iron, coal, wheat]).
route(beaver, [firth, foss, fenn], [copper, iron, tin]).
route(osprey, [ember, alder, bourne, dray, firth], [fish]).
route(orca, [belmar, fenn, dray], [oil]).
route(plover, [ashby, cove, ember, dunlin], [tea, wool, fish]).
route(mole, [foss, firth], [coal]).

market(alder, [fish, wool], [coal, tea]).
market(ashby, [wool], [silk, wheat]).
market(belmar, [wheat, iron], [oil, fish, tea]).
market(birk, [coal], [wool]).
market(bourne, [iron, coal], [fish]).
market(cove, [silk], [tin, tea]).
market(dray, [tea], [oil, wool, coal]).
market(dunlin, [tin, tea], [fish]).
market(ember, [fish], [wheat, wool]).
market(fenn, [oil, copper], [iron, wheat, tea]).
market(firth, [copper], [coal, oil]).
market(foss, [coal, tin], [silk]).

strait(arvo, brenna).
strait(brenna, corrin).
strait(brenna, dunmar).
strait(dunmar, eskay).
strait(dunmar, farrow).
strait(eskay, arvo).

isa(thing, _).
isa(ship, X) :- ship(X, _, _, _, _, _).
isa(port, X) :- port(X, _, _, _).
isa(island, X) :- island(X, _).
isa(captain, X) :- captain(X, _, _, _).
isa(company, X) :- company(X, _).
isa(goods, X) :- goods(X, _, _).
isa(K, X) :- subkind(K, ship), ship(X, K, _, _, _, _).
isa(K, X) :- subkind(K, goods), goods(X, K, _).

subkind(K, ship) :- memberchk(K, [ferry, tanker, clipper, barge]).
subkind(K, goods) :- memberchk(K, [metal, food, fuel, fabric]).

visits(S, P) :- route(S, Ps, _), member(P, Ps).
carries(S, G) :- route(S, _, Gs), member(G, Gs).
carried(G, S) :- carries(S, G).
commands(C, S) :- captain(C, S, _, _).
owns(C, S) :- ship(S, _, _, _, _, C).
owned(S, C) :- owns(C, S).
exports(P, G) :- market(P, Gs, _), member(G, Gs).
exported(G, P) :- exports(P, G).
imports(P, G) :- market(P, _, Gs), member(G, Gs).
employs(F, C) :- commands(C, S), owns(F, S).
employed(C, F) :- employs(F, C).
contains(I, P) :- port(P, I, _, _).
within(P, I) :- contains(I, P).
within(C, P) :- lives(C, P).
lives(C, P) :- captain(C, _, _, H), ( P = H ; contains(P, H) ).
adjoins(A, B) :- strait(A, B) ; strait(B, A).
supplies(A, B) :- fact_link(A, B).

tonnage(S, V) :- ship(S, _, V, _, _, _).
speed(S, V) :- ship(S, _, _, V, _, _).
age(S, V) :- ship(S, _, _, _, V, _).
age(C, V) :- captain(C, _, V, _).
area(I, V) :- island(I, V).
population(P, V) :- port(P, _, V, _).
population(I, V) :- island(I, _), findall(N, port(_, I, N, _), L), total(sum, L, V).
depth(P, V) :- port(P, _, _, V).
price(G, V) :- goods(G, _, V).
capital(C, V) :- company(C, V).
size(X, V) :- tonnage(X, V) ; area(X, V) ; port(X, _, V, _).

derive_links :-
    exports(A, G), imports(B, G), \+ fact_link(A, B),
    once((carries(S, G), visits(S, A), visits(S, B))),
    assertz(fact_link(A, B)), fail.
derive_links.

% Reading

tokens([], []).
tokens([C|Cs], Ts) :- \+ letter(C, _), !, tokens(Cs, Ts).
tokens(Cs, [T|Ts]) :- letters(Cs, Ls, Rest), name(T, Ls), tokens(Rest, Ts).

letters([C|Cs], [L|Ls], Rest) :- letter(C, L), !, letters(Cs, Ls, Rest).
letters(Rest, [], Rest).

letter(C, C) :- C >= 0'a, C =< 0'z, !.
letter(C, L) :- C >= 0'A, C =< 0'Z, !, L is C + 32.
letter(C, C) :- C >= 0'0, C =< 0'9.

% Grammar. A gap is threaded as a pair of arguments: gap(X) or none.

w(Cat) --> [W], { word(W, Cat) }.

question(Q) --> wh_question(Q).
question(Q) --> count_question(Q).
question(Q) --> value_question(Q).
question(Q) --> polar_question(Q).
question(Q) --> request(Q).

wh_question(which(X, R & B)) --> wh_phrase(N, X, R), wh_body(N, X, B).
count_question(count(X, R & B)) --> [how, many], nbar(pl, X, R), wh_body(pl, X, B).
value_question(total(Op, X-V, R & rel(A, X, V))) -->
    [what], w(be(sg)), [the], w(total(Op)), w(noun(sg, attr(A))), [of],
    optional(the), nbar(pl, X, R).
value_question(which(V, B)) -->
    [how], w(adj(S)), w(be(N)), { arg(1, S, A) }, np(N, X, rel(A, X, V), B, none, none).
polar_question(whether(B)) --> inverted(B, none, none).
polar_question(whether(R)) --> w(be(N)), [there], optional_det(N), nbar(N, _, R).
request(which(X, R)) --> w(order), optional_det(N), nbar(N, X, R).

optional(W) --> [W].
optional(_) --> [].
optional_det(N) --> w(det(N, _)).
optional_det(pl) --> [].

wh_phrase(N, X, R) --> w(whdet), nbar(N, X, R).
wh_phrase(sg, X, isa(K, X)) --> w(whpron(K)).

wh_body(N, X, B) --> vp(fin(N), X, B, none, none).
wh_body(_, X, B) --> inverted(B, gap(X), none).
wh_body(N, _, true) --> w(be(N)), [there].

inverted(S, G0, G) --> w(do(N)), np(N, X, B, S, none, none), polar_vp(X, B, G0, G).
inverted(S, G0, G) --> w(be(N)), np(N, X, B, S, none, none), predicative(N, X, B, G0, G).

polar_vp(X, not(B), G0, G) --> [not], vp(inf, X, B, G0, G).
polar_vp(X, B, G0, G) --> vp(inf, X, B, G0, G).

declarative(S, G0, G) --> np(N, X, B, S, none, none), vp(fin(N), X, B, G0, G).

vp(F, X, S, G0, G) --> simple_vp(F, X, A, G0, G), vp_tail(F, X, A, S, G0, G).

vp_tail(F, X, A, A & B, G0, G) --> ( [and] ; [but] ), vp(F, X, B, G0, G).
vp_tail(F, X, A, or(A, B), G0, G) --> [or], vp(F, X, B, G0, G).
vp_tail(_, _, A, A, _, _) --> [].

simple_vp(F, X, S, G0, G) --> w(verb(K, F, R)), complements(K, R, X, S, G0, G).
simple_vp(fin(N), X, S, G0, G) --> w(do(N)), polar_vp(X, S, G0, G).
simple_vp(fin(N), X, S, G0, G) --> w(be(N)), predicative(N, X, S, G0, G).
simple_vp(fin(N), X, S, G, G) --> w(have(N)), possession(X, S).

complements(iv, K, X, isa(K, X), G, G) --> [].
complements(tv, R, X, S, G0, G) --> np(_, Y, rel(R, X, Y), S, G0, G).
complements(pv(P), R, X, S, G0, G) --> [P], np(_, Y, rel(R, X, Y), S, G0, G).

possession(X, rel(A, X, V) & test(Op, V, N)) -->
    w(det(sg, some)), w(noun(sg, attr(A))), [of], bound(Op, N).

predicative(N, X, not(S), G0, G) --> [not], predicative(N, X, S, G0, G).
predicative(_, X, S, G0, G) --> modifier(X, S, G0, G).
predicative(_, X, graded(S, X), G, G) --> w(adj(S)).
predicative(N, X, S, G, G) --> np(N, Y, same(X, Y), S, none, none).

modifier(X, S, G0, G) --> pp(X, S, G0, G).
modifier(X, S, G0, G) --> passive(X, S, G0, G).
modifier(X, S, G0, G) --> simple_vp(ing, X, S, G0, G).
modifier(X, S, G0, G) --> comparison(X, S, G0, G).

pp(X, S, G0, G) --> w(prep(R)), np(_, Y, rel(R, X, Y), S, G0, G).
passive(X, S, G0, G) --> w(verb(tv, en, R)), [by], np(_, Y, rel(R, Y, X), S, G0, G).
comparison(X, S, G0, G) --> w(comparative(D)), [than], np(_, Y, beats(D, X, Y), S, G0, G).

np(sg, X, B, same(X, W) & B, G, G) --> [W], { word(W, name(_)) }.
np(N, X, B, quant(Q, X, R, B), G, G) --> determiner(N, Q), nbar(N, X, R).
np(pl, X, B, quant(some, X, R, B), G, G) --> nbar(pl, X, R).
np(_, X, B, B, gap(X), none) --> [].

determiner(N, Q) --> w(det(N, Q)).
determiner(N, card(Op, K)) --> bound(Op, K), { K =:= 1 -> N = sg ; N = pl }.

bound(>, N) --> [more, than], number_word(N).
bound(<, N) --> ( [fewer] ; [less] ), [than], number_word(N).
bound(>=, N) --> [at, least], number_word(N).
bound(=<, N) --> [at, most], number_word(N).
bound(=:=, N) --> optional(exactly), number_word(N).

number_word(N) --> [W], { numeral(W, N) }.

nbar(N, X, best(D, X, R)) --> w(superlative(D)), nbar(N, X, R).
nbar(N, X, R & graded(D, X)) --> w(adj(D)), nbar(N, X, R).
nbar(N, X, R) --> head(N, X, H), postmodifiers(N, X, H, R).

head(N, X, isa(K, X)) --> w(noun(N, K)), { atom(K) }.
head(N, X, S) --> w(noun(N, rel(R))), [of], np(_, Y, rel(R, X, Y), S, none, none).
head(N, X, S) --> w(noun(N, attr(R))), [of], np(_, Y, rel(R, Y, X), S, none, none).

postmodifiers(N, X, H, H & R) --> relative(N, X, R).
postmodifiers(N, X, H, R) --> modifier(X, M, none, none), postmodifiers(N, X, H & M, R).
postmodifiers(_, _, H, H) --> [].

relative(N, X, R) --> w(relpron), vp(fin(N), X, R, none, none).
relative(_, X, R) --> w(relpron), declarative(R, gap(X), none).
relative(_, X, rel(A, X, V) & test(Op, V, K)) -->
    [whose], w(noun(sg, attr(A))), w(be(sg)), bound(Op, K).

% From the logical form to a query

scope(quant(Q, X, R0, B0), F) :- !, scope(R0, R), scope(B0, B), quantifier(Q, X, R, B, F).
scope(T, F) :- connective(T), !, T =.. [Op|As], scope_all(As, Bs), F =.. [Op|Bs].
scope(best(D, X, R0), best(D, X, R)) :- !, scope(R0, R).
scope(T, T).

scope_all([], []).
scope_all([A|As], [B|Bs]) :- scope(A, B), scope_all(As, Bs).

connective(_ & _).
connective(or(_, _)).
connective(not(_)).

quantifier(some, _, R, B, R & B).
quantifier(no, _, R, B, not(R & B)).
quantifier(all, _, R, B, not(R & not(B))).
quantifier(most, X, R, B, most(X, R, B)).
quantifier(card(Op, N), X, R, B, card(Op, N, X, R & B)).

conjuncts(A & B) --> !, conjuncts(A), conjuncts(B).
conjuncts(true) --> !.
conjuncts(isa(thing, _)) --> !.
conjuncts(not(not(A))) --> !, conjuncts(A).
conjuncts(A) --> [A].

plan(F, Known, Plan) :- conjuncts(F, Gs, []), order(Gs, Known, Plan).

order([], _, []).
order([G|Gs], Known, [P|Ps]) :-
    costed([G|Gs], Known, Pairs), keysort(Pairs, [_-Best|Rest]), unkey(Rest, Others),
    plan_inside(Best, Known, P), variables(Best, Known, Known1), order(Others, Known1, Ps).

costed([], _, []).
costed([G|Gs], K, [C-G|Ps]) :- cost(G, K, C), !, costed(Gs, K, Ps).

unkey([], []).
unkey([_-V|Ps], [V|Vs]) :- unkey(Ps, Vs).

cost(same(X, Y), K, C) :- ( ( known(X, K) ; known(Y, K) ) -> C = 0 ; C = 900 ).
cost(isa(S, X), K, C) :- ( known(X, K) -> C = 1 ; cardinality(isa(S, _), S, C) ).
cost(rel(R, X, Y), K, C) :-
    cardinality(rel(R, _, _), R, N), discount(X, K, N, M), discount(Y, K, M, C).
cost(graded(_, X), K, C) :- ( known(X, K) -> C = 2 ; C = 800 ).
cost(beats(_, X, Y), K, C) :- ( known(X, K), known(Y, K) -> C = 2 ; C = 800 ).
cost(test(_, V, _), K, C) :- ( known(V, K) -> C = 1 ; C = 950 ).
cost(best(_, _, _), _, 0).
cost(_, _, 990).

discount(X, K, N, M) :- ( known(X, K) -> M is N // 8 + 1 ; M = N ).

cardinality(_, Key, N) :- estimate(Key, N), !.
cardinality(G, Key, N) :- findall(x, holds(G), L), length(L, N), assertz(estimate(Key, N)).

known(X, _) :- nonvar(X), !.
known(X, [Y|Ys]) :- ( X == Y -> true ; known(X, Ys) ).

variables(T, K, K1) :- var(T), !, ( known(T, K) -> K1 = K ; K1 = [T|K] ).
variables(T, K, K1) :- functor(T, _, N), variables(N, T, K, K1).

variables(0, _, K, K) :- !.
variables(I, T, K, K2) :- arg(I, T, A), variables(A, K, K1), J is I - 1, variables(J, T, K1, K2).

plan_inside(not(A), K, not(P)) :- !, plan(A, K, P).
plan_inside(or(A, B), K, or(P, Q)) :- !, plan(A, K, P), plan(B, K, Q).
plan_inside(card(Op, N, X, A), K, card(Op, N, X, P)) :- !, plan(A, K, P).
plan_inside(most(X, A, B), K, most(X, P, Q)) :- !, plan(A, K, P), plan(B, [X|K], Q).
plan_inside(best(D, X, A), _, best(D, X, P)) :- !, plan(A, [], P).
plan_inside(G, _, G).

% Evaluation

run([]).
run([G|Gs]) :- holds(G), run(Gs).

holds(isa(K, X)) :- isa(K, X).
holds(rel(R, X, Y)) :- G =.. [R, X, Y], call(G).
holds(same(X, X)).
holds(not(P)) :- \+ run(P).
holds(or(P, Q)) :- run(P) ; run(Q).
holds(test(Op, A, B)) :- G =.. [Op, A, B], call(G).
holds(card(Op, N, X, P)) :- solutions(X, P, L), length(L, K), holds(test(Op, K, N)).
holds(most(X, P, Q)) :-
    solutions(X, P, All), append(P, Q, PQ), solutions(X, PQ, Some),
    length(All, A), length(Some, S), 2 * S > A.
holds(beats(D, X, Y)) :- measure(D, X, A), measure(D, Y, B), A > B.
holds(graded(D, X)) :-
    measure(D, X, V), word(X, name(K)),
    findall(W, (isa(K, Y), measure(D, Y, W)), Ws), total(mean, Ws, M), V > M.
holds(best(D, X, P)) :- solutions(X, P, L), rank(L, D, Ranked), last(Ranked, _-X).

rank(L, D, Ranked) :- setof(V-X, (member(X, L), measure(D, X, V)), Ranked).

measure(up(A), X, V) :- holds(rel(A, X, V)).
measure(down(A), X, V) :- holds(rel(A, X, W)), V is -W.

solutions(X, P, L) :- findall(X, run(P), L0), sort(L0, L).

total(sum, [], 0).
total(sum, [X|Xs], S) :- total(sum, Xs, T), S is T + X.
total(mean, L, M) :- total(sum, L, S), length(L, N), M is S // max(N, 1).
total(max, L, M) :- msort(L, S), last(S, M).
total(min, L, M) :- msort(L, [M|_]).

query(F, P) :- scope(F, S), plan(S, [], P).

answer(which(X, F), L) :- query(F, P), solutions(X, P, L).
answer(count(X, F), [N]) :- answer(which(X, F), L), length(L, N).
answer(total(Op, T, F), [V]) :- answer(which(T, F), L), unkey(L, Vs), total(Op, Vs, V).
answer(whether(F), [A]) :- query(F, P), ( run(P) -> A = yes ; A = no ).

wording([], [none]).
wording([X], [Y]) :- !, capitalised(X, Y).
wording([X, Y], [A, and, B]) :- !, capitalised(X, A), capitalised(Y, B).
wording([X|Xs], [Y|Ys]) :- capitalised(X, Y), wording(Xs, Ys).

capitalised(X, Y) :- atom(X), word(X, name(K)), K \== goods, !, name(X, [C|Cs]), U is C - 32, name(Y, [U|Cs]).
capitalised(X, X).

% The dialogue

asks('Which ships visit Belmar and carry oil?').
asks('Who commands the fastest ferry?').
asks('How many ports does the oldest clipper call at?').
asks('Which captains that live in Farrow work for a rich company?').
asks('Does every tanker carry a fuel?').
asks('What is the total tonnage of the ships owned by Meridian?').
asks('Which islands contain at least two ports that export a metal?').
asks('Which ports are visited by no ferry?').
asks('List the vessels faster than every tanker carrying coal.').
asks('How deep is the largest port on an island near Brenna?').
asks('Which goods does the ship that Cole commands transport?').
asks('Is there a harbour whose population is more than 100000?').
asks('Which firms own more than one ship that sails to a port in Dunmar?').
asks('What is the average age of the captains employed by Redline?').
asks('Do most clippers carry tea?').
asks('Which towns supply a port on Brenna but do not import fish?').
asks('What is the price of the cheapest cargo of Skua?').
asks('Which barges have a speed of at least 6 or call at Foss?').
asks('How many young skippers command a boat with a fabric from Cove?').
asks('Name the neighbours of the smallest island.').
asks('Which ship visit Fenn?').

bump(K, By) :- ( retract(tally(K, N)) -> M is N + By ; M = By ), assertz(tally(K, M)).

respond(Text, Words) :-
    name(Text, Codes), tokens(Codes, Ts), findall(Q, question(Q, Ts, []), Qs),
    length(Qs, N), bump(readings, N),
    ( Qs = [First|_], answer(First, A) -> wording(A, Words) ; Words = [not, understood] ), !.

round :- retractall(answered(_, _)), asks(T), respond(T, W), assertz(answered(T, W)), fail.
round.

say([]) :- nl.
say([W|Ws]) :- write(' '), write(W), say(Ws).

main :-
    derive_links,
    ( between(1, 260, _), round, fail ; true ),
    ( answered(T, W), write(T), say(W), fail ; true ),
    tally(readings, N), format('~d readings~n', [N]).
