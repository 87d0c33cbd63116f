% The reference, at the prompt.

:- module(help, [help/0, help/1, apropos/1]).
:- meta_predicate help(:).

%! help
%! help(:What)
%  Prints what the reference says of What, or else the nearest names. What is `Name`, `Name/Arity`, `Name//Arity` or
%  `library(Name)`, and Name is that of a predicate, an operator, an arithmetic function or a library. help/0 prints
%  how to use the toplevel.
%  ?- with_output_to(string(_Page), help(atom_length/2)), sub_string(_Page, 0, 12, _, Start).
%  Start = "atom_length("
help :-
    forall(introduction(Line), writeln(Line)),
    '$help_libraries'(Libraries),
    write(Libraries).

introduction("Type a query and end it with a full stop. After an answer, ; asks for the next.").
introduction("").
introduction("    [file].               loads file.pl, and make. loads what has changed again").
introduction("    [user].               takes clauses from the keyboard, up to Ctrl-D").
introduction("    listing(name).        shows the clauses of a predicate").
introduction("    trace, Goal.          runs a goal step by step, and notrace. ends that").
introduction("    help(append/3).       describes a predicate; also help(append), help(=..),").
introduction("                          help(mod) and help(library(lists))").
introduction("    apropos(sort).        searches the names and the descriptions").
introduction("    halt.                 leaves").
introduction("").
introduction("In a description, + marks an input, - an output, ? either, @ a term that is only").
introduction("inspected, and : a goal. The libraries are:").
introduction("").

help(Qualified) :-
    strip_module(Qualified, Module, What),
    subject(What, Subject),
    findall(Page, ( page(Subject, Module, Page), Page \== "" ), Pages),
    (   Pages == []
    ->  suggest(What, Subject)
    ;   atomic_list_concat(Pages, '\n', Text), write(Text)
    ).

% A goal stands for its predicate, as in help(append(_, _, _)).
subject(What, Subject) :-
    (   var(What) -> instantiation_error(What)
    ;   What = library(Path) -> must_be(ground, Path), format(atom(Name), "~w", [Path]), Subject = library(Name)
    ;   ( atom(What) ; string(What) ) -> format(atom(Name), "~w", [What]), Subject = name(Name, _)
    ;   What = Directory/File, atom(Directory), atom(File) -> subject(library(What), Subject)
    ;   What = Name/Arity
    ->  must_be(atom, Name), ( var(Arity) -> true ; must_be(nonneg, Arity) ), Subject = name(Name, Arity)
    ;   What = Name//Written -> must_be(nonneg, Written), Arity is Written + 2, subject(Name/Arity, Subject)
    ;   compound(What) -> compound_name_arity(What, Name, Arity), Subject = name(Name, Arity)
    ;   type_error(predicate_indicator, What)
    ).

page(library(Name), _, Page) :- '$help_on_library'(Name, Page).
page(name(Name, Arity), Module, Page) :-
    (   own_page(Module, Name, Arity, Page)
    ;   '$help_on_name'(Name, Arity, Page)
    ;   operator_page(Module, Name, Arity, Page)
    ;   var(Arity), library_page(Name, Page)
    ).

own_page(Module, Name, Arity, Page) :-
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity),
    ( predicate_property(Module:Head, imported_from(Home)) -> true ; Home = Module ),
    module_property(Home, class(user)),
    format(string(Page), "The program defines ~q, and listing(~q) shows its clauses.~n", [Name/Arity, Name/Arity]).

operator_page(Module, Name, Arity, Page) :-
    findall(Line,
            (   current_op(Priority, Type, Module:Name),
                operator_type(Type, Arity, Kind),
                format(string(Line), "It is ~w operator: op(~d, ~w, ~q).~n", [Kind, Priority, Type, Name])
            ),
            Lines),
    atomics_to_string(Lines, Page).

operator_type(Type, 2, 'an infix') :- memberchk(Type, [xfx, xfy, yfx]).
operator_type(Type, 1, 'a prefix') :- memberchk(Type, [fx, fy]).
operator_type(Type, 1, 'a postfix') :- memberchk(Type, [xf, yf]).

% A library that shares its name with a predicate is only mentioned.
library_page(Name, Page) :-
    '$help_on_library'(Name, Whole),
    Whole \== "",
    (   '$help_on_name'(Name, _, "")
    ->  Page = Whole
    ;   format(string(Page), "See also help(library(~w)).~n", [Name])
    ).

suggest(What, Subject) :-
    arg(1, Subject, Name),
    format("The reference has nothing on ~q.~n", [What]),
    '$help_nearest'(Name, Nearest),
    (   Nearest == ""
    ->  format("apropos(~q) searches the descriptions too.~n", [Name])
    ;   format("The nearest names: ~s.~n", [Nearest])
    ).

%! apropos(+Words)
%  Lists what has all these words in its name or its description. Words is a text, and its case does not matter.
%  ?- with_output_to(string(_Lines), apropos('common divisor')), sub_string(_Lines, 0, 5, _, Start).
%  Start = "gcd/2"
apropos(Words) :-
    text_to_string(Words, Text),
    ( normalize_space(string(""), Text) -> domain_error(non_empty_text, Words) ; true ),
    '$help_search'(Text, Lines),
    ( Lines == "" -> format("Nothing in the reference mentions ~q.~n", [Words]) ; write(Lines) ).
