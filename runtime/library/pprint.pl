% Lays a term out on as many lines as it needs. Each layout predicate starts where the output stands, in Column.

:- module(pprint, [print_term/2]).

%! print_term(@Term, +Options)
%  Writes Term as print/1 does, with named variables and their constraints. It
%  breaks what passes `right_margin(72)` into a line for each argument or item. The
%  other options are `output(Stream)`, `left_margin(0)`, `tab_width(8)`, `indent_arguments(auto)` (or `true`, `false`
%  or a number), `operators(true)`, `write_options(List)`, `fullstop(false)` and `nl(false)`.
%  ?- print_term(f('A', [one,two]), [right_margin(8)]).
%  output "f('A',\n  [ one,\n    two\n  ])"
%  true
print_term(Term, Options) :-
    current_output(Current),
    option(output(Stream), Options, Current),
    option(left_margin(Left), Options, 0),
    option(right_margin(Right), Options, 72),
    option(tab_width(Tab), Options, 8),
    option(indent_arguments(Indent), Options, auto),
    current_prolog_flag(print_write_options, Usual),
    option(write_options(Given), Options, Usual),
    ( option(operators(false), Options) -> Write = [ignore_ops(true)|Given] ; Write = Given ),
    Page = page(Stream, Right, Tab, Indent, Write),
    ( acyclic_term(Term) -> \+ \+ lay_with_constraints(Term, Left, Page) ; write_term(Stream, Term, Write) ),
    ( option(fullstop(true), Options) -> write_term(Stream, '.', [partial(true)]) ; true ),
    ( option(nl(true), Options) -> nl(Stream) ; true ).

lay_with_constraints(Term, Column, Page) :-
    Page = page(_, _, _, _, Write),
    (   option(numbervars(true), Write), \+ option(variable_names(_), Write)
    ->  copy_term(Term, Copy, Goals), numbervars(Copy-Goals, 0, _, [singletons(true)])
    ;   Copy = Term, Goals = []
    ),
    lay(Copy, 1200, Column, Page),
    (   Goals == [] -> true
    ;   Inner is Column + 4, put(Page, ', % with constraints'), new_line(Inner, Page), arguments(Goals, Inner, Page)
    ).

lay(Term, Priority, Column, Page) :-
    Page = page(Stream, Right, _, _, Write),
    Options = [priority(Priority)|Write],
    Room is Right - Column - 1,
    (   is_divisible(Term, Write), \+ write_length(Term, _, [max_length(Room)|Options])
    ->  divide(Term, Priority, Column, Page)
    ;   write_term(Stream, Term, Options)
    ).

is_divisible(Term, Write) :-
    compound(Term), Term \= '$VAR'(_), Term \= '$dot'(_, _), Term \= _{}, \+ compound_name_arity(Term, _, 0),
    \+ ( option(max_depth(Depth), Write), Depth > 0 ),
    \+ (   ( option(portray(true), Write) ; option(portrayed(true), Write) ),
           current_predicate(user:portray/1), with_output_to(string(_), user:portray(Term))
       ).

divide([Item|Items], _, Column, Page) :- !,
    put(Page, '[ '), items(Item, Items, Column, Page), new_line(Column, Page), put(Page, ']').
divide(Dict, _, Column, Page) :-
    is_dict(Dict), !,
    Page = page(Stream, _, _, _, Write),
    dict_pairs(Dict, Tag, Pairs),
    write_term(Stream, Tag, Write), write_length(Tag, Length, Write),
    Brace is Column + Length, Inner is Brace + 2,
    put(Page, '{ '), entries(Pairs, Inner, Page), new_line(Brace, Page), put(Page, '}').
divide(Term, Priority, Column, Page) :-
    Page = page(Stream, _, _, _, Write),
    \+ option(ignore_ops(true), Write),
    infix(Term, Own, LeftMost, RightMost), !,
    (   Own > Priority
    ->  Inner is Column + 2,
        put(Page, '( '), operands(Term, Inner, Page), new_line(Column, Page), put(Page, ')')
    ;   Own < 1000
    ->  Term =.. [Name, Left, Right],
        lay(Left, LeftMost, Column, Page),
        put(Page, ' '), write_term(Stream, Name, Write), put(Page, ' '),
        lay(Right, RightMost, Column, Page)
    ;   operands(Term, Column, Page)
    ).
divide(Term, Priority, Column, Page) :-
    Page = page(Stream, Right, _, Indent, Write),
    compound_name_arguments(Term, Name, Arguments),
    (   Indent == false
    ->  write_term(Stream, Term, [priority(Priority)|Write])
    ;   write_term(Stream, Name, Write), put(Page, '('),
        write_length(Name, Length, Write),
        Aligned is Column + Length + 1,
        (   ( Indent == true ; Indent == auto, Aligned < Right ) -> Inner = Aligned
        ;   integer(Indent) -> Inner is Column + Indent
        ;   Inner is Column + 4, new_line(Inner, Page)
        ),
        arguments(Arguments, Inner, Page), put(Page, ')')
    ).

items(Item, Items, Column, Page) :-
    Inner is Column + 2,
    lay(Item, 999, Inner, Page),
    (   Items == [] -> true
    ;   nonvar(Items), Items = [Next|Later] -> put(Page, ','), new_line(Inner, Page), items(Next, Later, Column, Page)
    ;   new_line(Column, Page), put(Page, '| '), lay(Items, 999, Inner, Page)
    ).

entries([Key-Value|Pairs], Column, Page) :-
    Page = page(Stream, Right, Tab, Indent, Write),
    write_term(Stream, Key, Write), write_term(Stream, :, [partial(true)]), write_length(Key, Length, Write),
    Inner is Column + Length + 1,
    lay(Value, 999, Inner, page(Stream, Right, Tab, Indent, [partial(true)|Write])),
    ( Pairs == [] -> true ; put(Page, ','), new_line(Column, Page), entries(Pairs, Column, Page) ).

arguments([Argument|Arguments], Column, Page) :-
    lay(Argument, 999, Column, Page),
    ( Arguments == [] -> true ; put(Page, ','), new_line(Column, Page), arguments(Arguments, Column, Page) ).

infix(Term, Priority, LeftMost, RightMost) :-
    compound_name_arity(Term, Name, 2),
    user:current_op(Priority, Type, Name),
    memberchk(Type-Left-Right, [xfx-1-1, xfy-1-0, yfx-0-1]), !,
    LeftMost is Priority - Left,
    RightMost is Priority - Right.

operands(Term, Column, Page) :-
    Page = page(Stream, _, _, _, Write),
    infix(Term, _, LeftMost, RightMost),
    Term =.. [Name, Left, Right],
    lay(Left, LeftMost, Column, Page),
    ( Name == ',' -> put(Page, ',') ; put(Page, ' '), write_term(Stream, Name, Write) ),
    new_line(Column, Page),
    (   Name == ',', subsumes_term((_, _), Right) -> operands(Right, Column, Page)
    ;   lay(Right, RightMost, Column, Page)
    ).

put(page(Stream, _, _, _, _), Text) :- write(Stream, Text).

new_line(Column, page(Stream, _, Tab, _, _)) :-
    ( Tab > 0 -> divmod(Column, Tab, Tabs, Spaces) ; Tabs = 0, Spaces = Column ),
    format(Stream, '~n~*c~*c', [Tabs, 0'\t, Spaces, 0'\s]).
