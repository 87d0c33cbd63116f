% Lays clauses out as SWI-Prolog does. Each layout predicate starts writing where the output stands, which is the
% column Indent, and indents its later lines by that much. Style is style(Stream, WriteOptions, Module).

% Takes the options of portray_clause/3.
write_clause(Stream, Original, Options) :-
    select_option(variable_names(OriginalNames), Options, Unnamed, []),
    select_option(module(Module), Unnamed, Placed, user),
    select_option(indent(Margin), Placed, Own, 0),
    must_be(list, OriginalNames),
    must_be(nonneg, Margin),
    copy_term_nat(Original-OriginalNames, Clause-Given),
    variable_names(Clause, Given, Names),
    % The layout itself decides on brackets and on how the clause ends.
    exclude(is_layout_option, Own, Passed),
    Defaults = [portray(true), numbervars(true), quoted(true), spacing(next_argument), float_format('')],
    merge_options(Passed, Defaults, WriteOptions),
    tab(Stream, Margin),
    lay_clause(Clause, Margin, style(Stream, [variable_names(Names)|WriteOptions], Module)).

is_layout_option(Option) :- nonvar(Option), memberchk(Option, [priority(_), fullstop(_), nl(_)]).

% In a copy, the first occurrence of a variable binds it to seen(_) and any later one to seen(again).
variable_names(Term, Given, Names) :-
    term_variables(Term, Variables),
    ( acyclic_term(Term) -> occurrences(Term, Occurrences, []) ; append(Variables, Variables, Occurrences) ),
    copy_term(Variables-Occurrences, Marks-Copies),
    maplist(mark_seen, Copies),
    foldl(name_variable(Given), Variables, Marks, Names, 0, _).

occurrences(Term, Occurrences, Tail) :-
    (   var(Term)
    ->  Occurrences = [Term|Tail]
    ;   compound(Term)
    ->  compound_name_arguments(Term, _, Arguments), foldl(occurrences, Arguments, Occurrences, Tail)
    ;   Occurrences = Tail
    ).

mark_seen(Mark) :- ( var(Mark) -> Mark = seen(_) ; Mark = seen(again) ).

name_variable(Given, Variable, seen(Again), Name = Variable, Index, Next) :-
    (   member(Name = Named, Given), Named == Variable
    ->  Next = Index
    ;   var(Again)
    ->  Name = '_', Next = Index
    ;   between(Index, inf, Free),
        format(atom(Name), '~W', ['$VAR'(Free), [numbervars(true)]]),
        \+ memberchk(Name = _, Given)
    ->  Next is Free + 1
    ).

lay_clause(Clause, Margin, Style) :-
    (   \+ compound(Clause)
    ->  lay_fact(Clause, Margin, Style)
    ;   Clause = (Head :- Body), Body == true, \+ is_rule(Head)
    ->  lay_fact(Head, Margin, Style)
    ;   compound_name_arguments(Clause, Neck, [Head, Body]), is_rule(Clause)
    ->  Indent is Margin + 4,
        operand(Head, 1199, Style), text(' ', Style), text(Neck, Style), newline(Indent, Style),
        lay_last(Body, Indent, Style)
    ;   compound_name_arguments(Clause, Neck, [Body]), is_rule(Clause)
    ->  Indent is Margin + 3, text(Neck, Style), text(' ', Style), lay_last(Body, Indent, Style)
    ;   lay_fact(Clause, Margin, Style)
    ).

is_rule(Term) :-
    compound(Term),
    compound_name_arity(Term, Neck, Arity),
    memberchk(Neck/Arity, [(:-)/2, (-->)/2, (=>)/2, (:-)/1, (?-)/1]),
    is_operation(Term).

% Unlike a goal, a fact stays on one line however long it is.
lay_fact(Fact, Margin, Style) :-
    (   nonvar(Fact), ( is_control(Fact) ; Fact = (\+ _) ; Fact = {_} ; atom(Fact) )
    ->  lay_last(Fact, Margin, Style)
    ;   inline(Fact, 999, Style), full_stop(Fact, Style)
    ).

