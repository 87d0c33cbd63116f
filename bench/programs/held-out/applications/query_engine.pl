% A small SQL engine over a shop's database: lexer, parser, name and type checks, optimiser,
% evaluator and report writer. Table declarations are expanded into a catalogue while loading.

:- op(1150, fx, relation).
:- dynamic statistic/3, counter/2, view/2, printed/1.
:- discontiguous table_columns/2, column/4, fetch/2, store/2, remove/2.

% ---- The catalogue

term_expansion((relation Spec), [(:- dynamic(Name/N)), table_columns(Name, Cols),
                                 (fetch(Name, Row) :- Head), (store(Name, Row) :- assertz(Head)),
                                 (remove(Name, Row) :- retract(Head))|Facts]) :-
    Spec =.. [Name|Decls], length(Decls, N),
    findall(C, member(C:_, Decls), Cols),
    findall(column(Name, C, I, T), nth1(I, Decls, C:T), Facts),
    length(Row, N), Head =.. [Name|Row].
term_expansion(keywords(Ks), Facts) :- findall(keyword(K), member(K, Ks), Facts).

relation town(id:num, name:text, region:text).
relation product(id:num, name:text, kind:text, price:num).
relation customer(id:num, name:text, town:num, born:num).
relation sale(id:num, customer:num, product:num, qty:num, day:num).
relation stock(product:num, amount:num).

keywords([select, distinct, from, where, group, by, having, order, asc, desc, limit, as, and, or, not,
          in, like, between, is, null, case, when, then, else, end, insert, into, values, update, set,
          delete, union, except, create, view, join, on]).

town(1, 'York', north).
town(2, 'Hull', north).
town(3, 'Bath', west).
town(4, 'Truro', west).
town(5, 'Dover', south).
town(6, 'Lewes', south).
town(7, 'Ely', east).
town(8, 'Cromer', east).

product(1, 'green tea', drink, 320).
product(2, 'black tea', drink, 280).
product(3, coffee, drink, 540).
product(4, cocoa, drink, 410).
product(5, 'rye bread', bakery, 230).
product(6, 'tea cake', bakery, 150).
product(7, scone, bakery, 90).
product(8, cheddar, dairy, 610).
product(9, butter, dairy, 260).
product(10, yoghurt, dairy, 120).
product(11, kettle, hardware, 2400).
product(12, teapot, hardware, 1750).
product(13, 'bread knife', hardware, 990).
product(14, plum, fruit, 30).
product(15, quince, fruit, 85).

given_name(I, N) :- K is I mod 7, nth0(K, ['Ada', 'Ben', 'Cora', 'Dev', 'Edie', 'Finn', 'Gus'], N).
family_name(I, N) :- K is I mod 5, nth0(K, ['Hart', 'Iqbal', 'Jones', 'Kerr', 'Lowe'], N).

make_customer(I) :-
    given_name(I, G), family_name(I, F), atomic_list_concat([G, F], ' ', Name),
    Town is I * 3 mod 8 + 1,
    ( I mod 9 =:= 0 -> Born = null ; Born is 1950 + I * 13 mod 50 ),
    store(customer, [I, Name, Town, Born]).

make_sale(I) :-
    C is I * I mod 37 + 1, P is I * 7 // 3 mod 15 + 1, Q is I mod 6 + 1, D is I * 11 mod 28 + 1,
    store(sale, [I, C, P, Q, D]).

populate :-
    forall(between(1, 38, I), make_customer(I)),
    forall(between(1, 70, I), make_sale(I)),
    forall(product(P, _, _, _), store(stock, [P, 50])).

analyse :-
    retractall(statistic(_, _, _)),
    forall(column(T, C, I, _), analyse_column(T, C, I)).

analyse_column(T, C, I) :-
    findall(V, (fetch(T, Row), nth1(I, Row, V)), Vs),
    length(Vs, N), sort(Vs, Us), length(Us, D),
    assertz(statistic(T, C, N/D)).

