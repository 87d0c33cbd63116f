:- module(pcre,
          [ re_compile/3, re_config/1, re_flush/0, re_foldl/6, re_match/2, re_match/3, re_matchsub/3, re_matchsub/4,
            re_replace/4, re_replace/5, re_split/3, re_split/4
          ]).
:- meta_predicate re_foldl(3, +, +, ?, ?, +).

%! re_match(+Regex, +Text)
%! re_match(+Regex, +Text, +Options)
%  Regex matches somewhere in Text. It is a pattern in PCRE's syntax, what re_compile/3 gives, or `Pattern/Flags` with
%  the letters `i` (caseless), `m` (multiline), `s` (dotall) and `x` (extended). Besides those of re_compile/3, the
%  options are `start(Index)` and the switches `anchored`, `endanchored`, `bol`, `eol`, `empty` and `empty_atstart`. A
%  match that backtracks ten million times from one start raises `resource_error(match_limit)`.
%  ?- re_match("^needle"/i, "Needle in a haystack").
%  true
re_match(Regex, Text) :- '$re_match'(Regex, Text, []).
re_match(Regex, Text, Options) :- '$re_match'(Regex, Text, Options).

%! re_matchsub(+Regex, +Text, -Captures)
%! re_matchsub(+Regex, +Text, -Captures, +Options)
%  Captures is a dict of the first match, with the key 0 for the whole and the name or number of each group. A value is
%  a string, or with the flag `a` an atom, with `r` the range `Start-Length` and with `t` a term. A name that ends in
%  `_S`, `_A`, `_R`, or `_I`, `_F`, `_N` or `_T`, chooses so for its group.
%  ?- re_matchsub("(?<year_I>\\d+)-(\\d+)", "2017-04", _Captures), dict_pairs(_Captures, _, Pairs).
%  Pairs = [0-"2017-04",2-"04",year-2017]
re_matchsub(Regex, Text, Captures) :- re_matchsub(Regex, Text, Captures, []).
re_matchsub(Regex, Text, Captures, Options) :-
    '$re_first'(Regex, Text, Options, Pairs, Unread),
    captures(Pairs, Unread, Captures).

captures(Pairs, Unread, Captures) :- read_captures(Unread), dict_pairs(Dict, re_match, Pairs), Captures = Dict.

read_captures([]).
read_captures([Term-Text|Unread]) :-
    catch(term_string(Term, Text), error(syntax_error(_), _), fail),
    read_captures(Unread).

%! re_foldl(:Goal, +Regex, +Text, ?First, ?Last, +Options)
%  Folds `call(Goal, Captures, Before, After)` over all the matches, each a dict as in re_matchsub/4.
%  ?- re_foldl([_, _N, _M]>>succ(_N, _M), "a", "banana", 0, Count, []).
%  Count = 3
re_foldl(Goal, Regex, Text, First, Last, Options) :-
    '$re_all'(Regex, Text, Options, Matches),
    fold_matches(Matches, Goal, First, Last).

fold_matches([], _, Last, Last).
fold_matches([Pairs-Unread|Matches], Goal, Before, Last) :-
    captures(Pairs, Unread, Captures),
    ( call(Goal, Captures, Before, After) -> fold_matches(Matches, Goal, After, Last) ).

%! re_split(+Regex, +Text, -Parts)
%! re_split(+Regex, +Text, -Parts, +Options)
%  Parts has, in turn, the texts between the matches and the matches. They are strings, or with the flag `a` atoms, or
%  with `n` numbers where they can be and else atoms.
%  ?- re_split(":\\s*"/n, "Age: 33", Parts).
%  Parts = ['Age',': ',33]
re_split(Regex, Text, Parts) :- re_split(Regex, Text, Parts, []).
re_split(Regex, Text, Parts, Options) :-
    '$re_split'(Regex, Text, Options, Found, Type),
    ( Type == number -> maplist(number_or_atom, Found, Converted), Parts = Converted ; Parts = Found ).

number_or_atom(Atom, Value) :- ( atom_number(Atom, Number) -> Value = Number ; Value = Atom ).

%! re_replace(+Regex, +With, +Text, -Result)
%! re_replace(+Regex, +With, +Text, -Result, +Options)
%  Result is Text with With for the first match, or with the flag `g` for all. In With, `$1`, `\1`, `$name` and
%  `${name}` stand for captures, and `$$` for the sign. Result is a string, or with the flag `a` an atom.
%  ?- re_replace("(\\w+)@(\\w+)"/g, "$2:$1", "a@b c@d", Result).
%  Result = "b:a d:c"
re_replace(Regex, With, Text, Result) :- re_replace(Regex, With, Text, Result, []).
re_replace(Regex, With, Text, Result, Options) :-
    '$re_replace'(Regex, With, Text, Options, Outcome),
    replaced(Outcome, Result).

replaced(pieces(Pieces, Unread, Type), Result) :-
    read_captures(Unread),
    ( Pieces = [String] -> true ; with_output_to(string(String), maplist(write, Pieces)) ),
    ( Type == atom -> atom_string(Atom, String), Result = Atom ; Result = String ).
replaced(missing(Key, Pairs), _) :-
    captures(Pairs, [], Captures),
    throw(error(existence_error(key, Key, Captures), _)).

%! re_compile(+Pattern, -Regex, +Options)
%  Regex stands for Pattern with the options `capture_type(Type)`, `newline(Mode)`, `bsr(Mode)`, and PCRE's switches,
%  such as `caseless`, `dotall`, `extended`, `multiline`, `greedy`, `ucp` and `literal`. Patterns are cached anyway.
%  ?- re_compile("a.c", _Regex, [caseless(true)]), re_match(_Regex, "ABC").
%  true
re_compile(Pattern, Regex, Options) :- '$re_compile'(Pattern, Regex, Options).

%! re_flush
%  Empties the cache of patterns, which also happens when it grows large.
%  ?- re_flush.
%  true
re_flush :- '$re_flush'.

%! re_config(?Setting)
%  Setting is a `Name(Value)` that describes the matcher.
%  ?- re_config(newline2(Mode)).
%  Mode = lf
re_config(Setting) :-
    (   var(Setting)
    ->  setting(Setting)
    ;   older_name(Setting, Current)
    ->  setting(Current)
    ;   once(setting(Setting))
    ).

setting(bsr2(unicode)).
setting(compiled_widths(1)).
setting(depthlimit(Limit)) :- '$re_limits'(Limit, _).
setting(heaplimit(Kilobytes)) :- current_prolog_flag(stack_limit, Bytes), Kilobytes is Bytes // 1024.
setting(jit(false)).
setting(linksize(4)).
setting(matchlimit(Limit)) :- '$re_limits'(Limit, _).
setting(never_backslash_c(true)).
setting(newline2(lf)).
setting(parenslimit(Limit)) :- '$re_limits'(_, Limit).
setting(stackrecurse(false)).
setting(unicode(true)).
setting(version('10.42 wambat')).

older_name(utf8(Value), unicode(Value)).
older_name(unicode_properties(Value), unicode(Value)).
older_name(link_size(Value), linksize(Value)).
older_name(match_limit(Value), matchlimit(Value)).
older_name(parens_limit(Value), parenslimit(Value)).
