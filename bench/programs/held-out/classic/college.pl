% Queries over a college's records: joins, negation and grouping.
% answer: [29,58,40,11,12]

answer(Counts) :-
    findall(N, (mem(Q, [clash, unready, rival, complete, best]), setof(X, query(Q, X), Xs), length(Xs, N)), Counts).

query(clash, S-C-D) :- takes(S, C, _), takes(S, D, _), C @< D, course(C, _, Day, _), course(D, _, Day, _).
query(unready, S-C) :- takes(S, C, _), needs(C, P), \+ ( takes(S, P, Mark), Mark >= 50 ).
query(rival, S-T) :-
    student(S, Year, _), student(T, Year, _), S \== T, takes(S, C, M), takes(T, C, N), abs(M - N) < 8.
query(complete, S-Subject) :-
    student(S, _, Subject), \+ ( course(C, Subject, _, Credits), Credits > 15, \+ takes(S, C, _) ).
query(best, C-S) :- course(C, _, _, _), takes(S, C, M), \+ ( takes(_, C, N), N > M ).

needs(C, P) :- follows(C, P).
needs(C, P) :- follows(C, Q), needs(Q, P).

course(calculus, maths, tue, 15).
course(algebra, maths, mon, 20).
course(analysis, maths, thu, 15).
course(topology, maths, tue, 10).
course(mechanics, physics, mon, 10).
course(optics, physics, thu, 20).
course(quanta, physics, wed, 10).
course(fields, physics, tue, 20).
course(programming, computing, fri, 15).
course(logic, computing, wed, 10).
course(compilers, computing, mon, 15).
course(databases, computing, tue, 10).

follows(analysis, calculus).
follows(topology, analysis).
follows(mechanics, calculus).
follows(optics, mechanics).
follows(quanta, algebra).
follows(quanta, optics).
follows(fields, quanta).
follows(compilers, programming).
follows(compilers, logic).
follows(databases, logic).

student(ada, 3, physics).
student(ben, 2, maths).
student(cleo, 1, physics).
student(dev, 2, computing).
student(eva, 3, physics).
student(finn, 1, computing).
student(gita, 2, computing).
student(hugo, 2, computing).
student(ines, 1, maths).
student(jon, 1, physics).
student(kira, 2, maths).
student(leo, 3, physics).
student(mona, 1, physics).
student(nils, 3, computing).
student(olga, 2, computing).
student(piet, 1, physics).
student(rosa, 2, computing).
student(sam, 2, physics).
student(tara, 2, maths).
student(uma, 1, physics).

takes(ada, calculus, 68).
takes(ada, algebra, 69).
takes(ada, databases, 76).
takes(ada, fields, 65).
takes(ada, mechanics, 79).
takes(ben, analysis, 93).
takes(ben, compilers, 47).
takes(ben, topology, 75).
takes(ben, algebra, 75).
takes(ben, quanta, 63).
takes(cleo, analysis, 92).
takes(cleo, optics, 55).
takes(cleo, quanta, 41).
takes(cleo, compilers, 88).
takes(cleo, topology, 38).
takes(dev, mechanics, 42).
takes(dev, logic, 56).
takes(dev, compilers, 94).
takes(dev, topology, 46).
takes(eva, fields, 92).
takes(eva, calculus, 53).
takes(eva, compilers, 82).
takes(eva, optics, 78).
takes(eva, algebra, 55).
takes(finn, optics, 44).
takes(finn, mechanics, 84).
takes(finn, databases, 76).
takes(gita, logic, 53).
takes(gita, compilers, 43).
takes(gita, algebra, 51).
takes(gita, mechanics, 59).
takes(gita, topology, 73).
takes(gita, fields, 45).
takes(hugo, logic, 45).
takes(hugo, calculus, 58).
takes(hugo, optics, 85).
takes(hugo, compilers, 86).
takes(hugo, fields, 58).
takes(ines, logic, 93).
takes(ines, algebra, 48).
takes(ines, fields, 42).
takes(ines, topology, 38).
takes(ines, quanta, 38).
takes(jon, databases, 78).
takes(jon, analysis, 44).
takes(jon, logic, 73).
takes(kira, programming, 50).
takes(kira, fields, 55).
takes(kira, logic, 37).
takes(leo, programming, 76).
takes(leo, mechanics, 47).
takes(leo, quanta, 65).
takes(mona, topology, 37).
takes(mona, fields, 49).
takes(mona, quanta, 61).
takes(mona, compilers, 63).
takes(nils, compilers, 47).
takes(nils, quanta, 37).
takes(nils, topology, 37).
takes(nils, fields, 51).
takes(olga, topology, 90).
takes(olga, programming, 51).
takes(olga, databases, 44).
takes(olga, logic, 55).
takes(olga, quanta, 38).
takes(piet, logic, 66).
takes(piet, algebra, 59).
takes(piet, databases, 40).
takes(piet, quanta, 62).
takes(piet, calculus, 48).
takes(rosa, optics, 87).
takes(rosa, mechanics, 61).
takes(rosa, fields, 68).
takes(rosa, databases, 48).
takes(sam, optics, 75).
takes(sam, quanta, 77).
takes(sam, fields, 47).
takes(sam, algebra, 37).
takes(sam, mechanics, 60).
takes(tara, mechanics, 79).
takes(tara, compilers, 75).
takes(tara, calculus, 64).
takes(tara, analysis, 71).
takes(uma, databases, 94).
takes(uma, quanta, 45).
takes(uma, compilers, 35).
takes(uma, topology, 74).
takes(uma, calculus, 91).
takes(uma, algebra, 51).

mem(X, [X|_]).
mem(X, [_|T]) :- mem(X, T).
