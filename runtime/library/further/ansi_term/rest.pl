:- module(ansi_term_rest, [ansi_hyperlink/2, ansi_hyperlink/3]).

%! ansi_hyperlink(+Stream, +Location)
%! ansi_hyperlink(+Stream, +Url, +Label)
%  Writes a URL, `File:Line` or `File:Line:Column`. If the flag `hyperlink_term` is true it is a link for a terminal,
%  with Label as its text. `ansi_term:hyperlink/2` may take over.
%  ?- ansi_hyperlink(user_output, '/a/b.pl':3).
%  output "/a/b.pl:3"
%  true
ansi_hyperlink(Stream, Location) :-
    ( is_hooked(Stream, url(Location)) -> true ; write_link(Stream, Location, Location) ).

ansi_hyperlink(Stream, Url, Label) :-
    ( is_hooked(Stream, url(Url, Label)) -> true ; write_link(Stream, Url, Label) ).

is_hooked(Stream, Link) :- current_predicate(ansi_term:hyperlink/2), ansi_term:hyperlink(Stream, Link).

write_link(Stream, Location, Label) :-
    (   current_prolog_flag(hyperlink_term, true)
    ->  url(Location, Url), format(Stream, '\e]8;;~w\e\\~w\e]8;;\e\\', [Url, Label])
    ;   write(Stream, Location)
    ).

url(Location, Url) :-
    (   Location = File:Place -> url(File, Base), format(atom(Url), '~w#L~w', [Base, Place])
    ;   sub_atom(Location, _, _, _, '://') -> Url = Location
    ;   absolute_file_name(Location, Path), atom_concat('file://', Path, Url)
    ).
