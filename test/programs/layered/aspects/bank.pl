:- module(bank, [deposit/3, squares/1, sign_of/2]).
:- use_module(aspects).
:- include(limits).

:- contract deposit(+nonneg, +positive_integer, -integer).
deposit(Balance, Amount, New) :- limit(Limit), Amount =< Limit, !, New is Balance + Amount, show(New).
deposit(Balance, _, Balance).

:- contract sign_of(+number, -atom).
sign_of(0, Sign) => Sign = zero.
sign_of(_, Sign) => Sign = other.

squares(Pairs) :- findall(X-Y, table_of(X * X, X, 1, 4, Y), Pairs).
secret(X) :- here(Module), print(Module-X), nl.
