% A bottom-up chart parser for a unification grammar. Rules with named features
% are compiled by term expansion; packed edges live in the dynamic database.
% The forest is counted and scored, and the best tree turned into dependencies.

:- op(1100, xfx, ==>).
:- op(200, xfy, @).
:- dynamic passive/4, active/7, derivation/2, pending/4, counter/2, memo/3,
           token/2, reaches/2, wanted/2, dependency/3, seen/2.
:- discontiguous starts/5, rule_info/4, direct_corner/2, entry/2.

% The grammar compiler

features(top, []).
features(s, [mood, gap]).
features(sbar, [comp]).
features(np, [agr, case, wh, gap]).
features(nom, [agr, mass]).
features(vp, [form, agr, gap]).
features(pp, [prep, wh, gap]).
features(ap, [degree]).
features(advp, []).
features(rel, [agr]).
features(det, [agr, wh]).
features(n, [agr, mass]).
features(pn, []).
features(pro, [agr, case, wh]).
features(v, [form, agr, frame]).
features(aux, [form, agr, takes]).
features(p, [prep]).
features(a, [degree]).
features(adv, []).
features(deg, []).
features(num, [agr]).
features(comp, [comp]).
features(conj, []).
features(relp, []).
features(mark, [word]).

category(Name@Specs, Cat) :- !,
    category(Name, Cat), features(Name, Fs), fill(Specs, Fs, Cat).
category(Name, Cat) :- features(Name, Fs), length(Fs, N), functor(Cat, Name, N).

fill([], _, _).
fill([S|Ss], Fs, Cat) :-
    spec(S, F, V), position(F, Fs, 1, I), arg(I, Cat, V), fill(Ss, Fs, Cat).

spec(F = V, F, V) :- !.
spec(Macro, F, V) :- macro(Macro, F, V).

macro(whole, gap, no).
macro(gapped, gap, np).
macro(plain, wh, no).
macro(asking, wh, yes).
macro(finite, form, fin).
macro(subject, case, nom).
macro(object, case, acc).
macro(singular, agr, sg).
macro(plural, agr, pl).

position(F, [F|_], I, I) :- !.
position(F, [_|Fs], I, K) :- J is I + 1, position(F, Fs, J, K).

daughters((A, B), I, [C|Cs], H) :- !, daughter(A, I, C, H), J is I + 1, daughters(B, J, Cs, H).
daughters(A, I, [C], H) :- daughter(A, I, C, H).

daughter(+A, I, C, I) :- !, category(A, C).
daughter(A, _, C, _) :- category(A, C).

compile_rule(Name/Cost, M, Body, [starts(First, Name, MF, Mother, Rest),
                                  rule_info(Name, MF, Head, Cost), direct_corner(MF, FF)]) :-
    category(M, Mother), daughters(Body, 1, [First|Rest], Head),
    ( var(Head) -> Head = 1 ; true ),
    functor(Mother, MF, _), functor(First, FF, _).

lexical(Spec, Words, entry(W, Cat)) :- member(W, Words), category(Spec, Cat).

term_expansion((Name:M ==> Body), Cs) :- compile_rule(Name, M, Body, Cs).
term_expansion(words(Spec, Ws), Cs) :- findall(C, lexical(Spec, Ws, C), Cs).
term_expansion(stems(Spec, Ws), Cs) :-
    findall(stem(W, Spec), member(W, Ws), Cs).

:- discontiguous stem/2.

% The grammar: name/cost, mother, daughters; + marks the head

statement/0:top ==> s@[mood=decl, whole].
query/1:top ==> s@[mood=inv, whole].
wh_query/1:top ==> s@[mood=wh, whole].
order/4:top ==> vp@[form=base, whole].
clause/1:s@[mood=decl, gap=G] ==> np@[agr=A, subject, plain, whole], +vp@[finite, agr=A, gap=G].
inversion/2:s@[mood=inv, gap=G] ==>
    aux@[finite, agr=A, takes=F], np@[agr=A, subject, plain, whole], +vp@[form=F, gap=G].
