% Loads the modules of a program's own library directories when their predicates are first called.

:- module('$autoloading', [autoload_path/1, make_library_index/1, make_library_index/2, reload_library_index/0]).
:- dynamic directory/1, indexed/3.

%! make_library_index(+Directory)
%! make_library_index(+Directory, +Patterns)
%  Writes the file INDEX.pl, which lists what the modules in Directory export; by default those of `*.pl`.
make_library_index(Directory) :- make_library_index(Directory, ['*.pl']).
make_library_index(Directory, Patterns) :-
    must_be(list, Patterns),
    absolute_file_name(Directory, Path, [file_type(directory), access(write)]),
    findall(index(Name, Arity, Module, Base),
            (   member(Pattern, Patterns), directory_file_path(Path, Pattern, Whole), expand_file_name(Whole, Files),
                member(File, Files), exported(File, Module, Name, Arity),
                relative_file_name(File, Whole, Relative), file_name_extension(Base, _, Relative)
            ),
            Entries),
    directory_file_path(Path, 'INDEX.pl', Index),
    setup_call_cleanup(open(Index, write, Out), forall(member(Entry, Entries), format(Out, '~q.~n', [Entry])), close(Out)).

exported(File, Module, Name, Arity) :-
    setup_call_cleanup(open(File, read, In), read_term(In, Header, [syntax_errors(quiet)]), close(In)),
    nonvar(Header),
    Header = (:- module(Module, Exports)),
    member(Export, Exports),
    ( Export = Name/Arity -> true ; Export = Name//Visible, Arity is Visible + 2 ).

%! autoload_path(+Directory)
%! reload_library_index
%  The predicates in the INDEX.pl of Directory load on first use. reload_library_index/0 reads those files again, and
%  the ones of each `library_directory/1`.
autoload_path(Directory) :-
    absolute_file_name(Directory, Path, [file_type(directory)]),
    ( directory(Path) -> true ; assertz(directory(Path)) ),
    reload_library_index.

reload_library_index :-
    retractall(indexed(_, _, _)),
    forall(( ( directory(Path) ; user:library_directory(Spec), absolute_file_name(Spec, Path, [file_type(directory), file_errors(fail)]) ),
             directory_file_path(Path, 'INDEX.pl', Index), exists_file(Index),
             read_file_to_terms(Index, Entries, []), member(index(Name, Arity, _, Base), Entries),
             directory_file_path(Path, Base, File)
           ),
           assertz(indexed(Name, Arity, File))),
    Hook = ( exception(undefined_predicate, Indicator, retry) :- '$autoloading':load(Indicator) ),
    ignore(retract(user:Hook)),
    assertz(user:Hook).

load(Indicator) :-
    strip_module(user:Indicator, Module, Name/Arity),
    once(indexed(Name, Arity, File)),
    use_module(Module:File, [Name/Arity]).
