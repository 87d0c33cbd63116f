:- module(crypto,
          [ crypto_context_hash/2, crypto_context_new/2, crypto_data_context/3, crypto_data_hash/3, crypto_data_hkdf/4,
            crypto_file_hash/3, crypto_generate_prime/3, crypto_is_prime/2, crypto_modular_inverse/3,
            crypto_n_random_bytes/2, crypto_open_hash_stream/3, crypto_password_hash/2, crypto_password_hash/3,
            crypto_stream_hash/2, hex_bytes/2
          ]).
:- use_module(library(base64), [base64_encoded/3]).
:- use_module(library(utf8), [utf8_codes//1]).

%! crypto_data_hash(+Text, -Hash, +Options)
%! crypto_file_hash(+File, -Hash, +Options)
%  Hash is the digest of Text, or of the bytes of File, as an atom of hexadecimal digits. The options are `hmac(Key)`,
%  `encoding(octet)` in place of UTF-8, and `algorithm(Name)`: `sha256` by default, `sha224`, `sha384`, `sha512`,
%  `sha3_224`, `sha3_256`, `sha3_384`, `sha3_512`, `blake2s256`, `blake2b512`, `ripemd160`, `sha1` or `md5`.
%  ?- crypto_data_hash(abc, Hash, [algorithm(sha1)]).
%  Hash = a9993e364706816aba3e25717850c26c9cd0d89d
crypto_data_hash(Text, Hash, Options) :- request(Options, Request), '$data_hash'(Text, Request, Hash).

crypto_file_hash(File, Hash, Options) :-
    request(Options, Request),
    setup_call_cleanup(open(File, read, Stream, [type(binary)]), '$rest_hash'(Stream, Request, Hash), close(Stream)).

request(Options, hash(Algorithm, Encoding, Key)) :-
    option(algorithm(Algorithm), Options, _),
    ( var(Algorithm) -> Algorithm = sha256 ; true ),
    option(encoding(Encoding), Options, utf8),
    ( option(hmac(Bytes), Options) -> Key = key(Bytes) ; Key = none ).

%! crypto_context_new(-Context, +Options)
%! crypto_data_context(+Text, +Before, -After)
%! crypto_context_hash(+Context, -Hash)
%  Hash a text in parts, with the options of crypto_data_hash/3. A context never changes, so it can be used again.
%  ?- crypto_context_new(_A, [algorithm(md5)]), crypto_data_context(abc, _A, _B), crypto_context_hash(_B, Hash).
%  Hash = '900150983cd24fb0d6963f7d28e17f72'
crypto_context_new(Context, Options) :- request(Options, Request), '$new_hash'(Request, Context).
crypto_data_context(Text, Before, After) :- '$more_hash'(Text, Before, After).
crypto_context_hash(Context, Hash) :- '$context_hash'(Context, Hash).

%! crypto_open_hash_stream(+Stream, -Filter, +Options)
%! crypto_stream_hash(+Filter, -Hash)
%  Filter reads or writes Stream, and closes it too unless `close_parent(false)` is among the options, which are also
%  those of crypto_data_hash/3. Hash is that of the bytes that have passed, with those that were read ahead.
%  ?- open_null_stream(_S), crypto_open_hash_stream(_S, _F, [algorithm(md5)]), write(_F, abc), crypto_stream_hash(_F, Hash).
%  Hash = '900150983cd24fb0d6963f7d28e17f72'
crypto_open_hash_stream(Stream, Filter, Options) :-
    request(Options, Request),
    option(close_parent(Closes), Options, true), must_be(boolean, Closes),
    '$open_hash_stream'(Stream, Request, Closes, Filter).
crypto_stream_hash(Filter, Hash) :- '$stream_hash'(Filter, Hash).

%! crypto_data_hkdf(+Text, +Length, -Bytes, +Options)
%  Derives Length bytes from Text by HKDF. The options are `salt(Bytes)`, `info(Text)`, `algorithm` and `encoding`.
%  ?- crypto_data_hkdf(secret, 4, Bytes, [info(key)]).
%  Bytes = [8,76,163,123]
crypto_data_hkdf(Text, Length, Bytes, Options) :-
    request(Options, hash(Algorithm, Encoding, _)),
    option(salt(Salt), Options, []),
    option(info(Info), Options, ''),
    '$hkdf'(Text, Info, Length, hash(Algorithm, Encoding, key(Salt)), Bytes).

%! crypto_password_hash(+Password, ?Hash)
%! crypto_password_hash(+Password, -Hash, +Options)
%  Hash is an atom with a salt and the key that PBKDF2 with SHA-512 derives from it and Password. The first checks a
%  Hash that is given. The options are `cost(C)` for 2^C rounds, by default 17, and `salt(Bytes)`.
%  ?- crypto_password_hash(secret, _Hash, [cost(3)]), crypto_password_hash(secret, _Hash).
%  true
crypto_password_hash(Password, Hash) :-
    (   var(Hash)
    ->  crypto_password_hash(Password, Hash, [])
    ;   split_string(Hash, "$", "", ["", Algorithm|Fields]),
        ( sub_string(Algorithm, 0, 1, _, "2") -> domain_error(algorithm, bcrypt) ; Algorithm == "pbkdf2-sha512" ),
        Fields = [Count, EncodedSalt, Key],
        string_concat("t=", Digits, Count), number_string(Rounds, Digits),
        unpadded(Salt, EncodedSalt),
        password_key(Password, Salt, Rounds, Key)
    ).

crypto_password_hash(Password, Hash, Options) :-
    option(algorithm(Algorithm), Options, _),
    ( Algorithm = 'pbkdf2-sha512' -> true ; domain_error(algorithm, Algorithm) ),
    option(cost(Cost), Options, 17), must_be(between(0, 52), Cost),
    ( option(salt(Salt), Options) -> must_be(nonvar, Salt) ; crypto_n_random_bytes(16, Salt) ),
    Rounds is 2 ^ Cost,
    password_key(Password, Salt, Rounds, Key),
    unpadded(Salt, EncodedSalt),
    format(atom(Hash), "$~w$t=~d$~w$~w", [Algorithm, Rounds, EncodedSalt, Key]).

password_key(Password, Salt, Rounds, Key) :-
    text_to_string(Password, String), string_codes(String, Codes), utf8_codes(Codes, Bytes, []),
    '$pbkdf2'(Bytes, Salt, Rounds, Derived),
    unpadded(Derived, Key).

unpadded(Bytes, Digits) :- base64_encoded(Bytes, Digits, [padding(false), encoding(octet)]).

%! crypto_n_random_bytes(+Count, -Bytes)
%  Bytes is a list of Count bytes from the host's secure generator.
%  ?- crypto_n_random_bytes(16, _Bytes), length(_Bytes, Count).
%  Count = 16
crypto_n_random_bytes(Count, Bytes) :- '$random_bytes'(Count, Bytes).

%! hex_bytes(?Hex, ?Bytes)
%  The text Hex has two hexadecimal digits for each of Bytes.
%  ?- hex_bytes('501ACE', Bytes).
%  Bytes = [80,26,206]
hex_bytes(Hex, Bytes) :-
    (   ground(Hex) -> '$hex_bytes'(Hex, Bytes)
    ;   must_be(list, Bytes), maplist(must_be_byte, Bytes), '$bytes_hex'(Bytes, Hex)
    ).

must_be_byte(Byte) :-
    ( integer(Byte), Byte >= 0, Byte =< 255 -> true ; must_be(nonvar, Byte), type_error(between(0, 255), Byte) ).

%! crypto_modular_inverse(+X, +Modulus, -Y)
%  X * Y is 1, modulo Modulus. It is a domain error if there is no such Y.
%  ?- crypto_modular_inverse(3, 7, Y).
%  Y = 5
crypto_modular_inverse(X, Modulus, Y) :-
    must_be(integer, X), must_be(positive_integer, Modulus),
    Reduced is X mod Modulus,
    (   inverse(Modulus, Reduced, 0, 1, Factor) -> Y is Factor mod Modulus
    ;   domain_error(invertible_modulo(Modulus), X)
    ).

inverse(Divisor, 0, Factor, _, Factor) :- !, Divisor =:= 1.
inverse(A, B, FactorOfA, FactorOfB, Factor) :-
    divmod(A, B, Quotient, Remainder),
    Next is FactorOfA - Quotient * FactorOfB,
    inverse(B, Remainder, FactorOfB, Next, Factor).

%! crypto_is_prime(+N, +Options)
%! crypto_generate_prime(+Bits, -Prime, +Options)
%  N passes the test of Miller and Rabin 40 times, or as `iterations(Count)` says. Prime is a random one of so many
%  bits; with `safe(true)`, it is one more than twice a prime.
%  ?- crypto_generate_prime(32, _Prime, []), crypto_is_prime(_Prime, []).
%  true
crypto_is_prime(N, Options) :-
    must_be(integer, N),
    option(iterations(Count), Options, 40), must_be(positive_integer, Count),
    N > 1,
    (   N < 4 -> true
    ;   \+ has_small_factor(N),
        Twos is lsb(N - 1), Odd is (N - 1) >> Twos, Bits is msb(N) + 64,
        forall(between(1, Count, _),
               (   random_bits(Bits, Random),
                   Power is powm(2 + Random mod (N - 3), Odd, N),
                   ( Power =:= 1 -> true ; reaches_minus_one(Power, Twos, N) )
               ))
    ).

% The constant is the product of the primes up to 47.
has_small_factor(N) :- ( N > 47 -> gcd(N, 614889782588491410) > 1 ; between(2, 6, D), D < N, N mod D =:= 0 ).

reaches_minus_one(Power, Twos, N) :-
    (   Power =:= N - 1 -> true
    ;   Twos > 1, Square is Power * Power mod N, Left is Twos - 1, reaches_minus_one(Square, Left, N)
    ).

crypto_generate_prime(Bits, Prime, Options) :-
    option(safe(IsSafe), Options, false), must_be(boolean, IsSafe),
    ( IsSafe == true -> Least = 3 ; Least = 2 ),
    must_be(between(Least, inf), Bits),
    repeat,
    random_bits(Bits, Random),
    Candidate is Random \/ 1 \/ 1 << (Bits - 1),
    ( IsSafe == true -> Half is Candidate >> 1, \+ has_small_factor(Candidate), crypto_is_prime(Half, []) ; true ),
    crypto_is_prime(Candidate, []),
    !,
    Prime = Candidate.

random_bits(Bits, Value) :-
    Count is (Bits + 7) // 8,
    crypto_n_random_bytes(Count, Bytes), '$bytes_hex'(Bytes, Hex),
    atom_concat('0x', Hex, Text), atom_number(Text, Number),
    Value is Number >> (8 * Count - Bits).
