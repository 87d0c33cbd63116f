// Tells the calls that will find no predicate from those whose predicate the program makes as it runs.
import type { Term } from '../../../../vm/code/term.js';
import type { Engine } from '../../../core/engine.js';
import type { Module } from '../../../core/module.js';
import { compound, Compound, editDistance, Fault, findDefinition, hasFunctor, hintsFor, Variable } from '../../kit.js';
import { callsIn, isAssertion } from './calls.js';
import type { Call } from './calls.js';

const TAKES_HEAD = /^(retractall\/1|predicate_property\/2|current_predicate\/2)$/;
const TAKES_INDICATORS = /^(dynamic\/[12]|(thread_local|multifile|discontiguous|current_predicate|require)\/1)$/;
const LOADS = /^((consult|ensure_loaded|use_module|load_files|reexport|compile)\/[12]|\.\/2)$/;
/** These may give a term whose name is nowhere in the program. */
const MAKES_TERMS =
  /^(=\.\.|functor|compound_name_\w+|read|read_(term|clause|file_to_terms)\w*|term_to_atom|term_string|atom_to_term|csv_read_\w+)$/;

export const keyOf = ({ name, arity }: { name: string; arity: number }): string => `${name}/${arity}`;
export const isLoading = (call: Call): boolean => LOADS.test(keyOf(call));

export class Survey {
  /** The program gets predicates from where no one can look, so only what seems a slip of the pen counts. */
  isOpen = false;
  private assertsUnknown = false;
  private makesTerms = false;
  /** Asserted, declared as it runs, or asked about before it is called. An entry `name/` stands for any arity. */
  private readonly expected = new Set<string>();
  private readonly clauses: Term[] = [];
  private readonly calls: Call[] = [];
  private asData: Map<string, number> | undefined;

  constructor(private readonly engine: Engine) {}

  /** Takes each clause and directive, once the program is loaded. */
  add(module: Module, clause: Term): Call[] {
    const calls = callsIn(this.engine, module, clause);
    this.clauses.push(clause);
    for (const call of calls) {
      const [first = new Variable()] = call.args;
      const key = keyOf(call);
      this.calls.push(call);
      if (isAssertion(call)) this.assertsUnknown = !this.expectHead(first) || this.assertsUnknown;
      else if (TAKES_HEAD.test(key)) this.expectHead(call.args[key === 'current_predicate/2' ? 1 : 0] ?? first);
      else if (TAKES_INDICATORS.test(key)) this.expectIndicators(first);
      else this.makesTerms ||= MAKES_TERMS.test(call.name);
    }
    return calls;
  }

  expect(name: string, arity: number | '' = ''): void {
    this.expected.add(`${name}/${arity}`);
  }

  expects(name: string, arity: number): boolean {
    return this.expected.has(`${name}/${arity}`) || this.expected.has(`${name}/`);
  }

  /** False if the head is not known yet. */
  expectHead(head: Term): boolean {
    while ([':', ':-', '=>'].some((name) => hasFunctor(head, name, 2))) {
      const { name, args } = head as Compound;
      head = name === ':' ? args[1] : hasFunctor(args[0], ',', 2) ? args[0].args[0] : args[0];
    }
    if (typeof head === 'string') this.expect(head, 0);
    else if (head instanceof Compound) this.expect(head.name, head.args.length);
    return !(head instanceof Variable);
  }

  private expectIndicators(specs: Term): void {
    for (const term of subterms([specs])) {
      if (!hasFunctor(term, '/', 2) && !hasFunctor(term, '//', 2)) continue;
      const [written, arity] = term.args;
      const name = hasFunctor(written, ':', 2) ? written.args[1] : written;
      if (typeof name !== 'string') continue;
      this.expect(name, typeof arity === 'number' ? arity + (term.name === '//' ? 2 : 0) : '');
    }
  }

  /** Asked once all has been added. */
  isUndefined(call: Call): boolean {
    const { engine } = this;
    const { module, name, arity } = call;
    // The system's own primitives come with the library that uses them.
    if (name.startsWith('$') || module.name.startsWith('$') || this.isDefined(call)) return false;
    if (this.expects(name, arity) || module.unknown === 'fail') return false;
    if (this.assertsUnknown && this.standsAsData(call)) return false;
    const isOpen =
      this.isOpen || (this.assertsUnknown && this.makesTerms) || engine.user.find('exception', 3)?.isOwn === true;
    return !isOpen || resemblesOwn(call);
  }

  private isDefined({ module, name, arity }: Call): boolean {
    try {
      return findDefinition(this.engine, module, name, arity) !== undefined;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      // A library that the bundle lacks has it.
      return hasFunctor(error.formal, 'existence_error', 3);
    }
  }

  /** Whether such a term is written more often than it is called. */
  private standsAsData(call: Call): boolean {
    if (this.asData === undefined) {
      const counts = (this.asData = new Map<string, number>());
      const count = (name: string, arity: number, change: number): void =>
        void counts.set(keyOf({ name, arity }), (counts.get(keyOf({ name, arity })) ?? 0) + change);
      for (const term of subterms(this.clauses)) {
        if (typeof term === 'string') count(term, 0, 1);
        else if (term instanceof Compound) count(term.name, term.args.length, 1);
      }
      for (const { name, args } of this.calls) count(name, args.length, -1);
    }
    return (this.asData.get(keyOf(call)) ?? 0) > 0;
  }
}

function* subterms(terms: readonly Term[]): Iterable<Term> {
  const pending = [...terms];
  for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
    yield term;
    if (term instanceof Compound) for (const argument of term.args) pending.push(argument);
  }
}

function resemblesOwn({ module, name, arity }: Call): boolean {
  const isNear = (other: string): boolean => name.length > 3 && editDistance([...other], [...name]) === 1;
  return [...module.procedures.values()].some(
    (own) => own.isOwn && (own.name === name || (own.arity === arity && isNear(own.name))),
  );
}

/** Names the predicate, and then says what may have been meant. `detail` comes between the two. */
export function describeUndefined(engine: Engine, { module, name, arity }: Call, detail: string = ''): string {
  const plain = compound('/', name, arity);
  const qualified = compound(':', module.name, plain);
  const hints = hintsFor(engine, compound('existence_error', 'procedure', qualified), undefined);
  return [`Undefined predicate ${engine.show(module === engine.user ? plain : qualified)}${detail}.`, ...hints].join(
    ' ',
  );
}
