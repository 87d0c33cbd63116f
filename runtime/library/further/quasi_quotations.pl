:- module(quasi_quotations,
          [ phrase_from_quasi_quotation/2, quasi_quotation_syntax/1, quasi_quotation_syntax_error/1,
            with_quasi_quotation_input/3, '$parse_quotations'/3
          ]).
:- meta_predicate with_quasi_quotation_input(+, -, 0), phrase_from_quasi_quotation(//, +), quasi_quotation_syntax(:).
:- dynamic syntax/2.

% Here, so that library(strings) need not load this one.
syntax(strings_rest, string).

%! quasi_quotation_syntax(:Name)
%  `{|Syntax||Text|}`, where Syntax has this name, reads as the Result of `call(Name, Content, Arguments, Names, Result)`.
%  ?- assertz((upper(_C, _, _, _R) :- with_quasi_quotation_input(_C, _S, read_string(_S, _, _T)), string_upper(_T, _R))),
%     quasi_quotation_syntax(upper), term_string(Term, "f({|upper||it's. ok|})").
%  Term = f("IT'S. OK")
quasi_quotation_syntax(Qualified) :-
    strip_module(Qualified, Module, Name),
    must_be(atom, Name),
    ( syntax(Module, Name) -> true ; assertz(syntax(Module, Name)) ).

%! with_quasi_quotation_input(+Content, -Stream, :Goal)
%! phrase_from_quasi_quotation(:Grammar, +Content)
%! quasi_quotation_syntax_error(+Error)
%  Parse the text of a quotation from a stream, or as codes, or say what is wrong with it. Failure is a syntax error.
with_quasi_quotation_input(Content, Stream, Goal) :-
    (   setup_call_cleanup(open_content(Content, Stream), once(Goal), close(Stream))
    ->  true
    ;   quasi_quotation_syntax_error(quasi_quotation_parser_failed)
    ).

open_content(Content, Stream) :-
    must_be(nonvar, Content),
    ( Content = '$quasi_quotation'(Text) -> open_string(Text, Stream) ; type_error(quasi_quotation, Content) ).

phrase_from_quasi_quotation(Grammar, Content) :-
    with_quasi_quotation_input(Content, Stream, ( read_stream_to_codes(Stream, Codes), phrase(Grammar, Codes) )).

quasi_quotation_syntax_error(Error) :- throw(error(syntax_error(Error), _)).

% For the reader, which takes its term back from the last argument. Problem is unbound, or `Reason-Words`.
'$parse_quotations'(Module:Quotations, Problem, _) :-
    catch(maplist(parse(Module), Quotations), error(Formal, Context), problem(error(Formal, Context), Problem)).

parse(Module, quasi_quotation(Syntax, Content, Names, Result)) :-
    ( callable(Syntax) -> true ; quasi_quotation_syntax_error(invalid_quasi_quotation_syntax) ),
    Syntax =.. [Name|Arguments],
    Goal =.. [Name, Content, Arguments, Names, Result],
    (   predicate_property(Module:Goal, implementation_module(Home)), syntax(Home, Name)
    ->  ( Module:Goal -> true ; quasi_quotation_syntax_error(quasi_quotation_parser_failed) )
    ;   quasi_quotation_syntax_error(unknown_quasi_quotation_syntax(Name, Module))
    ).

problem(Error, Reason-Words) :-
    (   Error = error(syntax_error(What), _)
    ->  (   What = unknown_quasi_quotation_syntax(Name, _)
        ->  format(string(Words), '~q is not declared by quasi_quotation_syntax/1', [Name])
        ;   format(string(Words), 'in a quasi quotation: ~w', [What])
        ),
        ( callable(What) -> functor(What, Reason, _) ; Reason = quasi_quotation )
    ;   Reason = quasi_quotation, message_to_string(Error, Words)
    ).