% The goals at the top of a body. Before a comma or a full stop, most operators need no brackets.
lay_last(Body, Indent, Style) :-
    (   nonvar(Body), Body = (First, Second)
    ->  lay_top(First, Indent, Style), text(',', Style), newline(Indent, Style), lay_last(Second, Indent, Style)
    ;   lay_top(Body, Indent, Style), last_written(Body, Last), full_stop(Last, Style)
    ).

lay_top(Goal, Indent, Style) :-
    (   atom(Goal), current_prolog_flag(iso, false), \+ ( current_op(Priority, _, Goal), Priority > 999 )
    ->  inline(Goal, 1200, Style)
    ;   lay_body(Goal, Indent, Style)
    ).

last_written(Goal, Last) :-
    (   is_control(Goal)
    ->  Last = []
    ;   nonvar(Goal), Goal = (\+ Negated)
    ->  ( atom(Negated), is_operator(Negated) -> Last = [] ; last_written(Negated, Last) )
    ;   Last = Goal
    ).

% A full stop right after a symbol character would become part of its token.
full_stop(Term, Style) :-
    rendered(Term, Style, Text),
    ( sub_atom(Text, _, 1, 0, Last), char_type(Last, prolog_symbol) -> text(' ', Style) ; true ),
    text('.\n', Style).

is_operator(Atom) :- \+ \+ current_op(_, _, Atom).

operand(Term, Priority, Style) :-
    (   atom(Term), is_operator(Term)
    ->  text('(', Style), inline(Term, 1200, Style), text(')', Style)
    ;   inline(Term, Priority, Style)
    ).

lay_body(Goal, Indent, Style) :-
    (   \+ compound(Goal)
    ->  operand(Goal, 999, Style)
    ;   Goal = (First, Second)
    ->  lay_body(First, Indent, Style), text(',', Style), newline(Indent, Style), lay_body(Second, Indent, Style)
    ;   is_branching(Goal)
    ->  text('(   ', Style), lay_branches(Goal, Indent, Style), newline(Indent, Style), text(')', Style)
    ;   Goal = (\+ Negated)
    ->  text('\\+ ', Style), Inner is Indent + 3, lay_negated(Negated, Inner, Style)
    ;   meta_modes(Goal, Style, Modes)
    ->  lay_arguments(Goal, Modes, Indent, Style)
    ;   lay_term(Goal, Indent, Style)
    ).

lay_negated(Goal, Indent, Style) :-
    (   compound(Goal), is_operation(Goal), \+ is_control(Goal), Goal \= (\+ _)
    ->  inline(Goal, 900, Style)
    ;   lay_enclosed(Goal, Indent, Style)
    ).

is_branching(Goal) :- nonvar(Goal), ( Goal = (_ ; _) -> true ; condition(Goal, _, _, _) ).

condition((If -> Then), If, '->  ', Then).
condition((If *-> Then), If, '*-> ', Then).

lay_branches(Goal, Indent, Style) :-
    (   nonvar(Goal), Goal = (Either ; Or)
    ->  lay_branch(Either, Indent, Style), newline(Indent, Style), text(';   ', Style), lay_branches(Or, Indent, Style)
    ;   lay_branch(Goal, Indent, Style)
    ).

lay_branch(Goal, Indent, Style) :-
    Inner is Indent + 4,
    (   nonvar(Goal), condition(Goal, If, Arrow, Then)
    ->  lay_body(If, Inner, Style), newline(Indent, Style), text(Arrow, Style), lay_body(Then, Inner, Style)
    ;   lay_body(Goal, Inner, Style)
    ).

lay_enclosed(Goal, Indent, Style) :-
    (   nonvar(Goal), Goal = (_, _)
    ->  text('( ', Style), Inner is Indent + 2, lay_body(Goal, Inner, Style), newline(Indent, Style), text(')', Style)
    ;   lay_body(Goal, Indent, Style)
    ).

% Holds for a call of a meta-predicate that has a control construct as one of its goals.
meta_modes(Goal, style(_, _, Module), Modes) :-
    compound(Goal),
    Goal \= _:_,
    compound_name_arguments(Goal, _, Arguments),
    include(is_control, Arguments, [_|_]),
    predicate_property(Module:Goal, meta_predicate(Declared)),
    Declared =.. [_|Modes],
    pairs_keys_values(Pairs, Modes, Arguments),
    member(Mode-Argument, Pairs),
    integer(Mode),
    is_control(Argument),
    !.

