% Prices an order. The service supplies product/3 and customer/2 as facts, and in_stock/2 as a function.

loyalty_percent(5).

%! quote(+Order, -Quote)
%  Order is a dict of a customer and a list of items, each a dict of a product and a quantity. Quote is a dict too.
quote(Order, Quote) :-
    findall(Problem, problem(Order, Problem), Problems),
    (   Problems == []
    ->  subtotal(Order, Subtotal),
        findall(_{reason: Reason, cents: Cents}, discount(Order, Reason, Cents), Discounts),
        aggregate_all(sum(Cents), member(_{reason: _, cents: Cents}, Discounts), Saved),
        Total is Subtotal - Saved,
        Quote = _{accepted: true, cents: Total, discounts: Discounts}
    ;   Quote = _{accepted: false, problems: Problems}
    ).

item(Order, Product, Quantity) :-
    member(Item, Order.items),
    _{product: Product, quantity: Quantity} :< Item.

problem(Order, _{unknown_customer: Order.customer}) :-
    \+ customer(Order.customer, _).
problem(Order, Problem) :-
    item(Order, Product, Quantity),
    (   product(Product, _, _)
    ->  in_stock(Product, Available),
        Available < Quantity,
        Problem = _{short_of: Product}
    ;   Problem = _{unknown_product: Product}
    ).

discount(Order, loyalty, Cents) :-
    customer(Order.customer, gold),
    subtotal(Order, Subtotal),
    loyalty_percent(Percent),
    Cents is Subtotal * Percent // 100.
discount(Order, bulk, Cents) :-
    item(Order, Product, Quantity),
    Quantity >= 10,
    product(Product, _, Price),
    Cents is Quantity // 10 * Price.
discount(Order, starter_set, 500) :-
    orders_kind(Order, tea),
    orders_kind(Order, teaware).

orders_kind(Order, Kind) :-
    item(Order, Product, _),
    product(Product, Kind, _),
    !.

subtotal(Order, Subtotal) :-
    aggregate_all(sum(Quantity * Price), ( item(Order, Product, Quantity), product(Product, _, Price) ), Subtotal).
