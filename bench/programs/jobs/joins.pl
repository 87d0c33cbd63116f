% Joins customers, orders and products that are held as dynamic facts.
:- dynamic customer/2, product/3, order/4.

populate :-
    forall(between(1, 2000, C), (City is C mod 40, assertz(customer(C, City)))),
    forall(between(1, 300, P), (Kind is P mod 12, Price is 3 + P mod 50, assertz(product(P, Kind, Price)))),
    forall(between(1, 20000, O),
           (C is O * 7 mod 2000 + 1, P is O * 13 mod 300 + 1, Q is O mod 5 + 1, assertz(order(O, C, P, Q)))).

sale(City, Kind, Amount) :-
    customer(C, City),
    order(_, C, P, Quantity),
    product(P, Kind, Price),
    Amount is Quantity * Price.

report(I, Total) :-
    City is I mod 40,
    Kind is I mod 12,
    findall(Amount, sale(City, Kind, Amount), Amounts),
    sum_list(Amounts, Total).

main :-
    populate,
    findall(Total, (between(1, 8700, I), report(I, Total)), Totals),
    sum_list(Totals, Sum),
    writeln(Sum).
