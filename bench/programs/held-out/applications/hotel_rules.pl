% Runs a small hotel with a forward-chaining production system and a robot porter. Rules notice
% what needs doing, a means-ends planner works out how, and the books are audited at the end.
% Rules and actions are compiled by term expansion.

:- op(1190, xfx, ==>).
:- op(1180, xfx, ::).
:- op(900, fy, no).
:- op(1150, fx, action).
:- op(1100, xfx, needs).
:- op(1050, xfx, gives).
:- dynamic wm/2, fired/2, because/3, world/1, clock/1, posting/4, stat/2, known_route/3, diary/2.
:- discontiguous instance/4, rule_info/3, operator/4, achieves/2, door/2, room/3.

% ---- The compilers

comma_list_of((A, B), [A|T]) :- !, comma_list_of(B, T).
comma_list_of(A, [A]).

condition_goal({G}, G, Ts, Ts) :- !.
condition_goal(no F, \+ wm(F, _), Ts, Ts) :- !.
condition_goal(sees(F), world(F), Ts, Ts) :- !.
condition_goal(F, wm(F, T), [T|Ts], Ts).

conditions_goal([], true, []).
conditions_goal([C|Cs], (G, Gs), Ts) :- condition_goal(C, G, Ts, Rest), conditions_goal(Cs, Gs, Rest).

is_deletion(\+ _).
undelete(\+ F, F).

term_expansion((Phase/Name/Priority :: If ==> Then),
               [rule_info(Name, Phase, Rank), (instance(Phase, Name, Tags, Actions) :- Body)]) :-
    comma_list_of(If, Conds), comma_list_of(Then, Actions),
    conditions_goal(Conds, Body, Tags), length(Conds, N), Rank is Priority * 10 + N.
term_expansion((action Act needs Pre gives Post), [operator(Act, Pres, Adds, Dels)|Index]) :-
    comma_list_of(Pre, Pres), comma_list_of(Post, Effects),
    partition(is_deletion, Effects, Negs, Adds), maplist(undelete, Negs, Dels),
    Adds = [Main|_], Index = [achieves(Main, Act)].
term_expansion(doors(A, Bs), Facts) :- findall(F, (member(B, Bs), (F = door(A, B) ; F = door(B, A))), Facts).

% ---- The building

doors(lobby, [office, dining, lift0, garden]).
doors(dining, [kitchen, bar]).
doors(kitchen, [yard, cellar]).
doors(lift0, [lift1, laundry]).
doors(laundry, [workshop]).
doors(workshop, [yard]).
doors(lift1, [hall1, lift2]).
doors(lift2, [hall2]).
doors(hall1, [r11, r12, r13, r14, linen]).
doors(hall2, [r21, r22, r23, r24]).

room(r11, single, 60).
room(r12, single, 65).
room(r13, double, 90).
room(r14, double, 95).
room(r21, single, 70).
room(r22, double, 105).
room(r23, suite, 180).
room(r24, suite, 210).

kept_in(towels, linen).
kept_in(sheets, linen).
kept_in(mop, laundry).
kept_in(spanner, workshop).
kept_in(bulb, workshop).
kept_in(wine, cellar).
kept_in(flowers, garden).
kept_in(newspaper, office).
kept_in(medicine, office).

recipe(tea, water, 3).
recipe(omelette, eggs, 9).
recipe(soup, leeks, 7).
recipe(steak, beef, 24).

price(wine, 28).
price(newspaper, 2).
price(Dish, P) :- recipe(Dish, _, P).

tool_for(leak, spanner).
tool_for(dark, bulb).
tool_for(spill, mop).

supplier(water, 0, 30).
supplier(eggs, 12, 8).
supplier(leeks, 9, 8).
supplier(beef, 55, 5).

better_than(single, double).
better_than(double, suite).

surname(0, abbot). surname(1, birch). surname(2, clegg). surname(3, doyle).
surname(4, ewart). surname(5, frost). surname(6, gould). surname(7, hanif).

% ---- What the porter can do

