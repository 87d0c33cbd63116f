% Takes a lock round work that succeeds, fails or throws, and always gives it back.
:- dynamic locked/1.

with_lock(Name, Goal) :-
    setup_call_cleanup(assertz(locked(Name)), Goal, retract(locked(Name))).

work(I) :- I mod 5 =:= 0, throw(refused(I)).
work(I) :- member(Divisor, [2, 3, 7]), I mod Divisor =:= 0.

transaction_done(I) :-
    catch(with_lock(accounts, with_lock(journal, work(I))), refused(_), fail),
    !.

main :-
    aggregate_all(count, (between(1, 270000, I), transaction_done(I)), Done),
    findall(Name, locked(Name), Left),
    writeln(Done-Left).
