% Saves an address book as Prolog text, reads it back and migrates it to a new layout.
:- op(700, xfx, lives_at).
:- dynamic contact/3.

entry(I, person(I, Name, [Name lives_at addr(No, 'High Street', "Leeds"), tags(Tags), score(S), rule(X > I, X)])) :-
    K is I mod 4, nth0(K, ['Ann O''Neil', bob, 'Cy Young', 'dee-dee'], Base),
    atomic_list_concat([Base, I], '_', Name),
    No is I mod 200 - 20, S is I / 8.0,
    findall(T, (member(T-M, [friend-2, work-3, 'on call'-5, a+b-7]), I mod M =:= 0), Tags).

save(From, To, Text) :-
    with_output_to(string(Text),
        forall((between(From, To, I), entry(I, E)),
               ( numbervars(E, 0, _), writeq(E), write('.'), nl ))).

restore(Text) :- setup_call_cleanup(open_string(Text, In), read_all(In), close(In)).

read_all(In) :-
    repeat,
    read_term(In, Term, []),
    ( Term == end_of_file -> ! ; migrate(Term), fail ).

migrate(person(Id, Name, Props)) :-
    memberchk(_ lives_at Addr, Props), memberchk(tags(Tags), Props),
    term_to_atom(Addr, Flat),
    assertz(contact(Id, Name, Flat-Tags)).

main :-
    forall(between(0, 39, B), (From is B * 1000 + 1, To is From + 999, save(From, To, T), restore(T))),
    aggregate_all(sum(No), (contact(_, _, Flat-Tags), memberchk(work, Tags), term_to_atom(addr(No, _, _), Flat)), Sum),
    contact(210, Name, Data),
    format("~d ~q ~q~n", [Sum, Name, Data]).
