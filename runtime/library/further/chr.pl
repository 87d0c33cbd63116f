% Constraint Handling Rules, under the refined operational semantics.
%
% The declarations and rules of a file are collected as it is read, and compiled to Prolog at its end. A constraint that
% is called tries its occurrences in the heads of the rules one after another, and is then stored. Binding a variable
% that a rule looks at makes it try them again.

:- module(chr,
          [ op(1200, xfx, @), op(1190, xfx, pragma), op(1180, xfx, ==>), op(1180, xfx, <=>),
            op(1150, fx, chr_constraint), op(1150, fx, chr_declaration), op(1150, fx, chr_preprocessor),
            op(1150, fx, chr_type), op(1150, fx, constraints), op(1150, fx, handler), op(1150, fx, rules),
            op(1150, fx, ?), op(1130, xfx, --->), op(1100, xfx, \), op(500, yfx, #),
            chr_leash/1, chr_notrace/0, chr_show_store/1, chr_trace/0, current_chr_constraint/1, find_chr_constraint/1
          ]).
:- meta_predicate current_chr_constraint(:).

:- create_prolog_flag(chr_toplevel_show_store, true, [keep(true)]).
:- residual_goals(shown_store).
% A program may look at the store of a module that it uses, without loading this library itself.
:- forall(member(Name, [chr_leash/1, chr_notrace/0, chr_show_store/1, chr_trace/0, find_chr_constraint/1]),
          system:import(chr:Name)).

% What compiled rules call.
:- include(chr/store).
:- include(chr/variables).
:- include(chr/history).
% The compiler.
:- include(chr/syntax).
:- include(chr/types).
:- include(chr/guards).
:- include(chr/partners).
:- include(chr/plans).
:- include(chr/occurrences).
:- include(chr/waking).
:- include(chr/program).
:- include(chr/messages).
:- include(chr/expansion).

%! find_chr_constraint(?Constraint)
%! current_chr_constraint(:Constraint)
%  Constraint is in the store of any module, or of the given one: in the order of the declarations, the newest first.
%  ?- open_string(":- chr_constraint n/1. n(X) \\ n(X) <=> true.", _S), load_files(text, [stream(_S)]),
%     n(1), n(2), n(1), find_chr_constraint(n(X)).
%  X = 2 ; X = 1
find_chr_constraint(Constraint) :- stored(_, Constraint).

current_chr_constraint(Module:Constraint) :- stored(Module, Constraint).

%! chr_show_store(+Module)
%  Prints the constraints in the store of Module, one on each line.
%  ?- open_string(":- chr_constraint n/1.", _S), load_files(text, [stream(_S)]), n(1), n(2), chr_show_store(user).
%  output "n(2)\nn(1)\n"
%  true
chr_show_store(Module) :-
    must_be(atom, Module),
    forall(stored(Module, Constraint), ( print(Constraint), nl )).

shown_store(Goals, Rest) :-
    (   current_prolog_flag(chr_toplevel_show_store, true)
    ->  findall(Module-Key, known_program(Module, Key), Programs),
        foldl(program_goals, Programs, Goals, Rest)
    ;   Goals = Rest
    ).

%! chr_trace
%! chr_notrace
%! chr_leash(+Ports)
%  There is no tracer for rules, so chr_trace/0 and chr_leash/1 give a warning that says so.
%  ?- chr_notrace.
%  true
chr_trace :- print_message(warning, chr(no_tracer(chr_trace/0))).

chr_notrace.

chr_leash(Ports) :-
    must_be(nonvar, Ports),
    (   memberchk(Ports, [none, off])
    ->  true
    ;   ( memberchk(Ports, [all, default, full]) -> true ; is_list(Ports) -> maplist(port, Ports) ; port(Ports) ),
        print_message(warning, chr(no_tracer(chr_leash/1)))
    ).

port(Port) :-
    must_be(atom, Port),
    ( memberchk(Port, [call, exit, fail, redo, wake, try, apply, insert, remove]) -> true ; domain_error(chr_port, Port) ).
