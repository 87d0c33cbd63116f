% The newer name of library(http/json).

:- module('$json', []).
:- reexport(library(http/json)).