wh_subject/2:s@[mood=wh, whole] ==> np@[agr=A, asking, whole], +vp@[finite, agr=A, whole].
wh_object/2:s@[mood=wh, whole] ==> np@[asking, whole], +s@[mood=inv, gapped].
wh_oblique/3:s@[mood=wh, whole] ==> pp@[asking, whole], +s@[mood=inv, whole].
fronted_pp/4:s@[mood=decl, whole] ==> pp@[plain, whole], +s@[mood=decl, whole].
fronted_adv/3:s@[mood=decl, whole] ==> advp, +s@[mood=decl, whole].
fronted_clause/3:s@[mood=decl, whole] ==> sbar@[comp=sub], +s@[mood=decl, whole].
s_and/3:s@[mood=M, gap=G] ==> s@[mood=M, gap=G], conj, s@[mood=M, gap=G].
embedded/1:sbar@[comp=C] ==> comp@[comp=C], +s@[mood=decl, whole].
determined/1:np@[agr=A, wh=W, whole] ==> det@[agr=A, wh=W], +nom@[agr=A].
bare_plural/2:np@[plural, plain, whole] ==> nom@[plural].
bare_mass/2:np@[singular, plain, whole] ==> nom@[singular, mass=yes].
proper/1:np@[singular, plain, whole] ==> pn.
pronoun/1:np@[agr=A, case=C, wh=W, whole] ==> pro@[agr=A, case=C, wh=W].
counted/2:np@[agr=A, plain, whole] ==> num@[agr=A], +nom@[agr=A].
partitive/2:np@[agr=A, plain, whole] ==> num@[agr=A], pp@[prep=of, plain, whole].
np_and/3:np@[plural, case=C, plain, whole] ==>
    np@[case=C, plain, whole], conj, np@[case=C, plain, whole].
genitive/2:det@[wh=W] ==> np@[wh=W, whole], mark@[word=s].
noun/0:nom@[agr=A, mass=M] ==> n@[agr=A, mass=M].
attribute/1:nom@[agr=A, mass=M] ==> ap, +nom@[agr=A, mass=M].
compound/4:nom@[agr=A, mass=M] ==> n@[singular], +nom@[agr=A, mass=M].
noun_pp/3:nom@[agr=A, mass=M] ==> nom@[agr=A, mass=M], pp@[plain, whole].
noun_rel/2:nom@[agr=A, mass=M] ==> nom@[agr=A, mass=M], rel@[agr=A].
noun_ing/4:nom@[agr=A, mass=M] ==> nom@[agr=A, mass=M], vp@[form=ing, whole].
noun_passive/5:nom@[agr=A, mass=M] ==> nom@[agr=A, mass=M], vp@[form=pass, whole].
subject_rel/1:rel@[agr=A] ==> relp, +vp@[finite, agr=A, whole].
object_rel/2:rel ==> relp, +s@[mood=decl, gapped].
contact_rel/5:rel ==> s@[mood=decl, gapped].
preposition/1:pp@[prep=P, wh=W, whole] ==> p@[prep=P], np@[object, wh=W, whole].
stranded/4:pp@[prep=P, plain, gapped] ==> p@[prep=P].
adjective/0:ap@[degree=D] ==> a@[degree=D].
graded/1:ap@[degree=pos] ==> deg, +ap@[degree=pos].
compared/1:ap@[degree=full] ==> a@[degree=cmp], mark@[word=than], np@[plain, whole].
ap_and/2:ap@[degree=D] ==> ap@[degree=D], conj, ap@[degree=D].
adverb/0:advp ==> adv.
graded_adv/1:advp ==> deg, +advp.
intransitive/1:vp@[form=F, agr=A, whole] ==> v@[form=F, agr=A, frame=none].
transitive/1:vp@[form=F, agr=A, whole] ==> v@[form=F, agr=A, frame=np], np@[object, plain, whole].
extracted/2:vp@[form=F, agr=A, gapped] ==> v@[form=F, agr=A, frame=np].
ditransitive/1:vp@[form=F, agr=A, whole] ==>
    v@[form=F, agr=A, frame=two], np@[object, plain, whole], np@[object, plain, whole].
