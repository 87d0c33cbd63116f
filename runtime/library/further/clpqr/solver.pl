% The solver of library(clpq) and library(clpr). The library that includes it defines its arithmetic.

:- include(clpqr/rows).
:- include(clpqr/tableau).
:- include(clpqr/store).
:- include(clpqr/variables).
:- include(clpqr/constraints).
:- include(clpqr/polynomials).
:- include(clpqr/optimisation).
:- include(clpqr/elimination).
:- include(clpqr/projection).
