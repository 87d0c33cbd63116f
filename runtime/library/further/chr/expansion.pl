% Takes the declarations and rules out of a file as it is read, and puts their clauses at its end. There is a clause of
% the hook for each kind of term, so that the loader need not ask it about any other.

% collected(Source, Module, Item)
:- dynamic collected/3.

:- multifile system:term_expansion/2.

system:term_expansion(begin_of_file, _) :- chr:forget_source, fail.
system:term_expansion((:- Directive), []) :- nonvar(Directive), chr:take_declaration(Directive).
system:term_expansion((Name @ Rule), []) :- chr:take_rule((Name @ Rule)).
system:term_expansion((Rule pragma Pragmas), []) :- chr:take_rule((Rule pragma Pragmas)).
system:term_expansion((Heads <=> Body), []) :- chr:take_rule((Heads <=> Body)).
system:term_expansion((Heads ==> Body), []) :- chr:take_rule((Heads ==> Body)).
system:term_expansion((chr_type Definition), []) :- chr:take_declaration((chr_type Definition)).
system:term_expansion((constraints Specifiers), []) :- chr:take_declaration((constraints Specifiers)).
system:term_expansion((handler Name), []) :- chr:take_old_fact((handler Name)).
system:term_expansion((rules Names), []) :- chr:take_old_fact((rules Names)).
system:term_expansion(option(Option, Value), []) :- chr:take_old_fact(option(Option, Value)).
system:term_expansion(end_of_file, Clauses) :- chr:compile_source(Clauses).

% A load that was cut short has left its items behind.
forget_source :- prolog_load_context(source, Source), retractall(collected(Source, _, _)).

% Other modules may have their own uses for these operators and names.
uses_chr :-
    prolog_load_context(source, Source),
    (   collected(Source, _, _)
    ->  true
    ;   prolog_load_context(module, Module),
        once(predicate_property(Module:_, imported_from(chr)))
    ).

collect(Items) :-
    prolog_load_context(source, Source),
    prolog_load_context(module, Module),
    forall(member(Item, Items), assertz(collected(Source, Module, Item))).

take_declaration((chr_constraint Specifiers)) :- constraint_items(Specifiers, Items), collect(Items).
take_declaration((chr_type Definition)) :- type_item(Definition, Item), collect([Item]).
take_declaration(chr_option(Option, Value)) :- option_items(Option, Value, Items), collect(Items).
take_declaration((chr_declaration _)) :- uses_chr.
take_declaration((chr_preprocessor _)) :- refuse(unsupported((chr_preprocessor)/1)).
take_declaration((constraints Specifiers)) :-
    uses_chr,
    catch(constraint_items(Specifiers, Items), error(chr_error(_), _), fail),
    print_message(warning, chr(deprecated((constraints)/1, (chr_constraint)/1))),
    collect(Items).
take_declaration((handler Name)) :- take_old_fact((handler Name)).

take_old_fact(Fact) :-
    uses_chr,
    (   Fact = option(Option, Value)
    ->  atom(Option),
        catch(option_items(Option, Value, Items), error(chr_error(_), _), fail),
        print_message(warning, chr(deprecated(option/2, chr_option/2))),
        collect(Items)
    ;   functor(Fact, Name, Arity),
        print_message(warning, chr(ignored(Name/Arity)))
    ).

take_rule(Term) :-
    uses_chr,
    source_location(Path, Line),
    file_base_name(Path, File),
    rule_item(Term, File:Line, Rule),
    collect([Rule]).

compile_source(Clauses) :-
    prolog_load_context(source, Source),
    once(collected(Source, Module, _)),
    findall(Item, retract(collected(Source, _, Item)), Items),
    program_clauses(Module, Items, Compiled),
    append(Compiled, [end_of_file], Clauses).
