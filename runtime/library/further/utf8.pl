:- module(utf8, [utf8_codes//1]).

%! utf8_codes(?Codes)//
%  The bytes of Codes in UTF-8. Decoding stops before the first bytes that are no character.
%  ?- phrase(utf8_codes([233]), Bytes), phrase(utf8_codes(Codes), Bytes).
%  Bytes = [195,169], Codes = [233]
utf8_codes([Code|Codes]) --> character(Code), !, utf8_codes(Codes).
utf8_codes([]) --> [].

character(Code) -->
    (   { var(Code) }
    ->  [Lead],
        (   { Lead < 0x80 } -> { Code = Lead }
        ;   { Lead >= 0xc0, Lead < 0xfe, Count is 6 - msb(0xff - Lead), Bits is Lead /\ (0x3f >> Count) },
            decoded(Count, Bits, Code)
        )
    ;   { Code < 0x80 }
    ->  [Code]
    ;   { Count is (msb(Code) - 1) // 5, Lead is (0xff80 >> Count) /\ 0xff \/ Code >> (6 * Count) },
        [Lead], encoded(Count, Code)
    ).

decoded(0, Code, Code) --> !.
decoded(Count, Bits, Code) -->
    [Byte], { Byte /\ 0xc0 =:= 0x80, More is Bits << 6 \/ (Byte /\ 0x3f), Left is Count - 1 },
    decoded(Left, More, Code).

encoded(0, _) --> !.
encoded(Count, Code) -->
    { Left is Count - 1, Byte is 0x80 \/ ((Code >> (6 * Left)) /\ 0x3f) }, [Byte], encoded(Left, Code).
