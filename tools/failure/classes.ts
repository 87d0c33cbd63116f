// What is known of built-ins and library predicates. Any other is taken to depend on how its arguments are instantiated.
import type { Functor } from '../../vm/code/instructions.js';

const words = (text: string): string[] => text.trim().split(/\s+/);

const OUTPUT = 'write/1 writeln/1 print/1 writeq/1 write_canonical/1 nl/0 tab/1 put_char/1 format/1 format/2';
const COMPARISONS = '</2 >/2 =</2 >=/2 =:=/2 =\\=/2';

/** By the way in which library(explain/failure) runs them. */
export const CLASSES: Readonly<Record<string, readonly string[]>> = {
  // With fewer bindings these have more answers, or raise an error.
  monotonic: words(`
    =/2 dif/2 fail/0 false/0 unify_with_occurs_check/2 functor/3 arg/3 =../2 succ/2 plus/3 between/3 repeat/0
    atom_length/2 atom_chars/2 atom_codes/2 char_code/2 atom_concat/3 sub_atom/5 number_codes/2 number_chars/2
    length/2 append/2 append/3 member/2 select/3 select/4 permutation/2 reverse/2 last/2 nth0/3 nth1/3 nth0/4 nth1/4
    nextto/3 prefix/2 same_length/2 numlist/3 sum_list/2 sumlist/2 max_list/2 min_list/2
    pairs_keys_values/3 pairs_keys/2 pairs_values/2 {}/1 sat/1 ${OUTPUT}`),
  arithmetic: words(`is/2 ${COMPARISONS}`),
  once: ['once/1'],
  call: words('call/1 call/2 call/3 call/4 call/5 call/6 call/7 call/8'),
  phrase: words('phrase/2 phrase/3'),
  mapping: words('maplist/2 maplist/3 maplist/4 maplist/5 foldl/4 foldl/5'),
  delaying: words('freeze/2 when/2 suspend/2'),
  // The result of these is only unified.
  collecting: words('findall/3 bagof/3 setof/3'),
  sorting: words('sort/2 msort/2 keysort/2 list_to_set/2'),
  meta: words('\\+/1 clause/2 current_predicate/1 current_predicate/2 predicate_property/2'),
};

/** To leave one of these out leaves no variable less bound. */
export const BINDING_NOTHING: ReadonlySet<string> = new Set(
  words(`
    !/0 \\+/1 not/1 forall/2 \\=/2 ==/2 \\==/2 @</2 @>/2 @=</2 @>=/2 var/1 nonvar/1 atom/1 number/1 integer/1 float/1
    atomic/1 compound/1 callable/1 is_list/1 ground/1 ${COMPARISONS} ${OUTPUT}`),
);

export const CHANGING_CLAUSES: readonly string[] = words(
  'assert asserta assertz retract retractall abolish erase consult ensure_loaded load_files',
);

const STATE = words(`
  setarg flag gensym recorda recordz recorded op open close see tell read read_term get_char get_code get_byte
  peek_char peek_code peek_byte get get0 at_end_of_stream set_input set_output set_prolog_flag cputime realtime get_time
  statistics maybe shell find_chr_constraint engine_next engine_post thread_send_message thread_get_message`);

const STATEFUL_ATOMS = words('random random_float cputime realtime maybe seen told at_end_of_stream');

/**
 * What it does depends on what ran before, or changes what later goals do. An atom is mostly data, unless the program
 * may call it with more arguments.
 */
export function isStateful({ name, arity }: Functor, hasClosures: boolean): boolean {
  if (arity === 0 && (STATEFUL_ATOMS.includes(name) || !hasClosures)) return STATEFUL_ATOMS.includes(name);
  const isOfFamily = /^(n?b_(set|get|link|delete|current)|random|read_(line|str|term|pending)|trie_|ht_put|add_nb_)/;
  return isOfFamily.test(name) || STATE.includes(name) || CHANGING_CLAUSES.includes(name);
}

const CLOSURES =
  /^(call|apply|map|fold|scanl|include|exclude|partition|convlist|predsort|(max|min)_member|phrase|sequence|optional|>>|=\.\.|functor|compound_name_)/;

/** It may call a term with more arguments than that has. */
export const extendsGoals = ({ name, arity }: Functor): boolean => arity > 1 && CLOSURES.test(name);
