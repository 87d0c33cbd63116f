% Writes a log to a temporary file, and counts the characters of its error lines.
write_log(Out) :-
    forall(between(1, 10000, I),
           (   ( I mod 9 =:= 0 -> Level = 'ERROR' ; Level = 'INFO' ),
               format(Out, "~w request ~d was served by the worker pool~n", [Level, I])
           )).

scan(In, Count0, Count) :-
    read_line_to_string(In, Line),
    (   Line == end_of_file
    ->  Count = Count0
    ;   string_concat("ERROR", Rest, Line)
    ->  string_length(Rest, Length),
        Count1 is Count0 + Length,
        scan(In, Count1, Count)
    ;   scan(In, Count0, Count)
    ).

errors(File, Count) :-
    setup_call_cleanup(open(File, read, In), scan(In, 0, Count), close(In)).

main :-
    tmp_file(log, File),
    setup_call_cleanup(open(File, write, Out), write_log(Out), close(Out)),
    aggregate_all(sum(Count), (between(1, 84, _), errors(File, Count)), Total),
    delete_file(File),
    writeln(Total).
