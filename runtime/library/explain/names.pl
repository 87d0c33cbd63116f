% Names for variables, kept as lists of Name = Variable with the oldest first.

:- module(explain_names, [explain_letters/2, explain_new_names/5, explain_bindings/3, explain_source_names/2]).

% Names the variables of Term X, Y, Z and so on.
explain_letters(Term, Names) :-
    term_variables(Term, Variables),
    foldl(letter, Variables, Names, 0, _).

letter(Variable, Name = Variable, Index, Next) :-
    spelling('XYZUVWABCDEFGHIJKLMNOPQRST', Index, Name),
    Next is Index + 1.

spelling(Alphabet, Index, Name) :-
    Place is Index mod 26,
    sub_atom(Alphabet, Place, 1, _, Letter),
    (   Index < 26
    ->  Name = Letter
    ;   Round is Index // 26,
        atom_concat(Letter, Round, Name)
    ).

% New names the variables of Term that Taken does not: each by its hint, or else _A, _B and so on, and then Suffix.
% An underscore keeps N1 of step 1 apart from N of step 11.
explain_new_names(Term, Hints, Suffix, Taken, New) :-
    term_variables(Term, Variables),
    exclude(named(Taken), Variables, Nameless),
    foldl(new_name(Hints, Suffix), Nameless, New, Taken, _).

new_name(Hints, Suffix, Variable, Name = Variable, Taken, [Name = Variable|Taken]) :-
    (   name_of(Hints, Variable, Stem),
        ( sub_atom(Stem, _, 1, 0, Last), \+ char_type(Last, digit(_)), Gap = '' ; Gap = '_' )
    ;   between(0, inf, Index),
        spelling('ABCDEFGHIJKLMNOPQRSTUVWXYZ', Index, Letter),
        atom_concat('_', Letter, Stem),
        ( ( Index < 26 ; Suffix == '' ) -> Gap = '' ; Gap = '_' )
    ),
    atomic_list_concat([Stem, Gap, Suffix], Name),
    \+ memberchk(Name = _, Taken),
    !.

named(Names, Variable) :-
    name_of(Names, Variable, _).

name_of(Names, Variable, Name) :-
    member(Name = Other, Names),
    Other == Variable,
    !.

% Splits Names into those that have been bound and those that are still free. Of two aliases the older stays free.
explain_bindings(Names, Bound, Free) :-
    split(Names, [], Bound, Free).

split([], _, [], []).
split([Name = Value|Names], Seen, Bound, Free) :-
    (   var(Value),
        \+ named(Seen, Value)
    ->  Free = [Name = Value|Rest],
        split(Names, [Name = Value|Seen], Bound, Rest)
    ;   Bound = [Name = Value|Rest],
        split(Names, Seen, Rest, Free)
    ).

% The clauses of Files as (Head :- Body)-Names, for the sake of the names that their author chose. Loading has already
% reported whatever cannot be read.
explain_source_names(Files, Clauses) :-
    findall(Clause,
            ( member(File, Files),
              catch(setup_call_cleanup(open(File, read, Stream), source_clause(Stream, Clause), close(Stream)),
                    error(_, _),
                    fail)
            ),
            Clauses).

source_clause(Stream, Clause-Names) :-
    repeat,
    catch(read_term(Stream, Term, [variable_names(Names)]), error(syntax_error(_), _), fail),
    (   Term == end_of_file
    ->  !,
        fail
    ;   Names \== [],
        (   Term = (_ :- _)
        ->  Clause = Term
        ;   Clause = (Term :- true)
        )
    ).
