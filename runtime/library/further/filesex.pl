% Links, times, permissions and whole trees of files. directory_file_path/3 is built in.

:- module(files_ex,
          [ chmod/2, copy_directory/2, copy_file/2, delete_directory_and_contents/1, delete_directory_contents/1,
            directory_member/3, link_file/3, make_directory_path/1, read_link/3, relative_file_name/3, set_time_file/3
          ]).

%! set_time_file(+File, -Old, +New)
%  Old has the times `access(T)`, `modified(T)` and `changed(T)` of File, or those that it asks for. Then the first two
%  are set as New says, in seconds since 1970 or as `now`.
%  ?- tmp_file_stream(text, _F, _S), close(_S), set_time_file(_F, _, [modified(60)]), time_file(_F, T), delete_file(_F).
%  T = 60.0
set_time_file(File, Old, New) :-
    must_be(list, New),
    '$file_status'(File, Accessed, Changed, _),
    time_file(File, Modified),
    Times = [access(Accessed), modified(Modified), changed(Changed)],
    ( var(Old) -> Old = Times ; must_be(list, Old), maplist(old_time(Times), Old) ),
    (   New == []
    ->  true
    ;   option(access(Access), New, Accessed), seconds(Access, AccessSeconds),
        option(modified(Change), New, Modified), seconds(Change, ChangeSeconds),
        '$set_file_times'(File, AccessSeconds, ChangeSeconds)
    ).

old_time(Times, Wanted) :- memberchk(Wanted, Times).

seconds(Time, Seconds) :-
    (   Time == now -> get_time(Seconds)
    ;   number(Time) -> Seconds is float(Time)
    ;   must_be(nonvar, Time), type_error(time, Time)
    ).

%! link_file(+Target, +Link, +Type)
%! read_link(+Link, -Text, -Target)
%  Makes a `hard` or `symbolic` link; a symbolic link says Text, and leads in the end to Target.
%  ?- tmp_file(link, _L), link_file('/no/where', _L, symbolic), read_link(_L, Text, _), delete_file(_L).
%  Text = '/no/where'
link_file(Target, Link, Type) :-
    must_be(atom, Type),
    ( memberchk(Type, [hard, symbolic]) -> '$link_file'(Target, Link, Type) ; domain_error(link_type, Type) ).

read_link(Link, Text, Target) :- '$link_text'(Link, Text), link_end(Link, 20, Target).

% Fails for a circle of links.
link_end(File, Steps, End) :-
    (   '$link_text'(File, Text)
    ->  Steps > 0,
        file_directory_name(File, Directory),
        directory_file_path(Directory, Text, Next),
        Left is Steps - 1,
        link_end(Next, Left, End)
    ;   End = File
    ).

%! chmod(+File, +Spec)
%  Adds the permissions of `+Mode`, takes away those of `-Mode`, or sets those of Mode. That is an integer, `suid`,
%  `sgid`, `svtx`, a name like `ugx` or `rw`, or a list of names.
%  ?- tmp_file_stream(text, _F, _S), close(_S), chmod(_F, +ux), access_file(_F, execute), delete_file(_F).
%  true
chmod(File, Spec) :-
    must_be(ground, Spec),
    (   Spec = +Mode -> mode_bits(Mode, Bits), '$file_status'(File, _, _, Old), New is Old \/ Bits
    ;   Spec = -Mode -> mode_bits(Mode, Bits), '$file_status'(File, _, _, Old), New is Old /\ \Bits
    ;   mode_bits(Spec, New)
    ),
    '$set_permissions'(File, New).

mode_bits(Mode, Bits) :-
    (   integer(Mode) -> must_be(between(0, 0o7777), Mode), Bits = Mode
    ;   is_list(Mode) -> foldl(add_named_bits, Mode, 0, Bits)
    ;   add_named_bits(Mode, 0, Bits)
    ).

