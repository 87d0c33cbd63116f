:- module(dcg_high_order, [foreach//2, foreach//3, optional//2, sequence//2, sequence//3, sequence//5]).
:- meta_predicate
    foreach(0, //, ?, ?), foreach(0, //, //, ?, ?), optional(//, //, ?, ?),
    sequence(3, ?, ?, ?), sequence(3, //, ?, ?, ?), sequence(//, 3, //, //, ?, ?, ?).

%! sequence(:Element, ?List)//
%  Element for each member of List, the longest match first.
%  ?- use_module(library(dcg/high_order)), phrase(sequence([_X,[_X|_T],_T]>>true, L), [a,b]).
%  L = [a,b]
sequence(Element, List) --> repeated(List, Element).

repeated([X|Xs], Element) --> call(Element, X), repeated(Xs, Element).
repeated([], _) --> [].

%! sequence(:Element, :Separator, ?List)//
%! sequence(:Start, :Element, :Separator, :End, ?List)//
%  Element for each member of List, with Separator between them, and optionally within Start and End.
%  ?- use_module(library(dcg/high_order)), use_module(library(dcg/basics)), phrase(sequence(integer, ",", L), `1,2`).
%  L = [1,2]
sequence(Element, Separator, List) --> separated(List, Element, Separator).

sequence(Start, Element, Separator, End, List) -->
    phrase(Start), separated(List, Element, Separator), phrase(End), !.

% A separator commits to the element before it, and another element must follow.
separated(List, Element, Separator) -->
    (   { List = [X|Xs] }, call(Element, X)
    *-> (   { Xs \== [] }, phrase(Separator)
        ->  !, { Xs = [_|_] }, separated(Xs, Element, Separator)
        ;   { Xs = [] }
        )
    ;   { List = [] }
    ).

%! optional(:Match, :Default)//
%  Match if it is there, or else Default.
%  ?- use_module(library(dcg/high_order)), phrase(optional([X], {X = none}), []).
%  X = none
optional(Match, Default) --> ( phrase(Match) -> [] ; phrase(Default) -> [] ).

%! foreach(:Generator, :Element)//
%! foreach(:Generator, :Element, :Separator)//
%  Element for each solution of Generator, with Separator between them.
%  ?- use_module(library(dcg/high_order)), phrase(foreach(between(1, 3, _X), [_X], [and]), L).
%  L = [1,and,2,and,3]
foreach(Generator, Element) --> foreach(Generator, Element, []).

foreach(Generator, Element, Separator) -->
    { '$foreach_instances'(Generator, Element, Instances) },
    instances(Instances, Separator).

instances([], _) --> [].
instances([Element|Instances], Separator) -->
    phrase(Element),
    ( { Instances == [] } -> [] ; phrase(Separator), instances(Instances, Separator) ).
