% Facts and rules to ask questions of.
%
%   wambat query 'ancestor(ann, Who)' examples/family.pl

parent(ann, bob).
parent(ann, cat).
parent(bob, dan).
parent(cat, eve).
parent(dan, fay).

ancestor(Elder, Child) :- parent(Elder, Child).
ancestor(Elder, Descendant) :- parent(Elder, Child), ancestor(Child, Descendant).

sibling(One, Other) :- parent(Parent, One), parent(Parent, Other), One \== Other.
