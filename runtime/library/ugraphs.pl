% A graph is an ordered list of Vertex-Neighbours pairs, where Neighbours is an ordered set. An edge is From-To.

:- module(ugraphs,
          [ add_edges/3, add_vertices/3, complement/2, compose/3, connect_ugraph/3, del_edges/3, del_vertices/3,
            edges/2, neighbors/3, neighbours/3, reachable/3, top_sort/2, top_sort/3, transitive_closure/2,
            transpose_ugraph/2, ugraph_union/3, vertices/2, vertices_edges_to_ugraph/3
          ]).

%! vertices_edges_to_ugraph(+Vertices, +Edges, -Graph)
%  Graph has Edges, their ends, and Vertices.
%  ?- vertices_edges_to_ugraph([c], [a-b], G).
%  G = [a-[b],b-[],c-[]]
vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    must_be(list, Vertices),
    sort(Edges, SortedEdges),
    pairs_keys_values(SortedEdges, Sources, Targets),
    append([Vertices, Sources, Targets], All),
    sort(All, SortedVertices),
    group_pairs_by_key(SortedEdges, Connected),
    maplist(isolated, SortedVertices, Isolated),
    ugraph_union(Isolated, Connected, Graph).

isolated(Vertex, Vertex-[]).

%! vertices(+Graph, -Vertices)
%! edges(+Graph, -Edges)
%  The ordered vertices or edges of Graph.
%  ?- edges([a-[b,c],b-[],c-[]], E).
%  E = [a-b,a-c]
vertices(Graph, Vertices) :- pairs_keys(Graph, Vertices).

edges(Graph, Edges) :- must_be(list, Graph), foldl(edges_of, Graph, Edges, []).

edges_of(From-Targets, Edges, Tail) :- edges_from(Targets, From, Edges, Tail).

edges_from([], _, Edges, Edges).
edges_from([To|Targets], From, [From-To|Edges], Tail) :- edges_from(Targets, From, Edges, Tail).

%! neighbours(+Vertex, +Graph, -Neighbours)
%! neighbors(+Vertex, +Graph, -Neighbours)
%  Neighbours are the ends of the edges from Vertex.
%  ?- neighbours(a, [a-[b],b-[]], N).
%  N = [b]
neighbours(Vertex, Graph, Neighbours) :-
    ( var(Graph) -> instantiation_error(Graph) ; Graph = [V-Targets|Rest] ),
    ( V == Vertex -> Neighbours = Targets ; neighbours(Vertex, Rest, Neighbours) ).
neighbors(Vertex, Graph, Neighbours) :- neighbours(Vertex, Graph, Neighbours).

%! ugraph_union(+Graph1, +Graph2, -Graph)
%  Graph has the vertices and edges of both.
%  ?- ugraph_union([a-[a]], [a-[b],b-[]], G).
%  G = [a-[a,b],b-[]]
ugraph_union(Graph1, Graph2, Graph) :-
    must_be(list, Graph1),
    append(Graph1, Graph2, Both),
    keysort(Both, Sorted),
    group_pairs_by_key(Sorted, Groups),
    map_neighbours(ord_union, Groups, Graph).

map_neighbours(Goal, Graph, Mapped) :-
    must_be(list, Graph),
    pairs_keys_values(Graph, Vertices, Old),
    maplist(Goal, Old, New),
    pairs_keys_values(Mapped, Vertices, New).

%! add_vertices(+Graph, +Vertices, -NewGraph)
%! add_edges(+Graph, +Edges, -NewGraph)
%  NewGraph is Graph with Vertices, or with Edges and their ends.
%  ?- add_edges([a-[]], [a-b], G).
%  G = [a-[b],b-[]]
add_vertices(Graph, Vertices, NewGraph) :-
    vertices_edges_to_ugraph(Vertices, [], Added),
    ugraph_union(Graph, Added, NewGraph).

add_edges(Graph, Edges, NewGraph) :-
    vertices_edges_to_ugraph([], Edges, Added),
    ugraph_union(Graph, Added, NewGraph).

%! del_vertices(+Graph, +Vertices, -NewGraph)
%! del_edges(+Graph, +Edges, -NewGraph)
%  NewGraph is Graph without Vertices and their edges, or without Edges.
%  ?- del_vertices([a-[b],b-[a]], [b], G).
%  G = [a-[]]
del_vertices(Graph, Vertices, NewGraph) :-
    sort(Vertices, Unwanted),
    must_be(list, Graph),
    exclude(starts_in(Unwanted), Graph, Kept),
    map_neighbours(without(Unwanted), Kept, NewGraph).

del_edges(Graph, Edges, NewGraph) :-
    sort(Edges, Unwanted),
    edges(Graph, All),
    ord_subtract(All, Unwanted, Kept),
    with_edges(Graph, Kept, NewGraph).

starts_in(Set, Vertex-_) :- ord_memberchk(Vertex, Set).

without(Unwanted, Set, Rest) :- ord_subtract(Set, Unwanted, Rest).

with_edges(Graph, Edges, NewGraph) :- vertices(Graph, Vertices), vertices_edges_to_ugraph(Vertices, Edges, NewGraph).

