% Saves rules in a temporary file, and reads them back several times.
save(Out) :-
    forall(between(1, 2000, I),
           format(Out, "rule(~d, X, Y) :- item(X, 'Name ~d', [a, b|T]), Y is X * 2.5 + ~d, \\+ old(T).~n", [I, I, I])).

read_all(In, Sum0, Sum) :-
    read_term(In, Term, []),
    (   Term == end_of_file
    ->  Sum = Sum0
    ;   Term = (rule(I, _, _) :- _),
        Sum1 is Sum0 + I,
        read_all(In, Sum1, Sum)
    ).

load(File, Sum) :-
    open(File, read, In),
    read_all(In, 0, Sum),
    close(In).

main :-
    tmp_file(rules, File),
    open(File, write, Out),
    save(Out),
    close(Out),
    aggregate_all(sum(Sum), (between(1, 85, _), load(File, Sum)), Total),
    delete_file(File),
    writeln(Total).
