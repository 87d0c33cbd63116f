:- module(xpath, [xpath/3, xpath_chk/3, op(400, fx, //), op(400, fx, /), op(200, fy, @)]).
:- use_module(library(sgml), [xsd_number_string/2]).

%! xpath(+DOM, +Path, ?Result)
%! xpath_chk(+DOM, +Path, ?Result)
%  Result is each part of DOM that Path selects, or the first. `Step` selects children, `/Step` the root and `//Step`
%  any element, and `/` and `//` join steps. A step is a name, `Namespace:Name`, `*` or `self`. Its arguments, from left
%  to right, are positions (`2`, `last`, `last-1`, `index(I)`), conditions (`Function = Value`,
%  `contains(Function, Part)`, a path) and functions that give the result (`text`, `text(string)`, `normalize_space`,
%  `number`, `content`, `self`, `@Attribute`, and `@Attribute(Conversion)` with `number`, `integer`, `float`, `string`,
%  `lower` or `upper`).
%  ?- xpath(element(a, [], [element(b, [k='1'], [x]), element(b, [k='2'], [y])]), //b(@k(number) = 2, text), Text).
%  Text = y
xpath(DOM, Path, Result) :- must_be(nonvar, DOM), selected(Path, DOM, Found), Result = Found.
xpath_chk(DOM, Path, Result) :- xpath(DOM, Path, Result), !.

selected(Path, _, _) :- var(Path), !, instantiation_error(Path).
selected(Left/Right, DOM, Result) :- !, selected(Left, DOM, Middle), selected(Right, Middle, Result).
selected(Left//Right, DOM, Result) :- !, selected(Left, DOM, Middle), selected(//Right, Middle, Result).
selected(//Step, DOM, Result) :-
    !,
    step(Step, Name, Arguments),
    (   is_named(DOM, Name), applied(Arguments, 1, [DOM], Name, DOM, Result)
    ;   ( DOM = element(_, _, Content) -> true ; Content = DOM ),
        descendant(Content, Name, Index, Siblings, Element), applied(Arguments, Index, Siblings, Name, Element, Result)
    ).
selected(/Step, DOM, Result) :-
    !,
    step(Step, Name, Arguments),
    ( Name == self -> true ; is_named(DOM, Name) ),
    applied(Arguments, 1, [DOM], _, DOM, Result).
selected(Step, element(_, _, Content), Result) :-
    step(Step, Name, Arguments),
    child(Content, Name, 1, Index, Element), applied(Arguments, Index, Content, Name, Element, Result).

% Name is what the name of an element must unify with.
step(Step, Name, Arguments) :-
    (   nonvar(Step), Step = Space:Local -> Name = Space:Own ; Local = Step, Name = Own ),
    must_be(callable, Local),
    Local =.. [Functor|Arguments],
    ( Functor == (*) -> true ; Own = Functor ).

is_named(element(Own, _, _), Name) :-
    ( var(Name) -> true ; Name = Space:Local, var(Local) -> Own = Space:_ ; Own = Name ).

child([Node|Nodes], Name, Number, Index, Element) :-
    (   \+ \+ is_named(Node, Name)
    ->  (   is_named(Node, Name), Index = Number, Element = Node
        ;   Next is Number + 1, child(Nodes, Name, Next, Index, Element)
        )
    ;   child(Nodes, Name, Number, Index, Element)
    ).

descendant(Content, Name, Index, Content, Element) :- child(Content, Name, 1, Index, Element).
descendant(Content, Name, Index, Siblings, Element) :-
    member(element(_, _, Inner), Content), descendant(Inner, Name, Index, Siblings, Element).

applied([], _, _, _, Value, Value).
applied([Argument|Arguments], Index, Siblings, Name, Value, Result) :-
    must_be(nonvar, Argument),
    (   position(Argument, Position) -> is_at(Position, Index, Siblings, Name), Next = Value
    ;   is_function(Argument) -> function(Argument, Value, Next)
    ;   condition(Argument, Value), Next = Value
    ),
    applied(Arguments, Index, Siblings, Name, Next, Result).

position(index(Position), Position).
position(last, last).
position(last-Back, last-Back).
position(Index, Index) :- integer(Index).

is_at(Position, Index, Siblings, Name) :-
    (   var(Position) -> Position = Index
    ;   ( Position == last -> Back = 0 ; Position = last-Back )
    ->  Wanted is Index + Back, \+ has_over(Siblings, Name, Wanted),
        Before is Wanted - 1, has_over(Siblings, Name, Before)
    ;   Index =:= Position
    ).

has_over([Node|Nodes], Name, Count) :-
    (   ( var(Name) -> \+ atomic(Node), Node \= pi(_) ; \+ \+ is_named(Node, Name) )
    ->  ( Count =< 0 -> true ; Less is Count - 1, has_over(Nodes, Name, Less) )
    ;   has_over(Nodes, Name, Count)
    ).

is_function(self).
is_function(content).
is_function(text).
is_function(text(Type)) :- ( Type == atom -> true ; Type == string ).
is_function(normalize_space).
is_function(number).
is_function(@_).

function(self, Value, Value).
function(content, element(_, _, Content), Content).
function(text, DOM, Text) :- function(text(atom), DOM, Text).
function(text(Type), DOM, Text) :-
    ( DOM = element(_, _, Content) -> true ; is_list(DOM), Content = DOM ),
    texts(Content, Parts, []), atomic_list_concat(Parts, Atom),
    ( Type == atom -> Text = Atom ; atom_string(Atom, Text) ).
function(normalize_space, DOM, Normal) :- function(text, DOM, Text), normalize_space(atom(Normal), Text).
function(number, DOM, Number) :-
    function(normalize_space, DOM, Text), catch(xsd_number_string(Number, Text), error(syntax_error(_), _), fail).
function(@Attribute, element(_, Attributes, _), Value) :-
    (   var(Attribute) -> member(Attribute = Value, Attributes)
    ;   compound(Attribute), Attribute \= _:_
    ->  Attribute =.. [Name|Conversions], memberchk(Name = Raw, Attributes), foldl(converted, Conversions, Raw, Value)
    ;   memberchk(Attribute = Value, Attributes)
    ).

texts([]) --> [].
texts([Node|Nodes]) -->
    ( { atomic(Node) } -> [Node] ; { Node = element(_, _, Content) } -> texts(Content) ; [] ), texts(Nodes).

converted(Conversion, Raw, Value) :-
    must_be(atom, Conversion),
    (   Conversion == number -> ( number(Raw) -> Value = Raw ; xsd_number_string(Value, Raw) )
    ;   Conversion == integer -> converted(number, Raw, Number), Value is round(Number)
    ;   Conversion == float -> converted(number, Raw, Number), Value is float(Number)
    ;   Conversion == string -> atom_string(Raw, Value)
    ;   Conversion == lower -> ( string(Raw) -> string_lower(Raw, Value) ; downcase_atom(Raw, Value) )
    ;   Conversion == upper -> ( string(Raw) -> string_upper(Raw, Value) ; upcase_atom(Raw, Value) )
    ;   domain_error(xpath_conversion, Conversion)
    ).

condition(Left = Right, DOM) :-
    !,
    operand(Left, DOM, Value),
    (   nonvar(Right), Right = lower_case(Lower) -> downcase_atom(Value, Lower)
    ;   nonvar(Right), Right = upper_case(Upper) -> upcase_atom(Value, Upper)
    ;   Value = Right
    ).
condition(contains(Whole, Part), DOM) :-
    !,
    operand(Whole, DOM, Text), operand(Part, DOM, Piece), once(sub_atom(Text, _, _, _, Piece)).
condition(Path, DOM) :- selected(Path, DOM, _).

operand(Term, DOM, Value) :- ( nonvar(Term), is_function(Term) -> function(Term, DOM, Value) ; Value = Term ).
