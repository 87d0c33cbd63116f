% A reader for the fof and cnf languages of TPTP. The tokens are Token-Line.

:- module(explain_tptp, [tptp_formulas/2]).
:- use_module(library(explain/clauses)).

%! tptp_formulas(+Text, -Formulas)
%  Reads the `fof` and `cnf` formulas of Text as `formula(Name, Role, Formula)`. A formula is `true`, `false`,
%  `atom(A)`, `not(F)`, `and(F, G)`, `or(F, G)`, `implies(F, G)`, `iff(F, G)`, `all(Name, F)` or `exists(Name, F)`. A
%  variable is `'$VAR'(Name)`. Free variables are closed universally. Import `library(explain/tptp)` first.
%  ?- use_module(library(explain/tptp)), tptp_formulas('fof(f, axiom, p => ~ q).', Formulas).
%  Formulas = [formula(f,axiom,implies(atom(p),not(atom(q))))]
tptp_formulas(Text, Formulas) :-
    open_formulas(Text, Open),
    maplist(closed, Open, Formulas).

open_formulas(Text, Formulas) :-
    atom_chars(Text, Chars),
    tokens(Chars, 1, Tokens),
    once(entries(Formulas, Tokens, _)).

closed(formula(_, Name, Role, Formula), formula(Name, Role, Closed)) :-
    formula_free_variables(Formula, Free),
    quantify(Free, all, Formula, Closed).

refuse(Line, Format, Arguments) :-
    format(atom(Message), Format, Arguments),
    throw(error(syntax_error(Message), line(Line))).

tokens([], Line, [end-Line]).
tokens([Char|Chars], Line, Tokens) :-
    (   layout(Line, Next, [Char|Chars], Rest)
    ->  tokens(Rest, Next, Tokens)
    ;   token(Token, Line, [Char|Chars], Rest)
    ->  Tokens = [Token-Line|Later],
        tokens(Rest, Line, Later)
    ).

layout(Line, Next) --> ['\n'], { Next is Line + 1 }.
layout(Line, Line) --> [Char], { char_type(Char, space) }.
layout(Line, Line) --> ['%'], span(\==('\n'), _).
layout(Line, Next) --> [/, *], ( comment(Line, Next) -> [] ; { refuse(Line, 'this comment is never closed', []) } ).

comment(Line, Line) --> [*, /], !.
comment(Line, Last) --> [Char], { Char == '\n' -> Next is Line + 1 ; Next = Line }, comment(Next, Last).

span(Test, [Char|Chars]) --> [Char], { call(Test, Char) }, !, span(Test, Chars).
span(_, []) --> [].

in_word(Char) :- char_type(Char, csym).
digit(Char) :- char_type(Char, digit(_)).

token(constant(Number), _) -->
    ( [-] -> { Chars = [-|Digits] } ; { Chars = Digits } ),
    span(digit, Digits),
    { Digits \== [], number_chars(Number, Chars) }.
token(Token, _) -->
    [First],
    { First == ($) -> Kind = defined ; char_type(First, upper(_)) -> Kind = variable ; in_word(First), Kind = word },
    span(in_word, Chars),
    { atom_chars(Name, [First|Chars]), Token =.. [Kind, Name] }.
token(Token, Line) -->
    [Quote],
    { memberchk(Quote, ['\'', '"']) },
    ( quoted(Quote, Chars) -> [] ; { refuse(Line, 'this quotation is never closed', []) } ),
    {   Quote == '"'
    ->  string_chars(String, Chars),
        Token = constant(String)
    ;   atom_chars(Name, Chars),
        Token = word(Name)
    }.
token(sign(Sign), _, Chars, Rest) :-
    ( connective(Sign, _, _, _) ; Sign = '!=' ),
    atom_chars(Sign, Spelling),
    append(Spelling, Rest, Chars).
token(sign(Char), _) --> [Char].

quoted(Quote, []) --> [Quote], !.
quoted(Quote, [Char|Chars]) --> ( [\] -> [Char] ; [Char], { Char \== '\n' } ), quoted(Quote, Chars).

connective('<=>', F, G, iff(F, G)).
connective('<~>', F, G, not(iff(F, G))).
connective('=>', F, G, implies(F, G)).
connective('<=', F, G, implies(G, F)).
connective('~|', F, G, not(or(F, G))).
connective('~&', F, G, not(and(F, G))).
connective('|', F, G, or(F, G)).
connective(&, F, G, and(F, G)).

