% Locales, and directives of format/2 that a program defines.
%
% Both are rare, so format/2 knows nothing of them. Once either is in use, clauses in `system` stand in front of it, which
% turn each such directive into `~@` with a goal.

:- module('$formats',
          [ collation_key/2, current_format_predicate/2, current_locale/1, format_predicate/2, locale_create/3,
            locale_destroy/1, locale_property/2, locale_sort/2, set_locale/1, setlocale/3
          ]).
:- meta_predicate format_predicate(+, :), current_format_predicate(?, :).
:- dynamic directive/4, locale/4, alias/2, chosen/1, intercepts/0.

% Handle, decimal point, separator of groups, sizes of groups.
locale('$locale'(0), '.', '', []).
alias(default, '$locale'(0)).
chosen('$locale'(0)).

%! format_predicate(+Char, :Head)
%! current_format_predicate(?Code, :Head)
%  The directive `~Char` calls the predicate of Head with its number or `default`, and takes its other arguments from
%  the list.
%  ?- assertz((twice(_, _X) :- write(_X), write(_X))), format_predicate('T', twice(_, _)), format("~T~w", [a, b]).
%  output "aab"
%  true
format_predicate(Char, Qualified) :-
    ( integer(Char) -> Code = Char ; char_code(Char, Code) ),
    strip_module(Qualified, Module, Head),
    must_be(callable, Head),
    ( Head = Name/Arity -> true ; functor(Head, Name, Arity) ),
    ( Arity > 0 -> true ; domain_error('arity > 0', Head) ),
    retractall(directive(Code, _, _, _)),
    assertz(directive(Code, Module, Name, Arity)),
    intercept.

current_format_predicate(Code, Qualified) :-
    directive(Code, Module, Name, Arity),
    functor(Head, Name, Arity),
    Qualified = Module:Head.

%! locale_create(-Locale, +Default, +Options)
%  Locale is like Default, another locale or the name of one such as "de_DE", but for the options `alias`,
%  `decimal_point`, `thousands_sep` and `grouping`. format/2 follows it in `~:d` and `~:f`.
%  ?- locale_create(_L, "C", [thousands_sep('.'), decimal_point(','), grouping([repeat(3)])]), set_locale(_L),
%     format("~2:f", [1234.5]).
%  output "1.234,50"
%  true
locale_create(Locale, Default, Options) :-
    conventions(Default, UsualPoint, UsualSeparator, UsualSizes),
    option(decimal_point(Point), Options, UsualPoint),
    option(thousands_sep(Separator), Options, UsualSeparator),
    option(grouping(Sizes), Options, UsualSizes),
    maplist(must_be(atom), [Point, Separator]),
    must_be(list, Sizes),
    forall(member(Size, Sizes), ( nonvar(Size), Size = repeat(Each) -> must_be(positive_integer, Each) ; must_be(positive_integer, Size) )),
    flag('$locales', Count, Count + 1),
    Number is Count + 1,
    Handle = '$locale'(Number),
    (   option(alias(Name), Options)
    ->  must_be(atom, Name),
        ( alias(Name, _) -> permission_error(create, locale, Name) ; assertz(alias(Name, Handle)) )
    ;   Name = Handle
    ),
    assertz(locale(Handle, Point, Separator, Sizes)),
    intercept,
    Locale = Name.

conventions(Default, Point, Separator, Sizes) :-
    (   ground(Default), known(Default, Handle)
    ->  locale(Handle, Point, Separator, Sizes)
    ;   text_to_string(Default, Name),
        (   is_plain(Name)
        ->  locale('$locale'(0), Point, Separator, Sizes)
        ;   '$locale_conventions'(Name, Point, Separator, Sizes)
        ->  true
        ;   existence_error(locale, Default)
        )
    ).

is_plain(Name) :- memberchk(Name, ["", "C", "POSIX", "C.UTF-8", "C.utf8"]).

