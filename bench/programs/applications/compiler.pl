% A compiler for a small imperative language: lexer, parser, type checker,
% tree optimiser, code generator for a register machine, peephole optimiser,
% assembler and simulator. Each program is run with and without optimisation.

:- op(700, xfx, becomes).
:- dynamic counter/2, signature/3, global/3, complaint/1, inlinable/3, address/2,
           rom/2, ram/2, printed/1, report/2.
:- discontiguous binary/5, source/2, mnemonic/3.

term_expansion(keywords(Ws), Cs) :- findall(keyword(W), member(W, Ws), Cs).
term_expansion(symbols(Ss), Cs) :- findall(symbol(C, S, L, T), symbol_entry(Ss, S, C, L, T), Cs).
term_expansion(level(P, Arg, Res, Ops), Cs) :- findall(binary(S, P, Op, Arg, Res), member(S-Op, Ops), Cs).
term_expansion(classes(Rs), Cs) :- findall(class(C, K), (member(K-L-H, Rs), between(L, H, C)), Cs).
term_expansion(machine(Cost, Is), Cs) :- findall(mnemonic(F, N, Cost), member(F/N, Is), Cs).
term_expansion(program(Name, Lines), source(Name, Codes)) :- joined(Lines, Codes).
term_expansion(Old becomes New, window(First, L, M)) :- Old = [First|More], append(More, T, L), append(New, T, M).

symbol_entry(Ss, S, C, L, T) :- member(S, Ss), atom_codes(S, [C|More]), append(More, T, L).

joined([], []).
joined([L|Ls], Cs) :- atom_codes(L, A), append(A, [10|B], Cs), joined(Ls, B).

next(K, N) :- ( retract(counter(K, M)) -> N is M + 1 ; N = 1 ), assertz(counter(K, N)).

% Lexer

classes([letter-97-122, letter-65-90, digit-48-57, blank-32-32, blank-9-10, comment-35-35]).
keywords([var, array, func, if, else, while, for, to, return, print, true, false, int, bool, not]).
symbols([':=', '<=', '>=', '==', '!=', '&&', '||', <, >, +, -, *, /, '%', '(', ')', '[', ']', '{', '}', ',', ;, :]).

lex([], []).
lex([C|Cs], Ts) :- ( class(C, K) -> true ; K = other ), lex(K, C, Cs, Ts).

lex(blank, _, Cs, Ts) :- lex(Cs, Ts).
lex(comment, _, Cs, Ts) :- skip_line(Cs, Rest), lex(Rest, Ts).
lex(digit, C, Cs, [num(N)|Ts]) :- D is C - 48, digits(Cs, D, N, Rest), lex(Rest, Ts).
lex(letter, C, Cs, [T|Ts]) :- word(Cs, More, Rest), name(W, [C|More]), word_token(W, T), lex(Rest, Ts).
lex(other, C, Cs, [S|Ts]) :- symbol(C, S, Cs, Rest), !, lex(Rest, Ts).

skip_line([C|Cs], Rest) :- ( C =:= 10 -> Rest = Cs ; skip_line(Cs, Rest) ).

digits([C|Cs], A, N, Rest) :- class(C, digit), !, B is A * 10 + C - 48, digits(Cs, B, N, Rest).
digits(Rest, N, N, Rest).

word([C|Cs], [C|Ws], Rest) :- class(C, K), wordy(K), !, word(Cs, Ws, Rest).
word(Rest, [], Rest).

wordy(letter).
wordy(digit).

word_token(W, T) :- ( keyword(W) -> T = W ; T = id(W) ).

% Parser

level(1, bool, bool, ['||'-or]).
level(2, bool, bool, ['&&'-and]).
level(3, int, bool, [(<)-lt, '<='-le, (>)-gt, (>=)-ge, (==)-eq, '!='-ne]).
level(4, int, int, [(+)-add, (-)-sub]).
level(5, int, int, [(*)-mul, (/)-quo, '%'-res]).

unit([D|Ds]) --> declaration(D), !, unit(Ds).
unit([]) --> [].

declaration(array(A, N)) --> [array, id(A), '[', num(N), ']', ;].
declaration(func(F, Ps, T, B)) --> [func, id(F), '('], parameters(Ps), [')'], result_type(T), block(B).

parameters([P|Ps]) --> parameter(P), !, ( [','] -> parameters(Ps) ; { Ps = [] } ).
parameters([]) --> [].

