% When tests are loaded and run.

%! load_test_files(+Options)
%  Loads, for each file that has been loaded, the `.plt` file beside it, if there is one, as load_files/2 does.
%  ?- load_test_files([]).
%  true
load_test_files(Options) :-
    forall(( source_file(File), atom_concat(File, t, Tests), exists_file(Tests) ),
           user:load_files(Tests, [if(changed)|Options])).

%! set_test_options(+Options)
%  With `load(never)` later units are skipped, and with `silent(true)` only faults are reported. `timeout(Seconds)` and
%  `occurs_check(Mode)` are defaults for every test, and `sto(true)` fails one that makes a cyclic term. With
%  `run(make)` make/0 runs the units of the files that it has loaded, and with `run(make(all))` every unit.
%  ?- set_test_options([silent(true)]).
%  true
set_test_options(Options) :- must_be(list, Options), maplist(set_option, Options).

set_option(Option) :-
    must_be(nonvar, Option),
    (   ground(Option), is_setting(Option)
    ->  functor(Option, Name, 1), functor(Old, Name, 1), retractall(setting(Old)), assertz(setting(Option))
    ;   '$unsupported_option'(set_test_options/1, Option)
    ).

is_setting(load(When)) :- memberchk(When, [never, normal, always]).
is_setting(silent(Flag)) :- memberchk(Flag, [true, false]).
is_setting(run(When)) :- memberchk(When, [manual, make, make(all)]).
is_setting(sto(Flag)) :- memberchk(Flag, [true, false]).
is_setting(Option) :- inherited_option(Option).
% These only speed a run up, free memory, or choose the look of a report.
is_setting(Option) :-
    memberchk(Option, [jobs(_), concurrent(_), cleanup(_), format(_), show_blocked(_), output(always)]).

with_settings(Options, Goal) :-
    findall(Setting, setting(Setting), Before),
    call_cleanup(( set_test_options(Options), once(Goal) ), ( retractall(setting(_)), set_test_options(Before) )).

default_option(Option) :- setting(Option).
default_option(occurs_check(error)) :- setting(sto(true)).

% It fails, so that the program's own clauses run too.
:- multifile prolog:make_hook/2.
prolog:make_hook(after, Files) :- plunit:test_after_make(Files), fail.

test_after_make(Files) :-
    setting(run(When)),
    (   When == make(all)
    ->  run_tests
    ;   When == make, setof(Unit, has_test_in(Files, Unit), Units), run_tests(Units)
    ).

has_test_in(Files, Unit) :- unit_test(Unit, _, File:_, _, _), memberchk(File, Files).
