:- module('$directories', [expand_file_name/2, wildcard_match/2, working_directory/2]).

%! working_directory(-Old, +New)
%  Old is the working directory, with a final slash. It cannot be changed, so New must name the same one.
%  ?- working_directory(_Here, _Here), exists_directory(_Here).
%  true
working_directory(Old, New) :-
    absolute_file_name('.', Here),
    directory_file_path(Here, '', Old),
    ( absolute_file_name(New, Here) -> true ; permission_error(change, working_directory, New) ).

%! expand_file_name(+Pattern, -Files)
%  Files are the sorted paths that match a pattern of wildcard_match/2. Without a wildcard, the file need not exist.
%  ?- expand_file_name('no such directory/*.pl', Files).
%  Files = []
expand_file_name(Pattern, Files) :-
    atomic_list_concat(Parts, /, Pattern),
    findall(File, matching_path(Parts, '', File), Found),
    ( is_pattern(Pattern) -> include(exists, Found, Existing) ; Existing = Found ),
    sort(Existing, Files).

exists(File) :- access_file(File, exist).

is_pattern(Text) :- member(Mark, [*, ?, '[', '{']), sub_atom(Text, _, _, _, Mark), !.

% Directory is empty or ends in a slash.
matching_path([Part|Parts], Directory, Path) :-
    (   is_pattern(Part)
    ->  atom_concat(Directory, '.', Listed),
        exists_directory(Listed),
        directory_files(Listed, Names),
        member(Name, Names),
        ( atom_prefix(Name, '.') -> atom_prefix(Part, '.') ; true ),
        wildcard_match(Part, Name)
    ;   Name = Part
    ),
    atom_concat(Directory, Name, Joined),
    ( Parts == [] -> Path = Joined ; atom_concat(Joined, /, Inner), matching_path(Parts, Inner, Path) ).

%! wildcard_match(+Pattern, +Text)
%  Text matches Pattern, in which `?` is any character, `*` any text, `[a-z]` one of a set and `{a,b}` one of a list.
%  ?- wildcard_match("[a-c]*.{pl,txt}", 'b1.pl').
%  true
wildcard_match(Pattern, Text) :-
    atom_chars(Pattern, Wanted),
    atom_chars(Text, Chars),
    once(matches(Wanted, Chars)).

matches([], []).
matches([Mark|Pattern], Chars) :-
    (   Mark == (*)
    ->  append(_, Rest, Chars), matches(Pattern, Rest)
    ;   Mark == '{', append(Inside, ['}'|After], Pattern)
    ->  split_string(Inside, ",", "", Choices),
        member(Choice, Choices),
        string_chars(Choice, Front),
        append(Front, After, Chosen),
        matches(Chosen, Chars)
    ;   Chars = [Char|Rest],
        (   Mark == '[', append(Set, [']'|After], Pattern) -> in_set(Set, Char)
        ;   Mark == (\) -> Pattern = [Char|After]
        ;   After = Pattern, memberchk(Mark, [?, Char])
        ),
        matches(After, Rest)
    ).

in_set([Low, -, High|Set], Char) :- !, ( Low @=< Char, Char @=< High -> true ; in_set(Set, Char) ).
in_set([Member|Set], Char) :- ( Member == Char -> true ; in_set(Set, Char) ).
