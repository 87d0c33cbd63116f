% Dynamic predicates whose changes are added to a journal, in SWI-Prolog's format. A module has at most one journal.

:- module(persistency,
          [ op(1150, fx, persistent), current_persistent_predicate/1, db_attach/2, db_attached/1, db_detach/0,
            db_sync/1, db_sync_all/1, (persistent)/1
          ]).
:- meta_predicate
    current_persistent_predicate(:), db_attach(:, +), db_attached(:), db_sync(:), db_assert(:), db_asserta(:),
    db_retract(:), db_retractall(:).
:- module_transparent db_detach/0.
:- multifile stored/2.
% journal(Module, File, Path, Sync); writing(Module, Stream, SizeAtOpening); deleted(Module, Count); and
% known(Module, Size, Time, Created), the file as it was when the clauses last agreed with it.
:- dynamic journal/4, writing/3, deleted/2, known/4.

%! persistent(+Specs)
%  As the directive `:- persistent age(name:atom, years:nonneg)`, makes age/2 dynamic, and defines `assert_age/2`,
%  `asserta_age/2`, `retract_age/2` and `retractall_age/2`, which also write to the module's journal. The third
%  has one solution at most.
%  ?- catch(persistent(age(name:atom)), error(context_error(Why, _), _), true).
%  Why = nodirective
persistent(Specs) :- throw(error(context_error(nodirective, persistent(Specs)), _)).

:- multifile system:term_expansion/2.
system:term_expansion((:- persistent(Specs)), Clauses) :- persistency:definitions(Specs, Clauses).

definitions(Specs, Clauses) :-
    prolog_load_context(module, Module),
    comma_list(Specs, List),
    findall(Clause, ( member(Spec, List), definition(Module, Spec, Clause) ), Clauses).

definition(Module, Spec, Clause) :-
    must_be(callable, Spec),
    Spec =.. [Name|Declared],
    same_length(Declared, Arguments),
    Fact =.. [Name|Arguments],
    length(Arguments, Arity),
    (   Clause = (:- dynamic(Name/Arity))
    ;   Clause = persistency:stored(Module, Fact)
    ;   member(Action, [assert, asserta, retract, retractall]),
        atomic_list_concat([Action, '_', Name], Own),
        Head =.. [Own|Arguments],
        atom_concat(db_, Action, Operation),
        Change =.. [Operation, Module:Fact],
        ( sub_atom(Action, 0, _, _, assert) -> foldl(type_check, Declared, Arguments, Goals, Last) ; Goals = Last ),
        Last = [persistency:Change],
        comma_list(Body, Goals),
        Clause = (Head :- Body)
    ).

type_check(Declared, Argument) --> ( { nonvar(Declared), Declared = _:Type } -> [must_be(Type, Argument)] ; [] ).

%! current_persistent_predicate(:Indicator)
%  Indicator is that of a predicate that persistent/1 has defined in the module.
%  ?- current_persistent_predicate(_).
%  false
current_persistent_predicate(Qualified) :-
    strip_module(Qualified, Module, Indicator),
    stored(Module, Fact),
    functor(Fact, Name, Arity),
    member(Prefix, ['', assert_, retract_, retractall_]),
    atom_concat(Prefix, Name, Own),
    Indicator = Own/Arity.

%! db_attach(:File, +Options)
%! db_attached(:File)
%! db_detach
%  Make File the module's journal and load it; say which it is; let go of it and of the clauses. The option `sync` says
%  what follows each change: `flush`, `close` or `none`.
%  ?- tmp_file(journal, _File), db_attach(_File, []), db_attached(_File), db_detach, \+ db_attached(_).
%  true
db_attach(Qualified, Options) :-
    strip_module(Qualified, Module, File),
    option(sync(Sync), Options, flush),
    must_be(oneof([close, flush, none]), Sync),
    absolute_file_name(File, Path),
    (   journal(Module, Name, Current, _)
    ->  ( same_file(Current, Path) -> true ; permission_error(attach, db, File) ),
        retractall(journal(Module, _, _, _)),
        assertz(journal(Module, Name, Current, Sync))
    ;   load(Module, Path), assertz(journal(Module, File, Path, Sync))
    ).