action take(X) needs {kept_in(X, P)}, free, at(P) gives holding(X), \+ free.
action cook(D) needs {recipe(D, _, _)}, free, hot(stove), at(kitchen) gives holding(D), \+ free.
action light_stove needs at(kitchen) gives hot(stove).
action put_away(X) needs {world_item(X)}, holding(X) gives free, \+ holding(X).
action hand_over(X, R) needs holding(X), at(R) gives delivered(X, R), free, \+ holding(X).
action mend(F, R) needs {tool_for(F, T)}, holding(T), at(R) gives mended(F, R), free, \+ holding(T).
action strip(R) needs free, at(R) gives stripped(R).
action make_bed(R) needs stripped(R), holding(sheets), at(R) gives made(R), free, \+ holding(sheets), \+ stripped(R).
action sweep(R) needs holding(mop), at(R) gives swept(R), free, \+ holding(mop).
action inspect(R) needs made(R), swept(R), at(R) gives ready(R), \+ made(R), \+ swept(R).
action recharge needs free, at(office) gives charged.

world_item(X) :- kept_in(X, _) ; recipe(X, _, _).

effort(walk(_, B), 3) :- lift_stop(B), !.
effort(walk(_, _), 1) :- !.
effort(cook(steak), 15) :- !.
effort(cook(_), 6) :- !.
effort(mend(_, _), 12) :- !.
effort(make_bed(_), 5) :- !.
effort(sweep(_), 7) :- !.
effort(_, 1).

lift_stop(P) :- sub_atom(P, 0, _, _, lift).

% ---- The rules

desk/check_in/5 :: arrival(G, Kind, Nights), vacant(R), {room(R, Kind, Rate)}
    ==> drop(arrival(G, Kind, Nights)), drop(vacant(R)), add(guest(G, R, Nights, Rate)), add(mood(G, 5)), add(new(G)).