parameter(X-T) --> [id(X), :], type(T).

result_type(T) --> [:], !, type(T).
result_type(void) --> [].

type(int) --> [int].
type(bool) --> [bool].

block(Ss) --> ['{'], statements(Ss), ['}'].

statements([S|Ss]) --> statement(S), !, statements(Ss).
statements([]) --> [].

statement(var(X, E)) --> [var, id(X), ':='], expression(E), [;].
statement(if(C, A, B)) --> [if], expression(C), block(A), else_part(B).
statement(while(C, B)) --> [while], expression(C), block(B).
statement(for(X, L, H, B)) --> [for, id(X), ':='], expression(L), [to], expression(H), block(B).
statement(return(E)) --> [return], expression(E), [;].
statement(print(E)) --> [print], expression(E), [;].
statement(set(X, E)) --> [id(X), ':='], expression(E), [;].
statement(store(A, I, E)) --> [id(A)], subscript(I), [':='], expression(E), [;].
statement(do(call(F, As))) --> [id(F)], actuals(As), [;].

else_part(B) --> [else], !, ( block(B) -> [] ; statement(S), { B = [S] } ).
else_part([]) --> [].

subscript(I) --> ['['], expression(I), [']'].

actuals([]) --> ['(', ')'], !.
actuals([E|Es]) --> ['('], expression(E), more_actuals(Es).

more_actuals([E|Es]) --> [','], !, expression(E), more_actuals(Es).
more_actuals([]) --> [')'].

expression(E) --> expression(1, E).
expression(P, E) --> operand(A), operators(P, A, E).

operators(P, A, E) -->
    [S], { binary(S, Q, Op, _, _), Q >= P }, !, { R is Q + 1 }, expression(R, B), operators(P, op(Op, A, B), E).
operators(_, E, E) --> [].

operand(E) --> [T], operand(T, E).

operand(num(N), num(N)) --> [].
operand(true, truth(1)) --> [].
operand(false, truth(0)) --> [].
operand(not, not(E)) --> operand(E).
operand(-, op(sub, num(0), E)) --> operand(E).
operand('(', E) --> expression(E), [')'].
operand(id(X), E) --> selector(X, E).

selector(F, call(F, As)) --> actuals(As), !.
selector(A, index(A, I)) --> subscript(I), !.
selector(X, id(X)) --> [].

% Type checker

complain(C) :- assertz(complaint(C)).

declare([], _).
declare([array(A, N)|Ds], Base) :- assertz(global(A, Base, N)), Top is Base + N, declare(Ds, Top).
declare([func(F, Ps, T, _)|Ds], Base) :-
    ( signature(F, _, _) -> complain(twice(F)) ; types_of(Ps, Ts), assertz(signature(F, Ts, T)) ), declare(Ds, Base).

types_of([], []).
types_of([_-T|Ps], [T|Ts]) :- types_of(Ps, Ts).

check_unit(Ds) :- member(func(F, Ps, T, B), Ds), check_function(F, Ps, T, B), fail.
check_unit(_).

check_function(F, Ps, T, B) :- check_block(B, Ps, T), ( ( T == void ; returns(B) ) -> true ; complain(no_result(F)) ).

returns(B) :- member(S, B), leaves(S), !.

leaves(return(_)).
leaves(if(_, A, B)) :- returns(A), returns(B).

check_block([], _, _).
check_block([var(X, E)|Ss], Env, R) :- !, type_of(E, Env, T), check_block(Ss, [X-T|Env], R).
check_block([S|Ss], Env, R) :- check(S, Env, R), check_block(Ss, Env, R).

check(if(C, A, B), Env, R) :- expect(C, Env, bool), check_block(A, Env, R), check_block(B, Env, R).
check(while(C, B), Env, R) :- expect(C, Env, bool), check_block(B, Env, R).
check(for(X, L, H, B), Env, R) :- expect(L, Env, int), expect(H, Env, int), check_block(B, [X-int|Env], R).
check(return(E), Env, R) :- expect(E, Env, R).
check(print(E), Env, _) :- type_of(E, Env, _).
check(set(X, E), Env, _) :- type_of(id(X), Env, T), expect(E, Env, T).
check(store(A, I, E), Env, _) :- type_of(index(A, I), Env, T), expect(E, Env, T).
check(do(E), Env, _) :- type_of(E, Env, _).

