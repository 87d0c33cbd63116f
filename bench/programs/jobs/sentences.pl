% Generates English sentences from a grammar with agreement, and parses each again.
sentence(s(Subject, Verb, Object)) --> noun_phrase(Number, Subject), verb(Number, Verb), noun_phrase(_, Object).

noun_phrase(Number, np(Adjective, Noun)) --> determiner(Number), adjective(Adjective), noun(Number, Noun).

determiner(_) --> [the].
determiner(singular) --> [a].
determiner(plural) --> [some].

adjective(none) --> [].
adjective(Word) --> [Word], { member(Word, [big, small, lazy]) }.

noun(singular, Word) --> [Word], { member(Word, [cat, dog, bird]) }.
noun(plural, Word) --> [Word], { member(Word, [cats, dogs, birds]) }.

verb(singular, sees) --> [sees].
verb(singular, likes) --> [likes].
verb(plural, sees) --> [see].
verb(plural, likes) --> [like].

main :-
    aggregate_all(count, (between(1, 65, _), phrase(sentence(Tree), Words), phrase(sentence(Tree2), Words), Tree == Tree2), Count),
    writeln(Count).
