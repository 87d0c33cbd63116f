% Lists whose elements are made when they are first unified, and only once.

:- module(lazy_lists,
          [ lazy_list/2, lazy_list/3, lazy_list_materialize/1, lazy_list_length/2, lazy_findall/3, lazy_findall/4,
            lazy_get_codes/4, lazy_read_terms/4, lazy_read_lines/4, lazy_message_queue/4, lazy_engine_next/4,
            lazy_list_iterator/4
          ]).
:- meta_predicate
    lazy_list(2, -), lazy_list(3, +, -), lazy_findall(?, 0, -), lazy_findall(+, ?, 0, -), lazy_list_iterator(:, -, 0, 0).

%! lazy_list(:Next, -List)
%! lazy_list(:Next, +State, -List)
%  List grows by `call(Next, Slice, Tail)`, which ends it by making Tail `[]`. With a State, each element comes from
%  `call(Next, State0, State, Element)`, and the list ends where that fails.
%  ?- lazy_list([_N,_M,_N]>>succ(_N, _M), 0, _List), _List = [A,B,C|_].
%  A = 0, B = 1, C = 2
lazy_list(Next, List) :- suspend(slices(Next), List).
lazy_list(Next, State, List) :- suspend(states(Next, State), List).

% The second argument gets what the list turns out to be, for good.
suspend(Source, List) :- put_attr(List, lazy_lists, lazy(Source, _)).

attr_unify_hook(Lazy, Value) :-
    Lazy = lazy(Source, Known),
    ( var(Known) -> next(Source, Slice), nb_setarg(2, Lazy, known(Slice)) ; true ),
    arg(2, Lazy, known(List)),
    Value = List.

next(slices(Next), Slice) :-
    once(call(Next, Slice, Tail)),
    ( Tail == [] -> true ; suspend(slices(Next), Tail) ).
next(states(Next, State0), Slice) :-
    ( call(Next, State0, State, Element) -> Slice = [Element|Tail], suspend(states(Next, State), Tail) ; Slice = [] ).

attribute_goals(List) -->
    { get_attr(List, lazy_lists, lazy(Source, _)) },
    ( { Source = states(Next, State) } -> [lazy_list(Next, State, List)] ; { Source = slices(Next) }, [lazy_list(Next, List)] ).

%! lazy_list_materialize(?List)
%! lazy_list_length(+List, -Length)
%  Make all of a lazy list.
%  ?- open_string("abc", _S), lazy_list(lazy_get_codes(_S, 2), _List), lazy_list_length(_List, Length).
%  Length = 3
lazy_list_materialize(List) :- counted(List, 0, _).
lazy_list_length(List, Length) :- counted(List, 0, Length).

counted(List, Before, Length) :-
    '$skip_list'(Made, List, Tail),
    Count is Before + Made,
    (   Tail == [] -> Length = Count
    ;   get_attr(Tail, lazy_lists, _) -> ( Tail = [_|_] -> true ; Tail = [] ), counted(Tail, Count, Length)
    ;   var(Tail) -> instantiation_error(Tail)
    ;   type_error(list, Tail)
    ).

%! lazy_findall(?Template, :Goal, -List)
%! lazy_findall(+Chunk, ?Template, :Goal, -List)
%  As findall/3, but Goal runs in an engine, for Chunk more solutions whenever List needs one.
%  % differs: the peer runs without engines
%  ?- lazy_findall(_X, between(1, inf, _X), _List), _List = [A,B|_].
%  A = 1, B = 2
lazy_findall(Template, Goal, List) :- lazy_findall(1, Template, Goal, List).
lazy_findall(Chunk, Template, Goal, List) :-
    must_be(positive_integer, Chunk),
    engine_create(Template, Goal, Engine),
    suspend(slices(lazy_lists:lazy_engine_next(Engine, Chunk)), List).

%! lazy_get_codes(+Stream, +Chunk, -List, -Tail)
%! lazy_read_terms(+Stream, +Options, -List, -Tail)
%! lazy_read_lines(+Stream, +Options, -List, -Tail)
%! lazy_message_queue(+Queue, +Options, -List, -Tail)
%! lazy_engine_next(+Engine, +Chunk, -List, -Tail)
%  For lazy_list/2. The option `chunk(Count)` says how many are taken at once: 10, or 1 message. Lines come `as(string)`,
%  `atom`, `codes` or `chars`. Other options go to read_term/3 and thread_get_message/3.
%  ?- open_string("a\nb\n", _S), lazy_list(lazy_read_lines(_S, [as(atom)]), List), lazy_list_materialize(List).
%  List = [a,b]
lazy_get_codes(Stream, Chunk, List, Tail) :- slice(Chunk, next_code(Stream), List, Tail).

lazy_read_terms(Stream, Options, List, Tail) :-
    select_option(chunk(Chunk), Options, Others, 10),
    slice(Chunk, next_term(Stream, Others), List, Tail).

lazy_read_lines(Stream, Options, List, Tail) :-
    option(chunk(Chunk), Options, 10),
    option(as(Type), Options, string),
    must_be(oneof([atom, string, codes, chars]), Type),
    slice(Chunk, next_line(Stream, Type), List, Tail).

lazy_message_queue(Queue, Options, List, Tail) :-
    select_option(chunk(Chunk), Options, Others, 1),
    slice(Chunk, next_message(Queue, Others), List, Tail).

lazy_engine_next(Engine, Chunk, List, Tail) :- slice(Chunk, engine_next(Engine), List, Tail).

slice(Chunk, Get, List, Tail) :- must_be(positive_integer, Chunk), taken(Chunk, Get, List, Tail).

taken(Count, Get, List, Tail) :-
    (   Count =:= 0 -> List = Tail
    ;   call(Get, Item) -> List = [Item|Rest], Fewer is Count - 1, taken(Fewer, Get, Rest, Tail)
    ;   List = [], Tail = []
    ).

next_code(Stream, Code) :- get_code(Stream, Code), Code \== -1.
next_term(Stream, Options, Term) :- copy_term(Options, Fresh), read_term(Stream, Term, Fresh), Term \== end_of_file.
next_message(Queue, Options, Message) :- thread_get_message(Queue, Message, Options).
next_line(Stream, Type, Line) :- read_line_to_string(Stream, String), String \== end_of_file, line_as(Type, String, Line).

line_as(string, String, String).
line_as(atom, String, Atom) :- atom_string(Atom, String).
line_as(codes, String, Codes) :- string_codes(String, Codes).
line_as(chars, String, Chars) :- string_chars(String, Chars).

%! lazy_list_iterator(+Iterator, -Next, :GetNext, :TestEnd)
%  A directive. It defines Iterator with three more arguments, Chunk, List and Tail, for lazy_list/2. GetNext binds Next
%  to each element, until TestEnd succeeds.
lazy_list_iterator(Qualified, Next, GetNext, TestEnd) :-
    strip_module(Qualified, Module, Iterator),
    must_be(callable, Iterator),
    Iterator =.. Parts,
    append(Parts, [Chunk, List, Tail], AllParts),
    Head =.. AllParts,
    Get = lazy_lists:next_of(Next-GetNext-TestEnd),
    compile_aux_clauses([Module:(Head :- lazy_lists:slice(Chunk, Get, List, Tail))]).

next_of(Goals, Next) :- copy_term(Goals, Next-GetNext-TestEnd), once(GetNext), \+ TestEnd.
