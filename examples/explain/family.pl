parent(ann, bob).
parent(ann, cy).
parent(bob, dee).

grandparent(Old, Young) :- parent(Old, Mid), parent(Mid, Young).

ancestor(A, D) :- parent(A, D).
ancestor(A, D) :- parent(A, C), ancestor(C, D).
