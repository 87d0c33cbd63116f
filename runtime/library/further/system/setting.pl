% What surrounds a program: its standard streams, resources, packs and notices.

:- module('$setting',
          [ attach_packs/0, attach_packs/1, attach_packs/2, fileerrors/2, known_licenses/0, license/0, license/2,
            on_signal/3, open_resource/2, open_resource/3, set_prolog_IO/3, set_system_IO/3, source_exports/2,
            unknown/2, version/0, version/1
          ]).
:- meta_predicate open_resource(:, -), open_resource(:, -, +), unknown(:, :).
:- dynamic banner/1, licensed/2, pack/2.

%! set_prolog_IO(+In, +Out, +Error)
%! set_system_IO(+In, +Out, +Error)
%  Makes these the streams `user_input`, `user_output` and `user_error`, and the first two the current ones.
%  % differs: the peer then reads its toplevel from there
%  ?- open_string("a", _In), set_prolog_IO(_In, user_output, user_error), get_char(user_input, C).
%  C = a
set_prolog_IO(In, Out, Error) :-
    maplist(stream_term, [In, Out, Error], [NewIn, NewOut, NewError]),
    set_input(NewIn),
    set_output(NewOut),
    set_stream(NewIn, alias(user_input)),
    set_stream(NewOut, alias(user_output)),
    set_stream(NewError, alias(user_error)).

set_system_IO(In, Out, Error) :- set_prolog_IO(In, Out, Error).

stream_term(Given, Stream) :- ( atom(Given), stream_property(Named, alias(Given)) -> Stream = Named ; Stream = Given ).

%! open_resource(:Name, -Stream)
%! open_resource(:Name, -Stream, +Options)
%  Opens the file that a clause of resource/2 or resource/3 gives for Name.
%  % differs: the peer looks in its saved state
%  ?- open_resource(logo, _).
%  throws existence_error(resource,user:logo)
open_resource(Name, Stream) :- open_resource(Name, Stream, []).
open_resource(Qualified, Stream, Options) :-
    strip_module(Qualified, Module, Name),
    (   member(Head, [resource(Name, Spec), resource(Name, Spec, _)]),
        current_predicate(_, Module:Head),
        Module:Head,
        absolute_file_name(Spec, File, [access(read), file_errors(fail)])
    ->  open(File, read, Stream, Options)
    ;   existence_error(resource, Module:Name)
    ).

%! attach_packs
%! attach_packs(+Directory)
%! attach_packs(+Directory, +Options)
%  Makes the folder `prolog` of each pack in Directory a library directory. The options are `search(first)` or `last`,
%  and `duplicate(warning)`, `keep` or `replace`. The default is each directory of the search path `pack`.
attach_packs :-
    forall(absolute_file_name(pack('.'), Directory, [file_type(directory), solutions(all), file_errors(fail)]),
           attach_packs(Directory)).
attach_packs(Directory) :- attach_packs(Directory, []).
attach_packs(Directory, Options) :-
    option(search(Place), Options, last),
    must_be(oneof([first, last]), Place),
    option(duplicate(Action), Options, warning),
    must_be(oneof([warning, keep, replace]), Action),
    absolute_file_name(Directory, Path, [file_type(directory)]),
    directory_files(Path, Entries),
    msort(Entries, Names),
    forall(( member(Name, Names), \+ sub_atom(Name, 0, _, _, '.'),
             atomic_list_concat([Path, Name, prolog], /, Folder), exists_directory(Folder)
           ),
           attach(Name, Folder, Place, Action)).

attach(Name, Folder, Place, Action) :-
    (   pack(Name, Earlier), Action \== replace
    ->  (   Action == warning, Earlier \== Folder
        ->  print_message(warning, format('The pack ~w is already attached from ~w', [Name, Earlier]))
        ;   true
        )
    ;   forall(retract(pack(Name, Earlier)), retractall(user:library_directory(Earlier))),
        assertz(pack(Name, Folder)),
        ( Place == first -> asserta(user:library_directory(Folder)) ; assertz(user:library_directory(Folder)) )
    ).

%! source_exports(+Source, ?Indicator)
%  The module in Source exports this predicate. A file is not loaded for it.
%  ?- source_exports(library(lists), append/3), \+ source_exports(library(lists), nothing/0).
%  true
source_exports(Source, Indicator) :-
    exists_source(Source, Path),
    (   exists_file(Path)
    ->  setup_call_cleanup(open(Path, read, In), module_header(In, Exports), close(In))
    ;   use_module(Source, []), module_property(Module, file(Path))
    ->  module_property(Module, exports(Exports))
    ),
    ( ground(Indicator) -> memberchk(Indicator, Exports) ; member(Indicator, Exports) ).

module_header(In, Exports) :-
    read_term(In, Term, [syntax_errors(quiet)]),
    ( subsumes_term((:- encoding(_)), Term) -> module_header(In, Exports) ; nonvar(Term), Term = (:- module(_, Exports)) ).

%! on_signal(+Signal, -Old, +New)
%  A program cannot handle signals: Old is `default`, and any other New gets a warning.
%  ?- on_signal(int, Old, Old).
%  Old = default
on_signal(Signal, default, New) :-
    ( integer(Signal) -> true ; must_be(atom, Signal) ),
    strip_module(New, _, Handler),
    must_be(atom, Handler),
    ( Handler == default -> true ; '$unsupported_option'(on_signal/3, Handler) ).

%! fileerrors(-Old, +New)
%  The flag `fileerrors`.
%  ?- fileerrors(Old, Old).
%  Old = true
fileerrors(Old, New) :- current_prolog_flag(fileerrors, Old), ( New == Old -> true ; set_prolog_flag(fileerrors, New) ).

%! unknown(-Old, +New)
%  The flag `unknown` of the module, where `trace` stands for `error`.
%  ?- unknown(Old, Old).
%  Old = trace
unknown(Module:Old, _:New) :-
    current_prolog_flag(Module:unknown, Flag),
    ( Flag == fail -> Old = fail ; Old = trace ),
    must_be(oneof([trace, fail]), New),
    (   New == Old -> true ; New == fail -> set_prolog_flag(Module:unknown, fail) ; set_prolog_flag(Module:unknown, error) ).

%! version
%! version(+Message)
%  Prints the banner, or adds a message to it.
version :-
    print_message(banner, format('wambat, in the dialect of SWI-Prolog', [])),
    forall(banner(Message), print_message(banner, Message)).
version(Message) :- assertz(banner(Message)).

%! license(+License, +Component)
%! license
%! known_licenses
%  Notes the license of a component, prints those that have been noted with their components, or prints them alone.
license(License, Component) :- assertz(licensed(License, Component)).
license :- forall(licensed(License, Component), print_message(informational, format('~w: ~w', [Component, License]))).
known_licenses :- forall(distinct(License, licensed(License, _)), print_message(informational, format('~w', [License]))).
