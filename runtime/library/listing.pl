% Lays clauses out as SWI-Prolog does. Each layout predicate starts writing where the output stands, which is the
% column Indent, and indents its later lines by that much. Style is style(Stream, WriteOptions, Module).

:- module(listing, [listing/0, listing/1, portray_clause/1, portray_clause/2, print_term/2]).
:- meta_predicate listing(:).

%! listing
%! listing(:Spec)
%  Writes the clauses of the user's predicates, or of those named by Spec: Name, Name/Arity, Name//Arity, a head or
%  a list.
%  ?- assertz(likes(ann, _)), listing(likes/2).
%  output ":- dynamic likes/2.\n\nlikes(ann, _).\n\n"
%  true
listing :- defined(user, _, _, Heads), maplist(list_predicate(user), Heads).

listing(Qualified) :-
    strip_module(Qualified, Module, Spec),
    (   is_list(Spec)
    ->  forall(member(Each, Spec), listing(Module:Each))
    ;   name_arity(Spec, Module, Home, Name, Arity),
        defined(Home, Name, Arity, Heads),
        (   Heads == []
        ->  existence_error(procedure, Spec)
        ;   compound(Spec), Heads = [Spec]
        ->  list_predicate(Home, Spec)
        ;   maplist(list_predicate(Home), Heads)
        )
    ).

name_arity(Spec, Module, Home, Name, Arity) :-
    (   var(Spec)
    ->  Home = Module
    ;   Spec = Named/Arity
    ->  strip_module(Module:Named, Home, Name)
    ;   Spec = Named//Visible
    ->  strip_module(Module:Named, Home, Name), ( var(Visible) -> true ; Arity is Visible + 2 )
    ;   atom(Spec)
    ->  Home = Module, Name = Spec
    ;   callable(Spec)
    ->  Home = Module, functor(Spec, Name, Arity)
    ;   type_error(predicate_indicator, Spec)
    ).

defined(Module, Name, Arity, Heads) :-
    findall(Name/Arity-Head,
            (   current_predicate(Name, Module:Head),
                functor(Head, Name, Arity),
                \+ predicate_property(Module:Head, imported_from(_))
            ),
            Pairs),
    sort(1, @<, Pairs, Sorted),
    pairs_values(Sorted, Heads).

list_predicate(Module, Head) :-
    findall(Declaration, declaration(Module, Head, Declaration), Declarations),
    forall(member(Kind-Subject, Declarations),
           format(':- ~w ~W.~n', [Kind, Subject, [quoted(true), spacing(next_argument)]])),
    ( Declarations == [] -> true ; nl ),
    current_output(Stream),
    forall(named_clause(Module:Head, Clause, Names), write_clause(Stream, Module, Clause, Names)),
    nl.

named_clause(Module:Head, Clause, Names) :-
    (   '$source_clauses'(Module:Head, Clauses)
    ->  member(Clause-Names, Clauses), has_head(Clause, Head)
    ;   clause(Module:Head, Body), Clause = (Head :- Body), Names = []
    ).

has_head(Clause, Head) :- ( Clause = (Left :- _) -> Left = Head ; Clause = (_ => _) -> true ; Clause = Head ).

declaration(Module, Head, Kind-Name/Arity) :-
    functor(Head, Name, Arity),
    member(Kind, [(dynamic), (multifile)]),
    once(predicate_property(Module:Head, Kind)).
declaration(Module, Head, (meta_predicate)-Modes) :- predicate_property(Module:Head, meta_predicate(Modes)).

%! portray_clause(@Clause)
%! portray_clause(+Stream, @Clause)
%  Writes Clause as source text, with a goal on each line, letters for variables and `_` for those used once.
%  ?- portray_clause((p(_X, _) :- q(_X), r)).
%  output "p(A, _) :-\n    q(A),\n    r.\n"
%  true
portray_clause(Clause) :- current_output(Stream), portray_clause(Stream, Clause).
portray_clause(Stream, Clause) :- write_clause(Stream, user, Clause, []).

