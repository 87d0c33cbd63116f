% Posts transfers to accounts in the dynamic database; refused transfers raise exceptions.
:- dynamic account/2, frozen_account/1, journal/4, refused/2.

open_accounts(N) :-
    forall(between(1, N, I), (B is 500 + I * 37 mod 900, assertz(account(I, B)))),
    forall((between(1, N, I), I mod 41 =:= 0), assertz(frozen_account(I))).

check(A) :- \+ account(A, _), !, throw(bank(no_account(A))).
check(A) :- frozen_account(A), !, throw(bank(frozen(A))).
check(_).

transfer(Id, From, To, Amount) :-
    must_be(positive_integer, Amount),
    check(From), check(To),
    account(From, Balance),
    ( Balance < Amount -> throw(bank(funds(From, Balance))) ; true ),
    adjust(From, -Amount), adjust(To, Amount),
    assertz(journal(Id, From, To, Amount)).

adjust(A, Delta) :- retract(account(A, Old)), !, New is Old + Delta, assertz(account(A, New)).

note(Why) :- ( retract(refused(Why, N)) -> M is N + 1 ; M = 1 ), assertz(refused(Why, M)).

handle(bank(E)) :- functor(E, Why, _), note(Why).
handle(error(type_error(_, _), _)) :- note(bad_amount).

post(0, _) :- !.
post(N, S0) :-
    S is S0 * 48271 mod 2147483647,
    From is S mod 810 + 1, To is S // 1000 mod 805 + 1, Amount is S // 77 mod 400,
    catch(transfer(N, From, To, Amount), E, handle(E)),
    M is N - 1,
    post(M, S).

main :-
    open_accounts(800),
    post(110000, 7),
    aggregate_all(sum(B), account(_, B), Total),
    aggregate_all(max(B, A), account(A, B), Richest),
    aggregate_all(count, journal(_, 17, _, _), Sent),
    findall(W-N, refused(W, N), Rs), msort(Rs, Sorted),
    format("total ~D, ~w, sent by 17: ~d~n~w~n", [Total, Richest, Sent, Sorted]).
