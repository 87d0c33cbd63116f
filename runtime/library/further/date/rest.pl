:- module(date_rest, [day_of_the_year/2, parse_time/2, parse_time/3]).

%! day_of_the_year(+Date, -Day)
%  Day is 1 if `date(Year, Month, DayOfMonth)` is the first of January.
%  ?- day_of_the_year(date(2020,3,1), Day).
%  Day = 61
day_of_the_year(date(Year, Month, DayOfMonth), Day) :-
    date_time_stamp(date(Year, 1, 1, 0, 0, 0, 0, -, -), First),
    date_time_stamp(date(Year, Month, DayOfMonth, 0, 0, 0, 0, -, -), Stamp),
    Day is round((Stamp - First) / 86400) + 1.

%! parse_time(+Text, -Stamp)
%! parse_time(+Text, ?Format, -Stamp)
%  Text is a date or a time in the Format `iso_8601` or `rfc_1123`. Without a zone it is in UTC.
%  ?- parse_time('Wed, 04 Mar 2020 05:06:07 GMT', Format, Stamp), parse_time('2020-03-04T06:06:07+01:00', Stamp).
%  Format = rfc_1123, Stamp = 1583298367.0
parse_time(Text, Stamp) :- parse_time(Text, _, Stamp).

parse_time(Text, Format, Stamp) :-
    atom_codes(Text, Codes),
    once(phrase(moment(Format, Date), Codes)),
    date_time_stamp(Date, Stamp).

moment(iso_8601, date(Year, Month, Day, Hour, Minute, Second, Offset, -, -)) -->
    ( "-" -> field(4, Before), { Year is -Before } ; field(4, Year) ),
    day_in(Year, Month, Day),
    (   ( "T" ; " " ), clock(Hour, Minute, Second), ( iso_zone(Offset) -> [] ; { Offset = 0 } )
    ;   { Hour = 0, Minute = 0, Second = 0, Offset = 0 }
    ).
moment(rfc_1123, date(Year, Month, Day, Hour, Minute, Second, Offset, -, -)) -->
    name_in(['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'], _), ", ",
    ( field(2, 1, 31, Day) ; field(1, 1, 9, Day) ), " ",
    name_in(['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'], Month), " ",
    field(4, Year), " ",
    clock(Hour, Minute, Second), " ",
    ( ( "GMT" ; "UTC" ; "UT" ), { Offset = 0 } ; iso_zone(Offset) ).

day_in(_, Month, Day) --> mark(0'-), field(2, 1, 12, Month), mark(0'-), field(2, 1, 31, Day).
day_in(_, 1, Day) --> mark(0'-), field(3, 1, 366, Day).
day_in(_, Month, 1) --> "-", field(2, 1, 12, Month).
% The first week is that of the fourth of January.
day_in(Year, 1, Day) -->
    mark(0'-), "W", field(2, 1, 53, Week), mark(0'-), field(1, 1, 7, Weekday),
    { day_of_the_week(date(Year, 1, 4), Fourth), Day is 4 - Fourth + 7 * (Week - 1) + Weekday }.

clock(Hour, Minute, Second) -->
    field(2, 0, 24, Hour),
    (   mark(0':), field(2, 0, 59, Minute)
    ->  ( mark(0':), field(2, 0, 60, Whole) -> fraction(Whole, Second) ; { Second = 0 } )
    ;   { Minute = 0, Second = 0 }
    ).

fraction(Whole, Second) -->
    (   ( "." ; "," ), digits([Digit|Digits])
    ->  { number_codes(Part, [0'0, 0'., Digit|Digits]), Second is Whole + Part }
    ;   { Second = Whole }
    ).

% In seconds west of Greenwich.
iso_zone(0) --> "Z".
iso_zone(Offset) -->
    ( "+", { Sign = -1 } ; "-", { Sign = 1 } ),
    field(2, 0, 24, Hours),
    ( mark(0':), field(2, 0, 59, Minutes) -> [] ; { Minutes = 0 } ),
    { Offset is Sign * (3600 * Hours + 60 * Minutes) }.

mark(Code) --> ( [Code] -> [] ; [] ).

name_in(Names, Number) --> [A, B, C], { atom_codes(Name, [A, B, C]), nth1(Number, Names, Name) }.

field(Width, Low, High, Number) --> field(Width, Number), { between(Low, High, Number) }.

field(Width, Number, Codes, Rest) :-
    length(Digits, Width), append(Digits, Rest, Codes), digits(Digits, Digits, []), number_codes(Number, Digits).

digits(Digits) --> ( [Code], { between(0'0, 0'9, Code) } -> { Digits = [Code|Rest] }, digits(Rest) ; { Digits = [] } ).