is_control(Goal) :- nonvar(Goal), ( Goal = (_, _) -> true ; is_branching(Goal) ).

lay_term(Term, Indent, Style) :-
    (   ( \+ compound(Term) ; Term = '$VAR'(_) )
    ->  inline(Term, 999, Style)
    ;   Term = {Inside}
    ->  Inner is Indent + 2,
        text('{ ', Style), lay_body(Inside, Inner, Style), newline(Indent, Style), text('}', Style)
    ;   ( fits(Term, Indent, Style) ; is_operation(Term) )
    ->  inline(Term, 999, Style)
    ;   is_dict(Term), dict_pairs(Term, Tag, Pairs), Pairs \== []
    ->  rendered(Tag, Style, Text), atom_length(Text, Width), Inner is Indent + Width,
        text(Text, Style), text('{ ', Style), lay_entries(Pairs, Inner, Style), text('}', Style)
    ;   Term = [_|_]
    ->  text('[ ', Style), lay_elements(Term, Indent, Style), newline(Indent, Style), text(']', Style)
    ;   compound_name_arguments(Term, Name, Arguments), Arguments \== [], Name \== '$dot', \+ is_dict(Term)
    ->  same_length(Arguments, Modes), lay_arguments(Term, Modes, Indent, Style)
    ;   inline(Term, 999, Style)
    ).

fits(Term, Indent, Style) :- rendered(Term, Style, Text), atom_length(Text, Length), Indent + Length =< 78.

is_operation(Term) :-
    functor(Term, Name, Arity),
    current_op(_, Type, Name),
    atom_length(Type, Letters),
    Letters =:= Arity + 1.

lay_elements([Element|Tail], Indent, Style) :-
    Inner is Indent + 2,
    lay_term(Element, Inner, Style),
    (   Tail == []
    ->  true
    ;   nonvar(Tail), Tail = [_|_]
    ->  text(',', Style), newline(Inner, Style), lay_elements(Tail, Indent, Style)
    ;   newline(Indent, Style), text('| ', Style), lay_term(Tail, Inner, Style)
    ).

lay_entries([Key-Value|Pairs], Indent, Style) :-
    % The writer knows which spaces the colon needs.
    dict_pairs(Entry, t, [Key-Value]), rendered(Key, Style, Name), atom_length(Name, Width),
    Inner is Indent + 2, Column is Inner + Width + 1,
    (   compound(Value), \+ is_operation(Value), \+ fits(Value, Column, Style), \+ sub_atom(Name, _, 1, 0, :)
    ->  text(Name, Style), text(:, Style), lay_term(Value, Column, Style)
    ;   Style = style(_, Options, _), format(atom(Whole), '~W', [Entry, Options]),
        sub_atom(Whole, 2, _, 1, Text), text(Text, Style)
    ),
    (   Pairs == []
    ->  newline(Indent, Style)
    ;   text(',', Style), newline(Inner, Style), lay_entries(Pairs, Indent, Style)
    ).

lay_arguments(Term, Modes, Indent, Style) :-
    Term =.. [Name|Arguments],
    format(atom(Opening), '~q(', [Name]),
    text(Opening, Style),
    atom_length(Opening, Width),
    Inner is Indent + Width,
    lay_each(Arguments, Modes, Inner, Style),
    text(')', Style).

lay_each([Argument|Arguments], [Mode|Modes], Indent, Style) :-
    ( integer(Mode) -> lay_enclosed(Argument, Indent, Style) ; lay_term(Argument, Indent, Style) ),
    (   Arguments == []
    ->  true
    ;   text(',', Style), newline(Indent, Style), lay_each(Arguments, Modes, Indent, Style)
    ).

inline(Term, Priority, style(Stream, Options, _)) :-
    write_term(Stream, Term, [priority(Priority)|Options]).

rendered(Term, style(_, Options, _), Text) :-
    selectchk(spacing(_), Options, Tight),
    format(atom(Text), '~W', [Term, Tight]).

text(Text, style(Stream, _, _)) :- write(Stream, Text).

newline(Indent, style(Stream, _, _)) :- nl(Stream), tab(Stream, Indent).
