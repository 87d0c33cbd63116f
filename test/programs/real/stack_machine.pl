% Puzzle: run a tiny assembly language, written with single-sided unification rules.
:- initialization(main).

source("set a 1
set n 25
mul a n
add n -1
jnz n -2
out a
mod a 1000003
out a").

parse(Line, Instr) :-
    split_string(Line, " ", "", [Op|Args0]),
    atom_string(Name, Op),
    maplist(term_string, Args, Args0),
    Instr =.. [Name|Args].

value(X, _, V), integer(X) => V = X.
value(X, Regs, V) => ( memberchk(X=V0, Regs) -> V = V0 ; V = 0 ).

store(R, V, Regs0, [R=V|Regs]) :- ( selectchk(R=_, Regs0, Regs) -> true ; Regs = Regs0 ).

step(set(R,X), Rs0, Rs, J) => value(X, Rs0, V), store(R, V, Rs0, Rs), J = 1.
step(jnz(X,Off), Rs0, Rs, J) => Rs = Rs0, ( value(X, Rs0, 0) -> J = 1 ; J = Off ).
step(out(X), Rs0, Rs, J) => value(X, Rs0, V), format("out: ~D~n", [V]), Rs = Rs0, J = 1.
step(Instr, Rs0, Rs, J) =>
    Instr =.. [Op,R,X],
    memberchk(Op-F, [add-(+), mul-(*), (mod)-(mod)]),
    value(R, Rs0, A), value(X, Rs0, B),
    Expr =.. [F,A,B], V is Expr,
    store(R, V, Rs0, Rs), J = 1.

run(Prog, PC, Rs0, Rs) :-
    arg(PC, Prog, Instr), !,
    nb_getval(steps, S), succ(S, S1), nb_setval(steps, S1),
    step(Instr, Rs0, Rs1, Jump),
    PC1 is PC+Jump,
    run(Prog, PC1, Rs1, Rs).
run(_, _, Rs, Rs).

main :-
    source(S), split_string(S, "\n", "", Lines),
    maplist(parse, Lines, Instrs),
    Prog =.. [prog|Instrs],
    writeq(Prog), nl,
    nb_setval(steps, 0),
    run(Prog, 1, [], Regs),
    msort(Regs, Sorted), nb_getval(steps, Steps),
    format("~w after ~w steps~n", [Sorted, Steps]).