desk/upgrade/3 :: arrival(G, Kind, Nights), {better_than(Kind, Better)}, vacant(R), {room(R, Better, Full), Rate is Full * 4 // 5}
    ==> drop(arrival(G, Kind, Nights)), drop(vacant(R)), add(guest(G, R, Nights, Rate)), add(mood(G, 7)), add(new(G)).
desk/turn_away/1 :: arrival(G, Kind, Nights)
    ==> drop(arrival(G, Kind, Nights)), log("no room for ~w", [G]).
desk/honour_regular/6 :: new(G), guest(G, R, _, _), visits(G, N), {N >= 3}
    ==> drop(new(G)), add(job(delivered(flowers, R), 2)), adjust(visits(G), 1).
desk/welcome_back/4 :: new(G), visits(G, _)
    ==> drop(new(G)), adjust(visits(G), 1).
desk/welcome/2 :: new(G), no visits(G, _)
    ==> drop(new(G)), add(visits(G, 1)).
desk/send_away_twin/9 :: arrival(G, Kind, Nights), guest(G, _, _, _), no new(G)
    ==> drop(arrival(G, Kind, Nights)).

service/order_dish/5 :: wants(G, D), {recipe(D, Food, P)}, larder(Food, N), {N > 0}, guest(G, R, _, _)
    ==> drop(wants(G, D)), adjust(larder(Food), -1), add(job(delivered(D, R), 6)), charge(G, kitchen, P).
service/out_of_dish/4 :: wants(G, D), {recipe(D, Food, _)}, larder(Food, 0)
    ==> drop(wants(G, D)), adjust(mood(G), -1), log("no ~w for ~w", [Food, G]).
service/order_goods/4 :: wants(G, X), {kept_in(X, _), price(X, P)}, guest(G, R, _, _)
    ==> drop(wants(G, X)), add(job(delivered(X, R), 4)), charge(G, bar, P).
service/order_free/2 :: wants(G, X), guest(G, R, _, _)
    ==> drop(wants(G, X)), add(job(delivered(X, R), 3)).
service/illness/9 :: unwell(G), guest(G, R, _, _)
    ==> drop(unwell(G)), add(job(delivered(medicine, R), 9)), add(wants(G, tea)).
service/fault_with_guest/7 :: fault(F, R), guest(G, R, _, _)
    ==> drop(fault(F, R)), add(job(mended(F, R), 8)), adjust(mood(G), -2).
service/fault_elsewhere/3 :: fault(F, R)
    ==> drop(fault(F, R)), add(job(mended(F, R), 2)).
service/flood_below/8 :: fault(leak, R), {room_below(R, Under)}, no fault(spill, Under), no job(mended(spill, Under), _)
    ==> add(fault(spill, Under)).
service/apologise/1 :: mood(G, M), {M < 3}, guest(G, R, _, _), no soothed(G)
    ==> add(soothed(G)), add(job(delivered(wine, R), 5)), adjust(mood(G), 3), spend(goodwill, 14).
service/housekeeping/1 :: dirty(R), no job(ready(R), _)
    ==> add(job(ready(R), 5)).
service/low_battery/8 :: battery(B), {B < 150}, no job(charged, _)
    ==> add(job(charged, 10)).

review/room_ready/5 :: done(ready(R)), dirty(R)
    ==> drop(done(ready(R))), drop(dirty(R)), add(vacant(R)).
review/pleased/4 :: done(delivered(X, R)), guest(G, R, _, _)
    ==> drop(done(delivered(X, R))), adjust(mood(G), 1).
review/repaired/4 :: done(mended(F, R))
    ==> drop(done(mended(F, R))), spend(repairs, 11).
review/recharged/4 :: done(charged), battery(B), {Gain is 600 - B}
    ==> drop(done(charged)), adjust(battery, Gain), spend(power, 3).
review/file_away/1 :: done(X)
    ==> drop(done(X)).
review/stove_off/2 :: battery(_), sees(hot(stove)), no job(delivered(_, _), _)
    ==> undo(hot(stove)).

night/bill_night/6 :: guest(G, R, N, Rate), {N > 0, M is N - 1}, no slept(G)
    ==> drop(guest(G, R, N, Rate)), add(guest(G, R, M, Rate)), add(slept(G)), charge(G, rooms, Rate).
night/tip/5 :: guest(G, _, 0, Rate), mood(G, M), {M >= 9, Tip is Rate // 10}, no tipped(G)
    ==> add(tipped(G)), charge(G, tips, Tip).
night/complaint/5 :: guest(G, R, 0, _), mood(G, M), {M =< 3}
    ==> log("~w complained about ~w", [G, R]), spend(goodwill, 20).
night/check_out/3 :: guest(G, R, 0, Rate), mood(G, M)
    ==> drop(guest(G, R, 0, Rate)), drop(mood(G, M)), clear(tipped(G)), clear(soothed(G)), add(dirty(R)), settle(G).
night/restock/2 :: larder(Food, N), {N < 2, supplier(Food, Cost, Amount)}
    ==> adjust(larder(Food), Amount), spend(food, Cost).
dawn/wake/1 :: slept(G)
    ==> drop(slept(G)).

room_below(R, Under) :- atom_concat(r2, N, R), atom_concat(r1, N, Under).

% ---- Working memory

next_tag(T) :- flag(tag, T, T + 1).

remember(F, _) :- wm(F, _), !.
remember(F, Why) :- next_tag(T), assertz(wm(F, T)), assertz(because(T, F, Why)).

forget(F) :- retract(wm(F, _)), !.
forget(F) :- throw(missing(F)).

with_value(Key, V, Fact) :- Key =.. L, append(L, [V], M), Fact =.. M.

change(Key, Delta, Why) :-
    with_value(Key, Old, Fact), forget(Fact),
    New is Old + Delta, with_value(Key, New, Fact1), remember(Fact1, Why).

tick(K) :- tick(K, 1).

tick(K, By) :- ( retract(stat(K, N)) -> M is N + By ; M = By ), assertz(stat(K, M)).

% ---- Recognise and act

candidate(Phase, c(Rank, Recent, Name, Tags, Actions)) :-
    instance(Phase, Name, Tags, Actions),
    \+ refracted(Name, Tags),
    rule_info(Name, _, Rank), recency(Tags, Recent).

refracted(Name, Tags) :- fired(Name, Tags).

recency(Tags, Sorted) :- sort(0, @>=, Tags, Sorted).

conflict_set(Phase, Cs) :- findall(C, candidate(Phase, C), Cs).

prefer(A, B, Best) :- ( beats(A, B) -> Best = A ; Best = B ).

beats(c(R1, _, _, _, _), c(R2, _, _, _, _)) :- R1 =\= R2, !, R1 > R2.
beats(c(_, T1, _, _, _), c(_, T2, _, _, _)) :- T1 @> T2.

run_phase(Phase) :-
    conflict_set(Phase, [C|Cs]), !,
    foldl(prefer, Cs, C, Best), fire(Best), run_phase(Phase).
run_phase(_) :- retractall(fired(_, _)).

fire(c(_, _, Name, Tags, Actions)) :-
    assertz(fired(Name, Tags)), tick(rule(Name)),
    perform_all(Actions, rule(Name, Tags)).

perform_all([], _).
perform_all([A|As], Why) :- perform(A, Why), !, perform_all(As, Why).

perform(add(F), Why) :- remember(F, Why).
perform(drop(F), _) :- forget(F).
perform(clear(F), _) :- retractall(wm(F, _)).
perform(adjust(K, D), Why) :- change(K, D, Why).
perform(undo(F), _) :- retractall(world(F)).
perform(charge(G, Dept, P), _) :- book(owed(G), income(Dept), P).
perform(spend(What, P), _) :- book(cost(What), cash, P).
perform(settle(G), _) :- settle(G).
perform(log(Format, Args), _) :- write_diary(Format, Args).

write_diary(Format, Args) :- clock(Day), date_text(Day, Date), format(atom(Line), Format, Args), assertz(diary(Date, Line)).

weekday(Day, Name) :- I is Day mod 7, nth0(I, [sun, mon, tue, wed, thu, fri, sat], Name).

weekend(Day) :- weekday(Day, N), memberchk(N, [fri, sat]).

date_text(Day, Text) :- weekday(Day, N), Week is Day // 7 + 1, atomic_list_concat([N, ' of week ', Week], Text).

% ---- Explanations

ancestry(_, 0, []) :- !.
ancestry(Tag, Depth, Rules) :- because(Tag, _, Why), reasons(Why, Depth, Rules).

reasons(given, _, []).
reasons(rule(Name, Tags), Depth, [Name|Rules]) :-
    D is Depth - 1, maplist(ancestry_to(D), Tags, Lists), append(Lists, Rules).

ancestry_to(D, Tag, Rules) :- ancestry(Tag, D, Rules).

explain(Fact, Rules) :- wm(Fact, Tag), ancestry(Tag, 3, All), sort(All, Rules).

% ---- Routes

route(A, B, Path) :- known_route(A, B, Path), !.
route(A, B, Path) :- explore([[A]], [A], B, Back), reverse(Back, Path), assertz(known_route(A, B, Path)).

explore([[B|P]|_], _, B, [B|P]) :- !.
explore([[X|P]|Queue], Seen, B, Path) :-
    unvisited(X, Seen, Ys), extend(Ys, [X|P], New),
    append(Queue, New, Queue1), append(Ys, Seen, Seen1), explore(Queue1, Seen1, B, Path).

unvisited(X, Seen, Ys) :- findall(Y, (door(X, Y), \+ memberchk(Y, Seen)), Ys).

extend([], _, []).
extend([Y|Ys], P, [[Y|P]|Ps]) :- extend(Ys, P, Ps).

walks([_]) --> !.
walks([A, B|Ps]) --> [walk(A, B)], walks([B|Ps]).

% ---- The planner

snapshot(State) :- findall(F, world(F), Fs), sort(Fs, State).

holds(F, State) :- memberchk(F, State).

is_test({_}).

all_hold([], _).
all_hold([G|Gs], State) :- ( is_test(G) -> true ; holds(G, State) ), all_hold(Gs, State).

progress(S0, Adds, Dels, S) :- sort(Dels, Ds), sort(Adds, As), ord_subtract(S0, Ds, S1), ord_union(S1, As, S).

achieve_all([], _, S, S) --> [].
achieve_all([G|Gs], Stack, S0, S) --> achieve(G, Stack, S0, S1), achieve_all(Gs, Stack, S1, S).

achieve({Test}, _, S, S) --> !, { call(Test) }.
achieve(G, _, S, S) --> { holds(G, S) }, !.
achieve(at(B), _, S0, S) --> !, { holds(at(A), S0), route(A, B, Path), progress(S0, [at(B)], [at(A)], S) }, walks(Path).
achieve(G, Stack, S0, S) -->
    { \+ circular(G, Stack), relevant(G, Act, Pre, Adds, Dels) },
    achieve_all(Pre, [G|Stack], S0, S1),
    { all_hold(Pre, S1), progress(S1, Adds, Dels, S) },
    [Act].

circular(G, Stack) :- member(H, Stack), H == G, !.

relevant(G, Act, Pre, Adds, Dels) :- achieves(G, Act), operator(Act, Pre, Adds, Dels).

plan(Goal, State, Plan) :- phrase(achieve(Goal, [], State, _), Raw), !, tidy(Raw, Plan).

tidy([], []).
tidy([A, B|T], Plan) :- cancels(A, B), !, tidy(T, Plan).
tidy([A|T], [A|Plan]) :- tidy(T, Plan).

cancels(walk(A, B), walk(B, A)).
cancels(take(X), put_away(X)).

add_effort(Act, C0, C) :- effort(Act, E), C is C0 + E.

plan_cost(Plan, Cost) :- foldl(add_effort, Plan, 0, Cost).

% ---- The porter

bid(State, Score-bid(Goal, Urgency, Plan, Cost)) :-
    wm(job(Goal, Urgency), _), plan(Goal, State, Plan), plan_cost(Plan, Cost), Score is Cost / (Urgency + 0.5).

best_bid(Bid) :- snapshot(State), findall(B, bid(State, B), Bids), keysort(Bids, [_-Bid|_]).

shift_work(Minutes) :-
    Minutes > 0, best_bid(bid(Goal, Urgency, Plan, Cost)), !,
    catch(carry_out(Goal, Urgency, Plan), blocked(Act), note_block(Act)),
    Drain is -Cost, change(battery, Drain, given), tick(minutes, Cost),
    Left is Minutes - Cost, shift_work(Left).
shift_work(_).

carry_out(Goal, Urgency, Plan) :-
    maplist(act, Plan), retractall(world(Goal)),
    forget(job(Goal, Urgency)), remember(done(Goal), given), tick(jobs).

note_block(Act) :- tick(blocked), write_diary("the porter could not ~w", [Act]).

act(walk(A, B)) :- !, check_lift(A, B), update_world([at(B)], [at(A)]).
act(Act) :-
    operator(Act, Pre, Adds, Dels),
    ( maplist(true_now, Pre) -> update_world(Adds, Dels) ; throw(blocked(Act)) ).

true_now({Test}) :- !, call(Test).
true_now(F) :- world(F).

check_lift(A, B) :- lift_stop(A), lift_stop(B), one_in(60), !, throw(blocked(walk(A, B))).
check_lift(_, _).

update_world(Adds, Dels) :- maplist(make_false, Dels), maplist(make_true, Adds).

make_false(F) :- retractall(world(F)).

make_true(F) :- ( world(F) -> true ; assertz(world(F)) ).

% ---- The books

book(Debit, Credit, Amount) :- clock(Day), assertz(posting(Debit, Credit, Amount, Day)), track(Debit, Amount), Neg is -Amount, track(Credit, Neg).

track(owed(G), Amount) :- !, tick(tab(G), Amount).
track(_, _).

settle(G) :- stat(tab(G), Due), discount(G, Due, Off), Paid is Due - Off, book(cash, owed(G), Paid), give_discount(G, Off).

discount(G, Due, Off) :- wm(visits(G, N), _), loyalty(N, Percent), !, Off is Due * Percent // 100.
discount(_, _, 0).

loyalty(N, 10) :- N >= 8.
loyalty(N, 5) :- N >= 4.

give_discount(_, 0) :- !.
give_discount(G, Off) :- book(cost(discounts), owed(G), Off).

movement(Account, A) :- posting(Account, _, A, _).
movement(Account, N) :- posting(_, Account, A, _), N is -A.

balance(Account, B) :- aggregate_all(sum(A), movement(Account, A), B).

account(A) :- posting(A, _, _, _) ; posting(_, A, _, _).

accounts(As) :- setof(A, account(A), As).

audit(Verdict) :- accounts(As), maplist(balance, As, Bs), sum_list(Bs, Sum), ( Sum =:= 0 -> Verdict = balanced ; Verdict = out_by(Sum) ).

section(Kind, Lines) :- accounts(As), findall(Name-V, (member(A, As), A =.. [Kind, Name], balance(A, B), V is abs(B)), Lines).

best_day(Day-Sum) :- aggregate_all(max(S, D), day_income(D, S), max(Sum, Day)).

day_income(D, S) :- bagof(A, G^K^posting(G, income(K), A, D), As), sum_list(As, S).

% ---- The outside world

dice(N, R) :- nb_getval(dice, S0), S is (S0 * 1664525 + 1013904223) mod 4294967296, nb_setval(dice, S), R is (S >> 8) mod N.

one_in(N) :- dice(N, R), R =:= 0.

one_of(Xs, X) :- length(Xs, N), dice(N, I), nth0(I, Xs, X).

stranger(G) :- dice(8, I), surname(I, S), one_of([mr, ms, dr, rev], T), atomic_list_concat([T, S], '_', G).

expected(Day, N) :- ( weekend(Day) -> N = 4 ; N = 2 ).

arrivals(Day) :- expected(Day, N), forall(between(1, N, _), arrive).

arrive :-
    stranger(G), one_of([single, single, double, double, suite], Kind), dice(4, K), Nights is K + 1,
    ( wm(arrival(G, _, _), _) -> true ; remember(arrival(G, Kind, Nights), given) ).

menu(morning, [tea, omelette, newspaper, towels]).
menu(evening, [soup, steak, wine, tea, towels]).

whim(_, G, unwell(G)) :- one_in(25), !.
whim(Time, G, wants(G, X)) :- one_in(2), menu(Time, Xs), one_of(Xs, X).

whims(Time) :- forall((wm(guest(G, _, _, _), _), whim(Time, G, F)), remember(F, given)).

mishaps :- forall((room(R, _, _), one_in(20), one_of([leak, dark, spill], F)), remember(fault(F, R), given)).

serve(Time) :- whims(Time), mishaps, run_phase(service), shift_work(200), run_phase(review).

live(Day) :-
    retractall(clock(_)), assertz(clock(Day)),
    run_phase(dawn), serve(morning), arrivals(Day), run_phase(desk), serve(evening), run_phase(night),
    note_occupancy, reflect.

note_occupancy :- aggregate_all(count, wm(slept(_), _), N), tick(nights, N).

reflect :- forall(explain(mood(_, _), Rules), (length(Rules, N), tick(reasons, N))).

opening_fact(vacant(R)) :- room(R, _, _).
opening_fact(larder(Food, N)) :- supplier(Food, _, N).
opening_fact(battery(600)).

open_hotel :-
    nb_setval(dice, 5), update_world([at(lobby), free], []),
    forall(opening_fact(F), remember(F, given)).

busiest_rules([A, B, C, D]) :- findall(N-R, stat(rule(R), N), Ps), sort(0, @>=, Ps, [A, B, C, D|_]).

report_stat(K) :- ( stat(K, N) -> true ; N = 0 ), format("~w=~d ", [K, N]).

report_section(Kind) :- section(Kind, Lines), format("~w: ~w~n", [Kind, Lines]).

report_diary :- findall(D-L, diary(D, L), Es), length(Es, N), last(Es, Date-Line), format("~d entries; ~w: ~w~n", [N, Date, Line]).

main :-
    open_hotel,
    forall(between(1, 220, Day), live(Day)),
    maplist(report_stat, [jobs, minutes, blocked, nights, reasons]), nl,
    busiest_rules(Rules), writeln(Rules),
    maplist(report_section, [income, cost]),
    audit(Verdict), best_day(Best), writeln(Verdict-Best),
    report_diary.