expect(E, Env, T) :- type_of(E, Env, U), ( T = U -> true ; complain(mismatch(T, U)) ).

expect_all([], _, [], _) :- !.
expect_all([E|Es], Env, [T|Ts], F) :- !, expect(E, Env, T), expect_all(Es, Env, Ts, F).
expect_all(_, _, _, F) :- complain(arity(F)).

type_of(num(_), _, int).
type_of(truth(_), _, bool).
type_of(id(X), Env, T) :- ( memberchk(X-U, Env) -> T = U ; complain(unknown(X)) ).
type_of(not(E), Env, bool) :- expect(E, Env, bool).
type_of(op(Op, A, B), Env, T) :- binary(_, _, Op, U, T), !, expect(A, Env, U), expect(B, Env, U).
type_of(index(A, I), Env, int) :- expect(I, Env, int), ( global(A, _, _) -> true ; complain(unknown(A)) ).
type_of(call(F, As), Env, T) :- ( signature(F, Ts, T) -> expect_all(As, Env, Ts, F) ; complain(unknown(F)) ).

% Tree optimiser: inlining, constant propagation, folding and dead code

subterm(T, T).
subterm(S, T) :- compound(T), functor(T, _, N), between(1, N, I), arg(I, T, A), subterm(S, A).

pure(E) :- \+ subterm(call(_, _), E).

find_inlinable(Ds) :- member(func(F, Ps, _, [return(E)]), Ds), pure(E), assertz(inlinable(F, Ps, E)), fail.
find_inlinable(_).

assigned(Block, Xs) :- findall(X, subterm(set(X, _), Block), L), sort(L, Xs).

optimise([], []).
optimise([func(F, Ps, T, B)|Ds], [func(F, Ps, T, D)|Es]) :- !,
    assigned(B, Xs), improve_block(B, Xs, [], C), sweep(C, D), optimise(Ds, Es).
optimise([D|Ds], [D|Es]) :- optimise(Ds, Es).

improve_block([], _, _, []).
improve_block([var(X, E)|Ss], Xs, Env, [var(X, F)|Ts]) :- !,
    fold(E, Env, F), ( constant(F, _), \+ memberchk(X, Xs) -> V = F ; V = id(X) ), improve_block(Ss, Xs, [X-V|Env], Ts).
improve_block([S|Ss], Xs, Env, Out) :-
    improve(S, Xs, Env, New), ( returns(New) -> Out = New ; append(New, Ts, Out), improve_block(Ss, Xs, Env, Ts) ).

improve(if(C, A, B), Xs, Env, New) :-
    fold(C, Env, D), improve_block(A, Xs, Env, P), improve_block(B, Xs, Env, Q), decided(D, P, Q, New).
improve(while(C, B), Xs, Env, New) :-
    fold(C, Env, D), ( D = truth(0) -> New = [] ; improve_block(B, Xs, Env, P), New = [while(D, P)] ).
improve(for(X, L, H, B), Xs, Env, [for(X, M, K, P)]) :-
    fold(L, Env, M), fold(H, Env, K), improve_block(B, Xs, [X-id(X)|Env], P).
improve(return(E), _, Env, [return(F)]) :- fold(E, Env, F).
improve(print(E), _, Env, [print(F)]) :- fold(E, Env, F).
improve(set(X, E), _, Env, New) :- fold(E, Env, F), ( F == id(X) -> New = [] ; New = [set(X, F)] ).
improve(store(A, I, E), _, Env, [store(A, J, F)]) :- fold(I, Env, J), fold(E, Env, F).
improve(do(E), _, Env, [do(F)]) :- fold(E, Env, F).

decided(truth(0), _, [], []) :- !.
decided(not(C), A, B, [if(C, B, A)]) :- !.
decided(C, A, B, [if(C, A, B)]).

sweep([], []).
sweep([S|Ss], Out) :- sweep(Ss, Ts), ( dead(S, Ts) -> Out = Ts ; Out = [S|Ts] ).

dead(var(X, E), Rest) :- pure(E), \+ subterm(X, Rest).
dead(if(C, [], []), _) :- pure(C).
dead(do(E), _) :- pure(E).

constant(num(N), N).
constant(truth(N), N).

