% From the specification of a file to its path.

:- module('$file_names',
          [ absolute_file_name/2, absolute_file_name/3, expand_file_search_path/2, is_absolute_file_name/1,
            directory_file_path/3, '$file_type'/2
          ]).

%! absolute_file_name(+File, -Path)
%! absolute_file_name(+File, -Path, +Options)
%  Path is File, which may be `Alias(Name)`, from the root. The options are `relative_to`, `extensions`, `file_type`,
%  `access`, `file_errors`, `solutions` and `expand`.
%  ?- absolute_file_name('../b', Path, [relative_to('/no/such/'), extensions([txt])]).
%  Path = '/no/b.txt'
absolute_file_name(File, Path) :-
    (   is_plain(File) -> resolved(File, [], Path)
    ;   absolute_file_name(File, Found, [access(read), file_errors(fail)]) -> Path = Found
    ;   absolute_file_name(File, Path, [file_errors(fail)])
    ).

absolute_file_name(File, Options, Path) :-
    is_list(Options), \+ is_list(Path), !,
    absolute_file_name(File, Path, Options).
absolute_file_name(File, Path, Given) :-
    '$option_list'(Given, List),
    maplist(checked_option, List, Options),
    (   memberchk(solutions(all), Options)
    ->  findall(Found, acceptable_path(File, Options, Found), All),
        list_to_set(All, Paths),
        member(Path, Paths)
    ;   acceptable_path(File, Options, Found)
    ->  Path = Found
    ;   \+ memberchk(file_errors(fail), Options), existence_error(source_sink, File)
    ).

is_plain(File) :- ( compound(File) -> is_list(File) ; true ).

% A final slash stays, and the empty name gets one.
resolved(File, From, Path) :-
    '$resolve_path'(File, From, Bare),
    ( ( atom_length(File, 0) ; sub_atom(File, _, 1, 0, /) ) -> directory_file_path(Bare, '', Path) ; Path = Bare ).

checked_option(Given, Option) :-
    must_be(ground, Given),
    ( Given = (Name = Value), atom(Name) -> Option =.. [Name, Value] ; Option = Given ),
    (   Option = extensions(Extensions) -> must_be(list, Extensions)
    ;   Option = file_type(Type), \+ '$file_type'(Type, _) -> domain_error(file_type, Type)
    ;   true
    ).

acceptable_path(File, Options, Path) :-
    ( is_plain(File) -> Written = File ; expand_file_search_path(File, Written) ),
    ( memberchk(expand(true), Options) -> expand_file_name(Written, Names), member(Name, Names) ; Name = Written ),
    origin(Options, From),
    resolved(Name, From, Base),
    extension(Options, Extension),
    file_name_extension(Base, Extension, Path),
    is_acceptable(Path, Options).
% wambat's own libraries are no files, but programs ask in this way whether there is one.
acceptable_path(library(Name), Options, Path) :-
    once(( extension(Options, Extension), memberchk(Extension, [pl, '.pl']) )),
    exists_source(library(Name), Path).

% A file in the directory at which relative paths start.
origin(Options, From) :-
    memberchk(relative_to(Place), Options), !,
    ( ( exists_directory(Place) ; sub_atom(Place, _, 1, 0, /) ) -> atom_concat(Place, '/file', From) ; From = Place ).
origin(Options, From) :-
    '$load_context'(file, From),
    % Where nothing can tell the two places apart, a second would only repeat each solution.
    ( memberchk(access(_), Options) -> true ; memberchk(file_type(directory), Options) -> true ; ! ).
origin(_, []).

extension(Options, Extension) :-
    (   memberchk(extensions(Extensions), Options), Extensions \== [] -> member(Extension, Extensions)
    ;   memberchk(file_type(Type), Options) -> ( '$file_type'(Type, Extension) ; Extension = '' )
    ;   Extension = ''
    ).

'$file_type'(Type, Extension) :-
    memberchk(Type-Extensions, [ prolog-[pl, prolog], source-[pl, prolog], qlf-[wamb], executable-[so], txt-[''],
                                 directory-[''], regular-[''] ]),
    member(Extension, Extensions).
'$file_type'(Type, Extension) :-
    current_predicate(user:prolog_file_type/2),
    ( Type == source -> user:prolog_file_type(Extension, prolog) ; user:prolog_file_type(Extension, Type) ).

is_acceptable(Path, Options) :-
    findall(Mode, ( member(access(Given), Options), ( is_list(Given) -> member(Mode, Given) ; Mode = Given ) ), Modes),
    (   memberchk(file_type(directory), Options) -> exists_directory(Path)
    ;   ( memberchk(file_type(regular), Options) ; member(Mode, Modes), Mode \== none ) -> \+ exists_directory(Path)
    ;   true
    ),
    maplist(access_file(Path), Modes).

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
is_absolute_file_name(File) :-
    atomic(File),
    once(sub_atom(File, Before, _, _, /)),
    ( Before =:= 0 -> true ; Colon is Before - 1, sub_atom(File, Colon, _, _, '://') ).

directory_file_path(Directory, File, Path) :-
    (   nonvar(Directory), nonvar(File)
    ->  (   ( is_absolute_file_name(File) ; Directory == '.' ) -> Path = File
        ;   sub_atom(Directory, _, 1, 0, /) -> atom_concat(Directory, File, Path)
        ;   atomic_list_concat([Directory, /, File], Path)
        )
    ;   nonvar(Directory)
    ->  directory_file_path(Directory, '', Prefix), atom_concat(Prefix, File, Path)
    ;   nonvar(File), atom_concat(/, File, Ending), atom_concat(Front, Ending, Path), Front \== ''
    ->  Directory = Front
    ;   file_directory_name(Path, Directory), file_base_name(Path, File)
    ).
