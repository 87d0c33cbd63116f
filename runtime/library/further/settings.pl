% Named, typed values that modules declare, and that can be changed and kept in a file.

:- module(settings,
          [ convert_setting_text/3, current_setting/1, list_settings/0, list_settings/1, load_settings/1,
            load_settings/2, restore_setting/1, save_settings/0, save_settings/1, set_setting/2, set_setting_default/2,
            setting/2, setting/4, setting_property/2
          ]).
:- meta_predicate
    setting(:, +, +, +), setting(:, ?), set_setting(:, +), set_setting_default(:, +), restore_setting(:),
    current_setting(:), setting_property(:, ?).
:- dynamic declared/6, value/3, new_default/3, file/1, is_unsaved/0.

%! setting(:Name, +Type, +Default, +Comment)
%  As a directive, declares a setting of a type of must_be/2. Default may be `env(Variable)`, `env(Variable, Default)`,
%  `setting(Other)`, arithmetic on those, or for an atom several joined by `+`.
%  ?- open_string(":- setting(port, integer, 80, 'To listen on').", _S), load_files(text, [stream(_S)]),
%     setting(port, P).
%  P = 80
setting(Qualified, Type, Default, Comment) :-
    (   source_location(File, Line) -> true
    ;   throw(error(context_error(nodirective, setting(Qualified, Type, Default, Comment)), _))
    ),
    named(Qualified, Module, Name),
    evaluated(Default, Module, Type, _),
    (   declared(Name, Module, KnownType, KnownDefault, _, KnownFile:_)
    ->  (   ( KnownFile == File ; KnownType-KnownDefault =@= Type-Default ) -> true
        ;   permission_error(redefine, setting, Module:Name)
        )
    ;   assertz(declared(Name, Module, Type, Default, Comment, File:Line)),
        '$on_unload'(retractall(declared(Name, Module, _, _, _, _)))
    ).

named(Qualified, Module, Name) :- strip_module(Qualified, Module, Name), must_be(atom, Name).

% Unlike strip_module/3, it takes an unbound module.
parts(Module0:Term, Module, Name) :-
    ( nonvar(Term), Term = _:_ -> parts(Term, Module, Name) ; Module = Module0, Name = Term ).

evaluated(Default, Module, Type, Value) :-
    (   compound(Default), expression(Default, Module, Type, Found) -> true ; Found = Default ),
    must_be(Type, Found),
    Value = Found.

expression(env(Variable), _, Type, Value) :- !,
    (   getenv(Variable, Text) -> convert_setting_text(Type, Text, Value)
    ;   existence_error(environment_variable, Variable)
    ).
expression(env(Variable, Default), _, Type, Value) :- !,
    ( getenv(Variable, Text) -> convert_setting_text(Type, Text, Value) ; Value = Default ).
expression(setting(Name), Module, _, Value) :- !, setting(Module:Name, Value).
expression(Front + Back, Module, atom, Value) :- !,
    maplist(operand(Module, atom), [Front, Back], Parts), atomic_list_concat(Parts, Value).
expression(Formula, Module, Type, Value) :-
    is_numeric(Type),
    Formula =.. [Function|Arguments],
    maplist(operand(Module, number), Arguments, Numbers),
    Plain =.. [Function|Numbers],
    computed(Type, Plain, Value).

operand(Module, Type, Term, Value) :- ( compound(Term), expression(Term, Module, Type, Value) -> true ; Value = Term ).

is_numeric(Type) :-
    memberchk(Type, [integer, nonneg, positive_integer, negative_integer, number, float, between(_, _)]).

computed(Type, Formula, Value) :-
    ( Type == float -> Value is float(Formula) ; Type == integer -> Value is round(Formula) ; Value is Formula ).

%! convert_setting_text(+Type, +Text, -Value)
%  Value is what Text means as a value of Type. For a number it may be a formula.
%  ?- convert_setting_text(integer, '1+2', A), convert_setting_text(list(atom), '[a]', B).
%  A = 3, B = [a]
convert_setting_text(Type, Text, Value) :-
    (   Type == atom -> atom_string(Found, Text)
    ;   Type == string -> atom_string(Text, Found)
    ;   term_to_atom(Term, Text), ( is_numeric(Type) -> computed(Type, Term, Found) ; Found = Term )
    ),
    must_be(Type, Found),
    Value = Found.

%! setting(:Name, ?Value)
%! current_setting(:Name)
%  Name is a setting of the module, or with `Module:Name` of any, and has that value.
%  ?- setting(nothing, _).
%  throws existence_error(setting,user:nothing)
setting(Qualified, Value) :-
    parts(Qualified, Module, Name),
    (   atom(Module), nonvar(Name)
    ->  ( declared(Name, Module, _, _, _, _) -> true ; existence_error(setting, Module:Name) )
    ;   declared(Name, Module, _, _, _, _)
    ),
    ( value(Name, Module, Found) -> true ; default_value(Module, Name, Found) ),
    Value = Found.

current_setting(Qualified) :- parts(Qualified, Module, Name), declared(Name, Module, _, _, _, _).

default(Module, Name, Default) :-
    ( new_default(Name, Module, Found) -> true ; once(declared(Name, Module, _, Found, _, _)) ),
    Default = Found.

default_value(Module, Name, Value) :-
    once(declared(Name, Module, Type, _, _, _)),
    default(Module, Name, Default),
    evaluated(Default, Module, Type, Value).

