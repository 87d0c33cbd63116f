:- module(stack, [push/3, (<-)/2, op(700, xfx, <-)]).

push(Item, Stack, [Item|Stack]).

Top <- [Top|_] :- !.
_ <- [] :- throw(empty).
