% Prices an order. The Node program supplies product/3 and customer/2 as facts, and in_stock/2 as a function.

%! quote(+Customer, +Order, -Result)
%  Order is a list of [Product, Quantity]. Result is refused(Problems) or priced(Cents, Discounts).
quote(Customer, Order, Result) :-
    findall(Problem, problem(Customer, Order, Problem), Problems),
    (   Problems == []
    ->  subtotal(Order, Subtotal),
        findall(Reason-Cents, discount(Customer, Order, Reason, Cents), Discounts),
        aggregate_all(sum(Cents), member(_-Cents, Discounts), Saved),
        Total is Subtotal - Saved,
        Result = priced(Total, Discounts)
    ;   Result = refused(Problems)
    ).

problem(Customer, _, unknown_customer(Customer)) :-
    \+ customer(Customer, _).
problem(_, Order, Problem) :-
    member([Product, Quantity], Order),
    (   product(Product, _, _)
    ->  in_stock(Product, Available),
        Available < Quantity,
        Problem = short_of(Product)
    ;   Problem = unknown_product(Product)
    ).

discount(Customer, Order, loyalty, Cents) :-
    customer(Customer, gold),
    subtotal(Order, Subtotal),
    Cents is Subtotal // 20.
discount(_, Order, bulk, Cents) :-
    member([Product, Quantity], Order),
    Quantity >= 10,
    product(Product, _, Price),
    Cents is Quantity // 10 * Price.
discount(_, Order, starter_set, 500) :-
    orders_kind(Order, tea),
    orders_kind(Order, teaware).

orders_kind(Order, Kind) :-
    member([Product, _], Order),
    product(Product, Kind, _),
    !.

subtotal(Order, Subtotal) :-
    aggregate_all(sum(Quantity * Price), ( member([Product, Quantity], Order), product(Product, _, Price) ), Subtotal).