db_attached(Qualified) :- strip_module(Qualified, Module, File), journal(Module, File, _, _).

db_detach :- context_module(Module), persistency:sync(detach, Module).

load(Module, Path) :-
    forget(Module),
    ( exists_file(Path) -> replay(Module, Path, 0) ; true ).

forget(Module) :-
    forall(stored(Module, Fact), retractall(Module:Fact)),
    retractall(deleted(Module, _)),
    retractall(known(Module, _, _, _)).

replay(Module, Path, Start) :-
    time_file(Path, Time),
    setup_call_cleanup(open(Path, read, Stream, [encoding(utf8)]),
                       (   creation(Stream, Created),
                           seek(Stream, Start, bof, _),
                           replay_entries(Stream, Module),
                           seek(Stream, 0, current, Size)
                       ),
                       close(Stream)),
    note_known(Module, Size, Time, Created).

creation(Stream, Created) :- ( read_entry(Stream, created(Time)) -> Created = Time ; Created = unknown ).

read_entry(Stream, Entry) :- read_term(Stream, Entry, [module(persistency), double_quotes(string)]).

replay_entries(Stream, Module) :-
    repeat,
    read_entry(Stream, Entry),
    (   Entry == end_of_file -> !
    ;   nonvar(Entry), replayed(Entry, Module) -> fail
    ;   print_message(error, error(type_error(journal_entry, Entry), _)), fail
    ).

replayed(created(_), _).
replayed(assert(Fact), Module) :- is_stored(Module, Fact), assertz(Module:Fact).
replayed(asserta(Fact), Module) :- is_stored(Module, Fact), asserta(Module:Fact).
replayed(retract(Fact), Module) :- is_stored(Module, Fact), ignore(retract(Module:Fact)), count_deleted(Module, 1).
replayed(retractall(Fact, Count), Module) :-
    is_stored(Module, Fact), retractall(Module:Fact), count_deleted(Module, Count).

is_stored(Module, Fact) :- nonvar(Fact), once(stored(Module, Fact)).

count_deleted(Module, More) :-
    ( retract(deleted(Module, Before)) -> Count is Before + More ; Count = More ),
    assertz(deleted(Module, Count)).

note_known(Module, Size, Time, Created) :-
    retractall(known(Module, _, _, _)), assertz(known(Module, Size, Time, Created)).

% The predicates that persistent/1 defines call these four.
db_assert(Module:Fact) :- opened(Module, Stream), assertz(Module:Fact), record(Module, Stream, assert(Fact)).
db_asserta(Module:Fact) :- opened(Module, Stream), asserta(Module:Fact), record(Module, Stream, asserta(Fact)).

db_retract(Module:Fact) :-
    catch_up(Module),
    once(retract(Module:Fact)),
    count_deleted(Module, 1),
    opened(Module, Stream),
    record(Module, Stream, retract(Fact)).

db_retractall(Module:Fact) :-
    catch_up(Module),
    forall(( ( var(Fact) -> stored(Module, Fact) ; true ), aggregate_all(count, Module:Fact, Count), Count > 0 ),
           (   opened(Module, Stream),
               retractall(Module:Fact),
               count_deleted(Module, Count),
               record(Module, Stream, retractall(Fact, Count))
           )).

% While the journal is closed, another process may have written to it.
catch_up(Module) :- ( writing(Module, _, _) -> true ; sync(update, Module) ).

opened(Module, Stream) :-
    (   writing(Module, Stream, _) -> true
    ;   journal(Module, _, Path, _)
    ->  sync(update, Module),
        open(Path, append, Stream, [encoding(utf8)]),
        size_file(Path, Size),
        assertz(writing(Module, Stream, Size)),
        ( Size =:= 0 -> write_creation(Stream, Created), note_known(Module, 0, Created, Created) ; true )
    ;   existence_error(db_file, Module)
    ).

