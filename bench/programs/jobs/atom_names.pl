% Makes paths from parts, and takes them apart again.
path(I, Path) :-
    Folder is I mod 50,
    atom_concat(folder_, Folder, Directory),
    atomic_list_concat([report, I], '_', Base),
    atom_concat(Base, '.txt', File),
    atomic_list_concat([home, Directory, File], /, Path).

stem_length(Path, Length) :-
    atomic_list_concat(Parts, /, Path),
    last(Parts, File),
    atom_concat(Stem, '.txt', File),
    atom_length(Stem, Length).

main :-
    aggregate_all(sum(Length), (between(1, 330000, I), path(I, Path), stem_length(Path, Length)), Sum),
    writeln(Sum).
