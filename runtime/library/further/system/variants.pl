% Hashes that are the same for variants.

:- module('$variants', [variant_hash/2, variant_sha1/2]).

%! variant_sha1(+Term, -Hash)
%! variant_hash(+Term, -Hash)
%  Hash is 40 hexadecimal digits, or a small integer, which all variants of Term share. Only variant_hash/2 takes
%  attributed variables.
%  ?- variant_sha1(f(_X, _X), _H), variant_sha1(f(_Y, _Y), _H), \+ variant_sha1(f(_, _), _H).
%  true
variant_sha1(Term, Hash) :-
    ( term_attvars(Term, []) -> true ; '$raise'(type_error(free_of_attvar, Term), variant_sha1/2) ),
    numbered(Term, Numbered, variant_sha1/2),
    format(string(Text), '~W', [Numbered, [quoted(true), ignore_ops(true), float_format('')]]),
    '$sha1_of_text'(Text, Hash).

variant_hash(Term, Hash) :- numbered(Term, Numbered, variant_hash/2), term_hash(Numbered, Hash).

numbered(Term, Numbered, Caller) :-
    ( acyclic_term(Term) -> true ; '$raise'(type_error(acyclic_term, Term), Caller) ),
    copy_term_nat(Term, Numbered),
    term_variables(Numbered, Variables),
    number_from(Variables, 0).

number_from([], _).
number_from(['$variant variable'(Number)|Variables], Number) :- Next is Number + 1, number_from(Variables, Next).
