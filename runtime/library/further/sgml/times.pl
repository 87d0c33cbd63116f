% The dates and times of XML Schema.

%! xsd_time_string(?Time, ?Type, ?String)
%  String is the form in XML Schema of a `date/3`, `date_time/6`, `date_time/7` with the seconds east of UTC, `time/3`,
%  `year_month/2` or `month_day/2`, or of a year, month or day. Type is the address of its data type.
%  ?- xsd_time_string(Time, _, "2020-01-02T03:04:05Z").
%  Time = date_time(2020,1,2,3,4,5,0)
xsd_time_string(Time, Type, String) :-
    Schema = 'http://www.w3.org/2001/XMLSchema#',
    (   var(Type) -> true
    ;   atom_concat(Schema, Name, Type), time_form(Name, _, _) -> true
    ;   domain_error(xsd_time_url, Type)
    ),
    ( nonvar(String) -> read_time(String, Name, Type, Time) ; write_time(Time, Name, Type, String) ),
    atom_concat(Schema, Name, Type).

time_form(date, date(Y, M, D), [year(Y), -, month(M), -, day(D)]).
time_form(dateTime, date_time(Y, M, D, H, N, S),
          [year(Y), -, month(M), -, day(D), 'T', hour(H), :, minute(N), :, second(S)]).
time_form(dateTime, date_time(Y, M, D, H, N, S, Zone), Fields) :-
    time_form(dateTime, date_time(Y, M, D, H, N, S), Local), append(Local, [tz_offset(Zone)], Fields).
time_form(time, time(H, N, S), [hour(H), :, minute(N), :, second(S)]).
time_form(gYearMonth, year_month(Y, M), [year(Y), -, month(M)]).
time_form(gMonthDay, month_day(M, D), [month(M), -, day(D)]).
time_form(gYear, Y, [year(Y)]).
time_form(gMonth, M, [month(M)]).
time_form(gDay, D, [day(D)]).

read_time(String, Name, Type, Time) :-
    string_codes(String, Codes),
    findall(Name-Found-Fields, ( time_form(Name, Found, Fields), foldl(read_field, Fields, Codes, []) ), Readings),
    (   Readings = [Name-Value-Given] -> maplist(check_field, Given), Time = Value
    ;   Readings \== [] -> instantiation_error(Type)
    ;   var(Type) -> syntax_error(xsd_time)
    ;   syntax_error(Type)
    ).

write_time(Time, Name, Type, String) :-
    must_be(nonvar, Time),
    (   integer(Time), var(Name) -> instantiation_error(Type)
    ;   time_form(Name, Time, Fields), ( Fields = [_] -> integer(Time) ; true )
    ->  maplist(check_field, Fields), with_output_to(string(String), maplist(write_field, Fields))
    ;   var(Type) -> domain_error(xsd_time, Time)
    ;   domain_error(xsd_time(Type), Time)
    ).

check_field(Field) :-
    (   Field =.. [Name, Value]
    ->  ( Name == second -> must_be(number, Value) ; must_be(integer, Value) ),
        ( field_range(Name, Least, Beyond), \+ ( Value >= Least, Value < Beyond ) -> domain_error(Name, Value) ; true )
    ;   true
    ).

field_range(month, 1, 13).
field_range(day, 1, 32).
field_range(hour, 0, 25).
field_range(minute, 0, 60).
field_range(second, 0, 60).
field_range(tz_offset, -50400, 50401).

read_field(year(Year)) -->
    !, ( "-" -> { Sign = -1 } ; { Sign = 1 } ), digit_run(Digits),
    { Digits = [_, _, _, _|_], number_codes(Count, Digits), Year is Sign * Count }.
read_field(second(Seconds)) -->
    !, two_digits(Whole),
    (   ".", digit_run([Digit|Digits])
    ->  { format(codes(Codes), "~d.~s", [Whole, [Digit|Digits]]), number_codes(Seconds, Codes) }
    ;   { Seconds = Whole }
    ).
read_field(tz_offset(Zone)) -->
    !,
    (   "Z" -> { Zone = 0 }
    ;   ( "+" -> { Unit = 60 } ; "-", { Unit = -60 } ), two_digits(Hours), ":", two_digits(Minutes),
        { Zone is Unit * (60 * Hours + Minutes) }
    ).
read_field(Field) -->
    ( { atom(Field) } -> { char_code(Field, Code) }, [Code] ; { arg(1, Field, Value) }, two_digits(Value) ).

two_digits(Value) --> digit_run([Tens, Units]), { Value is 10 * (Tens - 0'0) + Units - 0'0 }.

digit_run(Digits) -->
    ( [Digit], { between(0'0, 0'9, Digit) } -> { Digits = [Digit|Rest] }, digit_run(Rest) ; { Digits = [] } ).

write_field(year(Year)) :- !, ( Year < 0 -> write(-) ; true ), Count is abs(Year), write_padded(Count, 4).
write_field(second(Seconds)) :-
    float(Seconds),
    !,
    format(string(Digits), "~9f", [Seconds]), split_string(Digits, ".", "", [Whole, Fraction]),
    string_concat(".", Fraction, Marked), split_string(Marked, "", "0", [Short]),
    write_padded(Whole, 2), ( Short == "." -> true ; write(Short) ).
write_field(tz_offset(0)) :- !, write('Z').
write_field(tz_offset(Zone)) :-
    !,
    ( Zone < 0 -> write(-) ; write(+) ), Hours is abs(Zone) // 3600, Minutes is abs(Zone) // 60 mod 60,
    write_padded(Hours, 2), write(:), write_padded(Minutes, 2).
write_field(Field) :- ( atom(Field) -> write(Field) ; arg(1, Field, Value), write_padded(Value, 2) ).

write_padded(Digits, Width) :-
    atom_length(Digits, Length), Zeros is max(0, Width - Length), format("~*c~w", [Zeros, 0'0, Digits]).
