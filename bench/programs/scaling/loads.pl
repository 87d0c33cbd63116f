% The loads of the scaling section. Each takes a size and gives back a count that must equal it.

:- dynamic counter/1, stored/1, job/1, parent/2.

report(Load, Size) :- call(Load, Size, Count), write(Count), nl.

% ---- Loops that must run in constant memory

garbage(Size, Count) :- loop(build_and_drop, Size, 0, Count).
fresh_atoms(Size, Count) :- loop(make_atom, Size, 0, Count).
database_counter(Size, Count) :- assertz(counter(0)), loop(increment, Size, 0, _), counter(Count).

loop(_, Size, Size, Size) :- !.
loop(Step, Size, Done, Count) :- step(Step, Done), Next is Done + 1, loop(Step, Size, Next, Count).

step(build_and_drop, N) :- keep(f(N, [N, N, N], g(N))).
step(make_atom, N) :- atom_concat(atom_, N, Atom), keep(Atom).
step(increment, _) :- retract(counter(Old)), !, New is Old + 1, assertz(counter(New)).

keep(Term) :- nonvar(Term).

% ---- Recursion that is not a last call

recursion(0, 0) :- !.
recursion(Size, Count) :- Smaller is Size - 1, recursion(Smaller, Below), Count is Below + 1.

% ---- Large terms. A deep term nests in its first argument, where no loop over the last one helps.

term(Shape, Operation, Size, Count) :-
    build(Shape, Size, Term),
    through(Operation, Shape, Size, Term, Result),
    measure(Result, 0, Count).

build(list, Size, List) :- numlist(1, Size, List).
build(deep, Size, Term) :- nest(Size, leaf, Term).

nest(0, Term, Term) :- !.
nest(Depth, Inner, Term) :- Left is Depth - 1, nest(Left, node(Inner, Depth), Term).

measure([], Count, Count).
measure(leaf, Count, Count).
measure([_|Rest], Seen, Count) :- Next is Seen + 1, measure(Rest, Next, Count).
measure(node(Inner, _), Seen, Count) :- Next is Seen + 1, measure(Inner, Next, Count).

through(unify, Shape, Size, Term, Twin) :- build(Shape, Size, Twin), Term = Twin.
through(compare, Shape, Size, Term, Twin) :- build(Shape, Size, Twin), compare(=, Term, Twin).
through(sort, list, _, List, Sorted) :- sort(0, @>=, List, Sorted).
through(sort, deep, Size, Term, Only) :- build(deep, Size, Twin), sort([Term, Twin], [Only]).
through(copy, _, _, Term, Copy) :- duplicate_term(Term, Copy).
through(findall, _, _, Term, Copy) :- findall(Term, true, [Copy]).
through(assert, _, _, Term, Copy) :- assertz(stored(Term)), stored(Copy).
through(throw, _, _, Term, Copy) :- catch(throw(ball(Term)), ball(Copy), true).
through(write, _, _, Term, Term) :- open('written.txt', write, Out), write(Out, Term), close(Out).

% ---- Reading: the harness writes the input file

read_list(_, Count) :- open('input.pl', read, In), read(In, List), close(In), length(List, Count).
consult_facts(_, Count) :- consult('input.pl'), aggregate_all(count, fact(_, _, _), Count).

% ---- The database

queue(Size, Count) :- forall(between(1, Size, N), assertz(job(first(N)))), serve(0, Count).

% Each job goes to the back of the queue once before it is counted.
serve(Seen, Count) :- retract(job(Job)), !, handle(Job, Seen, Next), serve(Next, Count).
serve(Count, Count).

handle(first(N), Seen, Seen) :- assertz(job(second(N))).
handle(second(_), Seen, Next) :- Next is Seen + 1.

second_argument(Size, Count) :-
    forall(between(1, Size, Child), (Parent is Child // 2, assertz(parent(Parent, Child)))),
    aggregate_all(count, (between(1, Size, Child), parent(_, Child)), Count).
