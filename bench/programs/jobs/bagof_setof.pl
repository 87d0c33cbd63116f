% Groups pupils by class and by mark with bagof/3 and setof/3.
:- dynamic mark/4.

enrol :-
    forall((between(1, 300, Pupil), member(Subject-Bias, [art-1, history-3, maths-7])),
           (Class is Pupil mod 15, Mark is Pupil * Bias mod 10, assertz(mark(Pupil, Class, Subject, Mark)))).

group_size(Size) :-
    bagof(Mark, Pupil^mark(Pupil, _Class, _Subject, Mark), Marks),
    length(Marks, Size).
group_size(Size) :-
    setof(Mark-Pupils, setof(Pupil, Class^mark(Pupil, Class, _Subject, Mark), Pupils), Groups),
    length(Groups, Size).

main :-
    enrol,
    aggregate_all(sum(Size), (between(1, 640, _), group_size(Size)), Sum),
    writeln(Sum).