%! print_term(@Term, +Options)
%  Writes Term as print/1 does, on one line, to the current output or with `output(Stream)`.
%  ?- print_term(f('A', [1]), []).
%  output "f('A',[1])"
%  true
print_term(Term, Options) :- ( option(output(Stream), Options) -> print(Stream, Term) ; print(Term) ).

write_clause(Stream, Module, Original, OriginalNames) :-
    copy_term_nat(Original-OriginalNames, Clause-Given),
    variable_names(Clause, Given, Names),
    Options = [portray(true), numbervars(true), quoted(true), variable_names(Names)],
    lay_clause(Clause, style(Stream, Options, Module)).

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
    ->  Term =.. [_|Arguments], foldl(occurrences, Arguments, Occurrences, Tail)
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

lay_clause(Clause, Style) :-
    (   var(Clause)
    ->  lay_fact(Clause, Style)
    ;   Clause = (Head :- Body), Body == true
    ->  lay_fact(Head, Style)
    ;   Clause =.. [Neck, Head, Body], memberchk(Neck, [(:-), (-->), (=>)])
    ->  inline(Head, 1199, Style), text(' ', Style), text(Neck, Style), newline(4, Style), lay_last(Body, 4, Style)
    ;   Clause =.. [Neck, Body], memberchk(Neck, [(:-), (?-)])
    ->  text(Neck, Style), text(' ', Style), lay_last(Body, 3, Style)
    ;   lay_fact(Clause, Style)
    ).

% Unlike a goal, a fact stays on one line however long it is.
lay_fact(Fact, Style) :-
    (   nonvar(Fact), ( is_control(Fact) ; Fact = (\+ _) ; Fact = {_} )
    ->  lay_last(Fact, 0, Style)
    ;   inline(Fact, 999, Style), full_stop(Fact, Style)
    ).

lay_last(Body, Indent, Style) :- lay_body(Body, Indent, Style), full_stop(Body, Style).

% A full stop right after a symbol character would become part of its token.
full_stop(Term, Style) :-
    rendered(Term, Style, Text),
    ( sub_atom(Text, _, 1, 0, Last), sub_atom('+-*/\\^<>=~:.?@#&$', _, 1, _, Last) -> text(' ', Style) ; true ),
    text('.\n', Style).

lay_body(Goal, Indent, Style) :-
    (   var(Goal)
    ->  inline(Goal, 999, Style)
    ;   Goal = (First, Second)
    ->  lay_body(First, Indent, Style), text(',', Style), newline(Indent, Style), lay_body(Second, Indent, Style)
    ;   is_branching(Goal)
    ->  text('(   ', Style), lay_branches(Goal, Indent, Style), newline(Indent, Style), text(')', Style)
    ;   Goal = (\+ Negated)
    ->  text('\\+ ', Style), Inner is Indent + 3, lay_enclosed(Negated, Inner, Style)
    ;   meta_modes(Goal, Style, Modes)
    ->  lay_arguments(Goal, Modes, Indent, Style)
    ;   lay_term(Goal, Indent, Style)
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
    Goal =.. [_|Arguments],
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
    ;   Term = [_|_]
    ->  text('[ ', Style), lay_elements(Term, Indent, Style), newline(Indent, Style), text(']', Style)
    ;   Term =.. [_|Arguments], same_length(Arguments, Modes), lay_arguments(Term, Modes, Indent, Style)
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
    write_term(Stream, Term, [priority(Priority), spacing(next_argument)|Options]).

rendered(Term, style(_, Options, _), Text) :- format(atom(Text), '~W', [Term, Options]).

text(Text, style(Stream, _, _)) :- write(Stream, Text).

newline(Indent, style(Stream, _, _)) :- nl(Stream), tab(Stream, Indent).
