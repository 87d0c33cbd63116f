% For coverage.ts. Each goal prints lines of fields with tabs between them.

% In SWI-Prolog: each predicate of its manual that is built in or that one of the libraries exports, with its page.
documented(Libraries) :-
    absolute_file_name(swi('doc/manindex.db'), Index, [access(read)]),
    read_file_to_terms(Index, Entries, []),
    findall(Key-Page, (member(i(Object, _, Place, _, _), Entries), key(Object, Key), arg(1, Place, Page)), Pairs),
    sort(1, @<, Pairs, Pages),
    forall((member(Key-Page, Pages), current_predicate(system:Key)), print_row(built_in, Key, Page)),
    forall(( member(Library, Libraries), exported(Library, Key), memberchk(Key-Page, Pages),
             \+ current_predicate(system:Key)
           ),
           print_row(Library, Key, Page)).

key(_:Object, Key) :- !, key(Object, Key).
key(Name/Arity, Name/Arity) :- atom(Name), integer(Arity).
key(Name//Rules, Name/Arity) :- integer(Rules), Arity is Rules + 2.

exported(Library, Key) :-
    absolute_file_name(library(Library), File, [file_type(prolog), access(read), file_errors(fail)]),
    catch(use_module(File, []), _, fail),
    module_property(Module, file(File)),
    module_property(Module, exports(Keys)),
    member(Key, Keys).

print_row(Library, Name/Arity, Page) :- format("~w\t~w\t~w\t~w~n", [Library, Name, Arity, Page]).

% In wambat: those of row/4 that it lacks. Each library is imported into a module of its own.
lacking :-
    forall(( row(Library, Name, Arity, Page), \+ has(Library, Name, Arity) ), print_row(Library, Name/Arity, Page)).

has(Library, Name, Arity) :-
    atom_concat(user_of_, Library, Module),
    ( Library == built_in -> true ; Module:use_module(library(Library)) ),
    functor(Head, Name, Arity),
    predicate_property(Module:Head, defined).
