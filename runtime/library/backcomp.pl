% Old names that programs still use.

:- module(backcomp,
          [ atom_prefix/2, atomic_concat/3, checklist/2, concat/3, concat_atom/2, concat_atom/3, display/1, display/2,
            flush/0, merge/3, merge_set/3, reconsult/1, sformat/3, string_to_list/2, sublist/3, substring/4, sumlist/2,
            write_ln/1
          ]).
:- meta_predicate checklist(1, ?), reconsult(:), sublist(1, +, -).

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

%! display(@Term)
%! display(+Stream, @Term)
%  Writes Term quoted and without operators.
%  ?- display(1+2).
%  output "+(1,2)"
%  true
display(Term) :- write_term(Term, [quoted(true), ignore_ops(true)]).
display(Stream, Term) :- write_term(Stream, Term, [quoted(true), ignore_ops(true)]).

%! flush
%! reconsult(:Files)
%! string_to_list(?String, ?Codes)
%! sformat(-String, +Format, +Arguments)
%  Old names for flush_output/0, consult/1, string_codes/2 and format/3 to a string.
%  ?- sformat(S, "~w", [a]), string_to_list(S, Codes).
%  S = "a", Codes = [97]
flush :- flush_output.
reconsult(Files) :- consult(Files).
string_to_list(String, Codes) :- string_codes(String, Codes).
sformat(String, Format, Arguments) :- format(string(String), Format, Arguments).

%! atom_prefix(+Atom, +Prefix)
%! atomic_concat(+Front, +Back, -Atom)
%! substring(+String, +Start, +Length, -Part)
%  Special cases of sub_atom/5, atomic_list_concat/2 and sub_string/5; Start counts from 1.
%  ?- atomic_concat(a, 12, A), atom_prefix(A, a), substring(A, 2, 1, S).
%  A = a12, S = "1"
atom_prefix(Atom, Prefix) :- sub_atom(Atom, 0, _, _, Prefix).
atomic_concat(Front, Back, Atom) :- atomic_list_concat([Front, Back], Atom).
substring(String, Start, Length, Part) :- Before is Start - 1, sub_string(String, Before, Length, _, Part).
