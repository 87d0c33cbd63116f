% Splits program text into tokens with a grammar over codes.
tokens(Tokens) --> [C], { code_type(C, space) }, !, tokens(Tokens).
tokens([Token|Tokens]) --> token(Token), !, tokens(Tokens).
tokens([]) --> [].

token(number(N)) --> run(digit, [D|Ds]), { number_codes(N, [D|Ds]) }.
token(name(Name)) --> run(csym, [C|Cs]), { atom_codes(Name, [C|Cs]) }.
token(assign) --> ":=".
token(symbol(Char)) --> [C], { char_code(Char, C) }.

run(Type, [C|Cs]) --> [C], { code_type(C, Type) }, !, run(Type, Cs).
run(_, []) --> [].

count(I, Count) :-
    format(codes(Codes), "while (count < ~d) { total := total + price_of(item, 42) * 100; count := count + 1 }", [I]),
    phrase(tokens(Tokens), Codes),
    length(Tokens, Count).

main :-
    aggregate_all(sum(Count), (between(1, 38000, I), count(I, Count)), Sum),
    writeln(Sum).
