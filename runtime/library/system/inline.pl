% The built-ins that the compiler puts inline, as predicates for call/N. Each body is the instruction itself.

:- module('$inline',
          [ true/0, otherwise/0, fail/0, false/0, (!)/0, (=)/2, (\=)/2, (==)/2, (\==)/2, (@<)/2, (@>)/2, (@=<)/2,
            (@>=)/2, (is)/2, (=:=)/2, (=\=)/2, (<)/2, (>)/2, (=<)/2, (>=)/2, var/1, nonvar/1, atom/1, number/1,
            integer/1, float/1, atomic/1, compound/1, callable/1
          ]).

%! true
%! otherwise
%! fail
%! false
%  The first two always succeed, and the others never do.
%  ?- true, \+ fail.
%  true
true.
otherwise.
fail :- fail.
false :- fail.

%! !
%  The cut commits to the clause that it is in, and to the choices that the goals before it in that clause have made.
%  ?- member(X, [a,b]), !.
%  X = a
!.

%! =(?Left, ?Right)
%! \=(@Left, @Right)
%  The terms unify; \=/2 says that they do not.
%  ?- f(X, b) = f(a, Y).
%  X = a, Y = b
X = X.
X \= Y :- X \= Y.

%! ==(@Left, @Right)
%! \==(@Left, @Right)
%! @<(@Left, @Right)
%! @>(@Left, @Right)
%! @=<(@Left, @Right)
%! @>=(@Left, @Right)
%  The terms are the same; \==, @<, @>, @=< and @>= also compare in the standard order.
%  ?- 1 @< a.
%  true
X == Y :- X == Y.
X \== Y :- X \== Y.
X @< Y :- X @< Y.
X @> Y :- X @> Y.
X @=< Y :- X @=< Y.
X @>= Y :- X @>= Y.

%! is(-Number, +Expression)
%  Number is the value of the arithmetic Expression.
%  ?- X is 2**100.
%  X = 1267650600228229401496703205376
X is Y :- X is Y.

%! =:=(+Left, +Right)
%! =\=(+Left, +Right)
%! <(+Left, +Right)
%! >(+Left, +Right)
%! =<(+Left, +Right)
%! >=(+Left, +Right)
%  The values of two expressions are equal, unequal, less, greater, less or equal, or greater or equal.
%  ?- 1 + 2 =:= 3.0, 1 =< 2.
%  true
X =:= Y :- X =:= Y.
X =\= Y :- X =\= Y.
X < Y :- X < Y.
X > Y :- X > Y.
X =< Y :- X =< Y.
X >= Y :- X >= Y.

%! var(@Term)
%! nonvar(@Term)
%! atom(@Term)
%! number(@Term)
%! integer(@Term)
%! float(@Term)
%! atomic(@Term)
%! compound(@Term)
%! callable(@Term)
%  Term is unbound; nonvar, atom, number, integer, float, atomic, compound and callable test for their types.
%  ?- var(_).
%  true
var(X) :- var(X).
nonvar(X) :- nonvar(X).
atom(X) :- atom(X).
number(X) :- number(X).
integer(X) :- integer(X).
float(X) :- float(X).
atomic(X) :- atomic(X).
compound(X) :- compound(X).
callable(X) :- callable(X).