second_extracted/3:vp@[form=F, agr=A, gapped] ==>
    v@[form=F, agr=A, frame=two], np@[object, plain, whole].
dative/1:vp@[form=F, agr=A, gap=G] ==>
    v@[form=F, agr=A, frame=two], np@[object, plain, whole], pp@[prep=to, plain, gap=G].
oblique/1:vp@[form=F, agr=A, gap=G] ==> v@[form=F, agr=A, frame=pp(P)], pp@[prep=P, plain, gap=G].
report/1:vp@[form=F, agr=A, whole] ==> v@[form=F, agr=A, frame=that], sbar@[comp=that].
bare_report/3:vp@[form=F, agr=A, gap=G] ==> v@[form=F, agr=A, frame=that], s@[mood=decl, gap=G].
control/1:vp@[form=F, agr=A, gap=G] ==> v@[form=F, agr=A, frame=inf], vp@[form=to, gap=G].
object_control/1:vp@[form=F, agr=A, gap=G] ==>
    v@[form=F, agr=A, frame=np_inf], np@[object, plain, whole], vp@[form=to, gap=G].
controller_extracted/2:vp@[form=F, agr=A, gapped] ==>
    v@[form=F, agr=A, frame=np_inf], vp@[form=to, whole].
bridge/2:vp@[form=F, agr=A, gapped] ==>
    v@[form=F, agr=A, frame=that], comp@[comp=that], s@[mood=decl, gapped].
infinitive/0:vp@[form=to, gap=G] ==> mark@[word=to], +vp@[form=base, gap=G].
auxiliary/1:vp@[form=F, agr=A, gap=G] ==> aux@[form=F, agr=A, takes=T], +vp@[form=T, gap=G].
negated/1:vp@[form=F, agr=A, gap=G] ==>
    aux@[form=F, agr=A, takes=T], mark@[word=not], +vp@[form=T, gap=G].
passive/2:vp@[form=pass, whole] ==> v@[form=en, frame=np].
copula_ap/1:vp@[form=F, agr=A, whole] ==> aux@[form=F, agr=A, takes=pass], +ap.
copula_np/2:vp@[form=F, agr=A, whole] ==> aux@[form=F, agr=A, takes=pass], +np@[plain, whole].
copula_pp/2:vp@[form=F, agr=A, gap=G] ==> aux@[form=F, agr=A, takes=pass], +pp@[plain, gap=G].
verb_pp/2:vp@[form=F, agr=A, gap=G] ==> vp@[form=F, agr=A, gap=G], pp@[plain, whole].
verb_adv/1:vp@[form=F, agr=A, gap=G] ==> vp@[form=F, agr=A, gap=G], advp.
adv_verb/2:vp@[form=F, agr=A, gap=G] ==> advp, +vp@[form=F, agr=A, gap=G].
verb_clause/2:vp@[form=F, agr=A, gap=G] ==> vp@[form=F, agr=A, gap=G], sbar@[comp=sub].
vp_and/2:vp@[form=F, agr=A, gap=G] ==> vp@[form=F, agr=A, gap=G], conj, vp@[form=F, agr=A, gap=G].

% The lexicon