sign(Sign) --> [sign(Sign)-_].

expect(Sign) --> ( sign(Sign) -> [] ; { format(atom(Wanted), '"~w"', [Sign]) }, expected(Wanted) ).

expected(Wanted, [Token-Line|_], _) :-
    (   Token == end
    ->  refuse(Line, 'expected ~w, but the text ends', [Wanted])
    ;   arg(1, Token, Found),
        refuse(Line, 'expected ~w, but found "~w"', [Wanted, Found])
    ).

entries([]) --> [end-_], !.
entries([formula(Language, Name, Role, Formula)|Formulas]) -->
    ( [word(Language)-_], { memberchk(Language, [fof, cnf]) } -> [] ; expected('fof(...) or cnf(...)') ),
    expect('('),
    ( ( [word(Name)-_] ; [constant(Name)-_] ) -> [] ; expected('a name') ),
    expect(','),
    ( [word(Role)-_], { role(Role) } -> [] ; expected('a role such as axiom or conjecture') ),
    expect(','),
    formula(Formula),
    ( sign(',') -> annotations ; [] ),
    expect(')'),
    expect('.'),
    entries(Formulas).

role(Role) :-
    memberchk(Role, [axiom, hypothesis, definition, assumption, lemma, theorem, corollary, plain, conjecture,
                     negated_conjecture]).

annotations --> sign('('), !, annotations, expect(')'), annotations.
annotations --> [Token-_], { Token \== sign(')'), Token \== end }, !, annotations.
annotations --> [].

% Only & and | may be chained without brackets, and they may not be mixed.
formula(Formula) -->
    unit(First),
    (   sign(Sign),
        { connective(Sign, First, Second, Joined) }
    ->  unit(Second),
        chain(Sign, Joined, Formula)
    ;   { Formula = First }
    ).

chain(Sign, Left, Formula) -->
    (   [sign(Next)-Line],
        { connective(Next, Left, Right, Joined) }
    ->  {   Next == Sign,
            memberchk(Sign, [&, '|'])
        ->  true
        ;   refuse(Line, 'brackets must say how "~w" and "~w" group', [Sign, Next])
        },
        unit(Right),
        chain(Sign, Joined, Formula)
    ;   { Formula = Left }
    ).

unit(not(Formula)) --> sign(~), !, unit(Formula).
unit(Formula) --> sign('('), !, formula(Formula), expect(')').
unit(Formula) -->
    ( sign(!) -> { Quantifier = all } ; sign(?), { Quantifier = exists } ),
    !,
    expect('['),
    sequence_of(variable, Names),
    expect(']'),
    expect(:),
    unit(Scope),
    { quantify(Names, Quantifier, Scope, Formula) }.
unit(true) --> [defined('$true')-_], !.
unit(false) --> [defined('$false')-_], !.
unit(Formula) -->
    term(Left),
    (   sign(=)
    ->  term(Right),
        { Formula = atom(Left = Right) }
    ;   sign('!=')
    ->  term(Right),
        { Formula = not(atom(Left = Right)) }
    ;   { callable(Left), Left \= '$VAR'(_) }
    ->  { Formula = atom(Left) }
    ;   expected('"=" or "!=" after a variable or a number')
    ).

variable(Name) --> ( [variable(Name)-_] -> [] ; expected('a variable') ).

term('$VAR'(Name)) --> [variable(Name)-_], !.
term(Constant) --> [constant(Constant)-_], !.
term(Term) -->
    ( [word(Name)-_], { Name \== '$VAR' } -> [] ; expected('a term or formula') ),
    ( sign('(') -> sequence_of(term, Arguments), expect(')') ; { Arguments = [] } ),
    { Term =.. [Name|Arguments] }.

sequence_of(Item, [First|Rest]) --> call(Item, First), ( sign(',') -> sequence_of(Item, Rest) ; { Rest = [] } ).

quantify([], _, Formula, Formula).
quantify([Name|Names], Quantifier, Scope, Formula) :-
    Formula =.. [Quantifier, Name, Inner],
    quantify(Names, Quantifier, Scope, Inner).
