% Turns a formula into postfix code for the built-ins. Its instructions push a diagram, or replace the topmost by one:
%
%   0, 1                     a constant
%   variable(V)              a variable or an atom
%   connect(Truths)          the operation with this truth table, on two operands
%   card(Bounds, Count)      of Count operands, the number that is true lies between some two of the Bounds
%   exists(Vs)               quantifies one operand
%   diagram(List)            as a built-in gave it
%   renamed(List, Old-New)   likewise, with other levels
%
% A program is code that has levels in the place of variables and atoms.

formula_code(Formula, Code) :-
    ( acyclic_term(Formula) -> true ; domain_error(acyclic_term, Formula) ),
    ( current_prolog_flag(clpb_monotonic, true) -> Mode = monotonic ; Mode = plain ),
    code(Formula, Mode, Code, []).

% In the mode `imposed`, variables may have been bound since, so it fails on a quantifier.
code(Formula, Mode) -->
    (   { var(Formula) }
    ->  ( { Mode == monotonic } -> { instantiation_error(Formula) } ; [variable(Formula)] )
    ;   { Formula == 0 ; Formula == 1 }
    ->  [Formula]
    ;   { atom(Formula), Formula \== [] }
    ->  [variable(Formula)]
    ;   { connective(Formula, Left, Right, Truths) }
    ->  code(Left, Mode), code(Right, Mode), [connect(Truths)]
    ;   { Formula = ~Negated }
    ->  code(Negated, Mode), negation
    ;   { Formula = v(Inner), ( var(Inner) ; integer(Inner) ; Mode == imposed ) }
    ->  ( { Mode == imposed } -> code(Inner, imposed) ; code(Inner, plain) )
    ;   { Formula = Variable^Body, ( var(Variable) ; Mode == imposed ) }
    ->  { Mode \== imposed }, code(Body, Mode), [exists([Variable])]
    ;   { Formula = +(Operands) }
    ->  { must_be(list, Operands) }, sum(Operands, Mode)
    ;   { Formula = *(Operands) }
    ->  { must_be(list, Operands) }, product(Operands, Mode)
    ;   { Formula = card(Counts, Operands) }
    ->  { must_be(list(ground), Counts), must_be(list, Operands), foldl(bounds, Counts, Bounds, []) },
        cardinality(Bounds, Operands, Mode)
    ;   { domain_error(clpb_expr, Formula) }
    ).

connective(A * B, A, B, 0b1000).
connective(A + B, A, B, 0b1110).
connective(A # B, A, B, 0b0110).
connective(A =\= B, A, B, 0b0110).
connective(A =:= B, A, B, 0b1001).
connective(A =< B, A, B, 0b1011).
connective(A >= B, B, A, 0b1011).
connective(A < B, A, B, 0b0010).
connective(A > B, B, A, 0b0010).

negation --> [1, connect(0b0110)].
both --> [connect(0b1000)].
equivalence --> [connect(0b1001)].

% Counting takes the operands in the order of their levels, which for mere variables saves a quadratic time.
sum(Operands, Mode) -->
    (   { maplist(is_literal, Operands) }
    ->  cardinality([0, 0], Operands, Mode), negation
    ;   [0], chain(Operands, 0b1110, Mode)
    ).

product(Operands, Mode) -->
    (   { maplist(is_literal, Operands) }
    ->  { maplist(negated, Operands, Negations) }, cardinality([0, 0], Negations, Mode)
    ;   [1], chain(Operands, 0b1000, Mode)
    ).

is_literal(Formula) :- ( compound(Formula) -> ( Formula = ~Inner -> is_literal(Inner) ; Formula = v(_) ) ; true ).

negated(Formula, ~Formula).

chain([], _, _) --> [].
chain([Operand|Operands], Truths, Mode) --> code(Operand, Mode), [connect(Truths)], chain(Operands, Truths, Mode).

cardinality(Bounds, Operands, Mode) --> operands(Operands, Mode), { length(Operands, Count) }, [card(Bounds, Count)].

operands([], _) --> [].
operands([Operand|Operands], Mode) --> code(Operand, Mode), operands(Operands, Mode).

bounds(Count) -->
    (   { integer(Count) } -> [Count, Count]
    ;   { Count = Low-High } -> { must_be(integer, Low), must_be(integer, High) }, [Low, High]
    ;   []
    ).

program([]) --> [].
program([Instruction|Code]) -->
    (   { Instruction = variable(Leaf) } -> { leaf_level(Leaf, Level) }, [variable(Level)]
    ;   { Instruction = exists(Leaves) } -> { maplist(leaf_level, Leaves, Levels) }, [exists(Levels)]
    ;   [Instruction]
    ),
    program(Code).

leaf_level(Leaf, Level) :- ( var(Leaf) -> level(Leaf, Level) ; atom_level(Leaf, Level) ).
