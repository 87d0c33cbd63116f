% format/3 to a file, with columns, floats and quoted terms. The answer is the file's first line and length.
% answer: row          1 0.125 entry('Key',[1,x+y]) done-205968

answer(First-Length) :-
    setup_call_cleanup(open('report.txt', write, Out), forall(between(1, 4000, N), row(Out, N)), close(Out)),
    setup_call_cleanup(open('report.txt', read, In), summary(In, First, Length), close(In)).

summary(In, First, Length) :- read_line_to_string(In, First), read_string(In, Length, _).

row(Out, N) :-
    Price is N / 8.0,
    format(Out, "~a~t~8|~t~d~6+ ~3f ~q ~s~n", [row, N, Price, entry('Key', [N, x+y]), `done`]).
