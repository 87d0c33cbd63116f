% Old names that programs still use.

:- module(backcomp, [checklist/2, concat/3, concat_atom/2, concat_atom/3, merge/3, merge_set/3, sublist/3, sumlist/2,
                     write_ln/1]).
:- meta_predicate checklist(1, ?), sublist(1, +, -).

%! concat(?Front, ?Back, ?Atom)
%! concat_atom(+Parts, -Atom)
%! concat_atom(?Parts, +Separator, ?Atom)
%  Old names for atom_concat/3 and atomic_list_concat/2,3.
%  ?- concat_atom([a,b], -, A).
%  A = 'a-b'
concat(Front, Back, Atom) :- atom_concat(Front, Back, Atom).
concat_atom(Parts, Atom) :- atomic_list_concat(Parts, Atom).
concat_atom(Parts, Separator, Atom) :- atomic_list_concat(Parts, Separator, Atom).

%! sumlist(+Numbers, -Sum)
%! checklist(:Test, ?List)
%! sublist(:Test, +List, -Passed)
%! merge_set(+Set1, +Set2, -Union)
%  Old names for sum_list/2, maplist/2, include/3 and ord_union/3.
%  ?- sumlist([1,2], S).
%  S = 3
sumlist(Numbers, Sum) :- sum_list(Numbers, Sum).
checklist(Test, List) :- maplist(Test, List).
sublist(Test, List, Passed) :- include(Test, List, Passed).
merge_set(Set1, Set2, Union) :- ord_union(Set1, Set2, Union).

%! merge(+Sorted1, +Sorted2, -Sorted)
%  Sorted interleaves two sorted lists and keeps duplicates.
%  ?- merge([a,c], [a,b], L).
%  L = [a,a,b,c]
merge(Xs, Ys, Merged) :-
    (   Xs = []
    ->  Merged = Ys
    ;   Ys = []
    ->  Merged = Xs
    ;   Xs = [X|Xs1],
        Ys = [Y|Ys1],
        ( X @=< Y -> Merged = [X|Rest], merge(Xs1, Ys, Rest) ; Merged = [Y|Rest], merge(Xs, Ys1, Rest) )
    ).

%! write_ln(@Term)
%  An old name for writeln/1.
%  ?- write_ln(a).
%  output "a\n"
%  true
write_ln(Term) :- writeln(Term).
