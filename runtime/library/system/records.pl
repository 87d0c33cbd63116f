% The recorded database and flag/3. Both file things under a key, of which only the name and arity count.

:- module('$records',
          [ recorda/2, recorda/3, recordz/2, recordz/3, recorded/2, recorded/3, instance/2, flag/3, get_flag/2,
            set_flag/2, current_flag/1, current_key/1
          ]).
:- dynamic record/3, flag_variable/2.

%! recordz(+Key, +Term, -Reference)
%! recorda(+Key, +Term, -Reference)
%! recordz(+Key, +Term)
%! recorda(+Key, +Term)
%  Stores Term after the others under Key, and recorda/3 before them; recordz/2 and recorda/2 give no reference.
%  ?- recordz(k, 1), recorda(k, 0), recorded(k, X).
%  X = 0 ; X = 1
recordz(Key, Term) :- entry(Key, Term, Entry, recordz/2), assertz(Entry).
recorda(Key, Term) :- entry(Key, Term, Entry, recorda/2), asserta(Entry).
recordz(Key, Term, Reference) :- entry(Key, Term, Entry, recordz/3), assertz(Entry, Reference).
recorda(Key, Term, Reference) :- entry(Key, Term, Entry, recorda/3), asserta(Entry, Reference).

% A clause has no attributed variables, so their attributes are kept beside the term.
entry(Key, Term, record(General, Term, Attributed), Caller) :-
    general_key(Key, General, Caller),
    ( ground(Term) -> Attributed = [] ; term_attvars(Term, Variables), with_attributes(Variables, Attributed) ).

with_attributes([], []).
with_attributes([Variable|Variables], [Variable-Attributes|Attributed]) :-
    get_attrs(Variable, Attributes),
    with_attributes(Variables, Attributed).

% The caller may have bound a variable already, which then wakes its goals.
restore([]).
restore([Value-Attributes|Attributed]) :- put_attrs(Variable, Attributes), restore(Attributed), Variable = Value.

%! recorded(?Key, ?Term)
%! recorded(?Key, ?Term, ?Reference)
%  Term is stored under Key; erase/1 takes the Reference.
%  ?- recordz(k, 1), recorded(k, 1, _Reference), erase(_Reference), recorded(k, _).
%  false
recorded(Key, Term) :- wanted_key(Key, General, recorded/2), record(General, Term, Attributed), restore(Attributed).
recorded(Key, Term, Reference) :-
    wanted_key(Key, General, recorded/3),
    clause(record(General, Term, Attributed), true, Reference),
    restore(Attributed).

%! instance(+Reference, -Term)
%  Term is the record or the clause that Reference names.
%  ?- recordz(k, f(1), _Reference), instance(_Reference, Term).
%  Term = f(1)
instance(Reference, Term) :-
    '$must_be'(nonvar, Reference, instance/2),
    (   clause(record(_, Recorded, Attributed), true, Reference)
    ->  restore(Attributed), Term = Recorded
    ;   clause(user:Head, Body, Reference), Term = (Head :- Body)
    ).

%! flag(+Key, -Old, +New)
%  Old is the value under Key, at first 0, and New, an atom or an expression, takes its place.
%  ?- flag(count, _N, _N + 5), get_flag(count, Value).
%  Value = 5
flag(Key, Old, New) :-
    counter(Key, Counter, flag/3),
    arg(1, Counter, Old),
    ( atom(New) -> Value = New ; Value is New ),
    nb_setarg(1, Counter, Value).

%! get_flag(+Key, -Value)
%! set_flag(+Key, +Value)
%  Read and set the value that flag/3 keeps under Key.
get_flag(Key, Value) :- counter(Key, value(Value), get_flag/2).

set_flag(Key, Value) :-
    counter(Key, Counter, set_flag/2),
    '$must_be'(nonvar, Value, set_flag/2),
    ( ( number(Value) ; atom(Value) ) -> true ; '$raise'(type_error(flag_value, Value), set_flag/2) ),
    nb_setarg(1, Counter, Value).

%! current_flag(?Key)
%! current_key(?Key)
%  Key has been used with flag/3, or has a record.
%  ?- recordz(k, 1), recordz(k, 2), current_key(k).
%  true
current_flag(Key) :- flag_variable(Key, _).
current_key(Key) :-
    (   var(Key)
    ->  distinct(Key, record(Key, _, _))
    ;   general_key(Key, General, current_key/1), once(record(General, _, _))
    ).

% A flag's value is the argument of a term in a global variable.
counter(Key, Counter, Caller) :-
    ( atom(Key) -> General = Key ; general_key(Key, General, Caller) ),
    (   flag_variable(General, Name)
    ->  true
    ;   functor(General, Functor, Arity),
        format(atom(Name), '$flag ~q/~d', [Functor, Arity]),
        nb_setval(Name, value(0)),
        assertz(flag_variable(General, Name))
    ),
    nb_getval(Name, Counter).

wanted_key(Key, General, Caller) :- ( var(Key) -> General = Key ; general_key(Key, General, Caller) ).

general_key(Key, General, Caller) :-
    (   ( atom(Key) ; integer(Key) ) -> General = Key
    ;   compound(Key) -> functor(Key, Name, Arity), functor(General, Name, Arity)
    ;   '$must_be'(nonvar, Key, Caller), '$raise'(type_error(key, Key), Caller)
    ).
