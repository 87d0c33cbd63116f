% What a module gets from `expects_dialect(sicstus)`: the operators and built-ins of SICStus Prolog 4 that wambat lacks.
% Under the dialect, library(Name) also loads library(sicstus/Name).

:- module(sicstus,
          [ op(1150, fx, block), op(1150, fx, mode), op(1100, xfy, do), op(900, fy, spy), op(900, fy, nospy),
            op(500, yfx, #), op(500, yfx, \),
            (block)/1, (do)/2, (do)//2, if/3, if//3, zip/0, nozip/0, nonmember/2, read_line/1, read_line/2,
            prolog_flag/3, bb_put/2, bb_get/2, bb_delete/2, bb_update/3, create_mutable/2, get_mutable/2,
            update_mutable/2, mutable/1
          ]).
:- meta_predicate
    do(?, 0), do(?, //, ?, ?), if(0, 0, 0), if(//, //, //, ?, ?),
    bb_put(:, +), bb_get(:, ?), bb_delete(:, ?), bb_update(:, ?, +).
:- multifile system:term_expansion/2, system:goal_expansion/2.
:- dynamic blackboard/3.

:- include(sicstus/block).
:- include(sicstus/loops).

% A program may have its own predicate of such a name, or be in another dialect.
is_ours(Goal, Module) :-
    prolog_load_context(module, Module),
    predicate_property(Module:Goal, imported_from(sicstus)).

%! if(:Condition, :Then, :Else)
%  Calls Then for each solution of Condition, and Else if there is none. It may also stand in a grammar rule.
%  ?- if(member(X, [a,b]), true, X = none).
%  X = a ; X = b
if(Condition, Then, Else) :- ( Condition *-> Then ; Else ).

if(Condition, Then, Else) --> ( Condition *-> Then ; Else ).

% Inline, so that a cut in a branch cuts the clause.
system:goal_expansion(if(Condition, Then, Else), ( Condition *-> Then ; Else )) :- sicstus:is_ours(if(_, _, _), _).
system:goal_expansion(if(Condition, Then, Else, Before, After), Goal) :-
    sicstus:is_ours(if(_, _, _, _, _), _),
    sicstus:grammar_goal(( Condition *-> Then ; Else ), Before, After, Goal).

grammar_goal(Body, Before, After, Goal) :- dcg_translate_rule((body --> {true}, Body), (body(Before, After) :- Goal)).

%! zip
%! nozip
%  As debug/0 and nodebug/0: the program runs unseen until it comes to a spy point.
%  ?- zip, nozip.
%  true
zip :- nodebug, debug.
nozip :- nodebug.

%! nonmember(?Element, +List)
%  No element of List unifies with Element.
%  ?- nonmember(c, [a,b]).
%  true
nonmember(Element, List) :- \+ memberchk(Element, List).

%! read_line(-Codes)
%! read_line(+Stream, -Codes)
%  Reads a line without its end, or gives `end_of_file`.
%  ?- open_string("ab\nc", _S), read_line(_S, Codes).
%  Codes = [97,98]
read_line(Codes) :- current_input(Stream), read_line(Stream, Codes).
read_line(Stream, Codes) :- read_line_to_codes(Stream, Line), ( Line == -1 -> Codes = end_of_file ; Codes = Line ).

%! prolog_flag(+Flag, -Old, +New)
%  Gives the value of a flag, and sets it.
%  ?- prolog_flag(occurs_check, Old, false).
%  Old = false
prolog_flag(Flag, Old, New) :- must_be(atom, Flag), current_prolog_flag(Flag, Old), set_prolog_flag(Flag, New).

%! bb_put(:Key, +Term)
%! bb_get(:Key, ?Term)
%! bb_delete(:Key, ?Term)
%! bb_update(:Key, ?Old, +New)
%  Each module has a blackboard, which keeps a copy of a term under an atom or an integer. All but bb_put/2 fail if
%  the key has no term.
%  ?- bb_put(best, 1), bb_update(best, Old, 2), bb_get(best, New).
%  Old = 1, New = 2
bb_put(Qualified, Term) :-
    blackboard_key(Qualified, Key, Module),
    retractall(blackboard(Key, Module, _)),
    assertz(blackboard(Key, Module, Term)).

bb_get(Qualified, Term) :- blackboard_key(Qualified, Key, Module), once(blackboard(Key, Module, Term)).
bb_delete(Qualified, Term) :- blackboard_key(Qualified, Key, Module), once(retract(blackboard(Key, Module, Term))).
bb_update(Qualified, Old, New) :- bb_get(Qualified, Old), bb_put(Qualified, New).

blackboard_key(Qualified, Key, Module) :- strip_module(Qualified, Module, Key), must_be(atomic, Key).

%! create_mutable(+Value, -Mutable)
%! get_mutable(?Value, +Mutable)
%! update_mutable(+Value, +Mutable)
%! mutable(@Term)
%  A term whose value can be replaced. Backtracking brings the old value back.
%  ?- create_mutable(a, _M), update_mutable(b, _M), get_mutable(Value, _M).
%  Value = b
create_mutable(Value, '$mutable'(Value, 0)) :- must_be(nonvar, Value).
get_mutable(Value, Mutable) :- require_mutable(Mutable), arg(1, Mutable, Value).
update_mutable(Value, Mutable) :- require_mutable(Mutable), must_be(nonvar, Value), setarg(1, Mutable, Value).
mutable(Term) :- nonvar(Term), Term = '$mutable'(_, _).

require_mutable(Term) :- must_be(nonvar, Term), ( mutable(Term) -> true ; type_error(mutable, Term) ).
