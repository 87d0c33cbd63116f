:- use_module(objects).

:- object(shape).
describe :- self(Self), ::area(Area), format("~w has area ~2f~n", [Self, Area]).
sides(0).
name --> "shape".
:- end_object.

:- object(square, extends([shape])).
side(2).
area(Area) :- ::side(Side), Area is Side * Side.
sides(4).
describe :- write('A square: '), ^^describe.
:- end_object.

:- object(big, extends([square])).
side(10).
all(Sides) :- findall(Side, ( member(Object, [shape, square]), Object::sides(Side) ; ::side(Side) ), Sides).