write_creation(Stream, Created) :- get_time(Created), write_entry(Stream, created(Created)).

write_entry(Stream, Entry) :-
    \+ \+ ( copy_term_nat(Entry, Plain), write_canonical(Stream, Plain), write(Stream, '.\n') ).

record(Module, Stream, Entry) :-
    write_entry(Stream, Entry),
    once(journal(Module, _, _, Sync)),
    ( Sync == flush -> flush_output(Stream) ; Sync == close -> close_journal(Module) ; true ).

% A file that is longer than what was written to it has others' entries among ours, and must be loaded whole.
close_journal(Module) :-
    (   retract(writing(Module, Stream, Start))
    ->  byte_count(Stream, Written),
        close(Stream),
        once(journal(Module, _, Path, _)),
        (   exists_file(Path), size_file(Path, Size), Size =:= Start + Written, known(Module, _, _, Created)
        ->  time_file(Path, Time), note_known(Module, Size, Time, Created)
        ;   retractall(known(Module, _, _, _))
        )
    ;   true
    ).

%! db_sync(:What)
%! db_sync_all(+What)
%  For the module's journal or for all: `reload` or `update` takes in what others have written, `gc(Percentage)`,
%  `gc(always)` or `gc` rewrites it without its deleted facts if they are more than so many, by default 50, and `close`
%  and `detach` let go of it. An unbound What does the first three as needed.
%  ?- db_sync(gc).
%  true
db_sync(Qualified) :-
    strip_module(Qualified, Module, What),
    (   nonvar(What) -> sync(What, Module)
    ;   has_changed(Module) -> What = reload, sync(What, Module)
    ;   is_wasteful(Module, 50) -> What = gc, sync(What, Module)
    ;   What = nop
    ).

db_sync_all(What) :- must_be(nonvar, What), forall(journal(Module, _, _, _), sync(What, Module)).

sync(What, Module) :- ( journal(Module, _, Path, _), sync(What, Module, Path) -> true ; true ).

sync(reload, Module, Path) :- has_changed(Module), load(Module, Path).
sync(update, Module, Path) :-
    has_changed(Module),
    (   known(Module, Known, _, Created), size_file(Path, Size), Size > Known,
        setup_call_cleanup(open(Path, read, Stream, [encoding(utf8)]), creation(Stream, Created), close(Stream))
    ->  replay(Module, Path, Known)
    ;   load(Module, Path)
    ).
sync(gc, Module, Path) :- sync(gc(50), Module, Path).
sync(gc(Percentage), Module, Path) :-
    sync(update, Module),
    ( Percentage == always -> true ; is_wasteful(Module, Percentage) ),
    rewrite(Module, Path).
sync(close, Module, _) :- close_journal(Module).
sync(detach, Module, _) :- close_journal(Module), forget(Module), retractall(journal(Module, _, _, _)).

has_changed(Module) :-
    close_journal(Module),
    once(journal(Module, _, Path, _)),
    exists_file(Path),
    \+ ( known(Module, Size, Time, _), size_file(Path, Size), time_file(Path, Time) ).

is_wasteful(Module, Percentage) :-
    deleted(Module, Deleted),
    aggregate_all(count, ( stored(Module, Fact), Module:Fact ), Kept),
    100 * Deleted > Percentage * Kept.

% The old journal stays whole until the new one is.
rewrite(Module, Path) :-
    atom_concat(Path, '.new', New),
    setup_call_cleanup(open(New, write, Stream, [encoding(utf8)]),
                       (   write_creation(Stream, Created),
                           forall(( stored(Module, Fact), Module:Fact ), write_entry(Stream, assert(Fact)))
                       ),
                       close(Stream)),
    rename_file(New, Path),
    retractall(deleted(Module, _)),
    size_file(Path, Size),
    time_file(Path, Time),
    note_known(Module, Size, Time, Created).
