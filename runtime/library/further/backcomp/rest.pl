:- module(backcomp_rest,
          [ 'C'/3, at_initialization/1, convert_time/2, convert_time/8, current_module/2, current_mutex/3,
            current_thread/2, displayq/1, displayq/2, feature/2, free_variables/2, hash/1, hash_term/2, index/1,
            message_queue_size/2, proper_list/1, read_clause/1, read_clause/2, read_pending_input/3, read_variables/2,
            read_variables/3, set_base_module/1, set_feature/2, setup_and_call_cleanup/3, setup_and_call_cleanup/4,
            sformat/2, trie_insert_new/3
          ]).
:- meta_predicate
    at_initialization(0), set_base_module(:), setup_and_call_cleanup(0, 0, 0), setup_and_call_cleanup(0, 0, ?, 0).

%! 'C'(?List, ?Head, ?Tail)
%! proper_list(@Term)
%! free_variables(@Term, -Variables)
%! hash_term(@Term, -Hash)
%! feature(?Flag, ?Value)
%! set_feature(+Flag, +Value)
%  Old names for taking a list apart, is_list/1, term_variables/2, term_hash/2 and the predicates of flags.
%  ?- 'C'([a,b], Head, Tail), proper_list(Tail), feature(bounded, Value).
%  Head = a, Tail = [b], Value = false
'C'([Head|Tail], Head, Tail).
proper_list(Term) :- is_list(Term).
free_variables(Term, Variables) :- term_variables(Term, Variables).
hash_term(Term, Hash) :- term_hash(Term, Hash).
feature(Flag, Value) :- current_prolog_flag(Flag, Value).
set_feature(Flag, Value) :- set_prolog_flag(Flag, Value).

%! displayq(@Term)
%! displayq(+Stream, @Term)
%! sformat(-String, +Format)
%! read_clause(-Term)
%! read_clause(+Stream, -Term)
%! read_variables(-Term, -Names)
%! read_variables(+Stream, -Term, -Names)
%! read_pending_input(+Stream, -Codes, ?Tail)
%  Old names for special cases of write_term/3, format/3, read_clause/3, read_term/3 and read_pending_codes/3.
%  ?- open_string("f(X).", _S), read_variables(_S, Term, Names), displayq('A'+1).
%  output "+('A',1)"
%  Term = f(_A), Names = ['X'=_A]
displayq(Term) :- write_term(Term, [quoted(true), ignore_ops(true)]).
displayq(Stream, Term) :- write_term(Stream, Term, [quoted(true), ignore_ops(true)]).
sformat(String, Format) :- format(string(String), Format, []).
read_clause(Term) :- current_input(Stream), read_clause(Stream, Term, []).
read_clause(Stream, Term) :- read_clause(Stream, Term, []).
read_variables(Term, Names) :- read_term(Term, [variable_names(Names)]).
read_variables(Stream, Term, Names) :- read_term(Stream, Term, [variable_names(Names)]).
read_pending_input(Stream, Codes, Tail) :- read_pending_codes(Stream, Codes, Tail).

%! convert_time(+Stamp, -Text)
%! convert_time(+Stamp, -Year, -Month, -Day, -Hour, -Minute, -Second, -Milliseconds)
%  The local time of a stamp, as a string or in parts.
%  ?- convert_time(15000000.25, Year, Month, _, _, _, _, Milliseconds).
%  Year = 1970, Month = 6, Milliseconds = 250
convert_time(Stamp, Text) :- format_time(string(Text), '%+', Stamp).

convert_time(Stamp, Year, Month, Day, Hour, Minute, Second, Milliseconds) :-
    stamp_date_time(Stamp, date(Year, Month, Day, Hour, Minute, Seconds, _, _, _), local),
    Second is truncate(Seconds),
    Milliseconds is min(999, round(1000 * (Seconds - Second))).

%! setup_and_call_cleanup(:Setup, :Goal, :Cleanup)
%! setup_and_call_cleanup(:Setup, :Goal, ?Catcher, :Cleanup)
%! at_initialization(:Goal)
%! current_module(?Module, ?File)
%! set_base_module(:Base)
%  Old names for setup_call_cleanup/3, setup_call_catcher_cleanup/4, initialization/1, and special cases of
%  module_property/2 and set_module/1.
%  ?- setup_and_call_cleanup(true, X = 1, Y = 2).
%  X = 1, Y = 2
setup_and_call_cleanup(Setup, Goal, Cleanup) :- setup_call_cleanup(Setup, Goal, Cleanup).
setup_and_call_cleanup(Setup, Goal, Catcher, Cleanup) :- setup_call_catcher_cleanup(Setup, Goal, Catcher, Cleanup).
at_initialization(Goal) :- initialization(Goal).
current_module(Module, File) :- module_property(Module, file(File)).
set_base_module(Qualified) :- strip_module(Qualified, Module, Base), set_module(Module:base(Base)).

%! current_thread(?Thread, ?Status)
%! current_mutex(?Mutex, ?Owner, ?Count)
%! message_queue_size(+Queue, -Size)
%! trie_insert_new(+Trie, +Term, -Handle)
%  Old names for special cases of the properties of threads, mutexes and queues, and of trie_insert/4.
%  ?- current_thread(main, Status).
%  Status = running
current_thread(Thread, Status) :- thread_self(Thread), Status = running.

current_mutex(Mutex, Owner, Count) :-
    mutex_property(Mutex, status(Status)),
    ( Status = locked(Owner, Count) -> true ; Status == unlocked, Owner = [], Count = 0 ).

message_queue_size(Queue, Size) :- message_queue_property(Queue, size(Size)).
trie_insert_new(Trie, Term, Handle) :- trie_insert(Trie, Term, [], Handle).

%! index(+Head)
%! hash(+Indicator)
%  Warn that they have no effect, since indexes are made as calls need them.
%  ?- index(p(1, 0)).
%  true
index(_) :- '$warn_once'('index/1 has no effect: indexes are made as calls need them').
hash(_) :- '$warn_once'('hash/1 has no effect: indexes are made as calls need them').
