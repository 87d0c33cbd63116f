café(1).
same(X, X).
