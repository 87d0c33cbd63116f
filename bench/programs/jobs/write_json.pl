% Writes nested data as JSON, captured with with_output_to/2.
json(object(Pairs)) :- !, write('{'), separated(Pairs), write('}').
json(Key-Value) :- !, json(Key), write(': '), json(Value).
json(List) :- is_list(List), !, write('['), separated(List), write(']').
json(Number) :- number(Number), !, write(Number).
json(Atom) :- put_char('"'), write(Atom), put_char('"').

separated([]).
separated([Item]) :- !, json(Item).
separated([Item|Items]) :- json(Item), write(', '), separated(Items).

document(I, Text) :-
    Data = object([id-I, name-ada, scores-[1, 2.5, I], address-object([city-london, zip-1815])]),
    with_output_to(string(Text), json(Data)).

main :-
    aggregate_all(sum(Length), (between(1, 59000, I), document(I, Text), string_length(Text, Length)), Sum),
    writeln(Sum).
