% A unit is the module plunit_Unit, which inherits from the module around it. There a clause of system:term_expansion/2
% turns each test/1,2 clause into a directive that records it.
% Running a test yields an outcome, fault/4 holds that against the test's options, and the verdicts are counted.

:- module(plunit,
          [ begin_tests/1, begin_tests/2, end_tests/1, load_test_files/1, run_tests/0, run_tests/1, run_tests/2,
            set_test_options/1
          ]).
:- meta_predicate begin_tests(:), begin_tests(:, +).
:- dynamic is_hooked/0, setting/1, unit/3, unit_test/5, running/2, has_broken_assertion/0, marked/3.

:- include(plunit/settings).

%! begin_tests(+Unit)
%! begin_tests(+Unit, +Options)
%! end_tests(+Unit)
%  Directives around the clauses `test(Name)` and `test(Name, Options)`, with the options `true(Condition)` or a bare
%  comparison, `all(X == List)`, `set(X == List)`, `fail`, `throws(Ball)`, `error(Formal)`, `nondet`, `forall(Goal)`
%  and `fixme(Reason)`, and for a test or a whole unit `setup(Goal)`, `cleanup(Goal)`, `condition(Goal)`,
%  `blocked(Reason)`, `timeout(Seconds)`, `sto(Terms)` and `occurs_check(Mode)`. The unit is a module of its own.
%  % differs: SWI-Prolog takes these only as directives
%  ?- begin_tests(empty), end_tests(empty), run_tests(empty).
%  true
begin_tests(Unit) :- begin_tests(Unit, []).

begin_tests(Qualified, Options) :-
    strip_module(Qualified, _, Unit),
    must_be(atom, Unit),
    must_be(list, Options),
    forall(( member(Option, Options), \+ shared_option(Option) ), '$unsupported_option'(begin_tests/2, Option)),
    (   is_hooked
    ->  true
    ;   assertz(is_hooked), asserta(system:(term_expansion(Term, New) :- plunit:expand_test(Term, New)))
    ),
    atom_concat(plunit_, Unit, Module),
    retractall(unit(Unit, _, _)),
    retractall(unit_test(Unit, _, _, _, _)),
    ( setting(load(never)) -> Kept = [] ; Kept = Options ),
    assertz(unit(Unit, Module, Kept)),
    '$on_unload'((retractall(unit(Unit, _, _)), retractall(unit_test(Unit, _, _, _, _)))),
    enter(Module).

enter(Module) :-
    '$current_source_module'(Outer),
    ( Outer == Module -> true ; set_module(Module:base(Outer)) ),
    set_module(Module:class(test)),
    '$set_source_module'(Module),
    ( current_prolog_flag(iso, true) -> Quotes = codes ; Quotes = string ),
    set_prolog_flag(double_quotes, Quotes).

end_tests(Unit) :-
    (   open_unit(Unit, Module), import_module(Module, Outer)
    ->  '$set_source_module'(Outer)
    ;   existence_error(open_unit, Unit)
    ).

open_unit(Unit, Module) :- '$current_source_module'(Module), once(unit(Unit, Module, _)).

expand_test(Clause, Expanded) :-
    open_unit(Unit, _),
    (   setting(load(never))
    ->  Clause \= (:- end_tests(Unit)), Expanded = []
    ;   ( Clause = (Head :- Body) -> nonvar(Head) ; Head = Clause, Body = true ),
        ( Head = test(Name) -> Written = [] ; Head = test(Name, Written) ),
        ( is_list(Written) -> maplist(expand_option, Written, Options) ; expand_option(Written, Options) ),
        expand_goal(Body, Goal),
        Expanded = (:- plunit:add_test(Name, Options, Goal))
    ).

expand_option(Written, Option) :-
    (   compound(Written),
        compound_name_arguments(Written, Name, [Goal]),
        memberchk(Name, [setup, cleanup, condition, forall, true])
    ->  expand_goal(Goal, Expanded), Option =.. [Name, Expanded]
    ;   Option = Written
    ).

