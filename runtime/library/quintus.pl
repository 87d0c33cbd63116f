% Arithmetic functions as predicates, and other names from Quintus Prolog that course exercises use.

:- module(quintus,
          [ abs/2, ceiling/2, cos/2, date/1, floor/2, genarg/3, log/2, pow/3, round/2, sign/2, simple/1, sin/2, sqrt/2,
            tan/2
          ]).

%! abs(+Number, -Result)
%! sign(+Number, -Result)
%! floor(+Number, -Result)
%! ceiling(+Number, -Result)
%! round(+Number, -Result)
%! sqrt(+Number, -Result)
%! log(+Number, -Result)
%! sin(+Number, -Result)
%! cos(+Number, -Result)
%! tan(+Number, -Result)
%! pow(+Base, +Exponent, -Result)
%  Result is the value of the arithmetic function.
%  ?- abs(-3, A), pow(2, A, P).
%  A = 3, P = 8
abs(X, Y) :- Y is abs(X).
sign(X, Y) :- Y is sign(X).
floor(X, Y) :- Y is floor(X).
ceiling(X, Y) :- Y is ceiling(X).
round(X, Y) :- Y is round(X).
sqrt(X, Y) :- Y is sqrt(X).
log(X, Y) :- Y is log(X).
sin(X, Y) :- Y is sin(X).
cos(X, Y) :- Y is cos(X).
tan(X, Y) :- Y is tan(X).
pow(X, Y, Z) :- Z is X ** Y.

%! simple(@Term)
%! genarg(?Index, +Term, ?Argument)
%  Term is not compound; genarg/3 is arg/3.
%  ?- simple(a), genarg(I, f(a), a).
%  I = 1
simple(Term) :- \+ compound(Term).
genarg(Index, Term, Argument) :- arg(Index, Term, Argument).

%! date(-Today)
%  Today is `date(Year, Month, Day)`, in local time.
%  ?- date(date(_Year, _, _)), _Year > 2000.
%  true
date(Today) :- get_time(Now), stamp_date_time(Now, Moment, local), date_time_value(date, Moment, Today).
