% The calls that have work left. A last call leaves no frame, and neither does one that the hot tier has inlined.

:- module(prolog_stack,
          [ backtrace/1, get_prolog_backtrace/2, get_prolog_backtrace/3, print_prolog_backtrace/2,
            print_prolog_backtrace/3, prolog_stack_frame_property/2
          ]).

%! get_prolog_backtrace(+Depth, -Frames)
%! get_prolog_backtrace(+Depth, -Frames, +Options)
%! prolog_stack_frame_property(+Frame, ?Property)
%  Frames are at most Depth callers, the innermost first. Each has a `level(N)`, a `predicate(Indicator)`, and the
%  `location(File:Line)` of that predicate if it came from a file. The arguments of the calls are not kept.
%  ?- get_prolog_backtrace(0, Frames).
%  Frames = []
get_prolog_backtrace(Depth, Frames) :- must_be(nonneg, Depth), '$backtrace'(Depth, Frames).

get_prolog_backtrace(Depth, Frames, Options) :-
    must_be(list, Options),
    forall(( member(Option, Options), \+ memberchk(Option, [goal_depth(0), goal_term_depth(_), clause_references(_)]) ),
           '$unsupported_option'(get_prolog_backtrace/3, Option)),
    get_prolog_backtrace(Depth, Frames).

prolog_stack_frame_property(frame(Level, _, _), level(Level)).
prolog_stack_frame_property(frame(_, _, Indicator), predicate(Indicator)).
prolog_stack_frame_property(frame(_, File:Line, _), location(File:Line)).

%! print_prolog_backtrace(+Stream, +Frames)
%! print_prolog_backtrace(+Stream, +Frames, +Options)
%! backtrace(+Depth)
%  Writes a line for each frame, or for each of the innermost callers to `user_error`. The option is `show_files(How)`
%  with `full`, `basename` or `none`.
%  % differs: the other system adds a note
%  ?- print_prolog_backtrace(user_output, []).
%  true
print_prolog_backtrace(Stream, Frames) :- print_prolog_backtrace(Stream, Frames, []).

print_prolog_backtrace(Stream, Frames, Options) :-
    must_be(list, Frames),
    option(show_files(How), Options, full),
    maplist(print_frame(Stream, How), Frames).

print_frame(Stream, How, frame(Level, Place, Indicator)) :-
    format(Stream, '~N~t[~d]~6| ~q', [Level, Indicator]),
    (   Place = File:Line, How \== none
    ->  ( How == basename -> file_base_name(File, Name) ; Name = File ), format(Stream, ' at ~w:~d~n', [Name, Line])
    ;   nl(Stream)
    ).

backtrace(Depth) :- get_prolog_backtrace(Depth, Frames), print_prolog_backtrace(user_error, Frames).