words(det@[plain], [the, some, no, my, your, his, her, our, their]).
words(det@[singular, plain], [a, an, every, each, this, that]).
words(det@[plural, plain], [these, those, many, several, few]).
words(det@[asking], [which, what, whose]).
words(pro@[singular, subject, plain], [he, she]).
words(pro@[plural, subject, plain], [i, we, they]).
words(pro@[object, plain], [me, him, her, us, them]).
words(pro@[singular, plain], [it, nobody, someone, everything]).
words(pro@[plural, plain], [you]).
words(pro@[singular, asking], [who, what]).
words(pn, [agnes, boris, clara, dmitri, edith, felix, lisbon, oslo, monday]).
words(num@[singular], [one]).
words(num@[plural], [two, three, four, five, ten, twenty]).
words(conj, [and, or, but]).
words(relp, [that, which, who]).
words(comp@[comp=that], [that]).
words(comp@[comp=sub], [because, when, while, if, although, before, after]).
words(deg, [very, rather, quite, too]).
words(adv, [often, never, always, soon, yesterday, today, again, still]).
words(aux@[finite, takes=base], [will, would, can, could, may, must, should, did]).
words(aux@[finite, singular, takes=base], [does]).
words(aux@[finite, plural, takes=base], [do]).
words(aux@[finite, singular, takes=en], [has, had]).
words(aux@[finite, plural, takes=en], [have, had]).
words(aux@[form=base, takes=en], [have]).
words(aux@[finite, singular, takes=ing], [is, was]).
words(aux@[finite, singular, takes=pass], [is, was]).
words(aux@[finite, plural, takes=ing], [are, were]).
words(aux@[finite, plural, takes=pass], [are, were]).
words(aux@[form=base, takes=pass], [be]).
words(aux@[form=en, takes=pass], [been]).
words(aux@[form=en, takes=ing], [been]).
words(aux@[form=ing, takes=pass], [being]).

stems(noun(no), [baker, clerk, judge, farmer, student, teacher, doctor, child, woman,
    letter, report, plan, book, map, key, box, lamp, watch, train, bridge, garden,
    market, station, city, village, river, hill, house, office, window, kitchen,
    library, committee, engine, wheel, parcel, ticket, story, visit, promise, walk]).
stems(noun(yes), [water, bread, paper, work, music, money, coal, light, rain, time]).
stems(verb(none), [sleep, walk, work, arrive, wait, smile, leave, stop, rain, run, open]).
stems(verb(np), [see, watch, find, take, write, read, open, carry, repair, visit,
    like, plan, book, light, leave, stop, paint, build, study, sign, cross, train]).
stems(verb(two), [give, send, show, offer, sell, promise, write]).
stems(verb(that), [say, think, know, believe, report, hope, notice]).
stems(verb(inf), [want, try, hope, plan, promise, refuse]).
stems(verb(np_inf), [want, ask, persuade, expect, order]).
stems(verb(pp(on)), [rely, work, depend]).
stems(verb(pp(for)), [wait, look, ask]).
stems(verb(pp(to)), [listen, talk, walk]).
stems(adjective, [old, young, small, large, quick, slow, quiet, heavy, light, new,
    red, green, long, narrow, busy, careful, happy, open, cold, bright]).

irregular(see, saw, seen).
irregular(find, found, found).
irregular(take, took, taken).
irregular(write, wrote, written).
irregular(read, read, read).
irregular(leave, left, left).
irregular(build, built, built).
irregular(give, gave, given).
irregular(send, sent, sent).
irregular(sell, sold, sold).
irregular(say, said, said).
irregular(think, thought, thought).
irregular(know, knew, known).
irregular(sleep, slept, slept).
irregular(run, ran, run).

odd_plural(children, child).
odd_plural(women, woman).

preposition(P) :- memberchk(P, [in, on, at, to, for, of, with, by, from, near, under, after]).
marker(M) :- memberchk(M, [to, not, than, s]).

% Morphological analysis

lookup(W, W, Cat) :- entry(W, Cat).
lookup(W, W, p(W)) :- preposition(W).
lookup(W, W, mark(W)) :- marker(W).
lookup(W, Stem, Cat) :- segment(W, Stem, End), stem(Stem, Class), inflect(Class, End, Cat).

segment(W, W, '').
segment(W, S, past) :- irregular(S, W, _).
segment(W, S, en) :- irregular(S, _, W).
segment(W, S, s) :- odd_plural(W, S).
segment(W, S, End) :-
    name(W, Cs), reverse(Cs, Rs), ending(Rs, End, Left), respell(End, Left, Fixed),
    reverse(Fixed, Ss), name(S, Ss).