%! transpose_ugraph(+Graph, -Transposed)
%  Transposed has every edge of Graph reversed.
%  ?- transpose_ugraph([a-[b],b-[]], G).
%  G = [a-[],b-[a]]
transpose_ugraph(Graph, Transposed) :-
    edges(Graph, Edges),
    transpose_pairs(Edges, Reversed),
    with_edges(Graph, Reversed, Transposed).

%! complement(+Graph, -Complement)
%  Complement has the edges between different vertices that Graph lacks.
%  ?- complement([a-[b],b-[]], G).
%  G = [a-[],b-[a]]
complement(Graph, Complement) :-
    must_be(list, Graph),
    vertices(Graph, Vertices),
    maplist(unconnected(Vertices), Graph, Complement).

unconnected(Vertices, Vertex-Targets, Vertex-Others) :-
    ord_add_element(Targets, Vertex, Connected),
    ord_subtract(Vertices, Connected, Others).

%! compose(+Graph1, +Graph2, -Graph)
%  Graph has an edge for each edge of Graph1 that is followed by one of Graph2.
%  ?- compose([a-[b],b-[]], [b-[c],c-[]], G).
%  G = [a-[c],b-[],c-[]]
compose(Graph1, Graph2, Graph) :-
    must_be(list, Graph2),
    ord_list_to_assoc(Graph2, Index),
    map_neighbours(successors(Index), Graph1, Composed),
    vertices(Graph2, Vertices),
    add_vertices(Composed, Vertices, Graph).

successors(Index, Vertices, Successors) :- convlist(targets(Index), Vertices, Sets), ord_union(Sets, Successors).

targets(Index, Vertex, Targets) :- get_assoc(Vertex, Index, Targets).

%! reachable(+Vertex, +Graph, -Vertices)
%  Vertices has Vertex and all that a path leads to from it.
%  ?- reachable(b, [a-[b],b-[c],c-[]], V).
%  V = [b,c]
reachable(Vertex, Graph, Vertices) :-
    ord_list_to_assoc(Graph, Index),
    get_assoc(Vertex, Index, _),
    closure(Index, [Vertex], Vertices).

%! transitive_closure(+Graph, -Closure)
%  Closure has an edge for each path in Graph.
%  ?- transitive_closure([a-[b],b-[c],c-[]], G).
%  G = [a-[b,c],b-[c],c-[]]
transitive_closure(Graph, Closure) :- ord_list_to_assoc(Graph, Index), map_neighbours(closure(Index), Graph, Closure).

closure(Index, Starts, Vertices) :- empty_assoc(None), visit(Starts, Index, None, Seen), assoc_to_keys(Seen, Vertices).

visit([], _, Seen, Seen).
visit([Vertex|Stack], Index, Seen0, Seen) :-
    (   get_assoc(Vertex, Seen0, _)
    ->  visit(Stack, Index, Seen0, Seen)
    ;   put_assoc(Vertex, Seen0, true, Seen1),
        ( get_assoc(Vertex, Index, Targets) -> append(Targets, Stack, Stack1) ; Stack1 = Stack ),
        visit(Stack1, Index, Seen1, Seen)
    ).

%! connect_ugraph(+Graph, -Start, -Connected)
%  Connected has a new first vertex Start, with an edge to each vertex of Graph.
%  ?- connect_ugraph([a-[],b-[]], Start, G).
%  Start = 0, G = [0-[a,b],a-[],b-[]]
connect_ugraph([], 0, []).
connect_ugraph([First-Targets|Rest], Start, [Start-Vertices, First-Targets|Rest]) :-
    must_be(nonvar, First),
    ( number(First) -> Start is First - 1 ; Start = 0 ),
    vertices([First-Targets|Rest], Vertices).

%! top_sort(+Graph, ?Tail, -List)
%  List has the vertices as top_sort/2 orders them, and then Tail.
%  ?- top_sort([a-[],b-[a]], [end], L).
%  L = [b,a,end]
top_sort(Graph, Tail, List) :- top_sort(Graph, Sorted), append(Sorted, Tail, List).

%! top_sort(+Graph, -Sorted)
%  Sorted has the vertices in an order in which every edge leads forward, and the call fails on a cycle.
%  ?- top_sort([a-[],b-[a]], L).
%  L = [b,a]
top_sort(Graph, Sorted) :-
    transpose_ugraph(Graph, Transposed),
    map_neighbours(length, Transposed, Degrees),
    convlist(source, Degrees, Sources),
    ord_list_to_assoc(Graph, Index),
    ord_list_to_assoc(Degrees, Waiting),
    take_ready(Sources, Index, Waiting, Order),
    same_length(Graph, Order),
    Sorted = Order.

source(Vertex-0, Vertex).

take_ready([], _, _, []).
take_ready([Vertex|Ready0], Index, Waiting0, [Vertex|Order]) :-
    get_assoc(Vertex, Index, Targets),
    foldl(release, Targets, Ready0-Waiting0, Ready-Waiting),
    take_ready(Ready, Index, Waiting, Order).

release(Vertex, Ready0-Waiting0, Ready-Waiting) :-
    get_assoc(Vertex, Waiting0, Degree0, Waiting, Degree),
    Degree is Degree0 - 1,
    ( Degree =:= 0 -> Ready = [Vertex|Ready0] ; Ready = Ready0 ).