add_test(Name, Written, Body) :-
    open_unit(Unit, _),
    ( is_list(Written) -> List = Written ; List = [Written] ),
    maplist(normal_option, List, Options),
    ( source_location(File, Line) -> true ; File = user, Line = 0 ),
    assertz(unit_test(Unit, Name, File:Line, Options, Body)).

normal_option(Written, Option) :-
    must_be(nonvar, Written),
    ( option_form(Written, Normal) -> Option = Normal ; domain_error(test_option, Written) ).

option_form(true, true(true)).
option_form(false, fail).
option_form(error(Formal), throws(error(Formal, _))).
option_form(error(Formal, Context), throws(error(Formal, Context))).
option_form(exception(Ball), throws(Ball)).
option_form(Option, true(Option)) :- functor(Option, Name, 2), memberchk(Name, [=, ==, =:=, =@=]).
option_form(Option, Option) :-
    memberchk(Option, [true(_), all(_), set(_), fail, throws(_), nondet, forall(_), fixme(_)]).
option_form(Option, Option) :- shared_option(Option).

shared_option(Option) :-
    nonvar(Option),
    ( memberchk(Option, [setup(_), cleanup(_), condition(_), blocked(_)]) -> true ; inherited_option(Option) ).

% A test has these from its unit, or else from set_test_options/1, unless it has its own.
inherited_option(timeout(Seconds)) :- number(Seconds).
inherited_option(Option) :- occurs_check_option(Option, Mode), ground(Option), memberchk(Mode, [true, false, error]).

occurs_check_option(occurs_check(Mode), Mode).
occurs_check_option(sto(finite_trees), true).
occurs_check_option(sto(rational_trees), false).

%! run_tests
%! run_tests(+Spec)
%! run_tests(+Spec, +Options)
%  Runs every test, or those of a unit, of `Unit:Test` or of a list of these, reports to `user_error`, and fails if
%  a test does. A failed assertion/1 fails its test, which goes on. Options are those of set_test_options/1, for this
%  run, and `summary(Counts)`, which gives a dict in place of failing.
%  ?- run_tests.
%  true
run_tests :- findall(Unit, unit(Unit, _, _), Units), run_tests(Units).

run_tests(Spec) :- verdicts(Spec, Verdicts), \+ memberchk(failed, Verdicts).

run_tests(Spec, Options) :-
    (   select_option(summary(Summary), Options, Settings)
    ->  with_settings(Settings, verdicts(Spec, Verdicts)),
        length(Verdicts, Total),
        findall(Verdict-Count,
                ( member(Verdict, [blocked, failed, passed]), aggregate_all(count, member(Verdict, Verdicts), Count) ),
                Counts),
        dict_pairs(Summary, plunit, [total-Total|Counts])
    ;   with_settings(Options, run_tests(Spec))
    ).

verdicts(Spec, Verdicts) :-
    retractall(marked(_, _, _)),
    findall(Verdict, spec_verdict(Spec, Verdict), Verdicts),
    msort(Verdicts, Sorted),
    clumped(Sorted, Counts),
    ( Counts == [] -> inform('No tests to run', []) ; true ),
    forall(member(Verdict-Count, Counts), report_count(Verdict, Count)).

report_count(Verdict, Count) :-
    ( Count =:= 1 -> Noun = test ; Noun = tests ),
    ( Verdict == failed -> Tell = report ; Tell = inform ),
    call(Tell, '~D ~w ~w', [Count, Noun, Verdict]).

inform(Format, Arguments) :- ( setting(silent(true)) -> true ; report(Format, Arguments) ).

% Label is that of a unit or a test, or `at(Place, Label)`.
report(Label, Format, Arguments) :-
    format(string(Text), Format, Arguments),
    (   Label = at(File:Line, Test)
    ->  file_base_name(File, Name), report('~w:~d: ~q ~w', [Name, Line, Test, Text])
    ;   report('~q ~w', [Label, Text])
    ).

