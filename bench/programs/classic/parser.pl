% A grammar of English with agreement, which finds every parse of some ambiguous sentences.
% Fixed words go through word//1, because Tau Prolog loses the rest of the input after a ground list of terminals.
% answer: [5,1,3,1,1,2,0]

answer(Counts) :- findall(Count, (example(Words), parses(Words, Count)), Counts).

parses(Words, Count) :- findall(Tree, utterance(Tree, Words, []), Trees), count(Trees, 0, Count).

count([], Count, Count).
count([_|Xs], Seen, Count) :- Next is Seen + 1, count(Xs, Next, Count).

example([the,old,sailor,sees,a,small,boat,near,the,island,with,a,telescope]).
example([every,farmer,who,owns,a,horse,gives,the,children,some,green,apples]).
example([does,the,teacher,believe,that,the,students,read,books,in,the,garden]).
example([which,letters,do,the,clever,doctors,write,in,the,morning]).
example([alice,and,the,king,often,walk,to,the,river,because,they,like,the,very,quiet,birds]).
example([paint,the,red,door,behind,the,house]).
example([the,dogs,chases,a,cats]).

utterance(statement(S)) --> sentence(S).
utterance(question(Q)) --> question(Q).
utterance(command(VP)) --> verb_phrase(plural, VP).

sentence(S) --> simple_sentence(First), sentence_rest(First, S).

sentence_rest(S, S) --> [].
sentence_rest(First, joined(Word, First, Second)) --> [Word], { connective(Word) }, sentence(Second).

simple_sentence(s(NP, VP)) --> noun_phrase(Number, subject, NP), verb_phrase(Number, VP).

question(whether(NP, VP)) --> auxiliary(Number), noun_phrase(Number, subject, NP), verb_phrase(plural, VP).
question(who(VP)) --> word(who), verb_phrase(singular, VP).
question(which(Thing, NP, Verb, Modifiers)) -->
    word(which), nominal(_, Thing), auxiliary(Number), noun_phrase(Number, subject, NP),
    verb(plural, transitive, Verb), modifiers(Modifiers).

auxiliary(Number) --> [Word], { auxiliary_word(Word, Number) }.

noun_phrase(Number, Case, NP) --> simple_noun_phrase(Number, Case, NP).
noun_phrase(plural, Case, and(A, B)) --> simple_noun_phrase(_, Case, A), word(and), noun_phrase(_, Case, B).

simple_noun_phrase(Number, Case, pronoun(Word)) --> [Word], { pronoun(Word, Number, Case) }.
simple_noun_phrase(singular, _, name(Word)) --> [Word], { proper_name(Word) }.
simple_noun_phrase(Number, _, np(Word, Nominal, Modifiers, Relative)) -->
    determiner(Number, Word), nominal(Number, Nominal), modifiers(Modifiers), relative(Number, Relative).

determiner(Number, Word) --> [Word], { determiner_word(Word, Number) }.
determiner(plural, none) --> [].

nominal(Number, noun(Root)) --> [Word], { noun_form(Number, Word, Root) }.
nominal(Number, described(Quality, Nominal)) --> quality(Quality), nominal(Number, Nominal).

quality(Word) --> [Word], { adjective(Word) }.
quality(very(Quality)) --> word(very), quality(Quality).

relative(_, none) --> [].
relative(Number, that(VP)) --> relative_pronoun, verb_phrase(Number, VP).
relative(_, whom(NP, Verb)) --> relative_pronoun, noun_phrase(Number, subject, NP), verb(Number, transitive, Verb).

relative_pronoun --> [Word], { relative_word(Word) }.

modifiers([]) --> [].
modifiers([pp(Word, NP)|Rest]) --> [Word], { preposition(Word) }, noun_phrase(_, object, NP), modifiers(Rest).

verb_phrase(Number, adverb(Word, VP)) --> [Word], { adverb(Word) }, verb_phrase(Number, VP).
verb_phrase(Number, vp(Verb, Objects, Modifiers)) -->
    verb(Number, Kind, Verb), complements(Kind, Objects), modifiers(Modifiers).

verb(singular, Kind, Root) --> [Word], { verb_forms(Root, Word, Kind) }.
verb(plural, Kind, Word) --> [Word], { verb_forms(Word, _, Kind) }.

complements(intransitive, []) --> [].
complements(transitive, [NP]) --> noun_phrase(_, object, NP).
complements(ditransitive, [To, NP]) --> noun_phrase(_, object, To), noun_phrase(_, object, NP).
complements(ditransitive, [To, NP]) --> noun_phrase(_, object, NP), word(to), noun_phrase(_, object, To).
complements(clausal, [S]) --> word(that), sentence(S).

