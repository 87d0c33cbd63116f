// The predicates that no program may define: the control constructs and built-ins of ISO/IEC 13211-1 with its
// corrigenda, and the few others that the compiler knows.

const ARITIES = `,/2 ;/2 |/2 ->/2 *->/2 !/0 :/2 true/0 fail/0 false/0 call/12345678 catch/3 throw/1 \\+/1 once/1 repeat/0
=/2 \\=/2 unify_with_occurs_check/2 subsumes_term/2 var/1 nonvar/1 atom/1 number/1 integer/1 float/1 atomic/1
compound/1 callable/1 ground/1 acyclic_term/1 ==/2 \\==/2 @</2 @>/2 @=</2 @>=/2 compare/3 sort/2 keysort/2 functor/3
arg/3 =../2 copy_term/2 term_variables/2 is/2 =:=/2 =\\=/2 </2 >/2 =</2 >=/2 clause/2 current_predicate/1 asserta/1
assertz/1 retract/1 retractall/1 abolish/1 findall/3 bagof/3 setof/3 current_input/1 current_output/1 set_input/1
set_output/1 open/34 close/12 flush_output/01 stream_property/2 at_end_of_stream/01 set_stream_position/2
get_char/12 get_code/12 peek_char/12 peek_code/12 put_char/12 put_code/12 nl/01 get_byte/12 peek_byte/12 put_byte/12
read_term/23 read/12 write_term/23 write/12 writeq/12 write_canonical/12 op/3 current_op/3 char_conversion/2
current_char_conversion/2 atom_length/2 atom_concat/3 sub_atom/5 atom_chars/2 atom_codes/2 char_code/2
number_chars/2 number_codes/2 set_prolog_flag/2 current_prolog_flag/2 halt/01 $choice/1`;

let arities: Map<string, string> | undefined;

export function isIsoBuiltin(name: string, arity: number): boolean {
  arities ??= new Map(
    ARITIES.split(/\s/).map((entry) => [
      entry.slice(0, entry.lastIndexOf('/')),
      entry.slice(entry.lastIndexOf('/') + 1),
    ]),
  );
  return arity < 10 && arities.get(name)?.includes(String(arity)) === true;
}
