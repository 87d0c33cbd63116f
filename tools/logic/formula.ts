/**
 * Formulas are the terms that library(explain/tptp) describes, with `xor(F, G)` added. A clause is a list of `+Atom` and
 * `-Atom`. A chain of ∧ is as deep as it is long, so nothing here recurses.
 */
import { Compound, compound, hasFunctor } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';

export type Quantifier = 'all' | 'exists';

export const variableTerm = (name: string): Term => compound('$VAR', name);
export const isQuantified = (formula: Term): formula is Compound & { name: Quantifier } =>
  hasFunctor(formula, 'all', 2) || hasFunctor(formula, 'exists', 2);

/** The immediate subformulas. */
export function partsOf(formula: Term): Term[] {
  if (!(formula instanceof Compound) || formula.name === 'atom') return [];
  return isQuantified(formula) ? [formula.args[1]] : formula.args;
}

/** Every node of a tree, from left to right, and each after its children. */
function postorder(root: Term, children: (node: Term) => Term[]): Term[] {
  const found: Term[] = [];
  for (const pending = [root]; pending.length > 0;) {
    const next = pending.pop() as Term;
    found.push(next);
    for (const child of children(next)) pending.push(child);
  }
  return found.reverse();
}

export const subformulas = (formula: Term): Term[] => postorder(formula, partsOf);

export const subterms = (term: Term): Term[] =>
  postorder(term, (node) => (node instanceof Compound && node.name !== '$VAR' ? node.args : []));

export const atomsOf = (formula: Term): Term[] =>
  subformulas(formula).flatMap((part) => (hasFunctor(part, 'atom', 1) ? part.args : []));

/** Computes a value for each subformula from those of its parts. */
export function foldFormula<Value>(formula: Term, combine: (node: Term, parts: Value[]) => Value): Value {
  const values: Value[] = [];
  for (const node of subformulas(formula)) {
    values.push(combine(node, values.splice(values.length - partsOf(node).length)));
  }
  return values[0];
}

export const withoutXor = (formula: Term): Term =>
  foldFormula<Term>(formula, (node, parts) => {
    if (parts.length === 0) return node;
    const { name, args } = node as Compound;
    if (name === 'xor') return compound('not', new Compound('iff', parts));
    return new Compound(name, isQuantified(node) ? [args[0], parts[0]] : parts);
  });

/** In the order of first occurrence. */
export function freeVariables(formula: Term): string[] {
  const free = foldFormula<Set<string>>(formula, (node, [first = new Set(), second = []]) => {
    if (hasFunctor(node, 'atom', 1)) {
      for (const term of subterms(node.args[0])) if (hasFunctor(term, '$VAR', 1)) first.add(String(term.args[0]));
    } else if (isQuantified(node)) first.delete(String(node.args[0]));
    for (const name of second) first.add(name);
    return first;
  });
  return [...free];
}

export const quantify = (quantifier: Quantifier, names: readonly string[], scope: Term): Term =>
  names.reduceRight((inner, name) => compound(quantifier, name, inner), scope);

export function joined(connective: 'and' | 'or', parts: readonly Term[]): Term {
  if (parts.length === 0) return connective === 'and' ? 'true' : 'false';
  return parts.reduce((left, right) => compound(connective, left, right));
}

export const isEquation = (atom: Term): boolean => hasFunctor(atom, '=', 2);

/** Whether a truth table decides it: there is no quantifier, and no `=` ties atoms together. */
export const isPropositional = (formula: Term): boolean =>
  subformulas(formula).every(
    (part) => !isQuantified(part) && !(hasFunctor(part, 'atom', 1) && isEquation(part.args[0])),
  );
