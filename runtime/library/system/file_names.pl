% From the specification of a file to its path.

:- module('$file_names',
          [ absolute_file_name/2, absolute_file_name/3, expand_file_search_path/2, is_absolute_file_name/1,
            directory_file_path/3
          ]).

%! absolute_file_name(+File, -Path)
%! absolute_file_name(+File, -Path, +Options)
%  Path is File, which may be `Alias(Name)`, from the root. The options are `relative_to`, `extensions`, `file_type`,
%  `access`, `file_errors`, `solutions` and `expand`.
%  ?- absolute_file_name('../b', Path, [relative_to('/no/such/'), extensions([txt])]).
%  Path = '/no/b.txt'
absolute_file_name(File, Path) :-
    (   is_plain(File) -> '$resolve_path'(File, [], Path) ; absolute_file_name(File, Path, []) ).

absolute_file_name(File, Options, Path) :-
    is_list(Options), \+ is_list(Path), !,
    absolute_file_name(File, Path, Options).
absolute_file_name(File, Path, Given) :-
    must_be(list, Given),
    maplist(checked_option, Given, Options),
    (   memberchk(solutions(all), Options)
    ->  findall(Found, acceptable_path(File, Options, Found), All),
        list_to_set(All, Paths),
        member(Path, Paths)
    ;   acceptable_path(File, Options, Found)
    ->  Path = Found
    ;   \+ memberchk(file_errors(fail), Options), existence_error(source_sink, File)
    ).

is_plain(File) :- ( compound(File) -> is_list(File) ; true ).

checked_option(Given, Option) :-
    must_be(ground, Given),
    ( Given = (Name = Value), atom(Name) -> Option =.. [Name, Value] ; Option = Given ),
    ( is_option(Option) -> true ; '$unsupported_option'(absolute_file_name/3, Option) ).

is_option(relative_to(_)).
is_option(extensions(Extensions)) :- must_be(list, Extensions).
is_option(file_type(Type)) :- once(type_extension(Type, _)).
is_option(access(_)).
is_option(file_errors(Action)) :- memberchk(Action, [error, fail]).
is_option(solutions(Which)) :- memberchk(Which, [first, all]).
is_option(expand(Boolean)) :- memberchk(Boolean, [true, false]).

acceptable_path(File, Options, Path) :-
    ( is_plain(File) -> Written = File ; expand_file_search_path(File, Written) ),
    ( memberchk(expand(true), Options) -> expand_file_name(Written, Names), member(Name, Names) ; Name = Written ),
    origin(Options, From),
    '$resolve_path'(Name, From, Base),
    extension(Options, Extension),
    file_name_extension(Base, Extension, Path),
    is_acceptable(Path, Options).

% A file in the directory at which relative paths start.
origin(Options, From) :-
    memberchk(relative_to(Place), Options), !,
    ( exists_file(Place) -> From = Place ; atom_concat(Place, '/file', From) ).
origin(Options, From) :-
    '$load_context'(file, From),
    % Where nothing can tell the two places apart, a second would only repeat each solution.
    ( memberchk(access(_), Options) -> true ; memberchk(file_type(directory), Options) -> true ; ! ).
origin(_, []).

extension(Options, Extension) :-
    (   memberchk(extensions(Extensions), Options), Extensions \== [] -> member(Extension, Extensions)
    ;   memberchk(file_type(Type), Options), type_extension(Type, _) -> ( type_extension(Type, Extension) ; Extension = '' )
    ;   Extension = ''
    ).

type_extension(Type, Extension) :-
    memberchk(Type-Extensions, [ prolog-[pl, prolog], source-[pl, prolog], qlf-[wamb], executable-[so], txt-[''],
                                 directory-[''], regular-[''] ]),
    member(Extension, Extensions).
type_extension(Type, Extension) :-
    current_predicate(user:prolog_file_type/2),
    ( Type == source -> user:prolog_file_type(Extension, prolog) ; user:prolog_file_type(Extension, Type) ).

is_acceptable(Path, Options) :-
    (   memberchk(file_type(directory), Options) -> exists_directory(Path)
    ;   member(access(Mode), Options), Mode \== none, asks_for_file(Options) -> \+ exists_directory(Path)
    ;   true
    ),
    forall(member(access(Needed), Options), access_file(Path, Needed)).

% With several candidates, a directory of the same name must not hide the file.
asks_for_file(Options) :- ( memberchk(file_type(_), Options) -> true ; memberchk(extensions(_), Options) ).

%! expand_file_search_path(+File, -Path)
%  Path is one of those that `Alias(Name)` stands for by file_search_path/2.
%  ?- assertz(file_search_path(data, '/srv')), expand_file_search_path(data(a/b), Path).
%  Path = '/srv/a/b'
expand_file_search_path(File, Path) :- '$search_paths'(File, Paths), member(Path, Paths).

%! is_absolute_file_name(+File)
%! directory_file_path(+Directory, +File, -Path)
%  File starts at the root; Path is File within Directory, unless File is absolute.
%  ?- directory_file_path(data, 'a.txt', Path).
%  Path = 'data/a.txt'
is_absolute_file_name(File) :- atomic(File), sub_atom(File, 0, _, _, /), !.

directory_file_path(Directory, File, Path) :-
    (   var(Directory), nonvar(Path)
    ->  file_directory_name(Path, Directory), file_base_name(Path, File)
    ;   is_absolute_file_name(File)
    ->  Path = File
    ;   sub_atom(Directory, _, 1, 0, /)
    ->  atom_concat(Directory, File, Path)
    ;   atom_concat(Directory, /, Prefix), atom_concat(Prefix, File, Path)
    ).
