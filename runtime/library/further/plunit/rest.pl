:- module(plunit_rest, [current_test/5, current_test_unit/2, running_tests/0, test_report/1]).
:- use_module(library(plunit), []).

%! current_test_unit(?Unit, ?Options)
%! current_test(?Unit, ?Name, ?Line, ?Body, ?Options)
%  A unit, or a test of one, has been loaded.
%  ?- current_test(_, _, _, _, _).
%  false
current_test_unit(Unit, Options) :- plunit:unit(Unit, _, Options).

current_test(Unit, Name, Line, Module:Body, Options) :-
    plunit:unit(Unit, Module, _), plunit:unit_test(Unit, Name, _:Line, Options, Body).

%! running_tests
%! test_report(+Kind)
%  Report the test that is running, or with `fixme` how those that are so marked did in the last run.
%  ?- test_report(all).
%  throws domain_error(report_class,all)
running_tests :- forall(plunit:running(Label, _), plunit:report(Label, 'is running', [])).

test_report(Kind) :-
    must_be(nonvar, Kind),
    ( Kind == fixme -> true ; domain_error(report_class, Kind) ),
    forall(plunit:marked(Label, Reason, Result),
           plunit:report(Label, 'is marked fixme (~w), and ~w', [Reason, Result])).