fold(num(N), _, num(N)).
fold(truth(N), _, truth(N)).
fold(id(X), Env, V) :- ( memberchk(X-W, Env) -> V = W ; V = id(X) ).
fold(not(E), Env, G) :- fold(E, Env, F), negation(F, G).
fold(index(A, I), Env, index(A, J)) :- fold(I, Env, J).
fold(op(Op, A, B), Env, E) :- fold(A, Env, X), fold(B, Env, Y), combine(Op, X, Y, E).
fold(call(F, As), Env, E) :- fold_all(As, Env, Bs), inline(F, Bs, E).

fold_all([], _, []).
fold_all([A|As], Env, [B|Bs]) :- fold(A, Env, B), fold_all(As, Env, Bs).

inline(F, As, E) :- inlinable(F, Ps, Body), pure(As), !, bindings(Ps, As, Env), fold(Body, Env, E).
inline(F, As, call(F, As)).

bindings([], [], []).
bindings([X-_|Ps], [A|As], [X-A|Env]) :- bindings(Ps, As, Env).

negation(truth(N), truth(M)) :- !, M is 1 - N.
negation(not(E), E) :- !.
negation(op(Op, A, B), op(Inv, A, B)) :- inverse(Op, Inv), !.
negation(E, not(E)).

inverse(lt, ge).
inverse(ge, lt).
inverse(gt, le).
inverse(le, gt).
inverse(eq, ne).
inverse(ne, eq).

combine(Op, num(A), num(B), E) :- alu(Op, A, B, C), !, ( inverse(Op, _) -> E = truth(C) ; E = num(C) ).
combine(Op, A, B, E) :- law(Op, A, B, E), !.
combine(Op, A, B, op(Op, A, B)).

law(add, A, num(0), A).
law(add, num(N), A, E) :- combine(add, A, num(N), E).
law(add, op(add, A, num(M)), num(N), E) :- K is M + N, combine(add, A, num(K), E).
law(sub, A, num(N), E) :- M is -N, combine(add, A, num(M), E).
law(sub, A, A, num(0)) :- pure(A).
law(mul, A, num(1), A).
law(mul, A, num(0), num(0)) :- pure(A).
law(mul, num(N), A, E) :- combine(mul, A, num(N), E).
law(mul, A, num(N), op(shl, A, num(K))) :- exponent(N, K).
law(quo, A, num(1), A).
law(and, truth(1), A, A).
law(and, truth(0), _, truth(0)).
law(or, truth(0), A, A).
law(or, truth(1), _, truth(1)).

exponent(1, 0) :- !.
exponent(N, K) :- N > 1, N mod 2 =:= 0, M is N // 2, exponent(M, J), K is J + 1.

% Code generator. Variables and temporaries take the registers of a frame.

label(l(N)) :- next(labels, N).

gen_unit(Ds) --> [call(main, 1, 0), halt], gen_functions(Ds).

gen_functions([]) --> [].
gen_functions([array(_, _)|Ds]) --> gen_functions(Ds).
gen_functions([func(F, Ps, _, B)|Ds]) -->
    { registers(Ps, 1, Env, R) }, [label(F)], gen_block(B, Env, R), [ret(k(0))], gen_functions(Ds).

registers([], R, [], R).
registers([X-_|Ps], R, [X-R|Env], Top) :- S is R + 1, registers(Ps, S, Env, Top).

gen_block([], _, _) --> [].
gen_block([var(X, E)|Ss], Env, R) --> !, into(E, Env, R), { S is R + 1 }, gen_block(Ss, [X-R|Env], S).
gen_block([S|Ss], Env, R) --> gen(S, Env, R), gen_block(Ss, Env, R).

gen(if(C, A, B), Env, R) -->
    { label(Else), label(End) }, branch(C, 0, Else, Env, R), gen_block(A, Env, R),
    [jump(End), label(Else)], gen_block(B, Env, R), [label(End)].
gen(while(C, B), Env, R) -->
    { label(Top), label(Test) }, [jump(Test), label(Top)], gen_block(B, Env, R), [label(Test)], branch(C, 1, Top, Env, R).
gen(for(X, L, H, B), Env, R) -->
    { append(B, [set(X, op(add, id(X), num(1)))], Body) },
    gen_block([var(X, L), while(op(le, id(X), H), Body)], Env, R).
gen(return(E), Env, R) --> value(E, Env, R, V), [ret(V)].
gen(print(E), Env, R) --> value(E, Env, R, V), [out(V)].
gen(set(X, E), Env, R) --> { memberchk(X-D, Env) }, value(E, Env, R, V), ( { V == r(R) } -> [assign(D, V)] ; [move(D, V)] ).
gen(store(A, I, E), Env, R) --> pair(I, E, Env, R, U, V), { global(A, Base, N) }, [bound(U, N), store(Base, U, V)].
gen(do(E), Env, R) --> value(E, Env, R, _).

