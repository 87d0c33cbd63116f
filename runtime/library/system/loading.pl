% What a program can ask about the load in progress and the files that are loaded.

:- module('$loading', [prolog_load_context/2, source_location/2, source_file_property/2]).

%! prolog_load_context(?Key, ?Value)
%  While a file is loaded, gives its `module`, `source`, `file`, `directory`, `stream`, `dialect` and `reload`, and the
%  `term`, `term_position` and `variable_names` of what was read last.
%  ?- open_string(":- prolog_load_context(source, F), write(F).", _S), load_files(text, [stream(_S)]).
%  output "text"
%  true
prolog_load_context(module, Module) :- '$load_context'(module, Module).
prolog_load_context(file, File) :- '$load_context'(file, File).
prolog_load_context(source, File) :- '$load_context'(source, File).
prolog_load_context(stream, Stream) :- '$load_context'(stream, Stream).
prolog_load_context(directory, Directory) :- '$load_context'(directory, Directory).
prolog_load_context(dialect, Dialect) :- '$load_context'(dialect, Dialect).
prolog_load_context(term_position, Position) :- '$load_context'(term_position, Position).
prolog_load_context(script, false) :- '$load_context'(line, _).
prolog_load_context(variable_names, Names) :- source_term('$variable_names', Names).
prolog_load_context(term, Term) :- source_term('$term', Term).
prolog_load_context(reload, true) :- '$load_context'(reload, true).
prolog_load_context(reloading, true) :- '$load_context'(reload, true).

source_term(Key, Value) :-
    '$load_context'(line, _),
    ( nb_current(Key, Known) -> Value = Known ; Value = [] ).

%! source_location(-File, -Line)
%  While a file is loaded, the term that was read last starts there.
%  ?- open_string("\n:- source_location(_, L), write(L).", _S), load_files(text, [stream(_S)]).
%  output "2"
%  true
source_location(File, Line) :- '$load_context'(file, File), '$load_context'(line, Line).

%! source_file_property(?File, ?Property)
%  A loaded file has a `module(M)`, `modified(Time)`, `load_count(N)`, `number_of_clauses(N)`, `includes(File, Time)`,
%  `included_in(File, Line)`, `derived_from(File, Time)` or `load_context(Module, Place, Options)`, or is `reloading`.
%  ?- open_string("a. b.", _S), load_files(text, [stream(_S)]), source_file_property(text, number_of_clauses(N)).
%  N = 2
source_file_property(File, Property) :-
    ( var(Property) -> Name = [] ; must_be(callable, Property), functor(Property, Name, _) ),
    ( var(File) -> Path = File ; true ),
    '$source_properties'(File, Name, Path, Pairs),
    findall(Path-Property, member(Path-Property, Pairs), Matching),
    member(Path-Property, Matching).
