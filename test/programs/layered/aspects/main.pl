:- prolog_load_context(directory, Here), asserta(user:file_search_path(app, Here)).
:- use_module(app(bank)).
:- use_module(app(aspects), except([assertion/1])).
:- initialization(writeln(loaded)).

report(Goal) :- catch(( Goal -> print(Goal) ; print(failed) ), error(Error, _), print(Error)), nl.

main :-
    each(report, [deposit(1, 2, _), deposit(1, 500, _), deposit(1, -1, _), sign_of(0, _), squares(_), here(_)]),
    report(calls(bank:deposit/3, _)),
    bank:each(secret, [a]), @(bank:secret(b), other), report(@(here(_), other)),
    forall(aspects:contract(Module, Head, Line), ( functor(Head, Name, _), print(Module:Name-Line), nl )),
    module_property(bank, exports(Exports)), msort(Exports, Sorted), print(Sorted), nl,
    findall(Name/Arity, ( current_predicate(bank:Name/Arity), functor(Head, Name, Arity),
                          \+ predicate_property(bank:Head, imported_from(_)), \+ sub_atom(Name, 0, _, _, '__aux'),
                          \+ sub_atom(Name, 0, _, _, $) ), Own),
    msort(Own, Ordered), print(Ordered), nl,
    predicate_property(bank:limit(_), file(File)), file_base_name(File, Base), writeln(Base),
    findall(Rule, rule(bank:'sign_of$checked'(_, _), Rule), Rules), \+ \+ ( numbervars(Rules, 0, _), print(Rules), nl ),
    add_import_module(branch, bank, start), report(branch:limit(_)), setof(M, default_module(branch, M), Ms), print(Ms), nl,
    in_temporary_module(Temporary, add_import_module(Temporary, bank, start), Temporary:secret(c)).
