% An automaton is a tuples_in/2 constraint for each step, on the states before and after, the value and the arc.

%! automaton(+Vars, +Nodes, +Arcs)
%  The automaton with source(Node) and sink(Node) in Nodes, and arc(From, Integer, To) in Arcs, accepts Vars.
%  ?- automaton([X,Y], [source(a),sink(c)], [arc(a,0,b),arc(b,1,c)]).
%  X = 0, Y = 1
automaton(Xs, Nodes, Arcs) :- automaton(Xs, _, Xs, Nodes, Arcs, [], [], _).

%! automaton(?Sequence, ?Template, +Vars, +Nodes, +Arcs, +Counters, +Initials, ?Finals)
%  As automaton/3, with variables Counters that go from Initials to Finals. An arc(From, Integer, To, Expressions)
%  gives their next values, in terms of them and of Template, which stands for the present item of Sequence.
%  ?- automaton(_, _, [1,0,1], [source(a),sink(a)], [arc(a,0,a),arc(a,1,a,[_C+1])], [_C], [0], [Ones]).
%  Ones = 2
automaton(Sequence, Template, Xs, Nodes, Arcs, Counters, Initials, Finals) :-
    maplist(require_list, [Xs, Nodes, Arcs, Counters, Initials]),
    foldl(transition(Names, Counters), Arcs, Transitions, 1, _),
    pairs_keys_values(Transitions, Relation, Updates),
    foldl(move, Xs, Tuples, First, Last),
    node_among(source, Nodes, Names, First),
    node_among(sink, Nodes, Names, Last),
    tuples_in(Tuples, Relation),
    (   Counters == []
    ->  Finals = []
    ;   ( var(Sequence) -> Sequence = Xs ; true ),
        transpose(Updates, ByCounter),
        foldl(count_step(Template-Counters-ByCounter), Sequence, Tuples, Initials, Finals)
    ).

transition(Names, Counters, Arc, [I, Label, J, Number]-Update, Number, Next) :-
    (   Arc = arc(From, Label, To) -> Update = Counters
    ;   Arc = arc(From, Label, To, Update) -> true
    ;   domain_error(automaton_arc, Arc)
    ),
    node_number(Names, From, I),
    node_number(Names, To, J),
    Next is Number + 1.

% Names is an open list, which grows by each new name.
node_number(Names, Name, Number) :- once(nth1(Number, Names, Name)).

move(X, [From, X, To, _], From, To).

node_among(Kind, Nodes, Names, State) :-
    Node =.. [Kind, Name],
    findall(Name, member(Node, Nodes), Chosen),
    maplist(node_number(Names), Chosen, Numbers),
    values_domain(Numbers, Domain),
    settle(restrict(State, Domain)).

count_step(Rule, Item, [_, _, _, Arc], Before, After) :-
    Rule = Template-Counters-_,
    term_variables(Template-Counters, Parameters),
    term_variables(Parameters-Rule, Variables),
    append(Parameters, Shared, Variables),
    copy_term_nat(Shared-Rule, Shared-(Item-Before-ByCounter)),
    maplist(chosen_value(Arc), ByCounter, After).

chosen_value(Index, Expressions, X) :- maplist(value, Expressions, Values), element(Index, Values, X).
