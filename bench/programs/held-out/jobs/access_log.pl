% Makes up a web server log, takes its lines apart as strings and reports on the traffic.
page(0, "/index.html"). page(1, "/shop/cart"). page(2, "/img/logo.png").
page(3, "/api/v1/users"). page(4, "/api/v1/orders"). page(5, "/about.html"). page(6, "/img/map.png").

line(I, Line) :-
    H is I * 2654435761 mod 4294967291,
    A is H mod 13, B is H // 13 mod 97, P is H // 1300 mod 7, page(P, Page),
    ( H mod 19 =:= 0 -> Status = 404 ; H mod 53 =:= 0 -> Status = 500 ; Status = 200 ),
    Hour is H // 7 mod 24, Min is I mod 60, Size is H mod 9000,
    format(string(Line), "10.0.~d.~d [~|~`0t~d~2+:~|~`0t~d~2+] \"GET ~s?id=~d\" ~d ~d",
           [A, B, Hour, Min, Page, I, Status, Size]).

parse(Line, hit(Ip, Hour, Kind, Status, Size)) :-
    split_string(Line, " ", "[]\"", [IpS, Time, _, Url, StatusS, SizeS]),
    atom_string(Ip, IpS),
    sub_string(Time, 0, 2, _, HourS), number_string(Hour, HourS),
    once(sub_string(Url, Before, _, _, "?")), sub_string(Url, 0, Before, _, Path),
    kind(Path, Kind),
    number_string(Status, StatusS), number_string(Size, SizeS).

kind(Path, api) :- string_concat("/api/", _, Path), !.
kind(Path, image) :- string_concat(_, ".png", Path), !.
kind(_, page).

top(Items, N, Top) :-
    msort(Items, Sorted), clumped(Sorted, Counts), sort(2, @>=, Counts, Ranked),
    length(Top, N), append(Top, _, Ranked).

main :-
    findall(L, (between(1, 80000, I), line(I, L)), Lines),
    maplist(parse, Lines, Hits),
    findall(Ip, member(hit(Ip, _, _, _, _), Hits), Ips), top(Ips, 3, TopIps), writeln(TopIps),
    findall(H, (member(hit(_, H, _, S, _), Hits), S >= 400), Hs), top(Hs, 3, Bad), writeln(Bad),
    forall(member(K, [api, image, page]),
           ( aggregate_all(sum(Z), member(hit(_, _, K, _, Z), Hits), Bytes),
             format("~w~t~8|~t~D~14+~n", [K, Bytes]) )).
