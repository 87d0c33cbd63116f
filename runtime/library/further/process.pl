% Child processes. Only the command allows them, so the examples here stop at an error.

:- module(process,
          [ is_process/1, process_create/3, process_group_kill/1, process_group_kill/2, process_id/1, process_id/2,
            process_kill/1, process_kill/2, process_release/1, process_set_method/1, process_wait/2, process_wait/3
          ]).

%! process_create(+Program, +Arguments, +Options)
%  Starts Program, which is often `path(Name)`. An argument is atomic, `file(File)` or a list of those to be joined.
%  The options `stdin`, `stdout` and `stderr` take `std`, `null`, `pipe(Stream)`, `pipe(Stream, Options)` or
%  `stream(Stream)`. The others are `cwd(Directory)`, `env(Pairs)`, `environment(Pairs)`, `detached(Boolean)`,
%  `priority(Number)` and `process(Id)`. Without the last, the child is waited for when no pipe to it is open, and any
%  status but 0 raises `process_error(Program, Status)`.
%  ?- process_create(_, [], []).
%  throws instantiation_error
process_create(Program, Arguments, Given) :-
    must_be(ground, Program),
    must_be(list, Arguments),
    '$option_list'(Given, Written),
    '$own_process'(Program, _),
    absolute_file_name(Program, Path, [access(execute), extensions(['', exe])]),
    maplist(argument_text, Arguments, Texts),
    maplist(checked_option, Written, Options),
    maplist(standard_stream(Options), [stdin, stdout, stderr], [In, Out, Error0], PipeOptions),
    ( Out = pipe(Shared), Error0 == pipe(Shared) -> Error = stdout ; Error = Error0 ),
    directory(Options, Directory),
    environment(Options, Variables, DropsOthers),
    option(detached(IsDetached), Options, false),
    option(priority(Priority), Options, none),
    ( memberchk(process(Id), Options) -> must_be(var, Id), Ids = [Id] ; Ids = [] ),
    '$create_process'(Path, Texts, [In, Out, Error], settings(Directory, Variables, DropsOthers, IsDetached, Priority),
                      Ids),
    maplist(set_up_pipe, [In, Out, Error0], PipeOptions).

argument_text(Argument, Text) :-
    ( is_list(Argument) -> maplist(primitive, Argument, Parts) ; primitive(Argument, Part), Parts = [Part] ),
    atomic_list_concat(Parts, Text).

primitive(Given, Text) :-
    (   nonvar(Given), Given = file(File)
    ->  ( compound(File) -> absolute_file_name(File, Text) ; must_be(atomic, File), Text = File )
    ;   must_be(atomic, Given), Text = Given
    ).

checked_option(Written, Option) :-
    must_be(nonvar, Written),
    ( Written = (Name = Value), atom(Name) -> Option =.. [Name, Value] ; Option = Written ),
    ( is_option(Option) -> true ; domain_error(process_option, Written) ).

is_option(stdin(_)).
is_option(stdout(_)).
is_option(stderr(_)).
is_option(cwd(_)).
is_option(env(Pairs)) :- must_be(list, Pairs).
is_option(environment(Pairs)) :- must_be(list, Pairs).
is_option(process(_)).
is_option(detached(Boolean)) :- must_be(boolean, Boolean).
is_option(window(Boolean)) :- must_be(boolean, Boolean).
is_option(priority(Priority)) :- must_be(between(-20, 19), Priority).

standard_stream(Options, Name, Spec, PipeOptions) :-
    Option =.. [Name, Given],
    option(Option, Options, std),
    must_be(nonvar, Given),
    (   ( Given = pipe(Stream) -> PipeOptions = [] ; Given = pipe(Stream, PipeOptions) )
    ->  must_be(var, Stream), must_be(list, PipeOptions), Spec = pipe(Stream)
    ;   memberchk(Given, [std, null, stream(_)])
    ->  Spec = Given, PipeOptions = []
    ;   domain_error(process_stream, Given)
    ).