report(Format, Arguments) :- format(user_error, '~N% ', []), format(user_error, Format, Arguments), nl(user_error).

spec_verdict(Spec, Verdict) :-
    must_be(nonvar, Spec),
    (   is_list(Spec)
    ->  member(Each, Spec), spec_verdict(Each, Verdict)
    ;   Spec = Unit:Names
    ->  unit_verdict(Unit, Names, Verdict)
    ;   Spec == all, \+ unit(all, _, _)
    ->  unit(Unit, _, _), unit_verdict(Unit, _, Verdict)
    ;   unit_verdict(Spec, _, Verdict)
    ).

unit_verdict(Unit, Names, Verdict) :-
    ( unit(Unit, Module, Options) -> true ; existence_error(unit_test, Unit) ),
    guarded(Module, Unit, Options, Verdict, test_verdict(Unit, Names, Module, Options, Verdict)).

test_verdict(Unit, Names, Module, UnitOptions, Verdict) :-
    unit_test(Unit, Name, Place, Own, Body),
    ( is_list(Names) -> memberchk(Name, Names) ; \+ Name \= Names ),
    findall(Option, ( ( member(Option, UnitOptions) ; default_option(Option) ), inherited_option(Option) ), Inherited),
    append(Own, Inherited, Options),
    (   memberchk(forall(Generator), Options), \+ memberchk(blocked(_), Options)
    ->  catch(Module:Generator, Ball, true), Label = at(Place, Unit:Name-Generator)
    ;   Label = at(Place, Unit:Name)
    ),
    (   var(Ball)
    ->  guarded(Module, Label, Options, Verdict, run_test(Module, Label, Options, Body, Verdict))
    ;   failure(Label, threw(Ball), Verdict)
    ).

% Gives the verdicts of Goal under the options that units and tests share. Fails when the condition does.
guarded(Module, Label, Options, Verdict, Goal) :-
    option(condition(Condition), Options, true),
    option(setup(Setup), Options, true),
    option(cleanup(Cleanup), Options, true),
    (   memberchk(blocked(Reason), Options)
    ->  report(Label, 'is blocked: ~w', [Reason]), Verdict = blocked
    ;   outcome(Module:Condition, Checked),
        ( Checked = threw(Ball) -> report(Label, 'is skipped: its condition threw ~q', [Ball]) ; true ),
        Checked = succeeded(_),
        outcome(Module:Setup, Prepared),
        (   Prepared = succeeded(_)
        ->  findall(Verdict, Goal, Verdicts),
            outcome(Module:Cleanup, Cleaned),
            ( Cleaned = succeeded(_) -> true ; report(Label, 'has a cleanup that ~q', [Cleaned]) ),
            member(Verdict, Verdicts)
        ;   failure(Label, setup(Prepared), Verdict)
        )
    ).

outcome(Goal, Outcome) :-
    (   catch(first_solution(Goal, Result), Ball, Result = threw(Ball))
    ->  Outcome = Result
    ;   Outcome = failed
    ).

first_solution(Goal, succeeded(Exit)) :-
    call_cleanup(Goal, Done = true),
    ( Done == true -> Exit = det ; Exit = nondet ),
    !.

run_test(Module, Label, Options0, Body, Verdict) :-
    collecting(Options0, Module:Body, Options, Goal),
    retractall(has_broken_assertion),
    setup_call_cleanup(asserta(running(Label, Options), Running), test_outcome(Goal, Options, Outcome), erase(Running)),
    (   ( fault(Outcome, Module, Options, Fault) ; has_broken_assertion, Fault = assertion )
    ->  ( is_marked(Label, Options, failed) -> Verdict = 'marked fixme' ; failure(Label, Fault, Verdict) )
    ;   Verdict = passed,
        ignore(is_marked(Label, Options, passed)),
        (   Outcome == succeeded(nondet), \+ memberchk(nondet, Options)
        ->  report(Label, 'succeeded but left a choice point', [])
        ;   true
        )
    ).