ending([0's|R], s, R).
ending([0'd, 0'e|R], ed, R).
ending([0'g, 0'n, 0'i|R], ing, R).
ending([0'r, 0'e|R], er, R).
ending([0't, 0's, 0'e|R], est, R).
ending([0'y, 0'l|R], ly, R).

respell(_, [C|R], [C|R]).
respell(s, [0'e, 0'i|R], [0'y|R]).
respell(s, [0'e, C|R], [C|R]) :- hissing(C).
respell(E, [0'i|R], [0'y|R]) :- E \== s.
respell(E, R, [0'e|R]) :- vocalic(E).
respell(E, [C, C|R], [C|R]) :- vocalic(E).

hissing(0'x).
hissing(0'h).
hissing(0's).

vocalic(ed).
vocalic(ing).
vocalic(er).
vocalic(est).

inflect(noun(M), End, n(Agr, M)) :- noun_ending(End, Agr).
inflect(verb(Frame), End, v(Form, Agr, Frame)) :- verb_ending(End, Form, Agr).
inflect(adjective, End, a(D)) :- adjective_ending(End, D).
inflect(adjective, ly, adv).

noun_ending('', sg).
noun_ending(s, pl).

verb_ending('', base, _).
verb_ending('', fin, pl).
verb_ending(s, fin, sg).
verb_ending(ed, fin, _).
verb_ending(ed, en, _).
verb_ending(past, fin, _).
verb_ending(en, en, _).
verb_ending(ing, ing, _).

adjective_ending('', pos).
adjective_ending(er, cmp).
adjective_ending(est, sup).

guess(W, W, n(pl, no)) :- name(W, Cs), last(Cs, 0's), !.
guess(W, W, n(sg, no)).

% The left-corner relation, used as a top-down filter

close_corners :- features(C, _), note_corner(C, C), fail.
close_corners.

note_corner(A, B) :- reaches(A, B), !.
note_corner(A, B) :- assertz(reaches(A, B)), ( direct_corner(B, C), note_corner(A, C), fail ; true ).

predict(I, Cat) :- functor(Cat, F, _), \+ wanted(I, F), reaches(F, C), want(I, C), fail.
predict(_, _).

want(I, C) :- ( wanted(I, C) -> true ; assertz(wanted(I, C)) ).

% The chart

next(Key, N) :- add(Key, 1), counter(Key, N), !.
add(Key, By) :- ( retract(counter(Key, M)) -> N is M + By ; N = By ), assertz(counter(Key, N)).

clear :- chart_table(F/N), functor(T, F, N), retractall(T), fail.
clear.

chart_table(passive/4).
chart_table(active/7).
chart_table(derivation/2).
chart_table(pending/4).
chart_table(memo/3).
chart_table(token/2).
chart_table(wanted/2).
chart_table(dependency/3).

parse(Words, N) :- clear, predict(0, top), scan(Words, 0, N).

scan([], N, N).
scan([W|Ws], I, N) :- J is I + 1, assertz(token(I, W)), shift_word(W, I, J), drain, scan(Ws, J, N).

shift_word(W, I, J) :-
    findall(S-C, lookup(W, S, C), Found),
    ( Found == [] -> guess(W, S0, C0), All = [S0-C0] ; All = Found ),
    member(S1-C1, All), propose(I, J, C1, leaf(I, S1)), fail.
shift_word(_, _, _).

propose(I, J, Cat, How) :- assertz(pending(I, J, Cat, How)).

drain :- retract(pending(I, J, Cat, How)), !, enter(I, J, Cat, How), drain.
drain.

enter(I, J, Cat, How) :- existing(I, J, Cat, Id), !, assertz(derivation(Id, How)).
enter(I, J, Cat, How) :-
    next(edges, Id), assertz(passive(I, J, Cat, Id)), assertz(derivation(Id, How)),
    invoke(I, J, Cat, Id), complete(I, J, Cat, Id).

existing(I, J, Cat, Id) :- skeleton(Cat, Old), passive(I, J, Old, Id), alike(Old, Cat).

skeleton(T, S) :- functor(T, F, N), functor(S, F, N).

alike(A, B) :- functor(A, _, N), alike(N, A, B).

alike(0, _, _) :- !.
alike(I, A, B) :- arg(I, A, X), arg(I, B, Y), same_value(X, Y), J is I - 1, alike(J, A, B).

same_value(X, Y) :- var(X), !, var(Y).
same_value(X, Y) :- X == Y.

invoke(I, J, Cat, Id) :-
    starts(Cat, Rule, F, Mother, Rest), wanted(I, F), advance(Rest, I, J, Rule, Mother, [Id]), fail.
invoke(_, _, _, _).

complete(J, K, Cat, Id) :-
    active(J, Cat, I, Rule, Mother, Rest, Kids), advance(Rest, I, K, Rule, Mother, [Id|Kids]), fail.
complete(_, _, _, _).

advance([], I, J, Rule, Mother, Kids) :- reverse(Kids, Ids), propose(I, J, Mother, node(Rule, Ids)).
advance([C|Cs], I, J, Rule, Mother, Kids) :-
    assertz(active(J, C, I, Rule, Mother, Cs, Kids)), predict(J, C).

% The forest

trees(Id, N) :- memo(Id, trees, M), !, N = M.
trees(Id, N) :-
    findall(K, (derivation(Id, D), ways(D, K)), Ks), sum(Ks, 0, N), assertz(memo(Id, trees, N)).

ways(leaf(_, _), 1).
ways(node(_, Ids), N) :- product(Ids, 1, N).

product([], N, N).
product([Id|Ids], A, N) :- trees(Id, K), B is A * K, product(Ids, B, N).

sum([], N, N).
sum([K|Ks], A, N) :- B is A + K, sum(Ks, B, N).

best(Id, Best) :- memo(Id, best, B), !, Best = B.
best(Id, Best) :- setof(C-D, scored(Id, D, C), [Best|_]), assertz(memo(Id, best, Best)).

scored(Id, D, C) :- derivation(Id, D), price(D, C).

price(leaf(_, _), 0).
price(node(Rule, Ids), C) :-
    rule_info(Rule, _, _, Own), preference(Rule, Ids, Extra), A is Own + Extra, prices(Ids, A, C).

prices([], C, C).
prices([Id|Ids], A, C) :- best(Id, K-_), B is A + K, prices(Ids, B, C).

preference(noun_pp, [_, PP], C) :- !, passive(_, _, pp(P, _, _), PP), leaning(P, C, _).
preference(verb_pp, [_, PP], C) :- !, passive(_, _, pp(P, _, _), PP), leaning(P, _, C).
preference(Rule, [A, _, B], C) :- coordination(Rule), !, width(A, X), width(B, Y), C is abs(X - Y).
preference(_, _, 0).

leaning(of, 0, 9) :- !.
leaning(near, 0, 2) :- !.
leaning(from, 0, 2) :- !.
leaning(by, 3, 0) :- !.
leaning(_, 1, 1).

coordination(s_and).
coordination(np_and).
coordination(vp_and).
coordination(ap_and).

width(Id, W) :- passive(I, J, _, Id), !, W is J - I.

tree(Id, T) :- best(Id, _-D), unfold(D, T).

unfold(leaf(I, S), word(I, S)).
unfold(node(Rule, Ids), T) :- subtrees(Ids, Ts), T =.. [Rule|Ts].

subtrees([], []).
subtrees([Id|Ids], [T|Ts]) :- tree(Id, T), subtrees(Ids, Ts).

height(word(_, _), 0) :- !.
height(T, H) :- T =.. [_|Ts], tallest(Ts, 0, M), H is M + 1.

tallest([], H, H).
tallest([T|Ts], A, H) :- height(T, K), ( K > A -> tallest(Ts, K, H) ; tallest(Ts, A, H) ).

% Dependencies

head_word(word(I, S), I-S) :- !.
head_word(T, W) :- functor(T, Rule, _), rule_info(Rule, _, H, _), arg(H, T, D), head_word(D, W).

link(word(_, _)) :- !.
link(T) :- T =.. [Rule|Ts], head_word(T, H), link_all(Ts, Rule, H).

link_all([], _, _).
link_all([T|Ts], Rule, H) :- head_word(T, D), attach(Rule, H, D), link(T), link_all(Ts, Rule, H).

attach(_, H, H) :- !.
attach(Rule, H, D) :- role(Rule, Role), assertz(dependency(H, Role, D)), observe(Role).

role(Rule, Role) :- role_group(Role, Rules), memberchk(Rule, Rules), !.
role(Rule, conjunct) :- coordination(Rule), !.
role(_, other).

role_group(subject, [clause, inversion, wh_subject]).
role_group(object, [transitive, ditransitive, dative, wh_object, preposition, oblique]).
role_group(complement, [report, bare_report, control, object_control]).
role_group(specifier, [determined, counted, genitive, graded]).
role_group(modifier, [attribute, compound, noun_pp, noun_rel, noun_ing, noun_passive]).
role_group(adjunct, [verb_pp, verb_adv, adv_verb, verb_clause, fronted_pp, fronted_clause]).

observe(Role) :- ( retract(seen(Role, N)) -> M is N + 1 ; M = 1 ), assertz(seen(Role, M)).

distance(Total) :- findall(D, (dependency(I-_, _, J-_), D is abs(I - J)), Ds), sum(Ds, 0, Total).

fragments(N, N, 0) :- !.
fragments(I, N, K) :- longest(I, J), fragments(J, N, M), K is M + 1.

longest(I, J) :- findall(E, passive(I, E, _, _), Es), sort(Es, Sorted), last(Sorted, J).

% The corpus

text('the old baker sent a letter to the judge in the city near the river').
text('which parcels did the clerk say that agnes had carried to the station').
text('the students who boris persuaded to study music have been waiting for the train from oslo').
text('because the bridge was very narrow the farmers never tried to cross the river with heavy boxes').
text('clara s teacher thinks the committee will not sign the report on the new library').
text('three of the women painting the kitchen window gave the children bread and water').
text('who does the doctor rely on').
text('the engine that felix repaired yesterday is quieter than the engine in the village').
text('on monday we watched the trains and walked to the market while edith slept').
text('show me the map of the garden under the lamp in the office').
text('the book the student wanted to read was taken by someone from the library').
text('they hope that the zeppelins arrive quickly but dmitri believes that it will rain').
text('in which house did the young and careful clerk find the keys').
text('the bakers sleeps near of the').

split(Text, Words) :- name(Text, Cs), pieces(Cs, Words).

pieces([], []).
pieces([C|Cs], [W|Ws]) :- piece([C|Cs], P, Rest), name(W, P), pieces(Rest, Ws).

piece([], [], []).
piece([32|Cs], [], Cs) :- !.
piece([C|Cs], [C|P], Rest) :- piece(Cs, P, Rest).

analyse(Text, Result) :- split(Text, Words), parse(Words, N), outcome(N, Result).

outcome(N, parsed(Verb, Count, Cost, Height, Span)) :-
    passive(0, N, top, Id), !, trees(Id, Count), best(Id, Cost-_), tree(Id, T),
    height(T, Height), link(T), head_word(T, _-Verb), distance(Span).
outcome(N, broken(K)) :- fragments(0, N, K).

show(parsed(V, N, C, H, S)) :-
    format('~w: ~d trees, cost ~d, height ~d, span ~d~n', [V, N, C, H, S]).
show(broken(K)) :- write(K), write(' fragments'), nl.

pass(Round) :- text(T), once(analyse(T, R)), Round =:= 1, show(R), fail.
pass(_).

main :-
    close_corners,
    ( between(1, 25, Round), pass(Round), fail ; true ),
    setof(R-N, seen(R, N), Roles), write(Roles), nl,
    counter(edges, E), write(edges(E)), nl.