word(Word) --> [Word].

noun_form(singular, Word, Word) :- noun_forms(Word, _).
noun_form(plural, Word, Root) :- noun_forms(Root, Word).

auxiliary_word(does, singular). auxiliary_word(do, plural). auxiliary_word(did, _). auxiliary_word(will, _).

relative_word(who). relative_word(that). relative_word(which).

connective(and). connective(but). connective(because). connective(although). connective(while). connective(unless).

proper_name(alice). proper_name(boris). proper_name(carmen). proper_name(dmitri). proper_name(elena).
proper_name(farid). proper_name(greta). proper_name(hugo).

preposition(in). preposition(on). preposition(near). preposition(with). preposition(behind). preposition(under).
preposition(to). preposition(from). preposition(beside). preposition(across). preposition(through).
preposition(without).

adverb(often). adverb(never). adverb(always). adverb(seldom). adverb(slowly). adverb(quickly). adverb(gladly).
adverb(quietly).

adjective(old). adjective(young). adjective(small). adjective(large). adjective(green). adjective(red).
adjective(blue). adjective(clever). adjective(quiet). adjective(loud). adjective(heavy). adjective(light).
adjective(warm). adjective(cold). adjective(brave). adjective(tired). adjective(narrow). adjective(wide).
adjective(bright). adjective(dark).

pronoun(he, singular, subject). pronoun(she, singular, subject). pronoun(it, singular, _). pronoun(we, plural, subject).
pronoun(they, plural, subject). pronoun(him, singular, object). pronoun(her, singular, object).
pronoun(us, plural, object).
pronoun(them, plural, object).

determiner_word(the, _). determiner_word(a, singular). determiner_word(an, singular). determiner_word(every, singular).
determiner_word(some, _). determiner_word(no, _). determiner_word(this, singular). determiner_word(these, plural).
determiner_word(many, plural). determiner_word(few, plural).

noun_forms(apple, apples). noun_forms(bird, birds). noun_forms(boat, boats). noun_forms(book, books).
noun_forms(bridge, bridges). noun_forms(cat, cats). noun_forms(cloud, clouds). noun_forms(doctor, doctors).
noun_forms(dog, dogs). noun_forms(door, doors). noun_forms(engine, engines). noun_forms(farmer, farmers).
noun_forms(field, fields). noun_forms(forest, forests). noun_forms(garden, gardens). noun_forms(hill, hills).
noun_forms(horse, horses). noun_forms(house, houses). noun_forms(island, islands). noun_forms(king, kings).
noun_forms(lamp, lamps). noun_forms(letter, letters). noun_forms(market, markets). noun_forms(morning, mornings).
noun_forms(mountain, mountains). noun_forms(painter, painters). noun_forms(queen, queens).
noun_forms(river, rivers). noun_forms(road, roads). noun_forms(sailor, sailors). noun_forms(ship, ships).
noun_forms(song, songs). noun_forms(student, students). noun_forms(table, tables). noun_forms(teacher, teachers).
noun_forms(telescope, telescopes). noun_forms(tower, towers). noun_forms(tree, trees).
noun_forms(village, villages). noun_forms(window, windows). noun_forms(child, children). noun_forms(mouse, mice).
noun_forms(city, cities).

verb_forms(walk, walks, intransitive). verb_forms(sleep, sleeps, intransitive).
verb_forms(sing, sings, intransitive). verb_forms(run, runs, intransitive). verb_forms(swim, swims, intransitive).
verb_forms(wait, waits, intransitive). verb_forms(read, reads, intransitive). verb_forms(see, sees, transitive).
verb_forms(own, owns, transitive). verb_forms(like, likes, transitive). verb_forms(chase, chases, transitive).
verb_forms(read, reads, transitive). verb_forms(write, writes, transitive). verb_forms(paint, paints, transitive).
verb_forms(build, builds, transitive). verb_forms(find, finds, transitive). verb_forms(follow, follows, transitive).
verb_forms(open, opens, transitive). verb_forms(hear, hears, transitive). verb_forms(give, gives, ditransitive).
verb_forms(send, sends, ditransitive). verb_forms(show, shows, ditransitive). verb_forms(lend, lends, ditransitive).
verb_forms(offer, offers, ditransitive). verb_forms(believe, believes, clausal). verb_forms(know, knows, clausal).
verb_forms(say, says, clausal). verb_forms(think, thinks, clausal). verb_forms(hope, hopes, clausal).
