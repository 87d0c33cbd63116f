:- module(unicode, [unicode_map/3, unicode_nfc/2, unicode_nfd/2, unicode_nfkc/2, unicode_nfkd/2, unicode_property/2]).

%! unicode_nfc(+Text, -Normal)
%! unicode_nfd(+Text, -Normal)
%! unicode_nfkc(+Text, -Normal)
%! unicode_nfkd(+Text, -Normal)
%  Normal is the atom of Text in one of Unicode's four normal forms.
%  ?- unicode_nfd('é', _Normal), atom_codes(_Normal, Codes).
%  Codes = [101,769]
unicode_nfc(Text, Normal) :- '$unicode_step'('NFC', Text, Normal).
unicode_nfd(Text, Normal) :- '$unicode_step'('NFD', Text, Normal).
unicode_nfkc(Text, Normal) :- '$unicode_step'('NFKC', Text, Normal).
unicode_nfkd(Text, Normal) :- '$unicode_step'('NFKD', Text, Normal).

%! unicode_map(+Text, -Mapped, +Operations)
%  Operations is a list of `compose`, `decompose`, `compat`, `stable`, `casefold`, `stripmark`, `stripcc`, `ignore`,
%  `lump`, `rejectna`, `nlf2lf`, `nlf2ls` and `nlf2ps`.
%  ?- unicode_map('Éa', Mapped, [casefold, decompose, stripmark]).
%  Mapped = ea
unicode_map(Text, Mapped, Operations) :-
    must_be(list(atom), Operations),
    forall(member(Operation, Operations),
           ( is_operation(Operation) -> true ; domain_error(unicode_mapping, Operation) )),
    sort(Operations, Set),
    findall(Step, step(Set, Step), Steps),
    text_to_string(Text, String), foldl(take_step, Steps, String, Result), atom_string(Mapped, Result).

take_step(Step, Text, Result) :- '$unicode_step'(Step, Text, Result).

is_operation(Operation) :-
    memberchk(Operation, [ stable, compat, compose, decompose, ignore, rejectna, nlf2ls, nlf2ps, nlf2lf, stripcc,
                           casefold, lump, stripmark ]).

% In the order in which they are taken.
step(Set, Step) :- member(Step, [rejectna, ignore, lump]), memberchk(Step, Set).
step(Set, separators_to_lf) :- subset([lump, nlf2lf], Set).
step(Set, Form) :-
    once(( memberchk(compose, Set) ; memberchk(decompose, Set) )),
    ( memberchk(compat, Set) -> Form = 'NFKD' ; Form = 'NFD' ).
step(Set, Step) :- member(Step, [stripmark, casefold]), memberchk(Step, Set).
step(Set, pages_to_lf) :- memberchk(stripcc, Set).
step(Set, Step) :-
    (   subset([nlf2ls, nlf2ps], Set) -> Step = nlf2lf
    ;   member(Step, [nlf2lf, nlf2ls, nlf2ps]), memberchk(Step, Set) -> true
    ;   memberchk(stripcc, Set), Step = nlf2space
    ).
step(Set, stripcc) :- memberchk(stripcc, Set).
step(Set, 'NFC') :- memberchk(compose, Set).

%! unicode_property(?Character, ?Property)
%  A code, or a character, has the `category`, which a single letter also matches, the `uppercase_mapping`,
%  `lowercase_mapping` and `casefold_mapping`, and the switches `bidi_mirrored`, `ignorable` and `extend`.
%  ?- unicode_property(0'a, category(Category)).
%  Category = 'Ll'
unicode_property(Character, Property) :-
    (   nonvar(Property), \+ is_property(Property) -> domain_error(unicode_property, Property)
    ;   var(Character) -> between(0, 0x10ffff, Code), Character = Code
    ;   integer(Character) -> Code = Character
    ;   char_code(Character, Code)
    ),
    \+ '$unicode_has'(Code, 'Cn'),
    ( nonvar(Property) -> once(property(Property, Code)) ; property(Property, Code) ).

is_property(Property) :-
    functor(Property, Name, 1),
    memberchk(Name,
              [category, bidi_mirrored, uppercase_mapping, lowercase_mapping, ignorable, extend, casefold_mapping]).

property(category(Category), Code) :-
    '$unicode_category'(Code, Own),
    ( Category = Own -> true ; sub_atom(Own, 0, 1, _, Category) ).
property(bidi_mirrored(Switch), Code) :- switch(Code, 'Bidi_Mirrored', Switch).
property(uppercase_mapping(Upper), Code) :- changed(upcase_atom, Code, [Upper]).
property(lowercase_mapping(Lower), Code) :- changed(downcase_atom, Code, [Lower]).
property(ignorable(Switch), Code) :- switch(Code, 'Default_Ignorable_Code_Point', Switch).
property(extend(Switch), Code) :- switch(Code, 'Grapheme_Extend', Switch).
property(casefold_mapping(Codes), Code) :- changed(take_step(casefold), Code, Codes).

switch(Code, Name, Switch) :- ( '$unicode_has'(Code, Name) -> Switch = true ; Switch = false ).

changed(Change, Code, Codes) :-
    char_code(Character, Code), call(Change, Character, Other), Other \== Character, atom_codes(Other, Codes).
