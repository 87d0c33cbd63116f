:- module('$directories',
          [ chdir/1, expand_file_name/2, prolog_to_os_filename/2, wildcard_match/2, wildcard_match/3,
            working_directory/2
          ]).

%! working_directory(-Old, +New)
%! chdir(+New)
%  Old is the working directory, with a final slash, and New becomes it. Each engine has its own.
%  ?- working_directory(_Old, /), working_directory(Root, _Old).
%  Root = /
working_directory(Old, New) :- absolute_file_name('', Old), chdir(New).

chdir(New) :- '$change_directory'(New).

%! prolog_to_os_filename(?Path, ?OsPath)
%  The two are the same, since every host takes `/` between names.
%  ?- prolog_to_os_filename('a/b', Path).
%  Path = 'a/b'
prolog_to_os_filename(Path, Path).

%! expand_file_name(+Pattern, -Files)
%  Files are the sorted paths that match a pattern of wildcard_match/2, in which `$Name` is an environment variable and
%  a first `~` the home directory. Without a wildcard, the file need not exist.
%  ?- expand_file_name('no such directory/*.pl', Files).
%  Files = []
expand_file_name(Written, Files) :-
    atom_chars(Written, Chars),
    (   ( Chars = [~, /|Rest] -> Named = ['$', 'H', 'O', 'M', 'E', /|Rest] ; Chars == [~], atom_chars('$HOME', Named) )
    ->  with_variables(Named, Pieces)
    ;   with_variables(Chars, Pieces)
    ),
    atomic_list_concat(Pieces, Pattern),
    atomic_list_concat(Parts, /, Pattern),
    findall(File, matching_path(Parts, '', File), Found),
    ( is_pattern(Pattern) -> include(exists, Found, Existing) ; Existing = Found ),
    sort(Existing, Files).

with_variables([], []).
with_variables([Char|Chars], [Piece|Pieces]) :-
    (   Char == '$', word([First|Letters], Chars, Rest)
    ->  atom_chars(Name, [First|Letters]), ( getenv(Name, Piece) -> true ; existence_error(variable, Name) )
    ;   Piece = Char, Rest = Chars
    ),
    with_variables(Rest, Pieces).

word(Word) --> ( [Char], { char_type(Char, csym) } -> { Word = [Char|Rest] }, word(Rest) ; { Word = [] } ).

exists(File) :- access_file(File, exist).

is_pattern(Text) :- member(Mark, [*, ?, '[', '{']), sub_atom(Text, _, _, _, Mark), !.

% Directory is empty or ends in a slash.
matching_path([Part|Parts], Directory, Path) :-
    (   is_pattern(Part)
    ->  atom_concat(Directory, '.', Listed),
        exists_directory(Listed),
        directory_files(Listed, Names),
        member(Name, Names),
        ( sub_atom(Name, 0, _, _, '.') -> sub_atom(Part, 0, _, _, '.') ; true ),
        wildcard_match(Part, Name)
    ;   Name = Part
    ),
    atom_concat(Directory, Name, Joined),
    (   ( Parts == [] ; Parts == [''], is_pattern(Part) ) -> Path = Joined
    ;   atom_concat(Joined, /, Inner), matching_path(Parts, Inner, Path)
    ).

%! wildcard_match(+Pattern, +Text)
%! wildcard_match(+Pattern, +Text, +Options)
%  Text matches Pattern, in which `?` is any character, `*` any text, `[a-z]` one of a set and `{a,b}` one of several
%  patterns. The option is `case_sensitive(false)`.
%  ?- wildcard_match("[a-c]*.{pl,txt}", 'b1.pl').
%  true
wildcard_match(Pattern, Text) :-
    atom_chars(Pattern, Marks),
    atom_chars(Text, Chars),
    items([], Items, Marks, []),
    once(matches(Items, Chars)).

wildcard_match(Pattern, Text, Options) :-
    (   option(case_sensitive(false), Options)
    ->  downcase_atom(Pattern, LowerPattern), downcase_atom(Text, LowerText), wildcard_match(LowerPattern, LowerText)
    ;   wildcard_match(Pattern, Text)
    ).

items(Stops, Items) -->
    (   [Mark], { \+ memberchk(Mark, Stops) }
    ->  item(Mark, Item), { Items = [Item|Later] }, items(Stops, Later)
    ;   { Items = [] }
    ).

item(*, star) --> !.
item(?, one(_)) --> !.
item('[', set(Ranges)) --> !, ( ranges(Ranges) -> [] ; { syntax_error('Unmatched \'[\'') } ).
item('{', choice(Patterns)) --> !, ( choices(Patterns) -> [] ; { syntax_error('Unmatched \'{\'') } ).
item(\, one(Char)) --> [Char], !.
item(Char, one(Char)) --> [].

ranges([]) --> [']'], !.
ranges([Low-High|Ranges]) -->
    ( [\, Low] -> [] ; [Low] ), ( [-, High], { High \== ']' } -> [] ; { High = Low } ), ranges(Ranges).

choices([Items|Patterns]) --> items([',', '}'], Items), ( ['}'] -> { Patterns = [] } ; [','], choices(Patterns) ).

matches([], []).
matches([star|Items], Chars) :- append(_, Rest, Chars), matches(Items, Rest).
matches([one(Char)|Items], [Char|Chars]) :- matches(Items, Chars).
matches([set(Ranges)|Items], [Char|Chars]) :-
    once(( member(Low-High, Ranges), Low @=< Char, Char @=< High )), matches(Items, Chars).
matches([choice(Patterns)|Items], Chars) :- member(Front, Patterns), append(Front, Items, All), matches(All, Chars).