known(Locale, Handle) :-
    (   Locale == current -> chosen(Handle) ; alias(Locale, Handle) -> true ; locale(Locale, _, _, _), Handle = Locale ).

handle_of(Locale, Handle) :- must_be(ground, Locale), ( known(Locale, Handle) -> true ; existence_error(locale, Locale) ).
name_of(Handle, Locale) :- ( alias(Name, Handle) -> Locale = Name ; Locale = Handle ).

%! locale_destroy(+Locale)
%! set_locale(+Locale)
%! current_locale(-Locale)
%  Take a locale's alias away, choose the locale of streams that have none of their own, or tell which that is.
%  ?- current_locale(Locale).
%  Locale = default
locale_destroy(Locale) :- handle_of(Locale, Handle), retractall(alias(_, Handle)).
set_locale(Locale) :- handle_of(Locale, Handle), retractall(chosen(_)), assertz(chosen(Handle)).
current_locale(Locale) :- chosen(Handle), name_of(Handle, Locale).

%! locale_property(?Locale, ?Property)
%  Property is one of the options of locale_create/3.
%  ?- locale_property(default, decimal_point(Point)).
%  Point = '.'
locale_property(Locale, Property) :-
    ( var(Locale) -> alias(Locale, Handle) ; handle_of(Locale, Handle) ),
    findall(Property, property(Handle, Property), Properties),
    member(Property, Properties).

property(Handle, alias(Name)) :- alias(Name, Handle).
property(Handle, decimal_point(Point)) :- locale(Handle, Point, _, _).
property(Handle, thousands_sep(Separator)) :- locale(Handle, _, Separator, _), Separator \== ''.
property(Handle, grouping(Sizes)) :- locale(Handle, _, _, Sizes), Sizes \== [].

%! setlocale(+Category, -Old, ?New)
%! collation_key(+Text, -Key)
%! locale_sort(+Atoms, -Sorted)
%  Characters, collation and times always follow the locale "C.UTF-8". Setting another gives a warning.
%  ?- locale_sort([b, 'C', a], Sorted).
%  Sorted = ['C',a,b]
setlocale(Category, 'C.UTF-8', New) :-
    must_be(oneof([all, collate, ctype, messages, monetary, numeric, time]), Category),
    (   ( var(New) ; text_to_string(New, Name), is_plain(Name) ) -> true ; '$unsupported_option'(setlocale/3, New) ).

collation_key(Text, Key) :- atom_string(Text, String), Key = String.

locale_sort(Atoms, Sorted) :-
    must_be(list, Atoms),
    map_list_to_pairs(collation_key, Atoms, Pairs),
    keysort(Pairs, InOrder),
    pairs_values(InOrder, Sorted).

intercept :- intercepts, !.
intercept :-
    assertz(intercepts),
    meta_predicate((system:format(:), system:format(+, :), system:format(+, +, :))),
    assertz(system:(format(Module:Format) :- '$formats':formatted(current_output, Format, Module:[]))),
    assertz(system:(format(Format, Arguments) :- '$formats':formatted(current_output, Format, Arguments))),
    assertz(system:(format(Output, Format, Arguments) :- '$formats':formatted(Output, Format, Arguments))).

formatted(Target, Format, Module:Given) :-
    ( Target == current_output -> current_output(Output) ; Output = Target ),
    ( is_list(Given) -> Arguments = Given ; Arguments = [Given] ),
    (   catch(text_to_string(Format, String), error(_, _), fail),
        string_codes(String, Codes),
        rewritten(Codes, Output, Arguments, NewCodes, NewArguments)
    ->  @('$format'(Output, NewCodes, NewArguments), Module)
    ;   @('$format'(Output, Format, Arguments), Module)
    ).