set_up_pipe(Spec, Options) :-
    forall(( Spec = pipe(Stream), member(Option, [type(_), encoding(_)]), option(Option, Options) ),
           set_stream(Stream, Option)).

directory(Options, Directory) :-
    (   memberchk(cwd(Given), Options)
    ->  (   (   compound(Given)
            ->  absolute_file_name(Given, Directory, [file_type(directory), file_errors(fail)])
            ;   exists_directory(Given), absolute_file_name(Given, Directory)
            )
        ->  true
        ;   existence_error(directory, Given)
        )
    ;   absolute_file_name('.', Directory)
    ).

environment(Options, Variables, DropsOthers) :-
    include(is_environment, Options, Found),
    (   Found = [_, Second|_] -> permission_error(redefine, environment, Second)
    ;   Found = [env(Pairs)] -> DropsOthers = true
    ;   DropsOthers = false, ( Found = [environment(Pairs)] -> true ; Pairs = [] )
    ),
    maplist(variable, Pairs, Variables).

is_environment(env(_)).
is_environment(environment(_)).

variable(Pair, Name = Text) :-
    ( Pair = (Key = Value) -> argument_text(Key, Name), argument_text(Value, Text) ; type_error(env_variable, Pair) ).

%! process_wait(+Id, -Status)
%! process_wait(+Id, -Status, +Options)
%! process_release(+Id)
%  Waits for a child to end with `exit(Code)` or `killed(Signal)`. With `timeout(Seconds)`, Status may be `timeout`.
%  ?- process_wait(_, _).
%  throws instantiation_error
process_wait(Id, Status) :- process_wait(Id, Status, []).

process_wait(Id, Status, Options) :-
    must_be(integer, Id),
    option(release(Releases), Options, true),
    ( Releases == true -> true ; domain_error(true, Releases) ),
    option(timeout(Seconds), Options, infinite),
    (   ( Seconds == infinite ; Seconds =:= inf ) -> Time = infinite ; Time is max(0, ceiling(1000 * Seconds)) ),
    '$await_process'(Id, Time, Status).

process_release(Id) :- process_wait(Id, _).

%! process_kill(+Id)
%! process_kill(+Id, +Signal)
%! process_group_kill(+Id)
%! process_group_kill(+Id, +Signal)
%  Sends a signal, by default `term`, to a process or its group. Signal is a number, or a name like `int` or `'SIGINT'`.
%  ?- process_kill(_).
%  throws instantiation_error
process_kill(Id) :- process_kill(Id, term).
process_kill(Id, Signal) :- signal(Id, 1, Signal).
process_group_kill(Id) :- process_group_kill(Id, term).
process_group_kill(Id, Signal) :- signal(Id, -1, Signal).

signal(Id, Sign, Signal) :-
    must_be(positive_integer, Id),
    (   integer(Signal)
    ->  Known = Signal
    ;   must_be(atom, Signal),
        upcase_atom(Signal, Upper),
        ( sub_atom(Upper, 0, _, _, 'SIG') -> Known = Upper ; atom_concat('SIG', Upper, Known) )
    ),
    ( '$signal_process'(Id, Sign, Known) -> true ; domain_error(signal, Signal) ).

%! process_id(-Id)
%! process_id(+Process, -Id)
%! is_process(@Term)
%  Id is that of the running process, or of another, which is its id already; Term could be one.
%  ?- is_process(7), process_id(7, Id).
%  Id = 7
process_id(Id) :- '$own_process'(self, Id).
process_id(Id, Id).
is_process(Term) :- integer(Term), Term > 0.

%! process_set_method(+Method)
%  Checks that Method is `spawn`, `fork` or `vfork`, which differ only in speed. Node chooses.
%  ?- process_set_method(clone).
%  throws domain_error(process_create_method,clone)
process_set_method(Method) :-
    must_be(atom, Method),
    ( memberchk(Method, [spawn, fork, vfork]) -> true ; domain_error(process_create_method, Method) ).
