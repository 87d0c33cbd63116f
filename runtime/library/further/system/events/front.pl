% Stands in front of the built-ins that change clauses, from the moment that it is loaded.

:- module('$events_front', []).
:- meta_predicate
    system:asserta(:), system:asserta(:, -), system:assertz(:), system:assertz(:, -), system:assert(:),
    system:assert(:, -), system:retract(:), system:retractall(:).

system:asserta(Clause) :- '$events':added(asserta, Clause, _).
system:asserta(Clause, Reference) :- '$events':added(asserta, Clause, Reference).
system:assertz(Clause) :- '$events':added(assertz, Clause, _).
system:assertz(Clause, Reference) :- '$events':added(assertz, Clause, Reference).
system:assert(Clause) :- '$events':added(assertz, Clause, _).
system:assert(Clause, Reference) :- '$events':added(assertz, Clause, Reference).
system:retract(Clause) :- '$events':retracted(Clause).
system:retractall(Head) :- '$events':cleared(Head).
system:erase(Reference) :- '$events':erased(Reference).