% Fails if the format is faulty, which format/2 then reports.
rewritten([], _, Arguments, [], Arguments).
rewritten([Code|Codes], Output, Arguments, New, NewArguments) :-
    (   Code == 0'~
    ->  count(Codes, Arguments, Count, AfterCount, Values),
        ( AfterCount = [0':, Letter|Rest] -> IsLocal = true ; AfterCount = [Letter|Rest], IsLocal = false ),
        (   replacement(Letter, IsLocal, Count, Output, Values, Later, Goal)
        ->  New = [0'~, 0'@|More], NewArguments = [Goal|Others]
        ;   usual_arity(Letter, Arity), length(Taken, Arity), append(Taken, Later, Values),
            (   Count == default
            ->  New = [0'~, Letter|More], append(Taken, Others, NewArguments)
            ;   New = [0'~, 0'*, Letter|More], append([Count|Taken], Others, NewArguments)
            )
        ),
        rewritten(Rest, Output, Later, More, Others)
    ;   New = [Code|More], rewritten(Codes, Output, Arguments, More, NewArguments)
    ).

count([0'*|Rest], Arguments, Count, Rest, Values) :- !, Arguments = [Count|Values].
count([0'`, Count|Rest], Values, Count, Rest, Values) :- !.
count(Codes, Values, Count, Rest, Values) :-
    digits(Codes, Digits, Rest),
    ( Digits == [] -> Count = default ; number_codes(Count, Digits) ).

digits(Codes, Digits, Rest) :-
    (   Codes = [Digit|Later], between(0'0, 0'9, Digit)
    ->  Digits = [Digit|More], digits(Later, More, Rest)
    ;   Digits = [], Rest = Codes
    ).

usual_arity(Letter, Arity) :- ( Letter == 0'W -> Arity = 2 ; memberchk(Letter, `nNt|+~`) -> Arity = 0 ; Arity = 1 ).

replacement(Letter, _, Count, _, Values, Later, Module:Goal) :-
    directive(Letter, Module, Name, Arity),
    functor(Goal, Name, Arity),
    Goal =.. [_, Count|Taken],
    append(Taken, Later, Values).
replacement(Letter, true, Count, Output, [Value|Later], Later, '$formats':localised(Handle, Plain, Count, Value)) :-
    memberchk(Letter-Plain, [0'd-d, 0'D-d, 0'f-f]),
    (   is_stream(Output), stream_property(Output, locale(Own)), Own \== default
    ->  handle_of(Own, Handle)
    ;   chosen(Handle)
    ).

localised(Handle, Letter, Count, Value) :-
    locale(Handle, Point, Separator, Given),
    ( Count == default -> atom_concat(~, Letter, Format) ; atomic_list_concat([~, Count, Letter], Format) ),
    '$format'(codes(Codes), Format, [Value]),
    ( Codes = [0'-|Unsigned] -> put_char(-) ; Unsigned = Codes ),
    digits(Unsigned, Digits, Rest),
    ( Given == [] -> Sizes = [repeat(3)] ; Sizes = Given ),
    length(Digits, Length),
    write_groups(Sizes, Separator, Digits, Length),
    ( Rest = [0'.|Decimals] -> '$format'(current_output, '~w~s', [Point, Decimals]) ; maplist(put_code, Rest) ).

write_groups(Sizes, Separator, Digits, Length) :-
    boundaries(Sizes, Length, [], Boundaries),
    foldl(write_digit(Separator), Digits, 0-Boundaries, _).

% The numbers of digits after which a separator comes, rising.
boundaries(Sizes, Length, Later, Boundaries) :-
    (   Sizes = [First|Others], ( First = repeat(Size) -> Next = Sizes ; Size = First, Next = Others ), Length > Size
    ->  Before is Length - Size, boundaries(Next, Before, [Before|Later], Boundaries)
    ;   Boundaries = Later
    ).

write_digit(Separator, Digit, Written-Boundaries, Next-Later) :-
    ( Boundaries = [Written|Later] -> write(Separator) ; Later = Boundaries ),
    put_code(Digit),
    Next is Written + 1.
