% Grammars over streams. A lazy list ends in a variable with the attribute `lazy(Stream, Position, Block)`. Binding
% it reads the block that starts at Position, which is kept there so that backtracking need not read it again.

:- module(pure_input,
          [ phrase_from_file/2, phrase_from_file/3, phrase_from_stream/2, stream_to_lazy_list/2,
            lazy_list_location//1, lazy_list_character_count//1, syntax_error//1
          ]).
:- meta_predicate phrase_from_file(//, +), phrase_from_file(//, +, +), phrase_from_stream(//, +).

%! phrase_from_file(:Grammar, +File)
%! phrase_from_file(:Grammar, +File, +Options)
%  Grammar describes the codes of File, which is opened with Options. A large file is read as Grammar comes to it, and
%  what lies before Grammar's oldest choice point takes no memory.
%  ?- phrase_from_file([], 'no such file').
%  throws existence_error(source_sink,'no such file')
phrase_from_file(Grammar, File) :- phrase_from_file(Grammar, File, []).
phrase_from_file(Grammar, File, Options) :-
    ( compound(File), \+ is_list(File) -> absolute_file_name(File, Path, [access(read)]) ; Path = File ),
    setup_call_cleanup(open(Path, read, Stream, Options), phrase_from_stream(Grammar, Stream), close(Stream)).

%! phrase_from_stream(:Grammar, +Stream)
%  Grammar describes the rest of Stream, which is read as by phrase_from_file/2.
%  ?- open_string("ab", _S), phrase_from_stream([X,Y], _S).
%  X = 97, Y = 98
phrase_from_stream(Grammar, Stream) :-
    stream_position(Stream, Start),
    ( nb_current('$phrase_input', Outer) -> true ; Outer = none ),
    b_setval('$phrase_input', input(Stream, Start)),
    '$lazy_room'(Stream, Room, Left),
    (   Left >= 0, Left =< Room
    ->  phrase_at_once(Grammar, Stream)
    ;   phrase_lazily(Grammar, Stream), complete_remainder(Grammar, Stream)
    ),
    b_setval('$phrase_input', Outer).

% A plain list is quicker, and any predicate takes it as text.
phrase_at_once(Grammar, Stream) :- read_stream_to_codes(Stream, Codes), phrase(Grammar, Codes).

% Nothing may hold on to the head of the list.
phrase_lazily(Grammar, Stream) :- '$lazy_tail'(Stream, Codes), phrase(Grammar, Codes).

% Grammar may have given back the rest of the input, as remainder//1 does, and the stream may soon be closed.
complete_remainder(Grammar, Stream) :-
    '$lazy_room'(Stream, Room, Left),
    (   Left =< Room
    ->  term_attvars(Grammar, Variables), complete_tails(Variables, Stream, Room)
    ;   true
    ).

complete_tails([], _, _).
complete_tails([Variable|Variables], Stream, Room) :-
    ( get_attr(Variable, pure_input, lazy(Stream, _, _)) -> read_ahead(Variable, Room) ; true ),
    complete_tails(Variables, Stream, Room).

read_ahead(List, Room) :-
    (   Room =:= 0 -> true
    ;   List = [_|Rest] -> Less is Room - 1, read_ahead(Rest, Less)
    ;   List = []
    ).

%! stream_to_lazy_list(+Stream, -Codes)
%  Codes is the rest of Stream, which is read a block at a time as the list is unified.
%  ?- open_string("ab", _S), stream_to_lazy_list(_S, _Codes), _Codes = [First|_].
%  First = 97
stream_to_lazy_list(Stream, Codes) :- '$lazy_tail'(Stream, Codes).

attr_unify_hook(Lazy, Value) :-
    arg(3, Lazy, Known),
    (   Known == unread
    ->  Lazy = lazy(Stream, Position, _),
        return_to(Position, Stream),
        '$lazy_block'(Stream, Block),
        nb_linkarg(3, Lazy, Block),
        Value = Block
    ;   Value = Known
    ).

% A copy of the list, such as findall/3 makes, may have read on.
return_to(Position, Stream) :-
    (   is_stream(Stream), stream_property(Stream, reposition(true)), stream_position(Stream, Here), Here \== Position
    ->  set_stream_position(Stream, Position)
    ;   true
    ).

stream_position(Stream, Position) :-
    (   is_stream(Stream), stream_property(Stream, position(Position))
    ->  true
    ;   Position = '$stream_position'(0, 1, 0, 0)
    ).

attribute_goals(_) --> [].

%! lazy_list_location(-Location)//
%! lazy_list_character_count(-Count)//
%! syntax_error(+Error)//
%  How far a grammar has come in its file: `file(Name, Line, Column, Count)`, or `stream(...)` for a stream without a
%  name, and `end_of_file-Left` in any other list. syntax_error//1 throws `error(syntax_error(Error), Location)`.
%  ?- open_string("ab", _S), phrase_from_stream(([_], lazy_list_character_count(Count), [_]), _S).
%  Count = 1
lazy_list_character_count(Count, Rest, Rest) :- place(Rest, _, Count, _).

lazy_list_location(Location, Rest, Rest) :-
    place(Rest, Stream, Count, Line),
    (   integer(Count)
    ->  column(Stream, Count, Column),
        (   stream_property(Stream, file_name(File))
        ->  Location = file(File, Line, Column, Count)
        ;   Location = stream(Stream, Line, Column, Count)
        )
    ;   Location = Count
    ).

syntax_error(Error) --> lazy_list_location(Location), { throw(error(syntax_error(Error), Location)) }.

% Counts back from the end of what has been read.
place(Rest, Stream, Count, Line) :-
    measure(Rest, 0, Codes, 0, Lines, Tail),
    (   end_of_read(Tail, Stream, '$stream_position'(EndCount, EndLine, _, _))
    ->  Count is EndCount - Codes, Line is EndLine - Lines
    ;   Count = end_of_file-Codes
    ).

end_of_read(Tail, Stream, Position) :- get_attr(Tail, pure_input, lazy(Stream, Position, _)).
end_of_read(Tail, Stream, Position) :-
    Tail == [], nb_current('$phrase_input', input(Stream, _)), stream_position(Stream, Position).

measure(List, Codes0, Codes, Lines0, Lines, Tail) :-
    (   nonvar(List), List = [Code|Rest]
    ->  Codes1 is Codes0 + 1,
        ( Code == 0'\n -> Lines1 is Lines0 + 1 ; Lines1 = Lines0 ),
        measure(Rest, Codes1, Codes, Lines1, Lines, Tail)
    ;   Codes = Codes0, Lines = Lines0, Tail = List
    ).

% The start of the line is no longer in the list, so the stream is read again, if it can be.
column(Stream, Count, Column) :-
    (   stream_property(Stream, reposition(true)), stream_property(Stream, position(Here))
    ->  ( nb_current('$phrase_input', input(Stream, Start)) -> true ; Start = '$stream_position'(0, 1, 0, 0) ),
        set_stream_position(Stream, Start),
        stream_position_data(char_count, Start, Before),
        Length is Count - Before,
        setup_call_cleanup(open_null_stream(Null), copy_stream_data(Stream, Null, Length), close(Null)),
        line_position(Stream, Column),
        set_stream_position(Stream, Here)
    ;   Column = 0
    ).