into(E, Env, R) --> value(E, Env, R, V), [move(R, V)].

pair(A, B, Env, R, U, V) --> value(A, Env, R, U), { U == r(R) -> S is R + 1 ; S = R }, value(B, Env, S, V).

value(E, _, _, k(N)) --> { constant(E, N) }, !.
value(id(X), Env, _, r(D)) --> !, { memberchk(X-D, Env) }.
value(index(A, I), Env, R, r(R)) --> !, value(I, Env, R, V), { global(A, Base, N) }, [bound(V, N), load(R, Base, V)].
value(call(F, As), Env, R, r(R)) --> !, pass(As, Env, R), { length(As, N) }, [call(F, R, N)].
value(op(Op, A, B), Env, R, r(R)) --> { \+ lazy(Op, _) }, !, pair(A, B, Env, R, U, V), [calc(Op, R, U, V)].
value(E, Env, R, r(R)) -->
    { label(No), label(End) }, branch(E, 0, No, Env, R), [move(R, k(1)), jump(End), label(No), move(R, k(0)), label(End)].

pass([], _, _) --> [].
pass([A|As], Env, R) --> into(A, Env, R), { S is R + 1 }, pass(As, Env, S).

lazy(and, 0).
lazy(or, 1).

branch(not(E), On, L, Env, R) --> !, { Off is 1 - On }, branch(E, Off, L, Env, R).
branch(op(Op, A, B), On, L, Env, R) --> { lazy(Op, On) }, !, branch(A, On, L, Env, R), branch(B, On, L, Env, R).
branch(op(Op, A, B), On, L, Env, R) -->
    { lazy(Op, Off) }, !, { label(Skip) }, branch(A, Off, Skip, Env, R), branch(B, On, L, Env, R), [label(Skip)].
branch(op(Op, A, B), On, L, Env, R) --> !, pair(A, B, Env, R, U, V), { sense(On, Op, Test) }, [test(Test, U, V, L)].
branch(E, On, L, Env, R) --> value(E, Env, R, V), [test(eq, V, k(On), L)].

sense(1, Op, Op).
sense(0, Op, Inv) :- inverse(Op, Inv).

% Peephole optimiser. assign/2 is a move from a temporary that is not read again.

[move(R, r(R))] becomes [].
[calc(Op, R, U, V), assign(D, r(R))] becomes [calc(Op, D, U, V)].
[load(R, B, V), assign(D, r(R))] becomes [load(D, B, V)].
[jump(L), label(L)] becomes [label(L)].
[jump(L), label(M), label(L)] becomes [label(M), label(L)].
[test(eq, k(N), k(N), L)] becomes [jump(L)].

rewrite(I, Is, New) :- window(I, Is, New).
rewrite(bound(k(I), N), Is, Is) :- I >= 0, I < N.
rewrite(test(Op, U, V, L), [jump(M), label(L)|Is], [test(Inv, U, V, M), label(L)|Is]) :- inverse(Op, Inv).
rewrite(I, [J|Is], [I|Is]) :- final(I), J \= label(_).

final(jump(_)).
final(ret(_)).
final(halt).

peep([], []).
peep([I|Is], Out) :- ( rewrite(I, Is, New) -> peep(New, Out) ; Out = [I|Js], peep(Is, Js) ).

destination(jump(L), L, jump(M), M).
destination(test(Op, U, V, L), L, test(Op, U, V, M), M).
destination(call(L, R, N), L, call(M, R, N), M).

targets(Code, Ls) :- setof(L, I^J^M^(member(I, Code), destination(I, L, J, M)), Ls).

unlabel([], _, []).
unlabel([label(L)|Is], Ls, Js) :- \+ memberchk(L, Ls), !, unlabel(Is, Ls, Js).
unlabel([I|Is], Ls, [I|Js]) :- unlabel(Is, Ls, Js).

polish(Code, Out) :- peep(Code, A), targets(A, Ls), unlabel(A, Ls, B), ( B == Code -> Out = B ; polish(B, Out) ).

% Assembler

machine(1, [move/2, assign/2, calc/4, jump/1, bound/2, halt/0]).
machine(2, [test/4, ret/1, out/1]).
machine(3, [load/3, store/3]).
machine(5, [call/3]).

