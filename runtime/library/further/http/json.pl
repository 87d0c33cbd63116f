% JSON in two forms. In the classical one an object is json(Pairs), a string is an atom, and the constants are @(null),
% @(true) and @(false). In the other an object is a dict, a string is a string, and the constants are atoms.

:- module(json,
          [ atom_json_dict/3, atom_json_term/3, is_json_term/1, is_json_term/2, json_read/2, json_read/3,
            json_read_dict/2, json_read_dict/3, json_write/2, json_write/3, json_write_dict/2, json_write_dict/3
          ]).
:- multifile json_write_hook/4, json_dict_pairs/2.
:- dynamic json_write_hook/4, json_dict_pairs/2.

defaults(term, settings(term, @(null), @(true), @(false), error, atom, '', _, 72, 2, 8, 0, false)).
defaults(dict, settings(dict, null, true, false, error, string, '', _, 72, 2, 8, 0, false)).

setting(null, 2, ground).
setting(true, 3, ground).
setting(false, 4, ground).
setting(end_of_file, 5, ground).
setting(value_string_as, 6, oneof([atom, string])).
setting(tag, 7, atom).
setting(default_tag, 8, atom).
setting(width, 9, nonneg).
setting(step, 10, positive_integer).
setting(tab, 11, positive_integer).
setting(indent, 12, nonneg).
setting(serialize_unknown, 13, boolean).

% The last option with a name counts.
settings(Form, Options, Settings) :-
    defaults(Form, Settings),
    ( Options == [] -> true ; '$option_list'(Options, List), set_all(List, Settings) ).

set_all([], _).
set_all([Option|Options], Settings) :-
    (   ( Option =.. [Name, Value] ; Option = (Name = Value), atom(Name) ), setting(Name, Position, Type)
    ->  must_be(Type, Value),
        setarg(Position, Settings, Value)
    ;   true
    ),
    set_all(Options, Settings).

%! json_read(+Stream, -Term)
%! json_read(+Stream, -Term, +Options)
%  Reads the next value, with `json([Name=Value, ...])` for an object. The options `null(Term)`, `true(Term)` and
%  `false(Term)` give the constants, `value_string_as(Type)` is `atom` or `string`, and `end_of_file(Term)` is read in
%  place of an error where no value is left. Arrays and objects may nest 10,000 deep.
%  ?- open_string("{\"a\": [1, \"b\", null]}", _S), json_read(_S, Term).
%  Term = json([a=[1,b,@(null)]])
json_read(Stream, Term) :- json_read(Stream, Term, []).
json_read(Stream, Term, Options) :- settings(term, Options, Settings), '$json_read'(Stream, Settings, Term).

%! json_read_dict(+Stream, -Dict)
%! json_read_dict(+Stream, -Dict, +Options)
%  As json_read/3, with dicts, strings and the atoms `null`, `true` and `false`. With `tag(Key)` the text under that key
%  becomes the tag of a dict, and any other dict gets that of `default_tag(Tag)`.
%  ?- open_string("{\"type\": \"cat\", \"name\": \"Tom\"}", _S), json_read_dict(_S, Dict, [tag(type)]).
%  Dict = cat{name:"Tom"}
json_read_dict(Stream, Dict) :- json_read_dict(Stream, Dict, []).
json_read_dict(Stream, Dict, Options) :- settings(dict, Options, Settings), '$json_read'(Stream, Settings, Dict).

%! json_write(+Stream, +Term)
%! json_write(+Stream, +Term, +Options)
%  Writes a term of either form, and `#(Term)` as a string. What passes `width(72)` is broken into lines, with `step(2)`,
%  `tab(8)` and `indent(0)`; `width(0)` gives one line. `serialize_unknown(true)` writes any other term as a string, and
%  the options for constants and `tag(Key)` are those of reading. Clauses for `json:json_write_hook(Term, Stream, State,
%  Options)` may write a value, and those for `json:json_dict_pairs(Dict, Pairs)` may order the keys of a dict.
%  ?- json_write(current_output, json([a=1, b=[x, @(true)]])).
%  output "{\"a\":1, \"b\": [\"x\", true ]}"
%  true
json_write(Stream, Term) :- write_value(term, Stream, Term, []).
json_write(Stream, Term, Options) :- write_value(term, Stream, Term, Options).

%! json_write_dict(+Stream, +Dict)
%! json_write_dict(+Stream, +Dict, +Options)
%  As json_write/3, where the constants are the atoms `null`, `true` and `false`.
%  ?- json_write_dict(current_output, _{ok:true, n:1}, [width(1)]).
%  output "{\n  \"n\":1,\n  \"ok\":true\n}"
%  true
json_write_dict(Stream, Dict) :- write_value(dict, Stream, Dict, []).
json_write_dict(Stream, Dict, Options) :- write_value(dict, Stream, Dict, Options).