add_named_bits(Name, Bits0, Bits) :-
    must_be(atom, Name),
    (   memberchk(Name-Own, [suid-0o4000, sgid-0o2000, svtx-0o1000])
    ->  Bits is Bits0 \/ Own
    ;   atom_chars(Name, Letters),
        letter_bits([u-0o700, g-0o070, o-0o007], 0, Who, Letters, Rest),
        letter_bits([r-0o444, w-0o222, x-0o111], 0, What, Rest, [])
    ->  ( Who =:= 0 -> Bits is Bits0 \/ What ; Bits is Bits0 \/ (Who /\ What) )
    ;   domain_error(posix_file_mode, Name)
    ).

letter_bits(Table, Bits0, Bits) -->
    (   [Letter], { memberchk(Letter-Own, Table) }
    ->  { Bits1 is Bits0 \/ Own }, letter_bits(Table, Bits1, Bits)
    ;   { Bits = Bits0 }
    ).

%! relative_file_name(?Path, +File, ?Relative)
%  Relative is Path as seen from the directory of File, or from File itself if that ends in a slash.
%  ?- relative_file_name('/home/ann/nice', '/home/ann/deep/dir/file', Relative).
%  Relative = '../../nice'
relative_file_name(Path, File, Relative) :-
    (   nonvar(Path)
    ->  segments(Path, To0), segments(File, From0),
        without_common_start(To0, From0, To, From),
        findall('..', append(_, [_, _|_], From), Ups),
        append(Ups, To, Steps),
        ( Steps == [] -> Relative = '.' ; atomic_list_concat(Steps, /, Relative) )
    ;   is_absolute_file_name(Relative)
    ->  absolute_file_name(Relative, Path)
    ;   file_directory_name(File, Directory),
        directory_file_path(Directory, Relative, Joined),
        absolute_file_name(Joined, Path)
    ).

segments(File, Segments) :- absolute_file_name(File, Path), atomic_list_concat(Segments, /, Path).

without_common_start([Same|To0], [Same|From0], To, From) :- !, without_common_start(To0, From0, To, From).
without_common_start(To, From, To, From).

%! directory_member(+Directory, -Path, +Options)
%  Path is each entry of Directory in turn. The options are `recursive(true)`, `follow_links(false)`, `hidden(false)`,
%  `file_type(Type)`, `extensions(List)`, `access(Mode)`, the wildcards `matches`, `exclude` and `exclude_directory`,
%  and `file_errors(Action)` with `warning`, `error` or `fail`.
%  ?- directory_member('no such directory', _, [file_errors(fail)]).
%  false
directory_member(Directory, Path, Given) :-
    '$option_list'(Given, Options),
    empty_nb_set(Visited),
    member_of(Directory, Path, Options, Visited).

member_of(Directory, Path, Options, Visited) :-
    catch(entries(Directory, Names), error(Formal, Context), unreadable(error(Formal, Context), Options)),
    member(Name, Names),
    \+ ( option(hidden(false), Options), sub_atom(Name, 0, _, _, '.') ),
    directory_file_path(Directory, Name, Entry),
    (   forall(member(Option, Options), is_wanted(Option, Name, Entry)), Path = Entry
    ;   option(recursive(true), Options),
        exists_directory(Entry),
        \+ ( option(exclude_directory(Pattern), Options), wildcard_match(Pattern, Name) ),
        \+ ( option(follow_links(false), Options), is_link(Directory, Name) ),
        '$real_path'(Entry, Real),
        add_nb_set(Real, Visited, true),
        member_of(Entry, Path, Options, Visited)
    ).

entries(Directory, Names) :- directory_files(Directory, All), subtract(All, ['.', '..'], Names).

% An engine that was given no files is refused whatever the option says.
unreadable(Error, Options) :-
    option(file_errors(Action), Options, warning),
    (   ( Action == error ; \+ catch(exists_directory('.'), error(permission_error(_, _, _), _), fail) ) -> throw(Error)
    ;   Action == warning, print_message(warning, Error), fail
    ).

