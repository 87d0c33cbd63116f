% Joins over a table of facts, looked up by their first argument and by later ones.
% answer: peers(41)-overpaid([e58,e14,e24,e65,e29,e50,e23,e44,e67])

answer(peers(PeerCount)-overpaid(Overpaid)) :-
    findall(A-B, distant_peers(A, B), Peers),
    count(Peers, 0, PeerCount),
    findall(Id, earns_more_than_manager(Id), Overpaid).

% Two employees on different sites whose pay is within a hundredth of each other's.
distant_peers(A, B) :-
    employee(A, DepartmentA, PayA),
    department(DepartmentA, SiteA, _),
    department(DepartmentB, SiteB, _),
    SiteA \== SiteB,
    employee(B, DepartmentB, PayB),
    PayA >= PayB,
    100 * PayA < 101 * PayB.

earns_more_than_manager(Id) :-
    department(Department, _, Manager),
    employee(Manager, _, ManagerPay),
    employee(Id, Department, Pay),
    Pay > ManagerPay + 1500.

count([], Count, Count).
count([_|Xs], Seen, Count) :- Next is Seen + 1, count(Xs, Next, Count).

department(sales, north, e1). department(design, south, e2). department(legal, east, e3).
department(stores, west, e4). department(audit, north, e5). department(support, south, e6).
department(research, east, e7). department(transport, west, e8).

employee(e1, sales, 5210). employee(e2, design, 6780). employee(e3, legal, 4660). employee(e4, stores, 5890).
employee(e5, audit, 6420). employee(e6, support, 6970). employee(e7, research, 4330). employee(e8, transport, 4060).
employee(e9, transport, 3320). employee(e10, stores, 2980). employee(e11, transport, 4760).
employee(e12, transport, 4030). employee(e13, legal, 3180). employee(e14, legal, 6440).
employee(e15, research, 5790). employee(e16, sales, 5430). employee(e17, design, 2810). employee(e18, sales, 3540).
employee(e19, sales, 6210). employee(e20, audit, 4420). employee(e21, research, 5650).
employee(e22, research, 4020). employee(e23, transport, 6930). employee(e24, legal, 6490).
employee(e25, support, 2490). employee(e26, sales, 2690). employee(e27, transport, 3110).
employee(e28, audit, 6940). employee(e29, research, 5980). employee(e30, audit, 4150).
employee(e31, research, 4930). employee(e32, support, 4730). employee(e33, research, 4990).
employee(e34, stores, 6620). employee(e35, support, 5490). employee(e36, sales, 6380). employee(e37, audit, 5100).
employee(e38, legal, 5570). employee(e39, support, 6930). employee(e40, design, 5650). employee(e41, stores, 5240).
employee(e42, audit, 3450). employee(e43, design, 2320). employee(e44, transport, 6370).
employee(e45, transport, 2450). employee(e46, support, 6090). employee(e47, design, 4100).
employee(e48, legal, 2100). employee(e49, audit, 4180). employee(e50, research, 6460). employee(e51, design, 2220).
employee(e52, sales, 3930). employee(e53, support, 4820). employee(e54, audit, 4580). employee(e55, stores, 2180).
employee(e56, audit, 2030). employee(e57, design, 2550). employee(e58, sales, 6850). employee(e59, stores, 6970).
employee(e60, research, 3490). employee(e61, audit, 2790). employee(e62, sales, 6440). employee(e63, support, 3600).
employee(e64, support, 6900). employee(e65, legal, 6590). employee(e66, research, 3920).
employee(e67, transport, 6450). employee(e68, research, 5290). employee(e69, design, 5170).
employee(e70, audit, 4200). employee(e71, stores, 6790). employee(e72, audit, 4230).
