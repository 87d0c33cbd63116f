% The five-houses puzzle: unification of partly bound structures under backtracking.
% answer: owns_zebra(japanese)-drinks_water(norwegian)

answer(owns_zebra(Owner)-drinks_water(Drinker)) :-
    Street = [h(norwegian,_,_,_,_), _, h(_,_,_,milk,_), _, _],
    lives(h(english,red,_,_,_), Street),
    lives(h(spanish,_,dog,_,_), Street),
    lives(h(_,green,_,coffee,_), Street),
    lives(h(ukrainian,_,_,tea,_), Street),
    lives(h(_,_,snails,_,chess), Street),
    lives(h(_,yellow,_,_,tennis), Street),
    lives(h(_,_,_,juice,rowing), Street),
    lives(h(japanese,_,_,_,golf), Street),
    left_of(h(_,ivory,_,_,_), h(_,green,_,_,_), Street),
    beside(h(_,_,_,_,darts), h(_,_,fox,_,_), Street),
    beside(h(_,_,_,_,tennis), h(_,_,horse,_,_), Street),
    beside(h(norwegian,_,_,_,_), h(_,blue,_,_,_), Street),
    lives(h(Owner,_,zebra,_,_), Street),
    lives(h(Drinker,_,_,water,_), Street).

lives(House, [House|_]).
lives(House, [_|Houses]) :- lives(House, Houses).

left_of(Left, Right, [Left,Right|_]).
left_of(Left, Right, [_|Houses]) :- left_of(Left, Right, Houses).

beside(A, B, Street) :- left_of(A, B, Street).
beside(A, B, Street) :- left_of(B, A, Street).