locate([], N, N).
locate([label(L)|Is], A, N) :- !, assertz(address(L, A)), locate(Is, A, N).
locate([_|Is], A, N) :- B is A + 1, locate(Is, B, N).

emit([], _).
emit([label(_)|Is], A) :- !, emit(Is, A).
emit([I|Is], A) :- resolve(I, J), cycles(J, C), assertz(rom(A, J-C)), B is A + 1, emit(Is, B).

resolve(I, J) :- destination(I, L, J, A), !, address(L, A).
resolve(I, I).

cycles(calc(Op, _, _, _), 4) :- memberchk(Op, [mul, quo, res]), !.
cycles(I, C) :- functor(I, F, N), mnemonic(F, N, C), !.

assemble(Code, Size) :- wipe([address/2, rom/2, ram/2, printed/1]), locate(Code, 0, Size), emit(Code, 0).

wipe([]).
wipe([F/N|Ps]) :- functor(T, F, N), retractall(T), wipe(Ps).

% Simulator

alu(add, A, B, C) :- C is A + B.
alu(sub, A, B, C) :- C is A - B.
alu(mul, A, B, C) :- C is A * B.
alu(quo, A, B, C) :- B =\= 0, C is A // B.
alu(res, A, B, C) :- B =\= 0, C is A rem B.
alu(shl, A, B, C) :- C is A << B.
alu(Op, A, B, C) :- inverse(Op, _), ( holds(Op, A, B) -> C = 1 ; C = 0 ).

holds(lt, A, B) :- A < B.
holds(le, A, B) :- A =< B.
holds(gt, A, B) :- A > B.
holds(ge, A, B) :- A >= B.
holds(eq, A, B) :- A =:= B.
holds(ne, A, B) :- A =\= B.

fetch(k(N), _, N).
fetch(r(R), Rs, V) :- memberchk(R-V, Rs).

update([], R, V, [R-V]).
update([S-W|Rs], R, V, Out) :- ( S =:= R -> Out = [R-V|Rs] ; Out = [S-W|Ts], update(Rs, R, V, Ts) ).

frame(I, N, _, _, []) :- I > N, !.
frame(I, N, R, Rs, [I-V|New]) :- fetch(r(R), Rs, V), J is I + 1, S is R + 1, frame(J, N, S, Rs, New).

read_cell(A, V) :- ( ram(A, W) -> V = W ; V = 0 ).
write_cell(A, V) :- retractall(ram(A, _)), assertz(ram(A, V)).

simulate(stopped, T, T).
simulate(cpu(PC, Rs, St), T0, T) :-
    rom(PC, I-C), Next is PC + 1, execute(I, Next, Rs, St, State), !, T1 is T0 + C, simulate(State, T1, T).

execute(halt, _, _, _, stopped).
execute(move(R, U), P, Rs, St, cpu(P, Ts, St)) :- fetch(U, Rs, V), update(Rs, R, V, Ts).
execute(assign(R, U), P, Rs, St, State) :- execute(move(R, U), P, Rs, St, State).
execute(calc(Op, R, U, V), P, Rs, St, cpu(P, Ts, St)) :- fetch(U, Rs, A), fetch(V, Rs, B), alu(Op, A, B, C), update(Rs, R, C, Ts).
execute(jump(P), _, Rs, St, cpu(P, Rs, St)).
execute(test(Op, U, V, L), P, Rs, St, cpu(Q, Rs, St)) :- fetch(U, Rs, A), fetch(V, Rs, B), ( holds(Op, A, B) -> Q = L ; Q = P ).
execute(bound(U, N), P, Rs, St, State) :-
    fetch(U, Rs, I), ( I >= 0, I < N -> State = cpu(P, Rs, St) ; assertz(printed(trap(I))), State = stopped ).
execute(load(R, Base, U), P, Rs, St, cpu(P, Ts, St)) :- fetch(U, Rs, I), A is Base + I, read_cell(A, V), update(Rs, R, V, Ts).
execute(store(Base, U, W), P, Rs, St, cpu(P, Rs, St)) :- fetch(U, Rs, I), fetch(W, Rs, V), A is Base + I, write_cell(A, V).
execute(call(L, R, N), P, Rs, St, cpu(L, New, [saved(P, R, Rs)|St])) :- frame(1, N, R, Rs, New).
execute(ret(U), _, Rs, [saved(P, R, Old)|St], cpu(P, Ts, St)) :- fetch(U, Rs, V), update(Old, R, V, Ts).
execute(out(U), P, Rs, St, cpu(P, Rs, St)) :- fetch(U, Rs, V), assertz(printed(V)).

