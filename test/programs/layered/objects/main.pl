:- use_module(objects).
:- multifile user:message_hook/3.
user:message_hook(objects(Term), Kind, Lines) :- format("~w ~q~n", [Kind, Term]), print_message_lines(user_output, '> ', Lines).
:- ensure_loaded(shapes).

known :- square::describe.

main :-
    objects:backend(Backend), writeln(Backend),
    known, clause(known, Body), print(Body), nl,
    forall(( current_object(Object), Object \== shape ), Object::describe),
    new(One, [big]), One::describe, One::all(All), print(All), nl,
    setof(Method, responds(One, Method), Methods), print(Methods), nl,
    shape::name(Codes, []), atom_codes(Name, Codes), writeln(Name),
    catch(shape::describe, error(Error, _), ( numbervars(Error, 0, _), print(Error), nl )),
    findall(Base-Module, ( source_file(Module:side(_, _), File), file_base_name(File, Base) ), Owners),
    msort(Owners, Sorted), print(Sorted), nl,
    listing('object square':describe/1),
    source_file(known, Main), file_directory_name(Main, Here), directory_file_path(Here, 'shapes.pl', Shapes),
    unload_file(Shapes), findall(Object, current_object(Object), Left), print(Left), nl.
