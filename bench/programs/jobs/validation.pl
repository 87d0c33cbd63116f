% Validates records with must_be/2 and exceptions of its own.
person(I, person(Name, Age)) :-
    ( I mod 7 =:= 0 -> Name = 42 ; Name = ann ),
    Age is I mod 140 - 10.

validate(person(Name, Age)) :-
    must_be(atom, Name),
    must_be(nonneg, Age),
    ( Age > 110 -> throw(too_old(Name, Age)) ; true ).

valid(Person) :-
    catch(validate(Person), _, fail).

main :-
    aggregate_all(count, (between(1, 440000, I), person(I, Person), valid(Person)), Count),
    writeln(Count).
