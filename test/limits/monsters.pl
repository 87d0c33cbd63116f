% The huge and cyclic arguments of every-predicate.test.ts, which finds their names here. Each fits its memory limit.

:- module(monsters, [prepare/1, drive/3, still_answers/0]).
:- meta_predicate drive(-, 0, -).

monster(cyclic_list, X) :- X = [0'a, 0'b|X].
monster(cyclic_pairs, X) :- X = [a-1, b-2|X].
monster(cyclic_element, X) :- X = [X].
monster(cyclic_term, X) :- X = f(X, _).
monster(cyclic_sum, X) :- X = X+1.
monster(cyclic_path, X) :- X = X/a.
monster(cyclic_conjunction, X) :- X = (true, X).
monster(cyclic_disjunction, X) :- X = (X ; fail).
monster(cyclic_module, X) :- X = m:X.
monster(cyclic_caret, X) :- X = _^X.
monster(shared_term, X) :- shared(60, f, _, X).
monster(shared_sum, X) :- shared(60, +, 1, X).
monster(shared_conjunction, X) :- shared(60, ',', true, X).
monster(shared_list, X) :- shared(60, '.', [], X).
monster(long_list, X) :- numlist(1, 200000, X).
monster(long_codes, X) :- format(codes(X), "~*c", [200000, 0'7]).
monster(long_variables, X) :- length(X, 200000).
monster(list_of_long_atoms, X) :- monster(long_atom, A), atom_concat(A, b, B), alternating(A, B, X).
monster(list_of_long_lists, X) :- numlist(1, 20000, A), numlist(1, 20000, B), alternating(A, B, X).
monster(list_of_wide_terms, X) :- numlist(1, 20000, L), A =.. [f|L], B =.. [f|L], alternating(A, B, X).
monster(list_of_huge_integers, X) :- A is 7**100000, B is A + 1, alternating(A, B, X).
monster(deep_term, X) :- deep(200000, X).
monster(wide_term, X) :- functor(X, f, 200000).
monster(long_atom, X) :- format(atom(X), "~*c", [1000000, 0'a]).
monster(long_blanks, X) :- format(string(X), "~*cx", [1000000, 0' ]).
monster(long_symbols, X) :- format(atom(X), "~*c", [1000000, 0x1F600]).
monster(long_digits, X) :- format(string(X), "~*c", [1000000, 0'7]).
monster(long_source, X) :- repeated('[a', ',f(a) ', '].', X).
monster(long_nesting, X) :- repeated('', 'f(g([', '', X).
monster(long_lines, X) :- repeated('', 'a,b\n', '', X).
monster(long_template, X) :- repeated('', '~t~N~~', '~|', X).
monster(large_count, 1000000000).
monster(count_within_memory, 2000000).
monster(huge_count, X) :- X is 2**62.
monster(huge_integer, X) :- X is (1 << 16000000) // 7.
monster(huge_negative, X) :- X is -(1 << 16000000) // 7.
monster(huge_float, 1.0e308).

% A term of 2^Depth leaves in Depth cells.
shared(0, _, Leaf, Leaf) :- !.
shared(Depth, Name, Leaf, Term) :-
    Less is Depth - 1,
    shared(Less, Name, Leaf, Half),
    Term =.. [Name, Half, Half].

alternating(A, B, List) :- length(List, 20000), foldl([Item, Item-Next, Next-Item]>>true, List, A-B, _).

repeated(First, Part, Last, Text) :- doubled(19, Part, Middle), atomic_list_concat([First, Middle, Last], Text).

doubled(0, Text, Text) :- !.
doubled(Times, Part, Text) :- Less is Times - 1, string_concat(Part, Part, Twice), doubled(Less, Twice, Text).

deep(0, 0) :- !.
deep(Depth, Term+1) :- Less is Depth - 1, deep(Less, Term).

prepare(Name) :- monster(Name, Monster), nb_linkval(monster, Monster).

% Asks for every solution. What the goal or its ball keeps may be found too much only at the next call, hence the outer
% catch. A system_error is a JavaScript exception that no code meant to throw.
drive(Monster, Goal, Fault) :-
    catch(attempt(Monster, Goal, Fault), error(resource_error(memory), _), Fault = none).

attempt(Monster, Goal, Fault) :-
    nb_getval(monster, Monster),
    catch(call_with_time_limit(0.02, \+ (Goal, fail)), Ball, true),
    ( subsumes_term(error(system_error(_), _), Ball) -> arg(1, Ball, Fault) ; Fault = none ).

still_answers :- findall(X, (between(1, 3, N), X is N * N), [1, 4, 9]).