%! setting_property(:Name, ?Property)
%  A setting has a `comment(Text)`, a `type(Type)`, a `default(Default)` and a `source(File:Line)`.
%  ?- setting_property(nothing, _).
%  false
setting_property(Qualified, Property) :-
    parts(Qualified, Module, Name),
    declared(Name, Module, Type, _, Comment, Source),
    default(Module, Name, Default),
    Properties = [comment(Comment), type(Type), default(Default), source(Source)],
    ( var(Property) -> member(Property, Properties) ; memberchk(Property, Properties) ).

%! set_setting(:Name, +Value)
%! restore_setting(:Name)
%! set_setting_default(:Name, +Default)
%  Give a setting a value, its default, or another default. A change is broadcast as
%  `settings(changed(Module:Name, Old, New))`.
%  ?- set_setting(nothing, 1).
%  throws existence_error(setting,nothing)
set_setting(Qualified, Value) :-
    named(Qualified, Module, Name),
    ( declared(Name, Module, Type, _, _, _) -> must_be(Type, Value) ; existence_error(setting, Name) ),
    changing(Module, Name, keep(Module, Name, Value)).

restore_setting(Qualified) :-
    named(Qualified, Module, Name),
    changing(Module, Name, retractall(value(Name, Module, _))).

set_setting_default(Qualified, Default) :-
    named(Qualified, Module, Name),
    changing(Module, Name, ( retractall(new_default(Name, Module, _)), assertz(new_default(Name, Module, Default)) )).

keep(Module, Name, Value) :- retractall(value(Name, Module, _)), assertz(value(Name, Module, Value)).

changing(Module, Name, Change) :-
    (   declared(Name, Module, _, _, _, _)
    ->  setting(Module:Name, Old), call(Change), setting(Module:Name, New),
        (   Old =@= New -> true
        ;   ( is_unsaved -> true ; assertz(is_unsaved) ), broadcast(settings(changed(Module:Name, Old, New)))
        )
    ;   call(Change)
    ).

%! load_settings(+File)
%! load_settings(+File, +Options)
%  Takes values from File, if it exists, and makes it the file of save_settings/0. With `undefined(error)` a setting
%  that is not declared gets a warning; by default its value waits for the declaration.
%  ?- load_settings('no such file').
%  true
load_settings(File) :- load_settings(File, []).

load_settings(File, Options) :-
    option(undefined(Action), Options, load),
    (   absolute_file_name(File, Path, [access(read), file_errors(fail)])
    ->  read_file_to_terms(Path, Terms, [encoding(utf8), bom(true)]),
        forall(member(Term, Terms), catch(load_term(Term, Action), error(Formal, _), warn(Formal, Path)))
    ;   absolute_file_name(File, Path)
    ),
    retractall(file(_)),
    assertz(file(Path)).

load_term(Term, Action) :-
    ( Term = setting(Module:Name, Value), atom(Module), atom(Name) -> true ; type_error(setting, Term) ),
    (   declared(Name, Module, Type, _, _, _) -> must_be(Type, Value)
    ;   Action == load -> true
    ;   existence_error(setting, Module:Name)
    ),
    (   is_unsaved -> changing(Module, Name, keep(Module, Name, Value))
    ;   changing(Module, Name, keep(Module, Name, Value)), retractall(is_unsaved)
    ).

warn(Formal, Path) :- print_message(warning, error(Formal, context(_, Path))).

%! save_settings
%! save_settings(+File)
%  Writes the values that are not the defaults to File, and fails if that cannot be written. save_settings/0 writes to
%  the file of load_settings/1, if anything has changed.
%  ?- save_settings.
%  true
save_settings :-
    (   \+ is_unsaved -> true
    ;   file(Path) -> save_settings(Path), retractall(is_unsaved)
    ;   throw(error(context_error(settings, no_default_file), _))
    ).

save_settings(File) :-
    absolute_file_name(File, Path, [access(write), file_errors(fail)]),
    get_time(Now),
    format_time(atom(Date), '%c', Now),
    setup_call_cleanup(open(Path, write, Stream, [encoding(utf8)]),
                       (   format(Stream, '/*  Saved settings~n    Date: ~w~n*/~n~n', [Date]),
                           forall(is_modified(Module, Name, Value), save_value(Stream, Module, Name, Value))
                       ),
                       close(Stream)).

% In the order of the declarations, and then those that wait for one.
is_modified(Module, Name, Value) :-
    declared(Name, Module, _, _, _, _), value(Name, Module, Value), default(Module, Name, Default), Value \=@= Default.
is_modified(Module, Name, Value) :- value(Name, Module, Value), \+ declared(Name, Module, _, _, _, _).

save_value(Stream, Module, Name, Value) :-
    nl(Stream),
    forall(( declared(Name, Module, _, _, Comment, _), split_string(Comment, "\n", "", Lines), member(Line, Lines) ),
           format(Stream, '%\t~w~n', [Line])),
    format(Stream, 'setting(~W, ~W).~n',
           [Module:Name, [quoted(true), priority(999)], Value, [quoted(true), priority(999)]]).

%! list_settings
%! list_settings(?Module)
%  Writes a table of all settings, or those of Module, in which `*` marks a value that is not the default.
%  ?- with_output_to(string(_Text), list_settings(user)), sub_string(_Text, _, _, _, "Comment").
%  true
list_settings :- list_settings(_).

list_settings(Module) :-
    format('~`=t~72|~n~w~26|~w ~41|~w~n~`=t~72|~n', ['Name', 'Value (*=modified)', 'Comment']),
    forall(declared(Name, Module, _, _, Comment, _),
           (   setting(Module:Name, Value),
               ( is_modified(Module, Name, _) -> Mark = (*) ; Mark = '' ),
               format('~w ~26|~q~w ~41|~w~n', [Module:Name, Value, Mark, Comment])
           )).
