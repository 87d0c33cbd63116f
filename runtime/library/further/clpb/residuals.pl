% The goals that stand for a group: each conjunct in algebraic normal form, which is an exclusive or of products; or the
% nodes of its diagram. The group is taken as it is shown, and the caller undoes that by backtracking.

attribute_goals(Variable) -->
    { get_attr(Variable, clpb, boolean(_, group(Taken, Diagram, Members, Formulas))) },
    (   { var(Taken) }
    ->  { Taken = true },
        (   { current_prolog_flag(clpb_residuals, bdd) }
        ->  { shown_nodes(Diagram, Members, Nodes), Goals = [clpb:'$clpb_bdd'(Nodes)] }
        ;   { normal_forms(Formulas, Diagram, Members, Forms), maplist(form_goal(Members), Forms, Goals) }
        ),
        { term_variables(Goals, Shown), term_variables(Shown-Members, All), append(Shown, Free, All) },
        foldl(goal, Goals),
        foldl(free_goal, Free)
    ;   []
    ).

goal(Goal) --> [Goal].

free_goal(Variable) --> [clpb:sat(Variable =:= Variable)].

% Each node(Number, Level, Low, High) comes after its children.
diagram_nodes(Diagram, Nodes) :- diagram_nodes(Diagram, 2, Nodes).

diagram_nodes(Diagram, Number, Nodes) :-
    (   Diagram = [Level, Low, High|Rest]
    ->  Nodes = [node(Number, Level, Low, High)|More], Next is Number + 1, diagram_nodes(Rest, Next, More)
    ;   Nodes = []
    ).

shown_nodes(Diagram, Members, Shown) :-
    diagram_nodes(Diagram, Nodes),
    sort(2, @=<, Nodes, TopFirst),
    maplist(shown_node(Members), TopFirst, Shown).

shown_node(Members, node(Number, Level, Low, High), Name-(v(Member, Rank) -> Then ; Else)) :-
    once(nth0(Rank, Members, Level-Member)),
    maplist(node_name, [Number, High, Low], [Name, Then, Else]).

node_name(Number, Name) :-
    ( Number == 0 -> Name = false ; Number == 1 -> Name = true ; Shown is Number - 1, Name = node(Shown) ).

% A form is an ordered set of products, and a product one of the levels of variables, and of atoms.
normal_forms(Formulas, Whole, Members, Forms) :-
    foldl(conjuncts, Formulas, Conjuncts, []),
    ( maplist(conjunct_diagram, Conjuncts, Diagrams) -> true ; Diagrams = [Whole] ),
    foldl(factors, Diagrams, Factors, []),
    maplist(normal_form(Members), Factors, All),
    sort(All, Forms).

conjuncts(Formula) -->
    (   { nonvar(Formula), Formula = Left * Right } -> conjuncts(Left), conjuncts(Right)
    ;   { nonvar(Formula), Formula = *(Operands) } -> foldl(conjuncts, Operands)
    ;   [Formula]
    ).

conjunct_diagram(Formula, Diagram) :-
    code(Formula, imposed, Code, []),
    program(Code, Program, []),
    '$bdd'(Program, Diagram).

% A diagram is split if it is the conjunction of one without some variable and one without another.
factors(Diagram) -->
    (   { Diagram == [1] }
    ->  []
    ;   { diagram_nodes(Diagram, Nodes),
          setof(Level, N^Low^High^member(node(N, Level, Low, High), Nodes), Levels),
          maplist(without_level(Diagram), Levels, Projections),
          append(_, [One|Others], Projections),
          member(Other, Others),
          phrase(( [diagram(One), diagram(Other)], both ), Program),
          '$bdd'(Program, Diagram)
        }
    ->  factors(One), factors(Other)
    ;   [Diagram]
    ).

without_level(Diagram, Level, Projection) :- '$bdd'([diagram(Diagram), exists([Level])], Projection).

normal_form(Members, Diagram, Form) :-
    diagram_nodes(Diagram, Nodes),
    list_to_assoc([0-[], 1-[[]]], Constants),
    foldl(node_form(Members), Nodes, Constants, Forms),
    last(Diagram, Root),
    get_assoc(Root, Forms, Form).

node_form(Members, node(Number, Level, Low, High), Known, More) :-
    get_assoc(Low, Known, IfFalse),
    get_assoc(High, Known, IfTrue),
    ( is_atom_member(Level-_) -> memberchk(Level-Factor, Members) ; Factor = Level ),
    ord_symdiff(IfFalse, IfTrue, Difference),
    maplist(with_factor(Factor), Difference, Products),
    append(Products, IfFalse, All),
    sort(All, Form),
    put_assoc(Number, Known, Form, More).

with_factor(Factor, Product, Longer) :- ord_add_element(Product, Factor, Longer).

form_goal(Members, Form, clpb:sat(Formula)) :-
    maplist(product_term(Members), Form, Terms),
    (   Form = [[], [Level], _|_], integer(Level)
    ->  Terms = [_, Variable|Rest], joined(#, Rest, Sum), Formula = (Variable =:= Sum)
    ;   Form = [[Level], _|_], integer(Level)
    ->  Terms = [Variable|Rest], joined(#, Rest, Sum), Formula = (Variable =\= Sum)
    ;   joined(#, Terms, Formula)
    ).

product_term(Members, Product, Term) :-
    ( Product == [] -> Term = 1 ; maplist(factor_term(Members), Product, Factors), joined(*, Factors, Term) ).

factor_term(Members, Factor, Term) :-
    (   atom(Factor)
    ->  Term = Factor
    ;   memberchk(Factor-Variable, Members),
        ( current_prolog_flag(clpb_monotonic, true) -> Term = v(Variable) ; Term = Variable )
    ).

joined(Operator, [First|Rest], Term) :- foldl(join_with(Operator), Rest, First, Term).

join_with(Operator, Right, Left, Term) :- Term =.. [Operator, Left, Right].
