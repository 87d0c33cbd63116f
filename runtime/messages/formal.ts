// The first argument of `error/2`, as a sentence.
import { isDict } from '../../vm/code/dict.js';
import {
  Compound,
  EMPTY_LIST,
  Float,
  hasFunctor,
  LIST_NAME,
  PrologString,
  Rational,
  Variable,
} from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Engine } from '../core/engine.js';

/** Types and domains whose names do not read as a noun. */
const NOUNS: Readonly<Record<string, string>> = {
  acyclic_term: 'a term without cycles',
  atomic: 'an atom, a number or a string',
  callable: 'a goal (an atom or a compound term)',
  compound: 'a compound term',
  'dict-data': 'a dict, or a list of its entries',
  'dict-key': 'a key (an atom or a small integer)',
  in_byte: 'a byte',
  in_character: 'a character',
  'key-value': 'Key-Value, Key=Value, Key:Value or Key(Value)',
  nonneg: 'an integer of 0 or more',
  non_empty_list: 'a list that is not empty',
  not_less_than_one: 'a number of 1 or more',
  not_less_than_zero: 'a number of 0 or more',
  order: 'one of <, = and >',
  pair: 'a pair Key-Value',
  predicate_indicator: 'a predicate indicator Name/Arity',
  source_sink: 'a file name',
  stream_or_alias: 'a stream',
  text: 'text',
  '[]': 'a list of one element',
};

const SHORTAGES: Readonly<Record<string, string>> = {
  memory: 'out of memory',
  match_limit: 'a regular expression backtracks too much',
};

const ARITHMETIC: Readonly<Record<string, string>> = {
  zero_divisor: 'division by zero',
  undefined: 'the result is undefined',
  float_overflow: 'the result is too large for a float (float overflow)',
  rational_overflow: 'an infinite float is no rational number',
  int_overflow: 'the integer is too large',
  underflow: 'the result is too small for a float',
};

const FEATURES: Readonly<Record<string, string>> = {
  threads: 'Threads',
};

const CHECKED: Readonly<Record<string, string>> = { property: 'Deterministic procedure', guard: 'Procedure' };

const REFUSALS: Readonly<Record<string, string>> = {
  'modify static_procedure': 'modify the static procedure',
  'access private_procedure': 'read the clauses of the static procedure',
  'input stream': 'read from the output stream',
  'output stream': 'write to the input stream',
  'input binary_stream': 'read text from the binary stream',
  'output binary_stream': 'write text to the binary stream',
  'input text_stream': 'read bytes from the text stream',
  'output text_stream': 'write bytes to the text stream',
  'input past_end_of_stream': 'read past the end of the stream',
  'include source_sink': 'include, within itself, the file',
};

type Show = (term: Term) => string;
type Sentence = (show: Show, ...args: Term[]) => string;

/** What argv_options/4 found wrong. */
function commandLineFault(show: Show, fault: Term): string {
  const flag = (name: Term): string => (String(name).length === 1 ? `-${name}` : `--${name}`);
  const [first, second, third] = fault instanceof Compound ? fault.args : [];
  if (hasFunctor(fault, 'unknown_option', 1))
    return `Unknown option: ${flag(hasFunctor(first, ':', 2) ? first.args[1] : first)} (-h for help)`;
  if (hasFunctor(fault, 'missing_value', 2))
    return `Option ${flag(first)} requires an argument of type ${show(second)}`;
  if (hasFunctor(fault, 'value_type', 3))
    return `Option ${flag(first)} requires an argument of type ${show(second)} (found ${third})`;
  return hasFunctor(fault, 'access_file', 2) ? `Cannot access the file ${first} to ${second}` : show(fault);
}