write_value(Form, Stream, Given, Options) :-
    prepare(Form, Given, Options, Term, Settings),
    (   has_no_write_hook
    ->  '$json_write'(Stream, Settings, Term)
    ;   '$json_parts'(Stream, Settings, Term, Parts), maplist(write_part(Stream, Settings, Options), Parts)
    ).

prepare(Form, Given, Options, Term, Settings) :-
    settings(Form, Options, Settings),
    ( acyclic_term(Given) -> true ; type_error(acyclic_term, Given) ),
    ( \+ clause(json_dict_pairs(_, _), _) -> Term = Given ; ordered(Settings, Given, Term) ).

has_no_write_hook :- \+ clause(json_write_hook(_, _, _, _), _).

write_part(Stream, _, _, text(Text)) :- !, write(Stream, Text).
write_part(Stream, Settings, Options, leaf(Term)) :-
    ( nonvar(Term), json_write_hook(Term, Stream, Settings, Options) -> true ; '$json_write'(Stream, Settings, Term) ).

% Each dict becomes json(Pairs), in the order that the hook gives.
ordered(Settings, Term, Ordered) :-
    (   is_dict(Term, Tag)
    ->  ( json_dict_pairs(Term, Pairs) -> true ; dict_pairs(Term, _, Pairs) ),
        arg(7, Settings, Key),
        ( Key \== '', nonvar(Tag) -> All = [Key-Tag|Pairs] ; All = Pairs ),
        ordered(Settings, json(All), Ordered)
    ;   is_list(Term)
    ->  maplist(ordered(Settings), Term, Ordered)
    ;   nonvar(Term), Term = json(Pairs), is_list(Pairs)
    ->  maplist(ordered_pair(Settings), Pairs, New), Ordered = json(New)
    ;   Ordered = Term
    ).

ordered_pair(Settings, Pair, New) :-
    (   nonvar(Pair), ( Pair = (Name = Value) ; Pair = Name-Value ; Pair =.. [Name, Value] )
    ->  ordered(Settings, Value, Ordered), New = (Name = Ordered)
    ;   New = Pair
    ).

%! atom_json_term(?Text, ?Term, +Options)
%! atom_json_dict(?Text, ?Dict, +Options)
%  Reads Text, or else writes it, as the `atom`, `string`, `codes` or `chars` that the option `as(Type)` asks for.
%  ?- atom_json_dict('{"a": [1, 2]}', _Dict, []), atom_json_dict(Text, _Dict, [as(string)]).
%  Text = "{\"a\": [1, 2 ]}"
atom_json_term(Text, Term, Options) :- convert(term, Text, Term, Options).
atom_json_dict(Text, Dict, Options) :- convert(dict, Text, Dict, Options).

convert(Form, Text, Term, Options) :-
    var(Text), !,
    option(as(Type), Options, atom),
    must_be(oneof([atom, string, codes, chars]), Type),
    (   has_no_write_hook
    ->  prepare(Form, Term, Options, Prepared, Settings), '$json_text'(Type, Settings, Prepared, Text)
    ;   Sink =.. [Type, Text], with_output_to(Sink, write_value(Form, current_output, Term, Options))
    ).
convert(Form, Text, Term, Options) :-
    ( ( atom(Text) ; string(Text) ) -> true ; must_be(text, Text) ),
    settings(Form, Options, Settings),
    '$json_parse'(Text, Settings, Term).

%! is_json_term(@Term)
%! is_json_term(@Term, +Options)
%  Term is in the classical form, with the constants that the options of json_read/3 give.
%  ?- is_json_term(json([a=[1, @(null)]])).
%  true
is_json_term(Term) :- is_json_term(Term, []).
is_json_term(Term, Options) :- settings(term, Options, Settings), acyclic_term(Term), is_value(Settings, Term).

is_value(Settings, Term) :-
    (   atomic(Term) -> true
    ;   is_list(Term) -> maplist(is_value(Settings), Term)
    ;   nonvar(Term), Term = json(Pairs) -> is_list(Pairs), maplist(is_pair(Settings), Pairs)
    ;   between(2, 4, Position), arg(Position, Settings, Constant), Constant == Term -> true
    ).

is_pair(Settings, Pair) :- nonvar(Pair), Pair = (Name = Value), atom(Name), is_value(Settings, Value).
