// The get, put and unify instructions that match and build terms.
import { isWord } from '../../vm/code/instructions.js';
import type { Functor, Register } from '../../vm/code/instructions.js';
import { Compound, forEachVariable, hasFunctor, LIST_NAME, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Emitter } from './emitter.js';
import type { VariableUse } from './variables.js';

interface Placed {
  readonly term: Term;
  readonly register: Register;
}

export function functorOf(term: Compound): Functor {
  return { name: term.name, arity: term.args.length };
}

/** Whether an argument of a structure needs instructions of its own, beyond one unify instruction. */
function isNested(term: Term): boolean {
  return !(term instanceof Variable) && !isWord(term);
}

function isSpelledOut(out: Emitter, term: Term): term is Compound & { readonly matched: true } {
  return term instanceof Compound && !out.census.isTemplate(term);
}

export function isFresh(out: Emitter, term: Term): boolean {
  return term instanceof Variable && out.census.useOf(term).register === undefined;
}

export function matchParameter(out: Emitter, term: Term, argument: Register): void {
  if (!isFresh(out, term)) return match(out, term, argument);
  const use = out.census.useOf(term as Variable);
  if (use.count > 1) out.emit({ op: 'get_variable', to: out.define(use), from: argument });
}

/** Unifies a term with a register. A fresh variable just becomes a name for the register. */
export function match(out: Emitter, root: Term, source: Register): void {
  if (root instanceof Variable) {
    const use = out.census.useOf(root);
    if (use.register === undefined) out.define(use, source);
    else if (use.register !== source) out.emit({ op: 'get_value', value: use.register, from: source });
    return;
  }
  const pending: Placed[] = [{ term: root, register: source }];
  while (pending.length > 0) {
    const { term, register: from } = pending.pop() as Placed;
    if (isSpelledOut(out, term)) {
      if (hasFunctor(term, LIST_NAME, 2)) out.emit({ op: 'get_list', from });
      else out.emit({ op: 'get_structure', functor: functorOf(term), from });
      const first = placeNested(out, term, pending);
      unifyArguments(out, term, first, 'match');
    } else {
      out.emit({ op: term instanceof Compound ? 'get_ground' : 'get_constant', constant: term, from });
    }
  }
}

/** Puts a term in a given register. */
export function build(out: Emitter, term: Term, to: Register): void {
  if (isSpelledOut(out, term)) return buildStructure(out, term, to);
  if (!(term instanceof Variable)) {
    return out.emit({ op: term instanceof Compound ? 'put_ground' : 'put_constant', constant: term, to });
  }
  const use = out.census.useOf(term);
  if (use.register !== undefined) out.emit({ op: 'put_value', from: use.register, to });
  else out.emit({ op: 'put_variable', variable: out.define(use), to });
}

/** A register that holds a term. */
export function load(out: Emitter, term: Term): Register {
  if (term instanceof Variable) return out.materialise(out.census.useOf(term));
  const register = out.newRegister();
  build(out, term, register);
  return register;
}

export function unify(out: Emitter, left: Term, right: Term): void {
  // Load the side that is in a register already, or else the side that a fresh variable can be a name for.
  const loadsRight =
    isFresh(out, left) || (!(left instanceof Variable) && right instanceof Variable && !isFresh(out, right));
  if (loadsRight) match(out, left, load(out, right));
  else match(out, right, load(out, left));
}

/** Inner terms come first and last arguments before earlier ones, so a list of any length needs two registers. */
function buildStructure(out: Emitter, root: Compound, target: Register): void {
  const pending: Placed[] = [{ term: root, register: target }];
  const outerFirst: (Placed & { readonly first: Register })[] = [];
  let makers = 0;
  while (pending.length > 0) {
    const { term, register } = pending.pop() as Placed;
    const spelled = isSpelledOut(out, term);
    outerFirst.push({ term, register, first: spelled ? placeNested(out, term, pending) : register });
    if (spelled && term.args.some((argument) => isFreshAndUsed(out, argument))) makers++;
  }
  if (makers > 1) makeVariablesInOrder(out, root);
  for (let i = outerFirst.length - 1; i >= 0; i--) {
    const { term, register: to, first } = outerFirst[i];
    if (isSpelledOut(out, term)) {
      if (hasFunctor(term, LIST_NAME, 2)) out.emit({ op: 'put_list', to });
      else out.emit({ op: 'put_structure', functor: functorOf(term), to });
      unifyArguments(out, term, first, 'build');
    } else {
      build(out, term, to);
    }
  }
}

function isFreshAndUsed(out: Emitter, term: Term): boolean {
  return isFresh(out, term) && out.census.useOf(term as Variable).count > 1;
}

/** Variables are ordered by age, and programs expect `[A, B]` to be sorted, though it is built from its end. */
function makeVariablesInOrder(out: Emitter, term: Term): void {
  let previous: VariableUse | undefined;
  forEachVariable(term, (variable) => {
    const use = out.census.useOf(variable);
    if (use === previous || !isFreshAndUsed(out, variable)) return;
    // The last one is left for the structure to make.
    if (previous !== undefined) out.materialise(previous);
    previous = use;
  });
}

/**
 * Gives each nested argument a register and stacks it, the leftmost on top. Returns the register of the leftmost;
 * those of the others count down from it.
 */
function placeNested(out: Emitter, { args }: Compound, pending: Placed[]): Register {
  let register = 0;
  for (let i = args.length - 1; i >= 0; i--) {
    if (isNested(args[i])) pending.push({ term: args[i], register: (register = out.newRegister()) });
  }
  return register;
}

function unifyArguments(out: Emitter, { args }: Compound, nested: Register, mode: 'match' | 'build'): void {
  let voids = 0;
  for (const term of args) {
    const use = term instanceof Variable ? out.census.useOf(term) : undefined;
    if (use?.count === 1) {
      voids++;
      continue;
    }
    if (voids > 0) out.emit({ op: 'unify_void', count: voids });
    voids = 0;
    if (use?.register !== undefined) out.emit({ op: 'unify_value', from: use.register });
    else if (use !== undefined) out.emit({ op: 'unify_variable', to: out.define(use) });
    else if (!isNested(term)) out.emit({ op: 'unify_constant', constant: term });
    else if (mode === 'match') out.emit({ op: 'unify_variable', to: nested-- });
    else out.emit({ op: 'unify_value', from: nested-- });
  }
  if (voids > 0) out.emit({ op: 'unify_void', count: voids });
}
