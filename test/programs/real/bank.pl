% Exercise 7: a bank in the dynamic database, with exceptions for what must not happen.
:- dynamic account/2.
:- dynamic entry/3.
:- initialization(main).

open_account(Name) :- account(Name, _), !, permission_error(open, account, Name).
open_account(Name) :- assertz(account(Name, 0)).

change(Name, Cents) :-
    ( account(Name, Old) -> true ; existence_error(account, Name) ),
    New is Old+Cents,
    ( New < 0 -> Short is -New, throw(overdrawn(Name, Short)) ; true ),
    retract(account(Name, Old)), assertz(account(Name, New)),
    gensym(tx, Id), assertz(entry(Id, Name, Cents)).

deposit(Name, Cents) :- must_be(positive_integer, Cents), change(Name, Cents).
withdraw(Name, Cents) :- must_be(positive_integer, Cents), Minus is -Cents, change(Name, Minus).
transfer(From, To, Cents) :- withdraw(From, Cents), deposit(To, Cents).
share(Name, People) :- account(Name, B), Each is B // People, withdraw(Name, Each).

try(Goal) :-
    catch((Goal, Result = ok), Ball, explain(Ball, Result)),
    format("~q~t~32|~q~n", [Goal, Result]).

explain(error(Formal, _), Formal) :- !.
explain(Ball, Ball).

main :-
    maplist(try, [ open_account(mira), open_account(noel), open_account(mira),
                   deposit(mira, 250000), deposit(noel, 1999), deposit(noel, ten), deposit(noel, -5),
                   transfer(mira, noel, 12550), withdraw(noel, 99999), withdraw(otto, 1),
                   share(mira, 0), share(mira, 7) ]),
    format("~n~`=t Statement ~`=t~30|~n"),
    forall(entry(Id, Name, Cents), format("~w~t~6|~w~t~14|~t~2d~16+~n", [Id, Name, Cents])),
    aggregate_all(bag(B), account(_, B), Bs), sum_list(Bs, Total),
    Interest is Total / 100 * (1.025 ** 10 - 1),
    format("Total ~2d, ten years' interest ~2f~n", [Total, Interest]),
    listing(account/2).