is_marked(Label, Options, Result) :- memberchk(fixme(Reason), Options), assertz(marked(Label, Reason, Result)).

:- multifile prolog:assertion_failed/2.
prolog:assertion_failed(Reason, Goal) :- plunit:note_assertion(Reason, Goal).

% A test that expects the error of an assertion gets it.
note_assertion(Reason, Qualified) :-
    once(running(Label, Options)),
    \+ ( memberchk(throws(error(Formal, _)), Options), subsumes_term(assertion_error(_, _), Formal) ),
    ( Reason == time_limit_exceeded -> throw(Reason) ; true ),
    strip_module(Qualified, _, Goal),
    (   Reason == fail -> report(Label, 'has an assertion that failed: ~q', [Goal])
    ;   report(Label, 'has an assertion that threw ~q: ~q', [Reason, Goal])
    ),
    assertz(has_broken_assertion).

test_outcome(Goal, Options, Outcome) :-
    current_prolog_flag(occurs_check, Usual),
    ( member(Option, Options), occurs_check_option(Option, Mode) -> true ; Mode = Usual ),
    setup_call_cleanup(set_occurs_check(Mode), timed_outcome(Goal, Options, Outcome), set_occurs_check(Usual)).

set_occurs_check(Mode) :- ( current_prolog_flag(occurs_check, Mode) -> true ; set_prolog_flag(occurs_check, Mode) ).

timed_outcome(Goal, Options, Outcome) :-
    (   memberchk(timeout(Seconds), Options), Seconds > 0
    ->  catch(call_with_time_limit(Seconds, outcome(Goal, Outcome)), Ball, Outcome = threw(Ball))
    ;   outcome(Goal, Outcome)
    ).

% Turns all/1 and set/1 into a findall/3 and a plain condition on its result.
collecting(Options0, Body, [true(Condition)|Options0], Goal) :-
    (   memberchk(all(Comparison), Options0)
    ->  Comparison =.. [Test, Template, Wanted],
        Goal = findall(Template, Body, Found)
    ;   memberchk(set(Comparison), Options0)
    ->  Comparison =.. [Test, Template, Listed],
        Goal = ( findall(Template, Body, All), sort(All, Found), sort(Listed, Wanted) )
    ),
    !,
    Condition = maplist(Test, Found, Wanted).
collecting(Options, Body, Options, Body).

fault(failed, _, Options, failed) :- \+ memberchk(fail, Options).
fault(threw(Ball), _, Options, threw(Ball)) :- \+ ( memberchk(throws(Wanted), Options), subsumes_term(Wanted, Ball) ).
fault(succeeded(_), Module, Options, Fault) :-
    (   memberchk(fail, Options)
    ->  Fault = succeeded
    ;   memberchk(throws(Wanted), Options)
    ->  Fault = no_exception(Wanted)
    ;   member(true(Condition), Options), \+ outcome(Module:Condition, succeeded(_)), Fault = wrong(Condition)
    ).

failure(Label, Fault, failed) :-
    explanation(Fault, Format, Arguments),
    format(string(Text), Format, Arguments),
    report(Label, 'FAILED: ~w', [Text]).

explanation(failed, 'the goal failed', []).
explanation(assertion, 'an assertion does not hold', []).
explanation(succeeded, 'the goal succeeded, but should fail', []).
explanation(threw(Ball), 'the goal threw ~q', [Ball]).
explanation(no_exception(Ball), 'the goal succeeded, but should throw ~q', [Ball]).
explanation(wrong(Condition), 'wrong answer: ~q does not hold', [Shown]) :-
    ( Condition = maplist(Test, Found, Wanted) -> Shown =.. [Test, Found, Wanted] ; Shown = Condition ).
explanation(setup(Outcome), 'its setup ~q', [Outcome]).
