:- module(date, [date_time_value/3, day_of_the_week/2]).

%! date_time_value(?Key, +DateTime, ?Value)
%  Value is a field of a `date/9` term, such as `year` or `second`, or its `date` or its `time`.
%  ?- stamp_date_time(0, _Epoch, 'UTC'), date_time_value(date, _Epoch, Date).
%  Date = date(1970,1,1)
date_time_value(Key, date(Y, M, D, H, Min, S, Offset, Zone, Saving), Value) :-
    Fields = [ year-Y, month-M, day-D, hour-H, minute-Min, second-S, utc_offset-Offset, time_zone-Zone,
               daylight_saving-Saving, date-date(Y, M, D), time-time(H, Min, S)
             ],
    ( var(Key) -> member(Key-Field, Fields) ; memberchk(Key-Field, Fields) ),
    Field \== (-),
    Value = Field.

%! day_of_the_week(+Date, -Day)
%  Day is 1 if `date(Year, Month, DayOfMonth)` is a Monday, and 7 if it is a Sunday.
%  ?- day_of_the_week(date(2000,1,1), Day).
%  Day = 6
day_of_the_week(date(Year, Month, DayOfMonth), Day) :-
    date_time_stamp(date(Year, Month, DayOfMonth, 0, 0, 0, 0, -, -), Stamp),
    % Time is counted from a Thursday.
    Day is (floor(Stamp / 86400) + 3) mod 7 + 1.