bump(K) :- ( retract(counter(K, N)) -> M is N + 1 ; M = 1 ), assertz(counter(K, M)).

% ---- Lexer

tokens(Ts) --> [C], { code_type(C, space) }, !, tokens(Ts).
tokens([T|Ts]) --> token(T), !, tokens(Ts).
tokens([]) --> [].

token(num(N)) --> digit(D), digits(Ds), fraction(Fs), { append([D|Ds], Fs, Cs), number_codes(N, Cs) }.
token(T) --> [C], { code_type(C, alpha) }, name_codes(Cs), { word_token([C|Cs], T) }.
token(text(A)) --> "'", quoted(Cs), { atom_codes(A, Cs) }.
token(<=) --> "<=".
token(>=) --> ">=".
token(<>) --> "<>".
token(concat) --> "||".
token(P) --> [C], { memberchk(C, `(),.*+-/=<>`), char_code(P, C) }.

digit(D) --> [D], { code_type(D, digit) }.

digits([D|Ds]) --> digit(D), !, digits(Ds).
digits([]) --> [].

fraction([0'., D|Ds]) --> ".", digit(D), !, digits(Ds).
fraction([]) --> [].

name_codes([C|Cs]) --> [C], { code_type(C, csym) }, !, name_codes(Cs).
name_codes([]) --> [].

quoted([0'\'|Cs]) --> "''", !, quoted(Cs).
quoted([]) --> "'", !.
quoted([C|Cs]) --> [C], quoted(Cs).

word_token(Cs, T) :- atom_codes(A, Cs), downcase_atom(A, W), ( keyword(W) -> T = W ; T = id(W) ).

% ---- Parser

statement(query(Q)) --> query(Q).
statement(insert(T, Es)) --> [insert, into, id(T), values, '('], commas(expr, Es), [')'].
statement(update(T, Sets, W)) --> [update, id(T), set], commas(assignment, Sets), where(W).
statement(delete(T, W)) --> [delete, from, id(T)], where(W).
statement(view(V, Q)) --> [create, view, id(V), as], query(Q).

assignment(C = E) --> [id(C), =], expr(E).

commas(P, [X|Xs]) --> call(P, X), ( [','] -> commas(P, Xs) ; { Xs = [] } ).

query(Q) --> select_block(A), set_operation(A, Q).

set_operation(A, union(A, B)) --> [union], !, query(B).
set_operation(A, except(A, B)) --> [except], !, query(B).
set_operation(A, A) --> [].

select_block(select(D, Items, From, Where, Group, Having, Order, Limit)) -->
    [select], quantifier(D), commas(item, Items), [from], source(S), joins(Ss, W, Where), { From = [S|Ss] },
    where(W), grouping(Group), having(Having), ordering(Order), row_limit(Limit).

quantifier(distinct) --> [distinct], !.
quantifier(all) --> [].

item(Name = E) --> expr(E), ( [as, id(Name)] -> [] ; { default_name(E, Name) } ).

default_name(name(C), C) :- !.
default_name(name(_, C), C) :- !.
default_name(agg(F, _), F) :- !.
default_name(_, value).

source(A-T) --> [id(T)], ( [id(A)] -> [] ; { A = T } ).

joins([S|Ss], W0, W) --> [','], !, source(S), joins(Ss, W0, W).
joins([S|Ss], W0, op(and, [C, W])) --> [join], !, source(S), [on], expr(C), joins(Ss, W0, W).
joins([], W, W) --> [].

where(E) --> [where], !, expr(E).
where(lit(true)) --> [].

grouping(Es) --> [group, by], !, commas(expr, Es).
grouping([]) --> [].

having(E) --> [having], !, expr(E).
having(lit(true)) --> [].

ordering(Ks) --> [order, by], !, commas(sort_key, Ks).
ordering([]) --> [].

sort_key(C-D) --> [id(C)], direction(D).

direction(desc) --> [desc], !.
direction(asc) --> [asc], !.
direction(asc) --> [].

row_limit(N) --> [limit, num(N)], !.
row_limit(none) --> [].

expr(E) --> conjunct(A), ( [or] -> expr(B), { E = op(or, [A, B]) } ; { E = A } ).

conjunct(E) --> negation(A), ( [and] -> conjunct(B), { E = op(and, [A, B]) } ; { E = A } ).

negation(op(not, [E])) --> [not], !, negation(E).
negation(E) --> sum(A), predicate(A, E).

predicate(A, op(Op, [A, B])) --> [Op], { opposite(Op, _) }, !, sum(B).
predicate(A, op(like, [A, B])) --> [like], !, sum(B).
predicate(A, op(and, [op(>=, [A, L]), op(<=, [A, H])])) --> [between], !, sum(L), [and], sum(H).
predicate(A, op(isnull, [A])) --> [is, null], !.
predicate(A, in(A, Q)) --> [in, '('], query(Q), !, [')'].
predicate(A, op(oneof, [A|Es])) --> [in, '('], !, commas(expr, Es), [')'].
predicate(A, A) --> [].

sum(E) --> term(A), more_terms(A, E).

more_terms(A, E) --> [Op], { memberchk(Op, [+, -, concat]) }, !, term(B), more_terms(op(Op, [A, B]), E).
more_terms(E, E) --> [].

term(E) --> factor(A), more_factors(A, E).

more_factors(A, E) --> [Op], { memberchk(Op, [*, /]) }, !, factor(B), more_factors(op(Op, [A, B]), E).
more_factors(E, E) --> [].

factor(lit(N)) --> [num(N)].
factor(lit(A)) --> [text(A)].
factor(lit(null)) --> [null].
factor(E) --> ['('], expr(E), [')'].
factor(op(if, [C, A, B])) --> [case, when], expr(C), [then], expr(A), [else], expr(B), [end].
factor(agg(count, lit(1))) --> [id(count), '(', *, ')'], !.
factor(agg(F, E)) --> [id(F), '('], { aggregate_function(F) }, !, expr(E), [')'].
factor(op(F, Es)) --> [id(F), '('], !, commas(expr, Es), [')'].
factor(name(T, C)) --> [id(T), '.', id(C)], !.
factor(name(C)) --> [id(C)].

aggregate_function(count).
aggregate_function(sum).
aggregate_function(avg).
aggregate_function(min).
aggregate_function(max).

opposite(=, <>).
opposite(<>, =).
opposite(<, >=).
opposite(>=, <).
opposite(>, <=).
opposite(<=, >).

parse(Text, S) :-
    string_codes(Text, Cs),
    ( phrase(tokens(Ts), Cs), phrase(statement(S), Ts) -> true ; throw(sql(syntax)) ).

% ---- Names and types. A column becomes the variable that its table's scan binds.

columns_of(T, Cols) :- table_columns(T, _), !, findall(C-Type, column(T, C, _, Type), Cols).
columns_of(T, Cols) :- view(T, plan(Cols, _)), !.
columns_of(T, _) :- throw(sql(no_table(T))).

open_source(A-T, src(A, T, Cols, Row)) :- columns_of(T, Cols), same_length(Cols, Row).

in_scope(Scope, A, C, col(V, A, C), Type) :- member(src(A, _, Cols, Row), Scope), nth1(I, Cols, C-Type), nth1(I, Row, V).

resolve(lit(V), _, lit(V), T) :- literal_type(V, T).
resolve(name(A, C), Scope, E, T) :- ( in_scope(Scope, A, C, E, T) -> true ; throw(sql(no_column(C))) ).
resolve(name(C), Scope, E, T) :- unambiguous(Scope, C), resolve(name(_, C), Scope, E, T).
resolve(agg(F, E), Scope, agg(F, R), T) :- resolve(E, Scope, R, T0), aggregate_type(F, T0, T).
resolve(in(E, Q), Scope, in(R, Vs), bool) :- resolve(E, Scope, R, _), compile(Q, plan(_, P)), rows(P, Rs), append(Rs, Vs).
resolve(op(F, Es), Scope, op(F, Rs), T) :-
    resolve_all(Es, Scope, Rs, Ts),
    ( signature(F, Ts, T) -> true ; throw(sql(types(F))) ).

resolve_all([], _, [], []).
resolve_all([E|Es], Scope, [R|Rs], [T|Ts]) :- resolve(E, Scope, R, T), resolve_all(Es, Scope, Rs, Ts).

unambiguous(Scope, C) :- findall(A, in_scope(Scope, A, C, _, _), [_, _|_]), !, throw(sql(ambiguous(C))).
unambiguous(_, _).

literal_type(null, _) :- !.
literal_type(true, bool) :- !.
literal_type(V, num) :- number(V), !.
literal_type(_, text).

aggregate_type(count, _, num) :- !.
aggregate_type(_, T, T).

signature(and, [bool, bool], bool).
signature(or, [bool, bool], bool).
signature(not, [bool], bool).
signature(like, [text, text], bool).
signature(isnull, [_], bool).
signature(oneof, [T|Ts], bool) :- maplist(=(T), Ts).
signature(if, [bool, T, T], T).
signature(coalesce, [T, T], T).
signature(concat, [_, _], text).
signature(upper, [text], text).
signature(length, [text], num).
signature(left, [text, num], text).
signature(round, [num], num).
signature(Op, [num, num], num) :- memberchk(Op, [+, -, *, /]).
signature(Op, [T, T], bool) :- opposite(Op, _).

% ---- Optimiser

simplify(op(F, Es), S) :- !, maplist(simplify, Es, Ss), ( rewrite(F, Ss, R) -> bump(rewrites), simplify(R, S) ; S = op(F, Ss) ).
simplify(agg(F, E), agg(F, S)) :- !, simplify(E, S).
simplify(E, E).

rewrite(F, Es, lit(V)) :- maplist(literal, Es, Vs), apply_op(F, Vs, V).
rewrite(and, [lit(true), E], E).
rewrite(and, [E, lit(true)], E).
rewrite(or, [lit(false), E], E).
rewrite(not, [op(not, [E])], E).
rewrite(not, [op(or, [A, B])], op(and, [op(not, [A]), op(not, [B])])).
rewrite(not, [op(Op, Es)], op(Neg, Es)) :- opposite(Op, Neg).
rewrite(*, [E, lit(1)], E).
rewrite(+, [E, lit(0)], E).
rewrite(=, [lit(V), E], op(=, [E, lit(V)])).

literal(lit(V), V).

prepare(Scope, E, S) :- resolve(E, Scope, R, _), simplify(R, S).

conjuncts(op(and, [A, B])) --> !, conjuncts(A), conjuncts(B).
conjuncts(lit(true)) --> !.
conjuncts(E) --> [E].

aliases(col(_, A, _), [A]).
aliases(lit(_), []).
aliases(in(E, _), As) :- aliases(E, As).
aliases(op(_, Es), As) :- maplist(aliases, Es, Sets), ord_union(Sets, As).

covered(Bound, E) :- aliases(E, As), ord_subset(As, Bound).

lookup_key(A, Bound, op(=, [col(V, A, C), E]), key(C, V, E)) :- covered(Bound, E), !.
lookup_key(A, Bound, op(=, [E, col(V, A, C)]), key(C, V, E)) :- covered(Bound, E).

split_keys([], _, _, [], []).
split_keys([C|Cs], A, Bound, [K|Ks], Rest) :- lookup_key(A, Bound, C, K), !, split_keys(Cs, A, Bound, Ks, Rest).
split_keys([C|Cs], A, Bound, Ks, [C|Rest]) :- split_keys(Cs, A, Bound, Ks, Rest).

cardinality(T, N) :- ( statistic(T, _, M/_) -> N = M ; N = 10 ).

narrow(T, key(C, _, _), N0, N) :- ( statistic(T, C, _/D) -> N is N0 / float(D) ; N is N0 * 2.0 ).

scan_cost(Conds, Bound, src(A, T, _, _), Cost) :-
    split_keys(Conds, A, Bound, Keys, _), cardinality(T, N), F is float(N), foldl(narrow(T), Keys, F, Cost).

cheapest(Sources, Conds, Bound, Best, Others) :-
    map_list_to_pairs(scan_cost(Conds, Bound), Sources, Pairs), keysort(Pairs, Sorted), pairs_values(Sorted, [Best|Others]).

join_order([], Conds, _, [filter(Conds)]).
join_order([S|Ss], Conds, Bound, [Scan, filter(Now)|Steps]) :-
    cheapest([S|Ss], Conds, Bound, src(A, T, _, Row), Others),
    split_keys(Conds, A, Bound, Keys, Rest), access_path(T, Keys, Row, Scan),
    ord_add_element(Bound, A, Bound1), partition(covered(Bound1), Rest, Now, Later),
    join_order(Others, Later, Bound1, Steps).

access_path(T, Keys, Row, derived(Keys, Rows, Row)) :- view(T, plan(_, P)), !, rows(P, Rows).
access_path(T, [], Row, scan(T, Row)) :- !, bump(scans).
access_path(T, Keys, Row, probe(Keys, T, Row)) :- bump(probes).

plan_where(Scope, Where, Steps) :- prepare(Scope, Where, W), phrase(conjuncts(W), Conds), join_order(Scope, Conds, [], Steps).

has_aggregate(agg(_, _)).
has_aggregate(op(_, Es)) :- member(E, Es), has_aggregate(E).

output_column(Scope, Name = E, Name-T, S) :- resolve(E, Scope, R, T), simplify(R, S).

compile(union(A, B), plan(Cols, distinct(both(P, Q)))) :- compile_pair(A, B, Cols, P, Q).
compile(except(A, B), plan(Cols, minus(P, Q))) :- compile_pair(A, B, Cols, P, Q).
compile(select(D, Items, From, Where, Group, Having, Order, Limit), plan(Cols, Plan)) :-
    maplist(open_source, From, Scope), plan_where(Scope, Where, Steps),
    maplist(output_column(Scope), Items, Cols, Es), maplist(prepare(Scope), Group, Gs), prepare(Scope, Having, H),
    plan_output(Steps, Es, Gs, H, P1), plan_distinct(D, P1, P2), plan_order(Order, Cols, P2, P3), plan_limit(Limit, P3, Plan).

compile_pair(A, B, Cols, P, Q) :-
    compile(A, plan(Cols, P)), compile(B, plan(Others, Q)),
    ( pairs_values(Cols, Ts), pairs_values(Others, Ts) -> true ; throw(sql(types(union))) ).

plan_output(Steps, Es, [], _, project(Steps, Es)) :- \+ (member(E, Es), has_aggregate(E)), !.
plan_output(Steps, Es, Gs, H, group(Steps, Gs, Inputs, Outs)) :- foldl(lift, [H|Es], Outs, Inputs, []).

% Takes the aggregates and bare columns out of an expression, leaving slots for their values.
lift(agg(F, E), lit(V), [slot(F, E, V)|T], T) :- !.
lift(op(F, Es), op(F, Ls), S0, S) :- !, foldl(lift, Es, Ls, S0, S).
lift(lit(V), lit(V), S, S) :- !.
lift(E, lit(V), [slot(first, E, V)|T], T).

plan_distinct(all, P, P).
plan_distinct(distinct, P, distinct(P)).

plan_order([], _, P, P).
plan_order([C-Dir|Ks], Cols, P, sorted(I, Dir, Q)) :-
    ( nth1(I, Cols, C-_) -> true ; throw(sql(no_column(C))) ), plan_order(Ks, Cols, P, Q).

plan_limit(none, P, P) :- !.
plan_limit(N, P, first(N, P)).

% ---- Evaluator

rows(project(Steps, Es), Rows) :- findall(Row, (steps(Steps), values(Es, Row)), Rows).
rows(distinct(P), Rows) :- rows(P, All), list_to_set(All, Rows).
rows(both(P, Q), Rows) :- rows(P, A), rows(Q, B), append(A, B, Rows).
rows(minus(P, Q), Rows) :- rows(P, A), rows(Q, B), subtract(A, B, Rows).
rows(first(N, P), Rows) :- rows(P, All), take(N, All, Rows).
rows(sorted(I, Dir, P), Rows) :-
    rows(P, All), map_list_to_pairs(nth1(I), All, Pairs), sort_order(Dir, O), sort(1, O, Pairs, Sorted), pairs_values(Sorted, Rows).
rows(group(Steps, Gs, Slots, Outs), Rows) :-
    findall(K-Vs, (steps(Steps), values(Gs, K), maplist(slot_input, Slots, Vs)), Pairs),
    keysort(Pairs, Sorted), group_pairs_by_key(Sorted, Groups),
    findall(Row, (member(_-Members, Groups), fill_slots(Slots, Members), values(Outs, [true|Row])), Rows).

sort_order(asc, @=<).
sort_order(desc, @>=).

take(N, [X|Xs], [X|Ys]) :- N > 0, !, M is N - 1, take(M, Xs, Ys).
take(_, _, []).

slot_input(slot(_, E, _), V) :- value(E, V).

fill_slots([], _).
fill_slots([slot(F, _, V)|Ss], Members) :-
    peel(Members, Column, Rest), exclude(==(null), Column, Vs), summarise(F, Vs, V), fill_slots(Ss, Rest).

peel([], [], []).
peel([[H|T]|Rs], [H|Hs], [T|Ts]) :- peel(Rs, Hs, Ts).

summarise(count, Vs, N) :- !, length(Vs, N).
summarise(_, [], null) :- !.
summarise(first, [V|_], V).
summarise(sum, Vs, S) :- sum_list(Vs, S).
summarise(avg, Vs, A) :- sum_list(Vs, S), length(Vs, N), A is S / float(N).
summarise(min, Vs, M) :- min_member(M, Vs).
summarise(max, Vs, M) :- max_member(M, Vs).

steps([]).
steps([S|Ss]) :- step(S), steps(Ss).

step(scan(T, Row)) :- fetch(T, Row).
step(probe(Keys, T, Row)) :- bind_keys(Keys), fetch(T, Row).
step(derived(Keys, Rows, Row)) :- bind_keys(Keys), member(Row, Rows).
step(filter(Conds)) :- all_true(Conds).

bind_keys([]).
bind_keys([key(_, V, E)|Ks]) :- value(E, V), V \== null, bind_keys(Ks).

all_true([]).
all_true([C|Cs]) :- value(C, V), V == true, all_true(Cs).

values([], []).
values([E|Es], [V|Vs]) :- value(E, V0), V = V0, values(Es, Vs).

value(lit(V), V).
value(col(V, _, _), V).
value(in(E, Vs), B) :- value(E, V), truth(memberchk(V, Vs), B).
value(op(F, Es), V) :- values(Es, Vs), apply_op(F, Vs, V).

truth(G, B) :- ( call(G) -> B = true ; B = false ).

apply_op(F, Vs, V) :- lenient(F, Vs, R), !, V = R.
apply_op(_, Vs, V) :- memberchk(null, Vs), !, V = null.
apply_op(F, Vs, V) :- strict(F, Vs, R), !, V = R.

lenient(isnull, [V], B) :- truth(V == null, B).
lenient(coalesce, [A, B], V) :- ( A == null -> V = B ; V = A ).
lenient(if, [C, A, B], V) :- ( C == true -> V = A ; V = B ).
lenient(and, Vs, false) :- memberchk(false, Vs).
lenient(or, Vs, true) :- memberchk(true, Vs).

strict(and, _, true).
strict(or, _, false).
strict(not, [A], B) :- truth(A == false, B).
strict(+, [A, B], V) :- V is A + B.
strict(-, [A, B], V) :- V is A - B.
strict(*, [A, B], V) :- V is A * B.
strict(/, [A, B], V) :- ( B =:= 0 -> throw(sql(division)) ; V is A / float(B) ).
strict(round, [A], V) :- V is round(A).
strict(concat, Vs, V) :- atomic_list_concat(Vs, V).
strict(upper, [A], V) :- upcase_atom(A, V).
strict(length, [A], V) :- atom_length(A, V).
strict(left, [A, N], V) :- ( sub_atom(A, 0, N, _, V) -> true ; V = A ).
strict(oneof, [A|Vs], B) :- truth(memberchk(A, Vs), B).
strict(like, [A, P], B) :- atom_chars(A, As), atom_chars(P, Ps), truth(matches(Ps, As), B).
strict(Op, [A, B], V) :- compare(O, A, B), truth(satisfies(Op, O), V).

satisfies(=, =).
satisfies(<, <).
satisfies(>, >).
satisfies(<>, O) :- O \== (=).
satisfies(<=, O) :- O \== (>).
satisfies(>=, O) :- O \== (<).

matches([], []).
matches(['%'|Ps], Cs) :- !, append(_, Rest, Cs), matches(Ps, Rest).
matches([P|Ps], [C|Cs]) :- ( P == '_' -> true ; P == C ), matches(Ps, Cs).

execute(query(Q), table(Names, Rows)) :- compile(Q, plan(Cols, P)), pairs_keys(Cols, Names), rows(P, Rows).
execute(view(V, Q), changed(0)) :- compile(Q, Plan), retractall(view(V, _)), assertz(view(V, Plan)).
execute(insert(T, Es), changed(1)) :- maplist(prepare([]), Es, Ps), values(Ps, Row), check_row(T, Row), store(T, Row).
execute(delete(T, W), changed(N)) :-
    target(T, W, src(_, _, _, Row), Steps), findall(Row, steps(Steps), Rows), maplist(remove(T), Rows), length(Rows, N).
execute(update(T, Sets, W), changed(N)) :-
    target(T, W, Src, Steps), Src = src(_, _, Cols, Row), maplist(new_value(Src, Sets), Cols, Es),
    findall(Row-New, (steps(Steps), values(Es, New)), Changes), maplist(replace(T), Changes), length(Changes, N).

target(T, W, Src, Steps) :- open_source(T-T, Src), plan_where([Src], W, Steps).

new_value(Src, Sets, C-_, P) :- ( memberchk(C = E, Sets) -> true ; E = name(C) ), prepare([Src], E, P).

replace(T, Old-New) :- remove(T, Old), !, store(T, New).

check_row(T, Row) :- columns_of(T, Cols), pairs_values(Cols, Ts), ( maplist(literal_type, Row, Ts) -> true ; throw(sql(types(insert))) ).

% ---- Reports

cell(null, '') :- !.
cell(V, A) :- float(V), !, format(atom(A), "~2f", [V]).
cell(V, V).

widen(Cell, W0, W) :- atom_length(Cell, L), W is max(W0, L).

print_cell(W, Cell) :- atom_length(Cell, L), Pad is W - L, ( number(Cell) -> tab(Pad), write(Cell) ; write(Cell), tab(Pad) ), write(' |').

print_row(Ws, Row) :- maplist(print_cell, Ws, Row), nl.

show(changed(N)) :- format("~d rows changed~n", [N]).
show(failed(E)) :- format("error: ~w~n", [E]).
show(table(Names, Rows)) :-
    maplist(maplist(cell), Rows, Cells), maplist(atom_length, Names, W0),
    foldl(maplist(widen), Cells, W0, Ws), maplist(print_row(Ws), [Names|Cells]).

sql(Text, Result) :- catch((parse(Text, S), execute(S, Result)), sql(E), (functor(E, K, _), bump(K), Result = failed(E))), !.

% ---- A day's work

work(_, "CREATE VIEW takings AS SELECT s.product, sum(s.qty * p.price) AS total FROM sale s, product p WHERE s.product = p.id GROUP BY s.product", []).
work(D, "INSERT INTO sale VALUES (~d, ~d, ~d, 1 + 2, ~d)", [Id, C, P, Day]) :- Id is D + 70, C is D mod 38 + 1, P is D * 4 mod 15 + 1, Day is D mod 28 + 1.
work(D, "DELETE FROM sale WHERE id = ~d", [D]).
work(D, "UPDATE stock SET amount = CASE WHEN amount < 10 THEN amount + 40 ELSE amount - 7 END WHERE product IN (~d, 3)", [P]) :- P is D mod 15 + 1.
work(D, "SELECT upper(c.name) AS who, t.name, coalesce(2024 - born, 0) AS age FROM customer c JOIN town t ON c.town = t.id WHERE ~d = t.id ORDER BY age DESC", [T]) :- T is D mod 8 + 1.
work(D, "SELECT name, price * 1.2 AS gross FROM product WHERE name LIKE '%~w%' AND NOT (price > 2000 OR kind = 'fruit')", [W]) :- K is D mod 3, nth0(K, [tea, 'br_ad', co], W).
work(D, "SELECT DISTINCT t.region, p.kind FROM town t, customer c, sale s, product p WHERE t.id = c.town AND c.id = s.customer AND s.product = p.id AND s.day = ~d", [Day]) :- Day is D mod 28 + 1.
work(D, "SELECT id FROM product WHERE price BETWEEN 100 AND 100 * ~d EXCEPT SELECT product FROM stock WHERE amount * 1 > 30", [N]) :- N is D mod 9 + 2.
work(D, "SELECT left(name, 3) || '-' || id AS code FROM customer WHERE born IS NULL AND town IN (SELECT id FROM town WHERE length(name) > ~d) UNION SELECT name FROM town WHERE region = 'east'", [N]) :- N is D mod 3 + 2.
work(_, "SELECT kind, count(*), round(avg(price)) AS mean, min(name), max(amount) FROM product JOIN stock ON product = id GROUP BY kind HAVING count(*) > 2 ORDER BY mean", []).
work(D, Text, []) :- K is D mod 6, mistake(K, Text).
work(_, "SELECT p.name, v.total / 100 AS pounds FROM takings v, product p WHERE p.id = v.product ORDER BY pounds DESC, name LIMIT 3", []).

mistake(0, "SELECT name FROM town, product").
mistake(1, "SELECT colour FROM product").
mistake(2, "SELECT name + 1 FROM town").
mistake(3, "SELECT id FROM supplier").
mistake(4, "SELECT id, FROM town").
mistake(5, "SELECT price / (id - 9) FROM product").

day(D) :-
    ( D mod 20 =:= 1 -> analyse ; true ),
    forall(work(D, Format, Args),
           ( format(string(Text), Format, Args), sql(Text, R),
             with_output_to(string(Out), show(R)), asserta(printed(Out)) )).

main :-
    populate,
    forall(between(1, 170, D), day(D)),
    once(printed(Last)), write(Last),
    aggregate_all(sum(L), (printed(S), string_length(S, L)), Size), format("~d characters~n", [Size]),
    setof(K-N, counter(K, N), Counts), writeln(Counts).