is_wanted(Key = Value, Name, Path) :- !, Option =.. [Key, Value], is_wanted(Option, Name, Path).
is_wanted(matches(Pattern), Name, _) :- !, wildcard_match(Pattern, Name).
is_wanted(exclude(Pattern), Name, _) :- !, \+ wildcard_match(Pattern, Name).
is_wanted(extensions(Extensions), Name, _) :- !, file_name_extension(_, Own, Name), memberchk(Own, Extensions).
is_wanted(access(Mode), _, Path) :- !, access_file(Path, Mode).
is_wanted(file_type(directory), _, Path) :- !, exists_directory(Path).
is_wanted(file_type(regular), _, Path) :- !, exists_file(Path).
is_wanted(file_type(Type), Name, _) :- !,
    file_name_extension(_, Extension, Name), once('$file_type'(Type, Extension)).
is_wanted(_, _, _).

% For an entry that exists.
is_link(Directory, Name) :-
    '$real_path'(Directory, RealDirectory),
    directory_file_path(RealDirectory, Name, Entry),
    '$real_path'(Entry, Real),
    \+ absolute_file_name(Entry, Real).

%! copy_file(+File, +Destination)
%! copy_directory(+Directory, +Destination)
%  Copies a file to a new name or into a directory, or all that a directory holds into another, which is made if need
%  be.
%  ?- tmp_file_stream(text, _A, _S), write(_S, hi), close(_S), tmp_file(copy, _B), copy_file(_A, _B),
%     read_file_to_string(_B, Text, []), maplist(delete_file, [_A,_B]).
%  Text = "hi"
copy_file(File, Destination) :-
    (   exists_directory(Destination)
    ->  file_base_name(File, Name), directory_file_path(Destination, Name, Copy)
    ;   Copy = Destination
    ),
    % Opening it to write would empty it.
    ( exists_file(File), same_file(File, Copy) -> permission_error(copy, file, File) ; true ),
    setup_call_cleanup(open(File, read, In, [type(binary)]),
                       setup_call_cleanup(open(Copy, write, Out, [type(binary)]),
                                          copy_stream_data(In, Out),
                                          close(Out)),
                       close(In)).

copy_directory(Directory, Destination) :-
    entries(Directory, Names),
    ( exists_directory(Destination) -> true ; make_directory(Destination) ),
    forall(member(Name, Names),
           (   directory_file_path(Directory, Name, From),
               directory_file_path(Destination, Name, To),
               ( exists_directory(From) -> copy_directory(From, To) ; copy_file(From, To) )
           )).

%! make_directory_path(+Directory)
%! delete_directory_and_contents(+Directory)
%! delete_directory_contents(+Directory)
%  Make a directory with those above it; delete all that a directory holds, with or without itself. A symbolic link is
%  deleted, and not followed.
%  ?- tmp_file(tree, _D), atom_concat(_D, '/a/b', _Deep), make_directory_path(_Deep), delete_directory_and_contents(_D),
%     exists_directory(_D).
%  false
make_directory_path(Directory) :-
    (   exists_directory(Directory)
    ->  true
    ;   file_directory_name(Directory, Parent),
        ( atom_string(Parent, Text), atom_string(Directory, Text) -> true ; make_directory_path(Parent) ),
        ( exists_directory(Directory) -> true ; make_directory(Directory) )
    ).

delete_directory_and_contents(Directory) :-
    absolute_file_name(Directory, Path),
    file_directory_name(Path, Parent),
    file_base_name(Path, Name),
    (   exists_directory(Directory), is_link(Parent, Name)
    ->  delete_file(Directory)
    ;   delete_directory_contents(Directory), delete_directory(Directory)
    ).

delete_directory_contents(Directory) :-
    entries(Directory, Names),
    forall(member(Name, Names),
           (   directory_file_path(Directory, Name, Path),
               ( exists_directory(Path) -> delete_directory_and_contents(Path) ; delete_file(Path) )
           )).