const SENTENCES: Readonly<Record<string, Sentence>> = {
  'instantiation_error/0': () => 'Arguments are not sufficiently instantiated: a variable has no value yet',
  'opt_error/1': commandLineFault,
  'uninstantiation_error/1': (show, found) => `Expected an unbound variable, but found ${show(found)}`,
  'type_error/2': (show, type, found) =>
    type === 'evaluable'
      ? `Type error: ${show(found)} is not a number or an arithmetic function (not evaluable)`
      : `Type error: expected ${nounFor(show, type)}, but found ${show(found)} (${kindOf(found)})`,
  'domain_error/2': (show, domain, found) =>
    `Domain error: expected ${nounFor(show, domain)}, but found ${show(found)}`,
  'existence_error/2': describeMissing,
  'existence_error/3': (show, kind, culprit, place) =>
    kind === 'library' && place === 'bundle'
      ? describeUnbundled(plain(show, culprit))
      : `${describeMissing(show, kind, culprit)} in ${show(place)}`,
  'permission_error/3': (show, action, kind, culprit) => {
    const noun = kind === 'source_sink' ? 'file' : words(show, kind);
    return `No permission to ${entry(REFUSALS, `${action} ${kind}`) ?? `${words(show, action)} the ${noun}`} ${show(culprit)}`;
  },
  'representation_error/1': (show, limit) => `Cannot represent this value: it is beyond the limit ${show(limit)}`,
  'evaluation_error/1': (show, what) => `Arithmetic evaluation error: ${entry(ARITHMETIC, what) ?? words(show, what)}`,
  'resource_error/1': (show, resource) =>
    hasFunctor(resource, 'tripwire', 2)
      ? `Resource error: beyond the limit ${show(resource.args[0])} (${show(resource.args[1])})`
      : `Resource error: ${entry(SHORTAGES, resource) ?? `too many ${words(show, resource)}`}`,
  'syntax_error/1': (show, what) =>
    hasFunctor(what, 'json', 1)
      ? `Syntax error in JSON: ${words(show, what.args[0])}`
      : `Syntax error: ${words(show, what)}`,
  'duplicate_key/1': (show, key) => `The key ${show(key)} occurs twice in a dict`,
  'system_error/0': () => 'System error',
  'system_error/1': (show, what) => `System error: ${plain(show, what)}`,
  'io_error/2': (show, action, stream) => `Cannot ${words(show, action)} the stream ${show(stream)}`,
  'format/1': (show, what) => `Format error: ${plain(show, what)}`,
  'format_argument_type/2': (show, directive, found) =>
    `Format error: ~${plain(show, directive)} cannot take ${show(found)}`,
  'occurs_check/2': (show, variable, term) => `Cannot unify ${show(variable)} with ${show(term)}, in which it occurs`,
  'assertion_failed/1': (show, goal) => `Assertion failed: ${show(goal)}`,
  'assertion_error/2': (show, _outcome, goal) => `Assertion failed: ${show(goal)}`,
  'determinism_error/4': (show, what, _wanted, found, origin) =>
    `${entry(CHECKED, origin) ?? 'Goal'} ${show(what)} ${found === 'fail' ? 'failed' : 'succeeded with a choice point'}${origin === 'guard' ? ' after $-guard' : ''}`,
  'process_error/2': (show, program, ending) => `The process ${show(program)} ended with ${show(ending)}`,
  'unsupported/1': (show, feature) => unsupported(plain(show, feature)),
  'unintercepted_signal/1': (show, signal) => `No intercept/3 takes the signal ${show(signal)}`,
  'bytecode_error/2': (show, file, message) => `${plain(show, file)}: ${plain(show, message)}`,
};

export function describeFormal(engine: Engine, formal: Term): string {
  const [name, args] = formal instanceof Compound ? [formal.name, formal.args] : [formal, []];
  const sentence = entry(SENTENCES, `${name}/${args.length}`);
  return sentence?.((term) => engine.show(term), ...args) ?? `Unhandled error: ${engine.show(formal)}`;
}

export function unsupported(feature: string): string {
  return `${entry(FEATURES, feature) ?? feature} are not supported by wambat${feature === 'threads' ? ', as JavaScript runs each engine on one' : ''}`;
}

function entry<Value>(table: Readonly<Record<string, Value>>, key: Term): Value | undefined {
  return typeof key === 'string' && Object.hasOwn(table, key) ? table[key] : undefined;
}

function describeMissing(show: Show, kind: Term, culprit: Term): string {
  if (kind === 'procedure') return `Unknown procedure: ${show(culprit)}`;
  if (kind === 'matching_rule') return `No rule matches ${show(culprit)}`;
  if (kind === 'variable') return `The global variable ${show(culprit)} does not exist`;
  if (kind !== 'source_sink') return `The ${words(show, kind)} ${show(culprit)} does not exist`;
  if (hasFunctor(culprit, 'library', 1)) return `${show(culprit)} does not exist in wambat`;
  return `The file ${plain(show, culprit)} does not exist`;
}

function describeUnbundled(library: string): string {
  const name = library.replace(/.*\//, '');
  return `This bundle lacks library(${library}). Add import ${name} from 'wambat/library/${library}', and give the engine the option libraries: [${name}]`;
}

function plain(show: Show, term: Term): string {
  return typeof term === 'string' || term instanceof PrologString ? term.toString() : show(term);
}

function words(show: Show, term: Term): string {
  return typeof term === 'string' ? term.replaceAll('_', ' ') : plain(show, term);
}

function nounFor(show: Show, type: Term): string {
  if (hasFunctor(type, 'oneof', 1)) return `one of ${show(type.args[0])}`;
  if (hasFunctor(type, 'between', 2)) return `a number from ${show(type.args[0])} to ${show(type.args[1])}`;
  if (typeof type !== 'string') return show(type);
  return entry(NOUNS, type) ?? `${/^[aeiou]/.test(type) ? 'an' : 'a'} ${words(show, type)}`;
}

function kindOf(term: Term): string {
  if (term === EMPTY_LIST) return 'the empty list';
  if (typeof term !== 'object') return typeof term === 'string' ? 'an atom' : 'an integer';
  if (term instanceof Float) return 'a float';
  if (term instanceof Rational) return 'a rational number';
  if (term instanceof PrologString) return 'a string';
  if (term instanceof Variable) return 'a variable';
  return hasFunctor(term, LIST_NAME, 2) ? 'a list' : isDict(term) ? 'a dict' : 'a compound term';
}
