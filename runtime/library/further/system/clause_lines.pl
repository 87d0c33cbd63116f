% Finds the line of a clause. Keeping one for each would cost every program memory, so the file is read again.

:- module('$clause_lines', ['$clause_line'/2]).
:- dynamic lines/4.

'$clause_line'(Reference, line_count(Line)) :-
    clause_property(Reference, source(File)),
    clause_property(Reference, predicate(Module:Name/Arity)),
    functor(Head, Name, Arity),
    findall(Each, ( clause(Module:Head, _, Each), clause_property(Each, source(File)) ), References),
    once(nth1(Number, References, Reference)),
    read_lines(File, Module, Count),
    findall(Each, lines(File, Count, Name/Arity, Each), Lines),
    (   same_length(Lines, References)
    ->  nth1(Number, Lines, Line)
    ;   Number =:= 1, predicate_property(Module:Head, line_count(Line))
    ).

read_lines(File, Module, Count) :-
    source_file_property(File, load_count(Count)),
    (   lines(File, Count, _, _)
    ->  true
    ;   retractall(lines(File, _, _, _)),
        catch(setup_call_cleanup(open(File, read, In), note_lines(In, File, Count, Module), close(In)), error(_, _), true)
    ).

note_lines(In, File, Count, Module) :-
    repeat,
    read_term(In, Term, [module(Module), term_position(Position), syntax_errors(quiet), quasi_quotations(_)]),
    (   Term == end_of_file
    ->  !
    ;   indicator_of(Term, 0, Indicator),
        stream_position_data(line_count, Position, Line),
        assertz(lines(File, Count, Indicator, Line)),
        fail
    ).

indicator_of(Term, Hidden, Indicator) :-
    callable(Term),
    (   ( Term = _:Head ; Term = (Head :- _) ; Term = (Head => _) ; Term = (Head, _) )
    ->  indicator_of(Head, Hidden, Indicator)
    ;   Term = (Head --> _)
    ->  indicator_of(Head, 2, Indicator)
    ;   functor(Term, Name, Visible), Arity is Visible + Hidden, Indicator = Name/Arity
    ).