% Test programs

program(primes, ['array mark[20]; # a sieve',
    'func square(x: int): int { return x * x; }',
    'func main() { var limit := 4 * 5 - 1; var found := 0; var debug := false;',
    '  for i := 2 to limit { if mark[i] == 0 { found := found + 1; var j := square(i);',
    '    while j <= limit { mark[j] := 1; j := j + i; } if debug { print i; } } }',
    '  print found; }']).
program(sorting, ['array a[5];',
    'func swap(i: int, j: int) { var t := a[i]; a[i] := a[j]; a[j] := t; }',
    'func wrong(i: int): bool { return not (a[i - 1] <= a[i]); }',
    'func main() { var n := 5; for i := 0 to n - 1 { a[i] := (i * 8 + 3) % 11; }',
    '  for i := 1 to n - 1 { var j := i; while j > 0 && wrong(j) { swap(j - 1, j); j := j - 1; } }',
    '  print a[0]; print a[n / 2]; print a[n - 1]; }']).
program(numbers, ['func gcd(a: int, b: int): int { if b == 0 { return a; } else { return gcd(b, a % b); } }',
    'func even(n: int): bool { return n % 2 == 0; }',
    'func power(b: int, e: int): int { if e == 0 { return 1; }',
    '  else if even(e) { return power(b * b, e / 2); } return b * power(b, e - 1); }',
    'func unused(x: int): int { var y := x * 0 + 1 * x; return y - y; print y; }',
    'func main() { print gcd(1071, 462); print power(3, 7); print -4 * (2 + 6); print even(7) || 2 < 3; }']).
program(calendar, ['func leap(y: int): bool { return y % 4 == 0 && (y % 100 != 0 || y % 400 == 0); }',
    'func days(m: int, y: int): int { if m == 2 { if leap(y) { return 29; } return 28; }',
    '  if m == 4 || m == 6 || m == 9 || m == 11 { return 30; } return 31; }',
    'func ordinal(d: int, m: int, y: int): int { var s := d; for k := 1 to m - 1 { s := s + days(k, y); } return s; }',
    'func main() { var year := 1900; print ordinal(1, 3, year); print ordinal(17, 5, year + 100); }']).
program(overflow, ['array stack[3]; array top[1];',
    'func push(v: int) { stack[top[0]] := v; top[0] := top[0] + 1; }',
    'func main() { var k := 1; while true { push(k); print k; k := 2 * k + 1; } }']).
program(faulty, ['func f(x: int): int { if x { return true; } }',
    'func f(): bool { return 1 < 2; }',
    'func main() { var b := true; b := 3; print f(1, 2) + g(y); t[0] := 1; }']).

% Driver

front_end(Codes, Ds) :-
    wipe([signature/3, global/3, complaint/1, inlinable/3]),
    lex(Codes, Ts), unit(Ds, Ts, []), declare(Ds, 0), check_unit(Ds).

translate(plain, Ds, Code) :- gen_unit(Ds, Code, []).
translate(tuned, Ds, Code) :- find_inlinable(Ds), optimise(Ds, Es), gen_unit(Es, Raw, []), polish(Raw, Code).

measure(Mode, Ds, Size/Cycles, Output) :-
    translate(Mode, Ds, Code), assemble(Code, Size), simulate(cpu(0, [], []), 0, Cycles), findall(V, printed(V), Output).

outcome(_, rejected(Cs)) :- bagof(C, complaint(C), Cs), !.
outcome(Ds, R) :-
    measure(plain, Ds, A, Out), measure(tuned, Ds, B, Again), ( Out == Again -> R = ran(Out, A, B) ; R = miscompiled ).

build(Codes, R) :- front_end(Codes, Ds), outcome(Ds, R), !.
build(_, failed).

build_all :- wipe([report/2]), source(Name, Codes), build(Codes, R), assertz(report(Name, R)), fail.
build_all.

main :-
    ( between(1, 140, _), build_all, fail ; true ),
    ( report(Name, R), format('~w: ~w~n', [Name, R]), fail ; true ),
    counter(labels, N), format('~d labels~n', [N]).
